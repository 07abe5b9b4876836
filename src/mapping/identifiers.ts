import type { Finding } from '../findings/finding.js';
import type { Values } from '../record/record.js';
import { memoise } from '../values/memo.js';
import { type Outcome, valueIn } from '../values/outcome.js';
import { makeRule, type ValueRule } from '../values/rule.js';
import { type Placeholder, parseTemplate, placeholders, type Template, templatePattern } from '../values/template.js';
import { escapeRegExp } from '../values/text.js';
import { CompoundPart } from './compound-part.js';
import type { IdentifiersSource, ValueSource } from './source/mapping.js';
import type { Condition, Term, Vocabulary } from './vocabulary.js';

/** One field of a 档号 or of a name, and how it is spelled there. */
export interface IdentifierPart {
  readonly term: Term;
  readonly rule: ValueRule;
  readonly width: number;
  readonly optional: Placeholder['optional'];
  /** The spelling of a blank value, where the format has one. */
  readonly blank: string | undefined;
  /** The spellings of a code. */
  readonly codes: string[] | undefined;
  /** The fields that it is made of. */
  readonly compound?: CompoundPart<IdentifierPart>;
}

const SEPARATORS = /[-‐‑‒–—―−_·•・･∙⋅‧●.。/?]+/g;
const ALREADY_TIDY = /^[0-9A-Z]+(?:-[0-9A-Z]+)*(?:[.·][0-9A-Z]+(?:-[0-9A-Z]+)*)?$/;
const HAS_SEPARATOR = /[-‐‑‒–—―−_·•・･∙⋅‧●.。/?\s]/;

/** Any dot, dash, width, case and spacing, as capitals between single hyphens. */
export function tidyIdentifier(text: string): string {
  if (ALREADY_TIDY.test(text)) {
    const dot = Math.max(text.indexOf('.'), text.indexOf('·'));
    return dot < 0 ? text : `${text.slice(0, dot)}-${text.slice(dot + 1)}`;
  }
  const marked = text.normalize('NFKC').toUpperCase().replace(SEPARATORS, '-');
  // Spaces part the numbers only where nothing else does.
  const spaced = marked.split('-').length > 2 ? marked.replace(/(?<=\d)\s+(?=\d)/g, '-') : marked.replace(/\s+/g, '-');
  return spaced.replace(/[\s\u200b]+/g, '').replace(/-+/g, '-');
}

const DOTS = /[·•・･∙⋅‧●.。?]+/g;
const TWO_DOTS = /[·•・･∙⋅‧●.。．?][^·•・･∙⋅‧●.。．?]+[·•・･∙⋅‧●.。．?]/;

/** As `tidyIdentifier`, but dots stay apart from dashes. */
function tidyDotted(text: string): string {
  const tight = text.normalize('NFKC').replace(/[\s\u200b]+/g, '');
  return tight
    .toUpperCase()
    .replace(DOTS, '·')
    .replace(/[-‐‑‒–—―−_/]+/g, '-');
}

/** A part with the fixed text around it. The fewer pieces a 档号 is joined from, the quicker it is to use. */
interface Stretch {
  term: Term;
  write(value: string, values: Values): Outcome;
  /** For a blank value, when that may and may not be spelled. Undefined where it is an obstacle. */
  blank: string | undefined;
  absent: string | undefined;
}

/** One shape of 档号, in one format's spelling. */
export class Pattern {
  readonly template: Template;
  readonly parts: readonly IdentifierPart[];
  private readonly pieces: readonly (string | IdentifierPart)[];
  private readonly opening: string;
  private readonly stretches: readonly Stretch[];
  private readonly when: Condition;
  /** For any separators, then for dots and dashes as they stand. */
  private readonly compiled: RegExp[] = [];

  constructor(
    readonly scheme: string,
    readonly text: string,
    vocabulary: Vocabulary,
    spellings: Record<string, ValueSource>,
    /** The neutral spelling pads to its widths, but has no limit. */
    private readonly elastic: boolean,
  ) {
    this.template = parseTemplate(text);
    this.when = vocabulary.condition(vocabulary.scheme(scheme).when);
    const part = (placeholder: Placeholder): IdentifierPart => {
      const term = vocabulary.term(placeholder.name);
      const members = term.source.madeOf?.map((name) => part({ name, modifier: '' }));
      const own = makePart(term, spellings[term.name] ?? {}, placeholder);
      return members ? { ...own, compound: new CompoundPart(members) } : own;
    };
    this.pieces = this.template.map((piece) => (typeof piece === 'string' ? piece : part(piece)));
    this.parts = this.pieces.filter((piece) => typeof piece !== 'string');
    const fixed = (at: number): string => (typeof this.pieces[at] === 'string' ? this.pieces[at] : '');
    this.opening = fixed(0);
    this.stretches = this.pieces.flatMap((part, at) =>
      typeof part === 'string' ? [] : this.stretch(part, fixed(at + 1)),
    );
  }

  /** The text of each part, in order; nothing when the shape does not fit. */
  split(tidy: string, dotted = false): (string | undefined)[] | undefined {
    this.compiled[+dotted] ??= this.compile(dotted);
    const texts = this.compiled[+dotted]?.exec(tidy)?.slice(1);
    if (!texts) return undefined;
    for (const { term, values } of this.when) {
      const text = texts[this.parts.findIndex((part) => part.term === term)];
      if (text !== undefined && !values.includes(text)) return undefined;
    }
    return texts;
  }

  private compile(dotted: boolean): RegExp {
    const tidy = dotted ? tidyDotted : tidyIdentifier;
    // A dot is often left out or lost, so it is optional.
    const literal = (text: string): string => (!dotted && /^[.·•]$/.test(text) ? '-?' : escapeRegExp(tidy(text)));
    const touches = (index: number): boolean => typeof this.template[index] === 'object' && !this.isOptional(index);
    const group = (_: Placeholder, index: number): string => {
      const { term, width, codes, compound } = this.pieces[index] as IdentifierPart;
      const spelled = codes?.map((code) => escapeRegExp(tidy(code)).replace('\\{N\\}', '[0-9]{1,3}')) ?? [];
      // Without its dots, such a part cannot be told from those around it.
      if (compound) return dotted ? (term.source.part as string) : '(?!)';
      const digits = term.type === 'integer' ? '[0-9]{1,7}' : undefined;
      const usual = (dotted && digits) || term.source.part || digits;
      // A format may give a number another width than the usual one.
      if (digits && width && !this.elastic) spelled.push(`[0-9]{${width}}`);
      if (!touches(index - 1) && !touches(index + 1)) return [usual ?? '[^-]+', ...spelled].join('|');
      if (codes) return spelled.join('|');
      return width ? `[^-]{${width}}` : (usual ?? '[^-]+?');
    };
    const whole = templatePattern(this.template, literal, group);
    return new RegExp(`^${dotted ? whole.replaceAll('[^-]', '[^-·]') : whole}$`);
  }

  private isOptional(index: number): boolean {
    return !!(this.pieces[index] as IdentifierPart).optional;
  }

  /** The 档号, or what stands in its way. A blank part is spelled only if `blanksAllowed`. */
  render(values: Values, blanksAllowed = false): string | Finding[] {
    let text = this.opening;
    let obstacles: Finding[] | undefined;
    for (const stretch of this.stretches) {
      const value = values[stretch.term.slot] as string;
      const written = value ? stretch.write(value, values) : blanksAllowed ? stretch.blank : stretch.absent;
      if (typeof written === 'string') text += written;
      else {
        obstacles ??= [];
        obstacles.push({ ...(written?.finding ?? { code: 'field.missing' }), field: stretch.term.name, value });
      }
    }
    return obstacles ?? text;
  }

  private stretch(part: IdentifierPart, following: string): Stretch {
    const { term, optional, blank, compound } = part;
    const enclose = (written: Outcome): Outcome => {
      if (typeof written !== 'string') return written;
      return (optional ? optional.before + written + optional.after : written) + following;
    };
    const write: Stretch['write'] = compound
      ? (value, values) => enclose(compound.render(value, values))
      : memoise((value) => enclose(this.writePart(part, value)));
    if (optional) return { term, write, blank: following, absent: following };
    return { term, write, blank: blank === undefined ? undefined : blank + following, absent: undefined };
  }

  private writePart({ rule, width, term }: IdentifierPart, value: string): Outcome {
    const written = rule.write(value, '');
    if (typeof written !== 'string') return written;
    if (width && written.length > width && !this.elastic)
      return { finding: { code: 'id.too-wide', params: { width } } };
    const freeText = term.type === 'token' || term.type === 'text';
    return freeText && HAS_SEPARATOR.test(written) ? { finding: { code: 'id.separator' } } : written;
  }
}

export function makePart(term: Term, spelling: ValueSource, placeholder: Placeholder): IdentifierPart {
  const width = Number(placeholder.modifier) || 0;
  const codes = spelling.inIdentifier ?? spelling.codes ?? term.source.inIdentifier;
  const rule = makeRule(term.source, { ...spelling, ...(codes && { codes }), width: width || (spelling.width ?? 0) });
  const spelled = codes && term.type === 'code' ? Object.values(codes) : undefined;
  return { term, rule, width, optional: placeholder.optional, blank: spelling.blank, codes: spelled };
}

/** One way to read a 档号: the text of each of the pattern's parts. */
export interface SplitIdentifier {
  pattern: Pattern;
  texts: (string | undefined)[];
  /** Dots and dashes stood where the pattern has them, so they say which part is which. */
  dotted: boolean;
  /** It has the shape, but may well be another kind of number. */
  resembles: boolean;
}

/** How a 档号 spells this field, if it has it. */
export function partText(split: SplitIdentifier | undefined, term: Term): string | undefined {
  return split?.texts[split.pattern.parts.findIndex((part) => part.term === term)];
}

interface Reading {
  pattern: Pattern;
  dotted: boolean;
  unless: RegExp | undefined;
}

/** `usual`: the vocabulary's spelling of every scheme with parts. `neutral`: those, and any other 档号 as typed. */
export type Shapes = IdentifiersSource | 'usual' | 'neutral';

/** The 档号 of one format: its own shapes for writing, and every known shape for reading. */
export class Identifiers {
  /** A 档号 is written as its source typed it, and none is of the wrong form. */
  readonly asTyped: boolean;
  private patterns: Map<string, Pattern> | undefined;
  /** In the order for a text with at most one dot, and for one with more. */
  private readings: [Reading[], Reading[]] | undefined;

  constructor(
    private readonly vocabulary: Vocabulary,
    readonly shapes: Shapes,
    private readonly spellings: Record<string, ValueSource>,
  ) {
    this.asTyped = shapes === 'any' || shapes === 'opaque';
  }

  /** By scheme. Most formats of a run are never asked. */
  get own(): ReadonlyMap<string, Pattern> {
    if (this.patterns) return this.patterns;
    const { shapes, vocabulary, spellings } = this;
    this.patterns = new Map();
    for (const [scheme, { patterns, opaque }] of Object.entries(vocabulary.source.schemes)) {
      if (shapes === 'none' || (opaque && shapes === 'usual')) continue;
      const text = typeof shapes === 'string' ? patterns[0] : shapes[scheme];
      if (text) this.patterns.set(scheme, new Pattern(scheme, text, vocabulary, spellings, typeof shapes === 'string'));
    }
    return this.patterns;
  }

  private listReadings(): [Reading[], Reading[]] {
    const { vocabulary, spellings, shapes } = this;
    if (shapes === 'opaque') return [[], []];
    // Bare numbers fit almost anything, so a mapping's own schemes go before them.
    const schemes = Object.entries(vocabulary.source.schemes)
      .filter(([, { opaque }]) => !opaque)
      .sort(([, a], [, b]) => Number(!!a.unless) - Number(!!b.unless));
    const declared = typeof shapes === 'string' ? [] : [...this.own.values()];
    const list = (dotted: boolean): Reading[] => [
      ...declared.map((pattern) => ({ pattern, dotted, unless: undefined })),
      ...schemes.flatMap(([scheme, source]) =>
        ((dotted && source.dotted) || source.patterns).map((text) => ({
          pattern: new Pattern(scheme, text, vocabulary, spellings, true),
          dotted,
          unless: source.unless ? new RegExp(source.unless) : undefined,
        })),
      ),
    ];
    const [loose, dotted] = [list(false), list(true)];
    return [
      [...loose, ...dotted],
      [...dotted, ...loose],
    ];
  }

  /** The likeliest reading that `accept` takes. */
  split(text: string, accept?: (split: SplitIdentifier) => boolean): SplitIdentifier | undefined {
    this.readings ??= this.listReadings();
    const loose = tidyIdentifier(text);
    let withDots: string | undefined;
    for (const { pattern, dotted, unless } of this.readings[TWO_DOTS.test(text) ? 1 : 0]) {
      if (dotted) withDots ??= tidyDotted(text);
      const tidy = dotted ? (withDots as string) : loose;
      const texts = pattern.split(tidy, dotted);
      const split = texts && { pattern, texts, dotted, resembles: unless?.test(tidy) ?? false };
      if (split && (!accept || accept(split))) return split;
    }
    return undefined;
  }

  /** For words from a file's name, joined by hyphens: which of them were parted by dots is no longer known. */
  schemeOfName(words: string): string | undefined {
    const split =
      this.split(words) ??
      (/^[^-]+-[A-Z]{2}-/.test(words) ? this.split(words.replace(/(?<=-.*)-(?=.*-)/g, '·')) : undefined);
    return split?.resembles && split.dotted ? undefined : split?.pattern.scheme;
  }

  /** A part that is made of other fields follows them, when an option has changed one. */
  refresh(scheme: string, values: Values): void {
    for (const { term, compound } of this.own.get(scheme)?.parts ?? []) {
      const whole = compound && values[term.slot] && compound.render(values[term.slot] as string, values);
      if (whole && typeof whole === 'string') values[term.slot] = whole;
    }
  }

  /** The same for every spelling of one 档号, however it is padded or punctuated. */
  key(text: string): string | undefined {
    const split = this.split(text);
    if (!split || (split.resembles && this.asTyped))
      return this.asTyped ? text.trim().normalize('NFC').toUpperCase() : undefined;
    const values = this.vocabulary.blank.slice();
    for (const [index, { term, rule }] of split.pattern.parts.entries()) {
      const part = split.texts[index] ?? '';
      values[term.slot] = part && (valueIn(rule.read(part, '')) ?? part);
    }
    return `${split.pattern.scheme}:${values.filter(Boolean).join('-')}`;
  }
}

/** The fields that a 档号 of this scheme is made of. */
export function partsOfScheme(vocabulary: Vocabulary, scheme: string): Term[] {
  const template = parseTemplate(vocabulary.scheme(scheme).patterns[0] as string);
  return placeholders(template).map(({ name }) => vocabulary.term(name));
}
