import type { Severity } from '../../findings/definition.js';
import type { RowIdentity } from '../../read/corrections/corrections.js';
import type { InputSummary, Report, ReportedFinding } from '../../report/report.js';

// What a review shows of a conversion. Plain data, since it goes to a browser.

/** One column of a table, as its source has it. */
export interface SourceColumn {
  /** The name that corrections know it by. */
  name: string;
  heading: string;
  /** A value that it holds; blank when no row has one. */
  example: string;
}

/** A catalogue or a sheet; or all packages' catalogues of one kind. */
export interface ReviewTable {
  title: string;
  format: string;
  ofPackages: boolean;
  rows: number;
  columns: SourceColumn[];
}

/** A code on a field, counted over the whole input. */
export interface Cause {
  key: string;
  code: string;
  severity: Severity;
  field?: string;
  count: number;
  /** How many rows of each table it concerns. */
  rows: number[];
  /** The cells that it is shown in. */
  cells: string[];
  first: ReportedFinding;
  /** Its findings do not all read the same. */
  varies: boolean;
  /** Its first findings that belong to no row. */
  apart: ReportedFinding[];
}

export interface CheckSummary {
  /** Changes when the sources were read again, which voids row numbers and selections. */
  reading: number;
  tables: ReviewTable[];
  /** For each table, the cells to show. */
  columns: string[][];
  causes: Cause[];
  records: Report['records'];
  totals: Report['totals'];
  inputs: InputSummary[];
  fields: Report['fields'];
  /** For each table, how many of its rows have corrections. */
  corrected: number[];
  leftOut: number;
  /** The corrections that found no row. */
  lost: RowIdentity[];
  unpaired: { records: number; files: number };
}

export interface RowFilter {
  table: number;
  /** The key of a cause. */
  cause?: string;
  corrected?: boolean;
  text?: string;
}

export interface ShownCell {
  /** With corrections. */
  text: string;
  /** As the source has it. */
  source: string;
  /** The checksum of `source`. */
  seen: string;
  /** What the conversion makes of it, where that differs. */
  result?: string;
}

export interface ShownFile {
  name: string;
  path: string;
  role: string;
  number?: number;
  pages?: number;
  size?: number;
  /** It becomes part of a PDF. */
  merged?: boolean;
}

export interface ShownRow {
  index: number;
  /** What a correction of this row must name. */
  identity: RowIdentity;
  /** Where it stands now. The identity of a corrected row keeps where it stood then. */
  place: RowIdentity['place'];
  /** As the target writes it, if it could be made. */
  identifier: string;
  leftOut: boolean;
  cells: Record<string, ShownCell>;
  problems: { cause: string; severity: Severity; cells: string[]; message: string; remedy: string }[];
  files: ShownFile[];
}

/** The records that have no file and the files that have no record, as many as a person will look through. */
export interface Unpaired {
  records: ShownRow[];
  files: string[];
}

export interface ValueCounts {
  /** The commonest first. */
  values: { value: string; count: number }[];
  /** There are other values than these. */
  more: boolean;
}

/** A record's nth file, or one that has no record. */
export type FileAddress = { row: number; nth: number } | { stray: string };
