import { amended, elementOf } from '../fields.js';
import type { DocumentSource, FieldsSource, TableSource } from '../source/mapping.js';
import { OWN_TEXT } from '../xml-shape.js';
import { type Context, checkFields } from './check-fields.js';
import { fieldPath } from './limits.js';
import type { MappingCheck } from './mapping-check.js';
import type { KeyPath } from './yaml-file.js';

const NAME = '[\\p{L}_][\\p{L}\\p{N}_.-]*';
const XML_PATH = new RegExp(`^(${NAME}/)*${NAME}$`, 'u');
const XML_FIELD = new RegExp(`^(${NAME}/)*@?${NAME}$`, 'u');
const DBF_NAME = /^([A-Za-z]\w{0,9}|[\u4e00-\u9fa5\w]{1,5})$/;
const DBF_LONGEST_COLUMN = 254;

function reportXmlName(check: MappingCheck, path: KeyPath, value: string): void {
  const prefixed = value.includes(':') && XML_FIELD.test(value.replace(/\w+:/g, ''));
  check.report(path, { code: prefixed ? 'mapping.xml-prefix' : 'mapping.bad-xml-name', value });
}

export function checkTable(
  check: MappingCheck,
  path: KeyPath,
  table: TableSource,
  context: Context,
  shared = false,
): void {
  if (table.scheme) check.oneOf([...path, 'scheme'], table.scheme, Object.keys(check.vocabulary.source.schemes));
  check.condition([...path, 'when'], table.when);
  for (const [index, { when, lacks }] of table.refuses?.entries() ?? []) {
    check.condition([...path, 'refuses', index, 'when'], when);
    check.term([...path, 'refuses', index, 'lacks'], lacks);
  }
  checkFields(check, path, table, context, shared);
}

export function checkDocument(check: MappingCheck, path: KeyPath, document: DocumentSource): void {
  if (!document.syntax) check.missing(path, 'syntax');
  const shared = document.tables?.flatMap((name) => amended(check.mapping.tables?.[name] ?? {}));
  checkTable(check, path, shared ? { ...document, fields: shared } : document, document.about ?? 'record', !!shared);
  const lists: [KeyPath, FieldsSource | undefined][] = [[path, document]];
  for (const name of document.tables ?? []) {
    check.oneOf([...path, 'tables'], name, Object.keys(check.mapping.tables ?? {}));
    lists.push([['tables', name], check.mapping.tables?.[name]]);
  }
  const names = lists.flatMap(([, list]) => amended(list ?? {}).map((field) => field.name));
  for (const name of document.only ?? []) check.oneOf([...path, 'only'], name, names);
  for (const [key, context] of [
    ['events', 'event'],
    ['files', 'file'],
  ] as const) {
    const group = document[key];
    if (!group) continue;
    checkFields(check, [...path, key], group, context);
    if (!group.element && document.syntax === 'xml') check.missing([...path, key], 'element');
    if (group.element?.includes(':') && document.syntax === 'xml')
      reportXmlName(check, [...path, key, 'element'], group.element);
    if (group.after) check.oneOf([...path, key, 'after'], group.after, names);
    lists.push([[...path, key], group]);
  }
  if (document.header) {
    checkFields(check, [...path, 'header'], document.header, 'header');
    checkStoredNames(check, [...path, 'header'], document.header, { syntax: 'xml' });
  }
  if (document.items !== undefined && !XML_PATH.test(document.items))
    reportXmlName(check, [...path, 'items'], document.items);
  for (const [name, choices] of Object.entries(document.ambiguous ?? {}))
    for (const choice of choices) check.term([...path, 'ambiguous', name], choice);
  for (const name of document.banners ?? []) check.term([...path, 'banners'], name);
  for (const [name, text] of Object.entries(document.rootAttributes ?? {})) {
    check.template([...path, 'rootAttributes', name], text);
  }
  if (document.syntax === 'xml' && !document.tree) {
    if (!document.record) check.missing(path, 'record');
    else if (!XML_PATH.test(document.record)) reportXmlName(check, [...path, 'record'], document.record);
  }
  for (const [key, value] of Object.entries(document.pairs ?? {}))
    if (!XML_PATH.test(value)) reportXmlName(check, [...path, 'pairs', key], value);
  for (const [at, list] of lists) checkStoredNames(check, at, list ?? {}, document);
}

function checkStoredNames(
  check: MappingCheck,
  path: KeyPath,
  list: FieldsSource,
  { syntax, pairs }: DocumentSource,
): void {
  const shape = syntax === 'dbf' ? DBF_NAME : syntax === 'xml' && !pairs ? XML_FIELD : undefined;
  const fields = amended(list);
  for (const [index, { name, length = 0, repeat, column }] of fields.entries()) {
    const at = fieldPath(path, list, name);
    const inElement = !name.includes('@') && !fields.some((other) => other.name.startsWith(`${name}/@`));
    if (repeat && !(inElement && (syntax === 'xml' || syntax === 'any')))
      check.cannot([...at, 'repeat'], 'repeat', name);
    if (column && syntax !== 'dbf') check.cannot([...at, 'column'], 'column', name);
    if (name === OWN_TEXT) {
      const alone = fields.every((other) => other.name === name || other.name.startsWith('@'));
      if (!alone || shape !== XML_FIELD || !('element' in list)) check.cannot(at, 'own-text', name);
    } else if (shape && !shape.test(name)) {
      if (syntax === 'dbf') check.report(at, { code: 'mapping.bad-column', value: name });
      else reportXmlName(check, at, name);
    }
    // An element's attributes stand together, before its text.
    const earlier = fields
      .slice(0, index)
      .findLast((other) => elementOf(other) === elementOf({ name }) && other.name !== name);
    if (shape === XML_FIELD && earlier && (earlier.name !== fields[index - 1]?.name || !earlier.name.includes('/@'))) {
      check.report(at, { code: 'mapping.attribute-order', value: name });
    }
    if (syntax === 'dbf' && length > DBF_LONGEST_COLUMN) {
      check.report([...at, 'length'], { code: 'mapping.bad-column', value: name });
    }
  }
}
