import type { RowFinding } from '../table.js';

/** A row of a sheet before anyone knows whether it is a title, a header or a record. */
export interface GridRow {
  /** Trimmed, with no holes; rows differ in length. */
  cells: string[];
  row: number;
  /** These have no source or field yet. */
  findings?: RowFinding[];
  /** The columns that only repeat a merged cell, each with the column in which that was typed. */
  copies?: Map<number, number>;
}

/** All the rows of a sheet or a CSV file, in which the tables are still to be found. */
export interface Grid {
  name?: string;
  comments?: readonly { row: number; text: string }[];
  /** Reading it again costs little. */
  keepsRows?: boolean;
  /** In ascending order. May be called again. */
  rows(progress?: (fraction: number) => void): AsyncIterable<GridRow[]> | Iterable<GridRow[]>;
}

export const MOST_COLUMNS = 16_384;
export const LONGEST_VALUE = 1024 * 1024;

export function setCell(row: GridRow, column: number, text: string): void {
  while (row.cells.length < column) row.cells.push('');
  row.cells[column] = text;
}

export function isOwn(row: GridRow, column: number): boolean {
  return Boolean(row.cells[column]) && !row.copies?.has(column);
}

/** What was typed in the row, each merged cell once. */
export function ownTexts(row: GridRow): string[] {
  return row.cells.filter((_, column) => isOwn(row, column));
}
