import type { Finding, Place, Reporter } from '../findings/finding.js';
import type { Document, Format, Table } from '../mapping/format.js';
import type { Hint } from '../mapping/name-template.js';
import type { Row } from '../mapping/rows/cells.js';
import type { Level } from '../mapping/source/mapping.js';
import type { Term } from '../mapping/vocabulary.js';
import type { ArchiveRecord } from '../record/record.js';

/** One record in one document, with where it was read. */
export interface Part extends Row {
  document: Document;
  place: Place;
}

/** A record as it was read: from one document, or from several in a package. */
export interface SourceItem {
  parts: Part[];
  hints: readonly Hint[];
  findings: Finding[] | undefined;
  /** Where the source says so apart from the 档号. */
  level?: Level;
  /** Adds what a package knows, once the record's values are understood. */
  complete?: (record: ArchiveRecord) => void;
}

export interface ReadOptions {
  report: Reporter;
  progress?: (fraction: number) => void;
  /** The caller needs only these fields. */
  only?: readonly Term[];
  /** The caller needs only the catalogue of a package, not its items' documents and files. */
  entriesOnly?: boolean;
  /** The source's nth entry as the user has corrected it, if they have. */
  corrected?: (item: SourceItem, nth: number) => SourceItem | undefined;
}

/** An opened catalogue: a table, a sheet, an XML file or a package. */
export interface Source {
  readonly name: string;
  readonly sheet?: string;
  readonly format: Format;
  readonly document: Document;
  readonly syntax: string;
  readonly encoding?: string;
  readonly dialect?: string;
  /** The tables that its records may be of. */
  readonly tables: readonly Table[];
  /** False when no value is just this word: much quicker than reading the records. */
  mayHold?(word: string): Promise<boolean>;
  /** May be called again. */
  items(options: ReadOptions): AsyncIterable<SourceItem[]>;
}

export const NO_HINTS: readonly Hint[] = [];
