import { makeRule, type ValueType } from '../values/rule.js';
import { fold } from '../values/text.js';
import { withWrittenForm } from '../values/written-form.js';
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

/** A range of 件号 is not what a field named for the 档号 asks for. */
function builtinOf(meaning: string, { name, label = '' }: FieldSource, { roles }: Vocabulary): string {
  return meaning === '$numbers' && (name + label).includes(roles.identifier.name) ? '$identifiers' : meaning;
}

export const FILE_LISTS = ['$fileNames', '$filePaths'];

function typeOfBuiltin(builtin: string | undefined, { format, column, width }: FieldSource): ValueType {
  if (FILE_LISTS.includes(builtin ?? '')) return 'list';
  if (builtin === '$now' || builtin === '$modified') return format || column ? 'time' : 'text';
  return width && /^\$(index|records|volumes|fileCount|bytes)$/.test(builtin ?? '') ? 'integer' : 'text';
}

/** A typed DBF column has its own width, and no room for padding zeros. */
function forColumn({ column }: FieldSource): Partial<FieldSource> | undefined {
  if (column === 'N') return { width: undefined };
  return column === 'D' || column === 'L' ? { length: undefined } : undefined;
}

export function compileField(own: FieldSource, vocabulary: Vocabulary, mapping: MappingSource): Field {
  const meaning = meaningOf(own, vocabulary);
  const term = meaning === undefined ? undefined : vocabulary.find(meaning);
  const { pattern: _shape, ...shared } = (term && mapping.values?.[term.name]) ?? {};
  const source = { ...shared, ...own, ...forColumn(own), ...(own.repeat && { join: undefined }) };
  const type = source.type ?? term?.type ?? typeOfBuiltin(meaning, own);
  // Neutral and repeated lists have one separator, so that any other can be part of a term.
  const neutral = (mapping.documents?.catalogue?.neutral || own.repeat) && { split: undefined };
  return {
    name: own.name,
    title: term?.name ?? own.name,
    term,
    slot: term?.slot ?? -1,
    builtin: meaning?.startsWith('$') ? builtinOf(meaning, own, vocabulary) : undefined,
    type,
    rule: withWrittenForm(makeRule({ ...term?.source, ...neutral, type }, source), type, source),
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

/** The list after its `remove`, `add` and `amend`. */
export function amended({ fields = [], remove = [], add = [], amend }: FieldsSource): FieldSource[] {
  const list = fields.filter(({ name }) => !remove.includes(name));
  for (const { after, before, ...field } of add) {
    const at = list.findIndex(({ name }) => name === (before ?? after));
    list.splice(at < 0 ? list.length : at + (before ? 0 : 1), 0, field);
  }
  // An added field may be removed again, unless it replaces one of its name.
  const gone = remove.filter((name) => !fields.some((field) => field.name === name));
  return list.filter(({ name }) => !gone.includes(name)).map((field) => ({ ...field, ...amend?.[field.name] }));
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
