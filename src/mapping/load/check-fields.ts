import { DatePattern } from '../../values/dates/date-pattern.js';
import { valueIn } from '../../values/outcome.js';
import { amended, compileField, meaningOf } from '../fields.js';
import { BUILTINS, type Field } from '../format.js';
import type { FieldSource, FieldsSource, ValueSource } from '../source/mapping.js';
import type { Term } from '../vocabulary.js';
import { fieldPath } from './limits.js';
import { lossyCodes } from './lossy-codes.js';
import type { MappingCheck } from './mapping-check.js';
import type { KeyPath } from './yaml-file.js';

/** What a list of fields describes, which decides the builtins that it may use. */
export type Context = keyof typeof BUILTINS;

/** These follow from the output, so they cannot become a field's value. */
const KNOWN_LATE = ['$index', '$fileNames', '$filePaths'];

function isExpression(pattern: string): boolean {
  try {
    return !!new RegExp(pattern, 'u');
  } catch {
    return false;
  }
}

export function checkCodes(check: MappingCheck, path: KeyPath, term: Term | undefined, spelling: ValueSource): void {
  if (term?.type !== 'code') return;
  const neutral = term.codes;
  for (const key of ['codes', 'inIdentifier'] as const)
    for (const value of Object.keys(spelling[key] ?? {})) check.oneOf([...path, key, value], value, neutral);
  for (const { keys, value, other } of lossyCodes(term, spelling))
    check.report([...path, ...keys], { code: 'mapping.lossy-code', value, params: { other } });
  for (const [text, value] of Object.entries(spelling.read ?? {})) check.oneOf([...path, 'read', text], value, neutral);
}

export function checkExpressions(
  check: MappingCheck,
  path: KeyPath,
  { separator, shapes = [], partShapes = [] }: ValueSource,
): boolean {
  const broken = Object.entries({ separator: [{ pattern: separator ?? '' }], shapes, partShapes }).flatMap(
    ([key, list]) => list.flatMap(({ pattern }) => (isExpression(pattern) ? [] : { key, pattern })),
  );
  for (const { key, pattern } of broken) check.report([...path, key], { code: 'mapping.bad-pattern', value: pattern });
  return broken.length === 0;
}

function checkField(check: MappingCheck, path: KeyPath, field: FieldSource, context: Context): void {
  const refer = (key: string, name: string): Term | undefined => {
    if (!name.startsWith('$')) return check.term([...path, key], name);
    check.oneOf([...path, key], name, BUILTINS[context]);
    return undefined;
  };
  const meaning = meaningOf(field, check.vocabulary);
  const term = meaning ? refer(field.is ? 'is' : 'name', meaning) : undefined;
  if (term && term.scope !== 'record' && term.scope !== context) {
    check.report(path, { code: 'mapping.scope', value: term.name, params: { scope: term.scope } });
  }
  if (term && field.type && term.type !== 'text') check.oneOf([...path, 'type'], field.type, [term.type]);
  for (const name of [field.else ?? []].flat()) {
    refer('else', name);
    if (context === 'record' && KNOWN_LATE.includes(name)) check.cannot([...path, 'else'], 'known-late', name);
  }
  checkCodes(check, path, term, field);
  for (const name of field.consecutive ?? []) check.term([...path, 'consecutive'], name);
  for (const name of Object.keys(field.notesZeros ?? {})) check.term([...path, 'notesZeros', name], name);
  // A faulty one would be blamed on `pattern` below.
  if (!checkExpressions(check, path, field)) return;
  if (/^\^|(?<!\\)\$$/.test(field.pattern ?? ''))
    check.report([...path, 'pattern'], { code: 'mapping.bad-pattern', value: field.pattern });
  try {
    const compiled = compileField(field, check.vocabulary, check.mapping);
    const { rule } = compiled;
    checkWrittenForm(check, path, compiled);
    if (field.default !== undefined && valueIn(rule.read(field.default, '')) === undefined) {
      check.report([...path, 'default'], { code: 'mapping.bad-value', value: field.default });
    }
  } catch {
    check.report([...path, 'pattern'], { code: 'mapping.bad-pattern', value: field.pattern ?? '' });
  }
}

function checkWrittenForm(check: MappingCheck, path: KeyPath, { name, type, source, rule }: Field): void {
  const { format, prefix, suffix, column = 'C', repeat, codes, example } = source;
  if (format !== undefined && (!['date', 'time', 'period'].includes(type) || new DatePattern(format).fault))
    check.cannot([...path, 'format'], 'date-pattern', format);
  if ((prefix || suffix) && (type === 'identifier' || repeat)) check.cannot(path, 'prefix', name);
  if (repeat && type !== 'list' && type !== 'text') check.cannot([...path, 'repeat'], 'repeat', name);
  const fits = {
    C: true,
    N: type !== 'identifier' && type !== 'time' && type !== 'period',
    D: (type === 'date' || type === 'time') && !format,
    L: !!codes && Object.values(codes).every((code) => code === 'T' || code === 'F'),
  }[column];
  if (!fits || (column !== 'C' && (prefix || suffix))) check.cannot([...path, 'column'], 'column', name);
  if (example !== undefined && valueIn(rule.read(example, '')) === undefined)
    check.report([...path, 'example'], { code: 'mapping.bad-value', value: example });
}

/** `shared`: the fields are those of `tables`, which are checked there. Only the changes are this list's own. */
export function checkFields(
  check: MappingCheck,
  path: KeyPath,
  list: FieldsSource,
  context: Context,
  shared = false,
): void {
  const known = [...(list.fields ?? []), ...(list.add ?? [])].map(({ name }) => name);
  for (const name of Object.keys(list.amend ?? {})) check.oneOf([...path, 'amend', name], name, known);
  for (const name of list.remove ?? []) check.oneOf([...path, 'remove'], name, known);
  const fields = amended(list);
  const names = fields.map(({ name }) => name);
  for (const [index, { after, before }] of list.add?.entries() ?? [])
    if (after ?? before) check.oneOf([...path, 'add', index], (before ?? after) as string, names);
  for (const [index, field] of fields.entries()) {
    const at = fieldPath(path, list, field.name, names.indexOf(field.name) < index);
    if (shared && at[path.length] === 'fields') continue;
    if (names.indexOf(field.name) < index) check.report(at, { code: 'mapping.repeated', value: field.name });
    checkField(check, at, field, context);
  }
}
