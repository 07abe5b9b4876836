import { isAscii } from 'node:buffer';
import type { SourceFile } from '../../record/source-file.js';
import { chooseEncoding } from '../encoding/detect.js';
import { joinText, openText, type TextOptions } from '../encoding/text.js';
import { gridTables } from '../grid/grid-tables.js';
import { asTableFault, checkSize, heldFile, MEGABYTE, readWhole, tooLarge } from '../grid/whole-file.js';
import type { Table, TableOptions } from '../table.js';
import type { Sheets } from './sheet.js';
import { isWebArchive, webArchivePages } from './web-archive.js';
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
  const { odsSheets, xlsbSheets } = await import('./sheetjs-reader.js');
  return other ? { dialect: 'XLSB', sheets: xlsbSheets(bytes) } : { dialect: 'ODS', sheets: odsSheets(bytes) };
}

async function binarySheets(file: SourceFile, bytes: Buffer, options: TableOptions): Promise<Sheets> {
  const records = bytes[0] === 0xd0 ? xlsStream(bytes) : bytes;
  return (await import('./sheetjs-reader.js')).xlsSheets(records, (clues) =>
    chooseEncoding({ ...clues, option: options.encoding }, { file: file.name }, options.report),
  );
}

async function wholeText(file: SourceFile, options: TextOptions): Promise<{ text: string; encoding: string }> {
  const text = await openText(file, options);
  return { text: await joinText(text), encoding: text.encoding };
}

async function archivedSheets(file: SourceFile, options: TableOptions): Promise<Sheets> {
  const { htmlSheet } = await import('./html-reader.js');
  const found: Sheets = { dialect: 'MHTML', sheets: [] };
  for (const { bytes, charset } of webArchivePages(await readWhole(file, MOST_HELD_MEGABYTES))) {
    // The page's own header stands for the declaration that it may lack.
    const page = charset && !isAscii(bytes) ? Buffer.concat([Buffer.from(`<meta charset=${charset}>`), bytes]) : bytes;
    const { text, encoding } = await wholeText(heldFile(file.name, page), options);
    found.encoding = encoding;
    found.sheets.push(htmlSheet(text));
  }
  return found;
}

async function markupSheets(text: string, encoding: string): Promise<Sheets> {
  if (!/<(\w+:)?Workbook\b[^>]*urn:schemas-microsoft-com:office:spreadsheet/.test(text.slice(0, 8192))) {
    return { dialect: 'HTML', encoding, sheets: [(await import('./html-reader.js')).htmlSheet(text)] };
  }
  if (!/<\/(\w+:)?Workbook>/.test(text.slice(-1024))) throw new Error('it ends before </Workbook>');
  const sheets = (await import('./sheetjs-reader.js')).xmlSpreadsheetSheets(text.trimStart());
  return { dialect: 'XML Spreadsheet 2003', encoding, sheets };
}

async function readSheets(file: SourceFile, options: TableOptions): Promise<Sheets> {
  const refuse = (error: unknown) =>
    Promise.reject(
      /MODULE_NOT_FOUND/.test(String((error as NodeJS.ErrnoException).code)) ? error : asTableFault(error, file),
    );
  const head = await file.read(0, Math.min(file.size, 8192));
  const magic = head.toString('hex', 0, 4);
  if (magic.startsWith('504b')) return zippedSheets(file, await readWhole(file, MOST_ZIPPED_MEGABYTES)).catch(refuse);
  if (/^(d0cf|090[0248])/.test(magic))
    return binarySheets(file, await readWhole(file, MOST_HELD_MEGABYTES), options).catch(refuse);
  if (isWebArchive(head.toString('latin1'))) return archivedSheets(file, options).catch(refuse);
  checkSize(file, MOST_HELD_MEGABYTES);
  const { text, encoding } = await wholeText(file, options);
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
    for (const text of sheet.margins ?? []) {
      options.report({
        code: 'sheet.text-unused',
        severity: options.isBanner?.([text]) ? 'warning' : 'info',
        value: text,
        source,
      });
    }
    tables.push(...found);
  }
  return tables;
}
