import { readLimit } from '../../values/size.js';
import { listsRecords } from '../layout.js';
import type { EntrySource, PackageSource } from '../source/mapping.js';
import type { MappingCheck } from './mapping-check.js';
import type { KeyPath } from './yaml-file.js';

const FILE_NAME_VARIABLES = ['role', 'original', 'n', 'index'];

function checkEntries(check: MappingCheck, path: KeyPath, entries: EntrySource[] = []): void {
  for (const [index, entry] of entries.entries()) {
    check.template([...path, index, 'path'], entry.path, ['syntax']);
    if (entry.digest) continue;
    check.oneOf([...path, index, 'document'], entry.document ?? '', Object.keys(check.mapping.documents ?? {}));
  }
}

/** Each record must have one catalogue to go to, or else a document of its own. */
function checkCatalogues(check: MappingCheck, entries: EntrySource[] | undefined, ofItems: EntrySource[] = []): void {
  if (!entries) return;
  const { documents = {}, tables = {} } = check.mapping;
  const kinds = new Set<string>();
  for (const [index, { document: id = '' }] of entries.entries()) {
    const document = documents[id];
    if (!document || !listsRecords(document)) continue;
    const lists = document.tables?.map((name) => tables[name] ?? {}) ?? [document];
    const own = lists.map(({ scheme = document.scheme, when = document.when }) => JSON.stringify([scheme, when]));
    if (own.some((kind) => kinds.has(kind))) check.cannot(['package', 'entries', index], 'same-records', id);
    for (const kind of own) kinds.add(kind);
  }
  const placed = kinds.size ? entries : [...entries, ...ofItems];
  if (!placed.some(({ document }) => document === 'catalogue'))
    check.missing(['package', 'entries'], 'document: catalogue');
}

export function checkLayout(check: MappingCheck, { name, classifiedName, limit, entries, item }: PackageSource): void {
  if (!name) check.missing(['package'], 'name');
  for (const field of Object.keys(check.mapping.package?.single ?? {})) check.term(['package', 'single', field], field);
  check.template(['package', 'name'], name ?? '', ['serial']);
  check.template(['package', 'classifiedName'], classifiedName ?? '', ['serial']);
  if (limit && !readLimit(limit)) check.report(['package', 'limit'], { code: 'mapping.bad-value', value: limit });
  checkEntries(check, ['package', 'entries'], entries);
  checkCatalogues(check, entries, typeof item === 'object' ? item.entries : undefined);
  if (check.mapping.identifiers === 'none' && !check.mapping.key) check.missing(['identifiers'], 'key');
  const path = ['package', 'item'];
  if (typeof item !== 'object') {
    check.template(path, item ?? '');
    return;
  }
  if (item.match) check.term([...path, 'match'], item.match);
  const folders = typeof item.folder === 'string' ? [item.folder] : Object.values(item.folder ?? {});
  for (const folder of folders) check.template([...path, 'folder'], folder);
  checkEntries(check, [...path, 'entries'], item.entries);
  check.template([...path, 'fileName'], item.fileName ?? '', FILE_NAME_VARIABLES);
  for (const [index, rule] of item.names?.entries() ?? []) {
    check.template([...path, 'names', index], rule.name + (rule.several ?? ''), FILE_NAME_VARIABLES);
  }
  const roles = check.vocabulary.roles.fileRole.codes;
  for (const key of ['names', 'needs', 'formats'] as const) {
    for (const [index, rule] of item[key]?.entries() ?? []) {
      check.condition([...path, key, index, 'when'], rule.when);
      for (const role of rule.roles ?? []) check.oneOf([...path, key, index, 'roles'], role, roles);
    }
  }
}
