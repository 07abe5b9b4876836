import { guard } from './formula-guard.js';

/** Without it, Excel reads UTF-8 in the system's code page. */
export const CSV_BOM = '\uFEFF';

/** LibreOffice also splits at semicolons and tabs unless told otherwise. */
const NEEDS_QUOTES = /[",;\t\r\n]/;

export function csvCell(cell: string, plain = false): string {
  const text = guard(cell, plain);
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** In a column flagged `plain`, numbers and dates are left for the spreadsheet to interpret. */
export function csvLine(cells: readonly string[], plain?: readonly boolean[]): string {
  let line = '';
  for (let column = 0; column < cells.length; column++) {
    if (column > 0) line += ',';
    const cell = cells[column];
    if (cell) line += csvCell(cell, plain?.[column] === true);
  }
  return `${line}\r\n`;
}
