import type { Finding, Reporter } from '../findings/finding.js';

export type RowFinding = Finding & { column?: number };

/** One record of a `Table`. */
export interface Row {
  /** One a column, without padding; '' for a blank. A memo keeps its own white space. */
  cells: string[];
  /** As the user sees it: the DBF record number or the sheet row. */
  row: number;
  /** The columns that only repeat a cell merged down from the row above. */
  repeated?: number[];
  /** Faults of this row only. */
  findings?: RowFinding[];
}

/** A row of a sheet that speaks of the records below it: a title, or the heading of a section. */
export interface Banner {
  row: number;
  texts: string[];
  /** The header that follows it before any record does. */
  headerRow?: number;
  /** It stands where the second line of a value would. */
  isDoubtful?: boolean;
}

export interface BatchOptions {
  /** The columns that the caller needs; the others may be left blank. */
  only?: readonly number[];
  report?: Reporter;
  progress?: (fraction: number) => void;
}

/** Rows of text under named columns, from any tabular file, before anyone knows what they mean. */
export interface Table {
  syntax: 'dbf' | 'csv' | 'sheet' | 'mdb';
  /** The sheet or the Access table. */
  name?: string;
  encoding?: string;
  dialect?: string;
  /** A repeated name is `Name#2`; a blank one is its column letter. */
  columns: string[];
  /** For a DBF this counts the deleted records too. */
  rowCount?: number;
  /** In row order. Whoever reads the table accounts for their text. */
  banners?: readonly Banner[];
  /** Those of the table above it in the same sheet, which do not apply to it. */
  bannersBefore?: readonly Banner[];
  /** Headings, or parts of them, that name no column with a value. */
  spareHeadings?: readonly { row: number; text: string }[];
  /** The columns in which 2019.1 may be what a spreadsheet left of 2019.10. */
  mayDropZeros?: readonly number[];
  /** May be called again. A cell can be a slice of a longer string: copy one that outlives its batch. */
  batches(options?: BatchOptions): AsyncIterable<Row[]>;
}

export interface TableOptions {
  encoding?: string;
  /** Whether a mapping knows this column heading. */
  isHeading: (text: string) => boolean;
  /** Whether the cells of a row state a value for the rows below, as `永久` and `年度：2019` do. */
  isBanner?: (texts: readonly string[]) => boolean;
  report: Reporter;
}

export const BATCH_ROWS = 250;

export function addRowFinding(row: Row, finding: RowFinding): void {
  row.findings ??= [];
  row.findings.push(finding);
}

export function columnLetter(index: number): string {
  const letter = String.fromCharCode(65 + (index % 26));
  return index < 26 ? letter : columnLetter(Math.floor(index / 26) - 1) + letter;
}

export function distinctNames(headings: readonly string[]): string[] {
  const taken = new Set<string>();
  const uses = new Map<string, number>();
  return headings.map((heading, index) => {
    const base = heading || columnLetter(index);
    let name = base;
    let use = uses.get(base) ?? 1;
    while (taken.has(name)) name = `${base}#${++use}`;
    uses.set(base, use);
    taken.add(name);
    return name;
  });
}
