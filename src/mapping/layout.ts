import { memoise } from '../values/memo.js';
import { readLimit } from '../values/size.js';
import { FILE_LISTS } from './fields.js';
import { type Format, fieldsOf, type Layout, type LayoutEntry } from './format.js';
import { NameTemplate } from './name-template.js';
import type { DocumentSource, EntrySource, ItemSource, PackageSource } from './source/mapping.js';
import type { Term } from './vocabulary.js';

export const EXTENSIONS = { xml: 'XML', dbf: 'DBF', csv: 'csv', xlsx: 'xlsx', jsonl: 'jsonl', text: 'TXT', any: '' };

/** A document at a package's root either describes the package or lists records. */
export function listsRecords({ about, syntax, tree }: DocumentSource): boolean {
  return !about && !tree && syntax !== 'text';
}

export function compileLayout(source: PackageSource, format: Format): Layout {
  const template = (text: string): NameTemplate => new NameTemplate(text, format);
  const entry = ({ path, alias = [], document: id, optional = false }: EntrySource): LayoutEntry => {
    const document = id === undefined ? undefined : format.documents.get(id);
    const own = template(path.replace('{syntax}', EXTENSIONS[document?.syntax ?? 'any']));
    return { path: own, readable: [own, ...alias.map(template)], document, optional };
  };
  const { catalogue, key, vocabulary } = format;
  const name = template(source.name);
  const single = name.terms.includes(key);
  const own: Partial<ItemSource> = typeof source.item === 'object' ? source.item : { folder: source.item };
  const item = { ...own, folder: own.folder ?? (single ? '.' : `{${key.name}}`) };
  const itemEntries = item.entries?.map(entry) ?? [];
  const ofRecord = itemEntries.find(({ document }) => document === catalogue);
  const usual = single && ofRecord ? [] : [{ path: `${catalogue.name}.{syntax}`, document: catalogue.id }];
  const entries = (source.entries ?? usual).map(entry);
  const catalogues = entries.filter(({ document }) => document && listsRecords(document.source));
  const folders = new Map<string, NameTemplate[]>();
  const folder = (scheme: string): NameTemplate[] => {
    if (!folders.has(scheme)) {
      const like = vocabulary.source.schemes[scheme]?.like ?? scheme;
      const text =
        typeof item.folder === 'string' ? item.folder : (item.folder[scheme] ?? item.folder[like] ?? `{${key.name}}`);
      const isPackage = text === '.' || (single && text === source.name && catalogues.length === 0);
      folders.set(scheme, isPackage ? [] : template(text).segments);
    }
    return folders.get(scheme) as NameTemplate[];
  };
  const { roles } = vocabulary;
  const isNumber = (term: Term): boolean =>
    [...format.identifiers.own.values()].some(
      ({ scheme, parts }) => !vocabulary.isVolume(scheme) && parts.at(-1)?.term === term,
    );
  const identifies = (term: Term): boolean =>
    [key, roles.identifier, roles.key, roles.number].includes(term) || term.name === item.match;
  const names = [
    item.fileName ?? '',
    ...(item.names ?? []).map((rule) => rule.name),
    ...itemEntries.map(({ path }) => path.text),
  ];
  const isSharable = (): boolean =>
    names.every((text) => template(text).terms.some(identifies)) ||
    (!itemEntries.length && fieldsOf(format).some(({ builtin }) => FILE_LISTS.includes(builtin ?? '')));
  // A folder named for a title is taken to be the item's own, unless the files show whose they are.
  const isOwn = (term: Term): boolean =>
    identifies(term) ||
    isNumber(term) ||
    (!term.source.inherited && (term.type === 'text' || term.type === 'reference') && !isSharable());
  // A package that is named for a volume holds its items too.
  const isInVolume = (scheme: string): boolean => catalogue.nested && !!vocabulary.source.schemes[scheme]?.within;
  const isFor = (scheme: string, { document }: LayoutEntry): boolean => {
    const tables = document?.tables ?? [{ scheme: undefined }];
    return tables.some((table) =>
      table.scheme ? vocabulary.serves(table.scheme, scheme) : !vocabulary.isVolume(scheme),
    );
  };
  return {
    source,
    name,
    single,
    classifiedName: source.classifiedName ? template(source.classifiedName) : undefined,
    readableNames: [source.classifiedName ?? [], source.name, source.alias ?? []].flat().map(template),
    limit: readLimit(source.limit ?? '') ?? Number.POSITIVE_INFINITY,
    entries,
    catalogues,
    catalogue: (catalogues.find(({ document }) => document === catalogue) ?? ofRecord) as LayoutEntry,
    item,
    itemEntries,
    folder,
    isShared: memoise(
      (scheme) => (!single || isInVolume(scheme)) && !folder(scheme).some(({ terms }) => terms.some(isOwn)),
    ),
    entriesOf: memoise((scheme) => itemEntries.filter((candidate) => isFor(scheme, candidate))),
    rules: (sources = []) => sources.map((rule) => ({ ...rule, condition: format.vocabulary.condition(rule.when) })),
  };
}
