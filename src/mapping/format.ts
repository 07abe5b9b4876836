import { FURTHER_DIGESTS, type FurtherDigest } from '../values/digest.js';
import type { ValueRule, ValueType } from '../values/rule.js';
import type { Identifiers } from './identifiers.js';
import type { NameTemplate } from './name-template.js';
import type {
  DocumentSource,
  FieldSource,
  FileRuleSource,
  ItemSource,
  MappingSource,
  PackageSource,
  Syntax,
  TableSource,
} from './source/mapping.js';
import type { Condition, Term, Vocabulary } from './vocabulary.js';

/** Values that the engine works out, by where a mapping may use them. */
export const BUILTINS = {
  record: [
    '$uuid',
    '$contentSize',
    '$contentFormat',
    '$composition',
    '$modified',
    '$index',
    '$fileNames',
    '$filePaths',
    '$fileCount',
  ],
  event: ['$uuid', '$index'],
  file: [
    ...['$uuid', '$index', '$path', '$name', '$stem', '$originalName', '$originalStem', '$originalPath'],
    ...['$md5', '$sha256', '$sm3', '$size', '$bytes', '$format', '$modified'],
  ],
  package: [
    '$package',
    '$now',
    '$records',
    '$packageSize',
    '$numbers',
    '$fonds',
    '$batch',
    '$identifiers',
    '$firstIdentifier',
    '$lastIdentifier',
    '$volumes',
    '$fileCount',
  ],
  header: ['$package', '$now', '$records', '$volumes'],
} as const satisfies Record<string, readonly string[]>;

/** A column or element of a format, and the neutral field that it holds. */
export interface Field {
  readonly name: string;
  /** The vocabulary's name where there is one: what findings and options call it. */
  readonly title: string;
  /** Absent for a builtin, a constant and a column that nothing claims. */
  readonly term: Term | undefined;
  /** The term's slot, or -1. */
  readonly slot: number;
  readonly builtin: string | undefined;
  readonly type: ValueType;
  readonly rule: ValueRule;
  readonly required: boolean | 'warn';
  /** Fields and builtins that stand in for a blank value, in order. */
  readonly standIns: readonly (Term | string)[];
  readonly pattern: RegExp | undefined;
  /** The format requires it, and this source has no such column. */
  readonly absent?: true;
  /** The field's own settings over its format's. */
  readonly source: FieldSource;
}

/** Fields in the order that a document writes them. */
export interface FieldList {
  readonly fields: readonly Field[];
  /** Folded names, labels and aliases, to positions in `fields`. */
  readonly positions: ReadonlyMap<string, number>;
  /** Fixed attributes of its XML element. */
  readonly attributes: Readonly<Record<string, string>>;
  readonly omitBlank: boolean;
  /** Names outside the list are no fault. */
  readonly open: boolean;
}

/** The fields of one kind of record. */
export interface Table extends FieldList {
  readonly id: string;
  readonly title: string;
  readonly scheme: string | undefined;
  readonly when: Condition;
  /** The kinds of record that belong in another table. */
  readonly refuses: readonly (NonNullable<TableSource['refuses']>[number] & { readonly condition: Condition })[];
}

/** The process steps or content files inside a record. */
export interface Group extends FieldList {
  readonly element: string;
  readonly after: string | undefined;
}

/** One kind of file of a format: a catalogue, the metadata of an item, or a description. */
export interface Document {
  readonly format: Format;
  readonly id: string;
  readonly name: string;
  readonly syntax: Syntax;
  readonly tables: readonly Table[];
  readonly events: Group | undefined;
  readonly files: Group | undefined;
  /** XML element names, from the root to a record. */
  readonly path: readonly string[];
  /** Items stand inside their volumes. */
  readonly nested: boolean;
  /** XML element names, from a volume to its items, or from a header's root to the records. */
  readonly inner: readonly string[];
  /** The fields before an XML catalogue's records, as a description whose record is the root. */
  readonly header: Document | undefined;
  readonly source: DocumentSource;
}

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

/** Where a package keeps its documents, digests and items. */
export interface Layout {
  readonly source: PackageSource;
  readonly name: NameTemplate;
  readonly classifiedName: NameTemplate | undefined;
  /** Every shape of name that is read, the most particular first. */
  readonly readableNames: readonly NameTemplate[];
  readonly limit: number;
  readonly entries: readonly LayoutEntry[];
  /** The entries that list its records. None where each record is only in a document of its own. */
  readonly catalogues: readonly LayoutEntry[];
  /** The main one of them, or else the item's document that is the record. */
  readonly catalogue: LayoutEntry;
  readonly item: ItemSource;
  readonly itemEntries: readonly LayoutEntry[];
  /** Each package is one record, and is named for it. */
  readonly single: boolean;
  /** The segments of an item's folder. None where that is the package itself. */
  folder(scheme: string): readonly NameTemplate[];
  /** Whether other items may have the same folder. */
  isShared(scheme: string): boolean;
  /** The item entries that a record of this scheme has. A volume has only those that are for volumes. */
  entriesOf(scheme: string): readonly LayoutEntry[];
  rules<Source extends FileRuleSource>(sources: Source[] | undefined): FileRule<Source>[];
}

/** A mapping after compilation: all that is needed to read, write and check one format. */
export interface Format {
  readonly id: string;
  readonly title: string;
  readonly vocabulary: Vocabulary;
  readonly identifiers: Identifiers;
  readonly documents: ReadonlyMap<string, Document>;
  readonly catalogue: Document;
  /** That, and the further documents in which a package lists other kinds of record. */
  readonly catalogues: readonly Document[];
  /** A volume and its items go into one deliverable, one after the other. */
  readonly keepsFamilies: boolean;
  /** The field by which its documents and folders refer to a record. */
  readonly key: Term;
  readonly implied: readonly (readonly [Term, string])[];
  readonly layout: Layout | undefined;
  readonly writable: boolean;
  /** It holds the neutral record as it is. */
  readonly neutral: boolean;
  readonly source: MappingSource;
}

export function listsOf(document: Document): FieldList[] {
  return [...document.tables, document.files, document.events].filter((list) => list !== undefined);
}

/** Its documents, and their headers. */
export function withHeaders({ documents }: Format): Document[] {
  return [...documents.values()].flatMap((document) => (document.header ? [document, document.header] : document));
}

export function fieldsOf(format: Format): Field[] {
  return withHeaders(format)
    .flatMap(listsOf)
    .flatMap((list) => list.fields);
}

/** Whether a format states the MD5 of each file, or digests that are made of those. */
export function statesMd5(format: Format): boolean {
  const { entries = [], itemEntries = [] } = format.layout ?? {};
  return (
    [...entries, ...itemEntries].some(({ document }) => !document) ||
    fieldsOf(format).some(({ builtin }) => builtin === '$md5')
  );
}

/** The digests besides MD5 that a format states of each file. The neutral formats only pass on what is known. */
export function digestsOf(format: Format): FurtherDigest[] {
  const fields = format.neutral ? [] : fieldsOf(format);
  return FURTHER_DIGESTS.filter((algorithm) => fields.some(({ builtin }) => builtin === `$${algorithm}`));
}
