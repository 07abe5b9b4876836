import type { Cause } from '../../findings/mappings.js';
import { DatePattern } from '../../values/dates/date-pattern.js';
import { parseTemplate, placeholders } from '../../values/template.js';
import { type Document, type Format, fieldsOf, type Layout } from '../format.js';
import { isDated, NameTemplate } from '../name-template.js';
import { delimiterOf } from '../rows/sheet-spool.js';
import type { FieldsSource } from '../source/mapping.js';
import { headerShape, type XmlShape } from '../xml-shape.js';
import type { KeyPath } from './yaml-file.js';

// A mapping may ask for what cannot be written and still serve for reading, so these do not keep it from loading.

/** Something that a mapping asks for and the language cannot do. */
export interface Limit {
  path: KeyPath;
  cause: Cause;
  value: string;
  /** The key is ignored, and every record is still written whole. */
  harmless?: true;
}

/** Where a list's field is written in the mapping. */
export function fieldPath(
  path: KeyPath,
  { fields = [], add = [], amend }: FieldsSource,
  name: string,
  last = false,
): KeyPath {
  if (amend?.[name]) return [...path, 'amend', name];
  const added = add.findLastIndex((field) => field.name === name);
  if (added >= 0) return [...path, 'add', added];
  return [...path, 'fields', fields[last ? 'findLastIndex' : 'findIndex']((field) => field.name === name)];
}

function endsInRecords({ group, children }: XmlShape): boolean {
  return !!group || children.slice(-1).some(endsInRecords);
}

function* ofDocument(document: Document): Generator<Limit> {
  const { id, syntax, source, format, tables, path: elements } = document;
  const { layout } = format;
  const path = ['documents', id];
  const at = (key: string, cause: Cause, value: string = syntax): Limit => ({ path: [...path, key], cause, value });
  const atRoot = layout?.entries.some((entry) => entry.document === document) ?? false;
  const ofItem = layout?.itemEntries.some((entry) => entry.document === document) ?? false;
  if (!atRoot && !ofItem && document !== format.catalogue) {
    if (syntax !== 'any' && (layout || source.scheme)) yield { path, cause: 'unplaced', value: id, harmless: true };
    return;
  }
  const lists = layout ? layout.catalogues.some((entry) => entry.document === document) : true;
  if (source.files && !['xml', 'jsonl'].includes(syntax)) yield at('files', 'no-groups');
  if (source.events && !['xml', 'jsonl', 'dbf'].includes(syntax)) yield at('events', 'no-groups');
  if (tables.length > 1 && syntax === 'dbf') yield at('tables', 'one-table');
  if (source.separator && syntax === 'csv' && !delimiterOf(document))
    yield { ...at('separator', 'delimiter', source.separator), harmless: true };
  if (syntax === 'jsonl') yield { ...at('syntax', 'own-json'), harmless: true };
  const plainXml = syntax === 'xml' && !source.anyNames;
  if (source.items && !(plainXml && document.nested && !source.pairs)) yield at('items', 'items', source.items);
  const { header } = document;
  if (header && !(plainXml && lists && elements.length > 1 && endsInRecords(headerShape(header))))
    yield at('header', 'header', id);
  if (source.about || source.tree) {
    if (ofItem) yield at('syntax', 'item-document');
    for (const key of ['files', 'events'] as const)
      if (source[key]) yield { ...at(key, 'package-group', key), harmless: true };
    if (syntax !== 'xml' && syntax !== 'text') yield { ...at('syntax', 'description'), harmless: true };
    return;
  }
  if (ofItem && !['xml', 'dbf', 'text', 'csv', 'jsonl'].includes(syntax)) yield at('syntax', 'item-document');
  if (syntax === 'text' && document === format.catalogue && (atRoot || !layout)) yield at('syntax', 'text-catalogue');
  if (syntax !== 'xml' || elements.length > 1) return;
  const single = layout?.single ?? new NameTemplate(format.source.output ?? '', format).terms.includes(format.key);
  if (lists && !single) yield at('record', 'one-root', elements.join());
  for (const [name, text] of Object.entries(source.rootAttributes ?? {}))
    if (text.includes('{')) yield at('rootAttributes', 'root-template', name);
}

function* ofTemplate(path: KeyPath, text: string | undefined, { vocabulary }: Format): Generator<Limit> {
  for (const { name, modifier } of placeholders(parseTemplate(text ?? ''))) {
    const term = vocabulary.find(name);
    const understood = term && isDated(term) ? !new DatePattern(modifier).fault : /^(\d+|name)$/.test(modifier);
    if (modifier && !understood) yield { path, cause: 'modifier', value: `{${name}:${modifier}}`, harmless: true };
  }
}

function* ofSharedFolders(format: Format, { item, itemEntries }: Layout): Generator<Limit> {
  const path = ['package', 'item'];
  const names = (text: string): boolean =>
    new NameTemplate(text, format).terms.some((term) => term === format.key || term.name === item.match);
  for (const [index, { path: name, document }] of itemEntries.entries())
    if (!document || !names(name.text))
      yield { path: [...path, 'entries', index], cause: 'shared-entry', value: name.text };
  const listed = fieldsOf(format).some(({ builtin }) => /^\$(fileNames|filePaths|path|name)$/.test(builtin ?? ''));
  const templates = [item.fileName ?? '{original}', ...(item.names ?? []).map(({ name }) => name)];
  const nameless = templates.find((text) => !names(text));
  if (!listed && !item.match && nameless) yield { path: [...path, 'fileName'], cause: 'shared-files', value: nameless };
}

export function* limitsOf(format: Format): Generator<Limit> {
  const { source, layout, identifiers, vocabulary } = format;
  if (!format.writable || format.neutral) return;
  for (const document of format.documents.values()) yield* ofDocument(document);
  for (const [scheme, { text }] of identifiers.own) yield* ofTemplate(['identifiers', scheme], text, format);
  const [path, name] = layout ? [['package', 'name'], layout.name.text] : [['output'], source.output];
  yield* ofTemplate(path, name, format);
  if (name?.includes('/')) yield { path, cause: 'folder-in-name', value: name, harmless: true };
  if (!layout) return;
  yield* ofTemplate(['package', 'item', 'fileName'], layout.item.fileName, format);
  const folders = Object.values(typeof layout.item.folder === 'string' ? [layout.item.folder] : layout.item.folder);
  for (const folder of folders) yield* ofTemplate(['package', 'item', 'folder'], folder, format);
  const schemes = identifiers.own.size ? [...identifiers.own.keys()] : [''];
  if (
    source.package?.item &&
    !layout.itemEntries.length &&
    schemes.every((scheme) => scheme && vocabulary.isVolume(scheme))
  )
    yield { path: ['package', 'item'], cause: 'volume-files', value: format.id, harmless: true };
  if (schemes.some((scheme) => layout.isShared(scheme) && !(scheme && vocabulary.isVolume(scheme))))
    yield* ofSharedFolders(format, layout);
}
