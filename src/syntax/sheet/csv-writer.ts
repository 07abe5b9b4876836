import { guard } from './csv-guard.js';

/** Without it, Excel reads UTF-8 in the system's code page. */
export const CSV_BOM = '\uFEFF';

/** LibreOffice also splits at semicolons and tabs unless told otherwise. */
const NEEDS_QUOTES = /[",;\t\r\n]/;

/** In a column flagged `plain`, numbers and dates are left for the spreadsheet to interpret. */
export function csvLine(cells: readonly string[], plain?: readonly boolean[]): string {
  let line = '';
  for (let column = 0; column < cells.length; column++) {
    if (column > 0) line += ',';
    const cell = cells[column];
    if (!cell) continue;
    const text = guard(cell, plain?.[column] === true);
    line += NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  }
  return `${line}\r\n`;
}
