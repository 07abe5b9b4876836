import { readLimit } from '../values/size.js';
import type { Document, Format } from './format.js';
import { NameTemplate } from './name-template.js';
import type { EntrySource, FileRuleSource, ItemSource, PackageSource } from './source.js';
import type { Condition } from './vocabulary.js';

/** A document or a digest at a fixed place in a package or in an item's folder. */
export interface LayoutEntry {
  readonly path: NameTemplate;
  /** The path, then the other names that are read. */
  readonly readable: readonly NameTemplate[];
  /** Absent for a digest. */
  readonly document: Document | undefined;
  readonly optional: boolean;
}

export type FileRule<Source extends FileRuleSource> = Source & { readonly condition: Condition };

export interface Layout {
  readonly source: PackageSource;
  readonly name: NameTemplate;
  readonly classifiedName: NameTemplate | undefined;
  readonly limit: number;
  readonly entries: readonly LayoutEntry[];
  readonly catalogue: LayoutEntry;
  readonly item: ItemSource;
  readonly itemEntries: readonly LayoutEntry[];
  /** The segments of an item's folder. */
  folder(scheme: string): readonly NameTemplate[];
  rules<Source extends FileRuleSource>(sources: Source[] | undefined): FileRule<Source>[];
}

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
