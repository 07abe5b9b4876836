import type { Finding, Place, Reporter } from '../findings/finding.js';
import type { Document, Format, Table } from '../mapping/format.js';
import type { Hint } from '../mapping/name-template.js';
import type { Level } from '../mapping/source.js';
import type { Term } from '../mapping/vocabulary.js';
import type { ArchiveRecord, Pair } from '../record/record.js';

/** A text for each field of a list, as a document spells it. */
export interface Cells {
  cells: string[];
  /** Where each was read, in XML. */
  lines?: number[];
  line?: number;
  /** What each was called, in XML that may use any names. */
  names?: string[];
  unclaimed?: Pair[];
  /** The document asks that this object's field rules be skipped. */
  rulesOff?: boolean;
}

/** One record in one document. */
export interface Row extends Cells {
  table: Table;
  events: readonly Cells[];
  files: readonly Cells[];
}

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

export const NO_CELLS: readonly Cells[] = [];
export const NO_HINTS: readonly Hint[] = [];
