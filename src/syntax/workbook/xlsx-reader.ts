import { deserialize, serialize } from 'node:v8';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { MEGABYTE } from '../grid/whole-file.js';
import type { Sheet, Sheets } from './sheet.js';
import type { XlsxPackage } from './xlsx-package.js';
import { readMerges, sheetRows } from './xlsx-sheet.js';
import { readComments, readWorkbook } from './xlsx-workbook.js';

const LARGE_SHEET = 4 * MEGABYTE;

/** Parsing the XML again takes ten times as long as unpacking the rows, which pack smaller than the file. */
function parsedOnce(parse: Sheet['rows']): Sheet['rows'] {
  let packed: string[] | undefined;
  return async function* (progress) {
    if (packed) {
      for (const [index, batch] of packed.entries()) {
        yield deserialize(inflateRawSync(Buffer.from(batch, 'latin1')));
        progress?.((index + 1) / packed.length);
      }
      return;
    }
    const batches: string[] = [];
    for await (const batch of parse(progress)) {
      // As a string, because the buffer that zlib returns is a view of a larger one.
      batches.push(deflateRawSync(serialize(batch), { level: 1 }).toString('latin1'));
      yield batch;
    }
    packed = batches;
  };
}

/** Streams the rows: what stays in memory is compressed, but for the shared strings. */
export async function xlsxSheets(zip: XlsxPackage): Promise<Sheets> {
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
    const isLarge = (zip.sizeOf(path) ?? 0) > LARGE_SHEET;
    const { hiddenRows, margins } = sheet;
    const comments = await readComments(zip, path);
    sheets.push({ name, isHidden, hiddenRows, margins, comments, rows: isLarge ? parsedOnce(rows) : rows });
  }
  return { dialect: 'XLSX', sheets };
}
