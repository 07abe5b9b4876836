import type { SourceFile } from '../../record/source-file.js';
import { openText } from '../encoding/text.js';
import { gridTables } from '../grid/grid-tables.js';
import { asFault, checkSize, MEGABYTE, readWhole, tooLarge } from '../grid/whole-file.js';
import type { Table, TableOptions } from '../table.js';
import type { Sheets } from './sheet.js';
import { xlsStream } from './xls-stream.js';

const MOST_ZIPPED_MEGABYTES = 1024;
/** For the formats that are parsed whole. */
const MOST_HELD_MEGABYTES = 256;

async function zippedSheets(file: SourceFile, bytes: Buffer): Promise<Sheets> {
  const { XlsxPackage } = await import('./xlsx-package.js');
  const zip = await XlsxPackage.open(file, bytes);
  const other = ['content.xml', 'xl/workbook.bin'].findIndex((path) => zip.sizeOf(path));
  if (other < 0) return (await import('./xlsx-reader.js')).xlsxSheets(zip);
  if (zip.expandedSize > MOST_HELD_MEGABYTES * MEGABYTE) throw tooLarge(file, `${MOST_HELD_MEGABYTES} MB unzipped`);
  return { dialect: other ? 'XLSB' : 'ODS', sheets: (await import('./sheetjs-reader.js')).sheetJsSheets(bytes) };
}

async function binarySheets(bytes: Buffer): Promise<Sheets> {
  const records = bytes[0] === 0xd0 ? xlsStream(bytes) : bytes;
  return { dialect: 'XLS', sheets: (await import('./sheetjs-reader.js')).sheetJsSheets(records) };
}

async function markupSheets(text: string, encoding: string): Promise<Sheets> {
  if (!/<(\w+:)?Workbook\b[^>]*urn:schemas-microsoft-com:office:spreadsheet/.test(text.slice(0, 8192))) {
    return { dialect: 'HTML', encoding, sheets: [(await import('./html-reader.js')).htmlSheet(text)] };
  }
  if (!/<\/(\w+:)?Workbook>/.test(text.slice(-1024))) throw new Error('it ends before </Workbook>');
  const sheets = (await import('./sheetjs-reader.js')).sheetJsSheets(text.trimStart());
  return { dialect: 'XML Spreadsheet 2003', encoding, sheets };
}

async function readSheets(file: SourceFile, options: TableOptions): Promise<Sheets> {
  const refuse = (error: unknown) =>
    Promise.reject(
      /MODULE_NOT_FOUND/.test(String((error as NodeJS.ErrnoException).code)) ? error : asFault(error, file),
    );
  const magic = (await file.read(0, 4)).toString('hex');
  if (magic.startsWith('504b')) return zippedSheets(file, await readWhole(file, MOST_ZIPPED_MEGABYTES)).catch(refuse);
  if (/^(d0cf|090[0248])/.test(magic)) return binarySheets(await readWhole(file, MOST_HELD_MEGABYTES)).catch(refuse);
  checkSize(file, MOST_HELD_MEGABYTES);
  const { encoding, chunks } = await openText(file, options);
  let text = '';
  for await (const chunk of chunks()) text += chunk;
  return markupSheets(text, encoding).catch(refuse);
}

export async function openWorkbook(file: SourceFile, options: TableOptions): Promise<Table[]> {
  const { sheets, ...kind } = await readSheets(file, options);
  const tables: Table[] = [];
  for (const sheet of sheets) {
    const found = await gridTables(sheet, file.name, { syntax: 'sheet', ...kind }, options);
    const source = { file: file.name, sheet: sheet.name };
    const count = sheet.hiddenRows?.size;
    if (sheet.isHidden && found.length) options.report({ code: 'sheet.hidden', source });
    if (count) options.report({ code: 'sheet.hidden-rows', params: { count }, source });
    tables.push(...found);
  }
  return tables;
}
