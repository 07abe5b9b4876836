import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as XLSX from '@e965/xlsx';
import { scratch } from './environment.ts';

/** Each sheet as rows of texts, read by SheetJS. */
export function sheetsIn(path) {
  const { SheetNames, Sheets } = XLSX.read(readFileSync(path));
  return SheetNames.map((name) => XLSX.utils.sheet_to_json(Sheets[name], { header: 1, defval: '' }));
}

export function workbookWith(sheets, name = 'edited.xlsx') {
  const book = XLSX.utils.book_new();
  for (const rows of sheets) XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(rows));
  const path = join(scratch(), name);
  writeFileSync(path, XLSX.write(book, { type: 'buffer', bookSST: true }));
  return path;
}

/** The rows under a heading row, as objects. */
export const objectsIn = ([headings, ...rows]) =>
  rows.map((row) => Object.fromEntries(headings.map((heading, at) => [heading, row[at]])));
