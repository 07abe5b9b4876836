import type { ValueRule, ValueType } from '../values/rule.js';
import type { Identifiers } from './identifiers.js';
import type { Layout } from './layout.js';
import type { DocumentSource, FieldSource, MappingSource, Syntax } from './source.js';
import type { Condition, Term, Vocabulary } from './vocabulary.js';

// A mapping after compilation.

/** Values that the engine works out, by where a mapping may use them. */
export const BUILTINS = {
  record: ['$uuid', '$contentSize', '$contentFormat', '$composition', '$modified'],
  event: ['$uuid', '$index'],
  file: [
    ...['$uuid', '$index', '$path', '$name', '$stem', '$originalName', '$originalStem', '$originalPath'],
    ...['$md5', '$size', '$bytes', '$format', '$modified'],
  ],
  package: ['$package', '$now', '$records', '$packageSize', '$numbers', '$fonds', '$batch'],
} as const satisfies Record<string, readonly string[]>;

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
}

/** The process steps or content files inside a record. */
export interface Group extends FieldList {
  readonly element: string;
  readonly after: string | undefined;
}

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
  readonly source: DocumentSource;
}

export interface Format {
  readonly id: string;
  readonly title: string;
  readonly vocabulary: Vocabulary;
  readonly identifiers: Identifiers;
  readonly documents: ReadonlyMap<string, Document>;
  readonly catalogue: Document;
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

export function fieldsOf(format: Format): Field[] {
  return [...format.documents.values()].flatMap(listsOf).flatMap((list) => list.fields);
}
