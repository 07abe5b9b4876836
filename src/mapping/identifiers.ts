import type { Finding } from '../findings/finding.js';
import type { Values } from '../record/record.js';
import { memoise } from '../values/memo.js';
import { type Outcome, valueIn } from '../values/outcome.js';
import { makeRule, type ValueRule } from '../values/rule.js';
import { type Placeholder, parseTemplate, placeholders, type Template, templatePattern } from '../values/template.js';
import { escapeRegExp } from '../values/text.js';
import type { ValueSource } from './source/mapping.js';
import type { Condition, Term, Vocabulary } from './vocabulary.js';

export interface Part {
  readonly term: Term;
  readonly rule: ValueRule;
  readonly width: number;
  readonly optional: Placeholder['optional'];
  /** The spelling of a blank value, where the format has one. */
  readonly blank: string | undefined;
  /** The spellings of a code. */
  readonly codes: string[] | undefined;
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

/** A part with the fixed text around it. The fewer pieces a 档号 is joined from, the quicker it is to use. */
interface Stretch {
  term: Term;
  write(value: string): Outcome;
  /** For a blank value, when that may and may not be spelled. Undefined where it is an obstacle. */
  blank: string | undefined;
  absent: string | undefined;
}

/** One shape of 档号, in one format's spelling. */
export class Pattern {
  readonly template: Template;
  readonly parts: readonly Part[];
  private readonly pieces: readonly (string | Part)[];
  private readonly opening: string;
  private readonly stretches: readonly Stretch[];
  private readonly when: Condition;
  private compiled: RegExp | undefined;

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
    this.pieces = this.template.map((piece) =>
      typeof piece === 'string' ? piece : makePart(vocabulary.term(piece.name), spellings[piece.name] ?? {}, piece),
    );
    this.parts = this.pieces.filter((piece) => typeof piece !== 'string');
    const fixed = (at: number): string => (typeof this.pieces[at] === 'string' ? this.pieces[at] : '');
    this.opening = fixed(0);
    this.stretches = this.pieces.flatMap((part, at) =>
      typeof part === 'string' ? [] : this.stretch(part, fixed(at + 1)),
    );
  }

  /** The text of each part, in order; nothing when the shape does not fit. */
  split(tidy: string): (string | undefined)[] | undefined {
    this.compiled ??= this.compile();
    const texts = this.compiled.exec(tidy)?.slice(1);
    if (!texts) return undefined;
    for (const { term, values } of this.when) {
      const text = texts[this.parts.findIndex((part) => part.term === term)];
      if (text !== undefined && !values.includes(text)) return undefined;
    }
    return texts;
  }

  private compile(): RegExp {
    // A dot is often left out or lost, so it is optional.
    const literal = (text: string): string => (/^[.·•]$/.test(text) ? '-?' : escapeRegExp(tidyIdentifier(text)));
    const touches = (index: number): boolean => typeof this.template[index] === 'object' && !this.isOptional(index);
    const group = (_: Placeholder, index: number): string => {
      const { term, width, codes } = this.pieces[index] as Part;
      if (!touches(index - 1) && !touches(index + 1)) return term.source.part ?? '[^-]+';
      if (codes) return codes.map((code) => escapeRegExp(tidyIdentifier(code))).join('|');
      return width ? `[^-]{${width}}` : (term.source.part ?? '[^-]+?');
    };
    return new RegExp(`^${templatePattern(this.template, literal, group)}$`);
  }

  private isOptional(index: number): boolean {
    return !!(this.pieces[index] as Part).optional;
  }

  /** The 档号, or what stands in its way. A blank part is spelled only if `blanksAllowed`. */
  render(values: Values, blanksAllowed = false): string | Finding[] {
    let text = this.opening;
    let obstacles: Finding[] | undefined;
    for (const stretch of this.stretches) {
      const value = values[stretch.term.slot] as string;
      const written = value ? stretch.write(value) : blanksAllowed ? stretch.blank : stretch.absent;
      if (typeof written === 'string') text += written;
      else {
        obstacles ??= [];
        obstacles.push({ ...(written?.finding ?? { code: 'field.missing' }), field: stretch.term.name, value });
      }
    }
    return obstacles ?? text;
  }

  private stretch(part: Part, following: string): Stretch {
    const { term, optional, blank } = part;
    const write = memoise((value): Outcome => {
      const written = this.writePart(part, value);
      if (typeof written !== 'string') return written;
      return (optional ? optional.before + written + optional.after : written) + following;
    });
    if (optional) return { term, write, blank: following, absent: following };
    return { term, write, blank: blank === undefined ? undefined : blank + following, absent: undefined };
  }

  private writePart({ rule, width, term }: Part, value: string): Outcome {
    const written = rule.write(value, '');
    if (typeof written !== 'string') return written;
    if (width && written.length > width && !this.elastic)
      return { finding: { code: 'id.too-wide', params: { width } } };
    const freeText = term.type === 'token' || term.type === 'text';
    return freeText && HAS_SEPARATOR.test(written) ? { finding: { code: 'id.separator' } } : written;
  }
}

export function makePart(term: Term, spelling: ValueSource, placeholder: Placeholder): Part {
  const width = Number(placeholder.modifier) || 0;
  const codes = spelling.inIdentifier ?? spelling.codes ?? term.source.inIdentifier;
  const rule = makeRule(term.source, { ...spelling, ...(codes && { codes }), width: width || (spelling.width ?? 0) });
  const spelled = codes && term.type === 'code' ? Object.values(codes) : undefined;
  return { term, rule, width, optional: placeholder.optional, blank: spelling.blank, codes: spelled };
}

export interface SplitIdentifier {
  pattern: Pattern;
  texts: (string | undefined)[];
}

/** The 档号 of one format: its own shapes for writing, and every known shape for reading. */
export class Identifiers {
  readonly own = new Map<string, Pattern>();
  private readonly readable: Pattern[];

  constructor(
    private readonly vocabulary: Vocabulary,
    shapes: Record<string, string> | 'neutral',
    spellings: Record<string, ValueSource>,
  ) {
    const schemes = Object.entries(vocabulary.source.schemes);
    for (const [scheme, { patterns }] of schemes) {
      const text = shapes === 'neutral' ? patterns[0] : shapes[scheme];
      if (text) this.own.set(scheme, new Pattern(scheme, text, vocabulary, spellings, shapes === 'neutral'));
    }
    const usual = schemes.flatMap(([scheme, { patterns }]) =>
      patterns.map((text) => new Pattern(scheme, text, vocabulary, spellings, true)),
    );
    this.readable = [...this.own.values(), ...usual];
  }

  split(text: string): SplitIdentifier | undefined {
    const tidy = tidyIdentifier(text);
    for (const pattern of this.readable) {
      const texts = pattern.split(tidy);
      if (texts) return { pattern, texts };
    }
    return undefined;
  }

  /** The same for every spelling of one 档号, however it is padded or punctuated. */
  key(text: string): string | undefined {
    const split = this.split(text);
    if (!split) return undefined;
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
