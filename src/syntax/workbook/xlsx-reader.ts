import { replayable } from '../grid/replay.js';
import { MEGABYTE } from '../grid/whole-file.js';
import type { Sheet, Sheets } from './sheet.js';
import type { XlsxPackage } from './xlsx-package.js';
import { readMerges, sheetRows } from './xlsx-sheet.js';
import { readComments, readWorkbook } from './xlsx-workbook.js';

const LARGE_SHEET = 4 * MEGABYTE;
/** About 40 MB either way: a cell with a shared string is little more than a reference. */
const MOST_PLAIN_CELLS = { shared: 2_000_000, inline: 800_000 };

/** Streams the rows: what stays in memory is compressed, but for the shared strings. Rows that are read `once` are not kept. */
export async function xlsxSheets(zip: XlsxPackage, once = false): Promise<Sheets> {
  const workbook = await readWorkbook(zip);
  const sheets: Sheet[] = [];
  for (const { name, path, isHidden } of workbook.sheets) {
    const sheet = {
      path,
      merges: await readMerges(zip, path),
      hiddenRows: new Set<number>(),
      margins: new Set<string>(),
    };
    const rows: Sheet['rows'] = (progress) => sheetRows(zip, workbook, sheet, progress);
    const keepsRows = !once && (zip.sizeOf(path) ?? 0) > LARGE_SHEET;
    const { hiddenRows, margins } = sheet;
    const comments = await readComments(zip, path);
    sheets.push({
      name,
      isHidden,
      hiddenRows,
      margins,
      comments,
      keepsRows,
      rows: keepsRows ? replayable(rows, MOST_PLAIN_CELLS[workbook.strings.length ? 'shared' : 'inline']) : rows,
    });
  }
  return { dialect: 'XLSX', sheets };
}
