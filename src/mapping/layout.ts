import { readLimit } from '../values/size.js';
import type { Format, Layout, LayoutEntry } from './format.js';
import { NameTemplate } from './name-template.js';
import type { EntrySource, PackageSource } from './source/mapping.js';

export const EXTENSIONS = { xml: 'XML', dbf: 'DBF', csv: 'csv', xlsx: 'xlsx', jsonl: 'jsonl', text: 'TXT', any: '' };

export function compileLayout(source: PackageSource, format: Format): Layout {
  const template = (text: string): NameTemplate => new NameTemplate(text, format);
  const entry = ({ path, alias = [], document: id, optional = false }: EntrySource): LayoutEntry => {
    const document = id === undefined ? undefined : format.documents.get(id);
    const own = template(path.replace('{syntax}', EXTENSIONS[document?.syntax ?? 'any']));
    return { path: own, readable: [own, ...alias.map(template)], document, optional };
  };
  const { catalogue } = format;
  const listed = source.entries ?? [{ path: `${catalogue.name}.{syntax}`, document: catalogue.id }];
  const entries = listed.map(entry);
  const item = typeof source.item === 'object' ? source.item : { folder: source.item ?? `{${format.key.name}}` };
  const folders = new Map<string, NameTemplate[]>();
  return {
    source,
    name: template(source.name),
    classifiedName: source.classifiedName ? template(source.classifiedName) : undefined,
    readableNames: [source.classifiedName ?? [], source.name, source.alias ?? []].flat().map(template),
    limit: readLimit(source.limit ?? '') ?? Number.POSITIVE_INFINITY,
    entries,
    catalogue: entries.find(({ document }) => document === catalogue) as LayoutEntry,
    item,
    itemEntries: item.entries?.map(entry) ?? [],
    folder(scheme) {
      if (!folders.has(scheme)) {
        const text = typeof item.folder === 'string' ? item.folder : (item.folder[scheme] ?? `{${format.key.name}}`);
        folders.set(scheme, template(text).segments);
      }
      return folders.get(scheme) as NameTemplate[];
    },
    rules: (sources = []) => sources.map((rule) => ({ ...rule, condition: format.vocabulary.condition(rule.when) })),
  };
}
