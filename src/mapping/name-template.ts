import type { Finding } from '../findings/finding.js';
import type { Values } from '../record/record.js';
import { DatePattern } from '../values/dates/date-pattern.js';
import { valueIn } from '../values/outcome.js';
import {
  fillTemplate,
  type Placeholder,
  parseTemplate,
  placeholders,
  type Template,
  templatePattern,
} from '../values/template.js';
import { escapeRegExp } from '../values/text.js';
import { type IdentifierPart, type Identifiers, makePart } from './identifiers.js';
import type { MappingSource } from './source/mapping.js';
import type { Term, Vocabulary } from './vocabulary.js';

/** A value that a name or a heading gives to the records under it. */
export interface Hint {
  readonly term: Term;
  readonly value: string;
  /** It only fills a blank; a record that says otherwise gets no warning. */
  readonly soft?: true;
  /** The value is text that could not be read, and a record that has none of its own gets this error. */
  readonly doubt?: Finding;
}

export type Variables = Readonly<Record<string, string | number>>;

export const isDated = ({ type }: Term): boolean => type === 'date' || type === 'time';

/** What a template needs of its format. */
interface NamingRules {
  vocabulary: Vocabulary;
  identifiers: Identifiers;
  source: MappingSource;
}

/** A file name, folder name or attribute made of a record's fields, spelled as in the format's 档号. */
export class NameTemplate {
  readonly terms: readonly Term[];
  private readonly template: Template;
  private readonly parts = new Map<Placeholder, IdentifierPart>();
  private readonly patterns: Record<string, RegExp> = {};
  private split: NameTemplate[] | undefined;

  constructor(
    readonly text: string,
    private readonly format: NamingRules,
  ) {
    this.template = parseTemplate(text);
    for (const placeholder of placeholders(this.template)) {
      const term = format.vocabulary.find(placeholder.name);
      if (term) this.parts.set(placeholder, makePart(term, format.source.values?.[term.name] ?? {}, placeholder));
    }
    this.terms = [...this.parts.values()].map((part) => part.term);
  }

  uses(variable: string): boolean {
    return placeholders(this.template).some(({ name }) => name === variable);
  }

  /** The fields that must have a value for the name to be whole. */
  get needed(): Term[] {
    return [...this.parts.values()].filter((part) => !part.optional).map((part) => part.term);
  }

  /** `variables` holds what is not a field, and the 档号 as the format writes it. */
  render(values: Values, variables: Variables = {}, forBlank = ''): string {
    return fillTemplate(this.template, (placeholder) => {
      const given = variables[placeholder.name];
      if (given !== undefined) return String(given).padStart(Number(placeholder.modifier) || 0, '0');
      const part = this.parts.get(placeholder);
      const value = part ? (values[part.term.slot] as string) : '';
      if (!part || !value) return placeholder.optional ? '' : forBlank;
      if (placeholder.modifier === 'name') return this.namesOf(part.term)[value] ?? value;
      if (isDated(part.term) && placeholder.modifier) return new DatePattern(placeholder.modifier).write(value);
      return valueIn(part.rule.write(value, '')) ?? value;
    });
  }

  private namesOf(term: Term): Record<string, string> {
    return this.format.source.values?.[term.name]?.names ?? {};
  }

  /** One template a folder, for a path. */
  get segments(): NameTemplate[] {
    this.split ??= this.text.split('/').map((text) => new NameTemplate(text, this.format));
    return this.split;
  }

  private pattern(suffix: string): RegExp {
    const literal = (piece: string): string => escapeRegExp(piece).replaceAll('\\*', '[^/]*');
    const group = (placeholder: Placeholder): string => {
      if (placeholder.name === 'serial') return '[0-9][^/]*';
      const shape = placeholder.modifier === 'name' ? undefined : this.parts.get(placeholder)?.term.source.part;
      return shape?.replace('[^-]', '[^-/]') ?? '[^/]+';
    };
    return new RegExp(`^${templatePattern(this.template, literal, group)}${suffix}$`, 'i');
  }

  /** The values that a name of this shape gives, in any letter case; nothing when it has another shape. */
  match(text: string, suffix = ''): Hint[] | undefined {
    this.patterns[suffix] ??= this.pattern(suffix);
    const match = this.patterns[suffix].exec(text);
    if (!match) return undefined;
    const hints = placeholders(this.template).flatMap((placeholder, index) => {
      const part = this.parts.get(placeholder);
      const spelled = match[index + 1]?.trim();
      // A part of a date is no date.
      if (!part || !spelled || (isDated(part.term) && placeholder.modifier)) return [];
      const value =
        placeholder.modifier === 'name'
          ? Object.entries(this.namesOf(part.term)).find(([, name]) => spelled.startsWith(name))?.[0]
          : valueIn(part.rule.read(spelled, ''));
      return value ? [{ term: part.term, value }] : [];
    });
    const isNoIdentifier = ({ term, value }: Hint): boolean =>
      term.type === 'identifier' && this.format.identifiers.key(value) === undefined;
    return hints.some(isNoIdentifier) ? undefined : hints;
  }
}
