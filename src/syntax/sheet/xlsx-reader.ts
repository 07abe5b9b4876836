import type { Sheet, Sheets } from './sheet-source.js';
import type { XlsxPackage } from './xlsx-package.js';
import { readMerges, sheetRows } from './xlsx-sheet.js';
import { readWorkbook } from './xlsx-workbook.js';

/** Streams the rows: only the zipped bytes and the shared strings stay in memory. */
export async function xlsxSheets(zip: XlsxPackage): Promise<Sheets> {
  const workbook = await readWorkbook(zip);
  const sheets: Sheet[] = [];
  for (const { name, path, isHidden } of workbook.sheets) {
    const sheet = { path, merges: await readMerges(zip, path), hiddenRows: new Set<number>() };
    const rows: Sheet['rows'] = (progress) => sheetRows(zip, workbook, sheet, progress);
    sheets.push({ name, isHidden, hiddenRows: sheet.hiddenRows, rows });
  }
  return { dialect: 'XLSX', sheets };
}
