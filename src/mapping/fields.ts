import { makeRule } from '../values/rule.js';
import { fold } from '../values/text.js';
import type { Field, FieldList } from './format.js';
import type { FieldSource, FieldsSource, MappingSource } from './source/mapping.js';
import type { Vocabulary } from './vocabulary.js';

/** The vocabulary name or builtin that a field stands for. */
export function meaningOf(source: FieldSource, vocabulary: Vocabulary): string | undefined {
  if (source.constant !== undefined) return undefined;
  return source.is ?? (source.label && vocabulary.find(source.label) ? source.label : source.name);
}

/** `a/@b` is an attribute of the element `a`. */
export const elementOf = ({ name }: { name: string }): string => name.replace(/\/@.*/, '');

export function compileField(own: FieldSource, vocabulary: Vocabulary, mapping: MappingSource): Field {
  const meaning = meaningOf(own, vocabulary);
  const term = meaning === undefined ? undefined : vocabulary.find(meaning);
  const { pattern: _shape, ...shared } = (term && mapping.values?.[term.name]) ?? {};
  const source = { ...shared, ...own };
  const type = source.type ?? term?.type ?? 'text';
  // Neutral lists have one separator, so that any other can be part of a term.
  const neutral = mapping.documents?.catalogue?.neutral && { split: undefined };
  return {
    name: own.name,
    title: term?.name ?? own.name,
    term,
    slot: term?.slot ?? -1,
    builtin: meaning?.startsWith('$') ? meaning : undefined,
    type,
    rule: makeRule({ ...term?.source, ...neutral, type }, source),
    required: own.required ?? false,
    standIns: [own.else ?? []].flat().map((name) => vocabulary.find(name) ?? name),
    pattern: own.pattern ? new RegExp(`^(?:${own.pattern})$`, 'u') : undefined,
    source,
  };
}

/** A column or element that no field claims. Its values are carried. */
export function unclaimedField(name: string, vocabulary: Vocabulary): Field {
  return compileField({ name, is: '' }, vocabulary, {});
}

export function isUnclaimed(field: Field): boolean {
  return field.source.is === '';
}

export function namesOf({ source }: Field): string[] {
  return [source.name, ...(source.label ? [source.label] : []), ...(source.alias ?? [])];
}

export function positionsOf(fields: readonly Field[]): Map<string, number> {
  const positions = new Map<string, number>();
  // A field's own name beats another's alias.
  for (const names of [(field: Field) => [field.name], namesOf]) {
    for (const [index, field] of fields.entries()) {
      for (const name of names(field)) if (!positions.has(fold(name))) positions.set(fold(name), index);
    }
  }
  return positions;
}

export function amended({ fields = [], amend }: FieldsSource): FieldSource[] {
  return fields.map((field) => ({ ...field, ...amend?.[field.name] }));
}

export function compileList(source: FieldsSource, vocabulary: Vocabulary, mapping: MappingSource): FieldList {
  const fields = amended(source).map((field) => compileField(field, vocabulary, mapping));
  return {
    fields,
    positions: positionsOf(fields),
    attributes: source.attributes ?? {},
    omitBlank: source.omitBlank ?? false,
    open: source.open ?? false,
  };
}
