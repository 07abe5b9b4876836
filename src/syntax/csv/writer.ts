import { guard } from './formula-guard.js';

/** Without it, Excel reads UTF-8 in the system's code page. */
export const CSV_BOM = '\uFEFF';

/** LibreOffice also splits at semicolons and tabs unless told otherwise. */
const NEEDS_QUOTES = /[",;\t\r\n]/;

/** The delimiters that are written, all of which reading detects. */
export const CSV_DELIMITERS = [',', ';', '|', '\t'];

export function csvCell(cell: string, plain = false, delimiter = ','): string {
  const text = guard(cell, plain);
  const needsQuotes = delimiter === ',' ? NEEDS_QUOTES.test(text) : text.includes(delimiter) || /["\r\n]/.test(text);
  return needsQuotes ? `"${text.replaceAll('"', '""')}"` : text;
}

/** In a column flagged `plain`, numbers and dates are left for the spreadsheet to interpret. */
export function csvLine(cells: readonly string[], plain?: readonly boolean[], delimiter = ','): string {
  let line = '';
  for (let column = 0; column < cells.length; column++) {
    if (column > 0) line += delimiter;
    const cell = cells[column];
    if (cell) line += csvCell(cell, plain?.[column] === true, delimiter);
  }
  return `${line}\r\n`;
}
