import type { Finding, Reporter } from '../findings/finding.js';

export type RowFinding = Finding & { column?: number };

export interface Row {
  /** One a column, without padding; '' for a blank. A memo keeps its own white space. */
  cells: string[];
  /** As the user sees it: the DBF record number or the sheet row. */
  row: number;
  /** The cell texts of the title and banner rows in force, oldest first. Rows share one array until it changes. */
  banners?: readonly string[];
  /** Faults of this row only. */
  findings?: RowFinding[];
}

export interface BatchOptions {
  /** The columns that the caller needs; the others may be left blank. */
  only?: readonly number[];
  report?: Reporter;
  progress?: (fraction: number) => void;
}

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
  /** May be called again. A cell can be a slice of a longer string: copy one that outlives its batch. */
  batches(options?: BatchOptions): AsyncIterable<Row[]>;
}

export interface TableOptions {
  encoding?: string;
  /** Whether a mapping knows this column heading. */
  isHeading: (text: string) => boolean;
  report: Reporter;
}

export const BATCH_ROWS = 250;

export function addFinding(row: Row, finding: RowFinding): void {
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
