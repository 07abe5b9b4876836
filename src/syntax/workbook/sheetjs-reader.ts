import { createRequire } from 'node:module';
import type { CellObject, ParsingOptions, WorkBook, WorkSheet } from '@e965/xlsx';
import { decodeLoosely, decodeStrict, encodingNamed } from '../encoding/codecs.js';
import type { chooseEncoding } from '../encoding/detect.js';
import { noteStruck, setError, setNumber, setText, setUncalculated } from '../grid/cell-values.js';
import type { GridRow } from '../grid/grid.js';
import { BUILT_IN_FORMATS, type NumberFormat, parseNumberFormat } from '../grid/number-format.js';
import { withinTime } from '../grid/whole-file.js';
import { addRowFinding } from '../table.js';
import { withConditions, withFollowedMaps } from './ods-formats.js';
import { heldRows, type Sheet, type Sheets } from './sheet.js';
import { LATIN_1, struckCells, withUndecodedText } from './xls-records.js';

// Only the CommonJS build brings the code pages that Excel 5 files need.
const sheetJs: typeof import('@e965/xlsx') & { parse_zip(zip: unknown, options: ParsingOptions): WorkBook } =
  createRequire(import.meta.url)('@e965/xlsx');

const ERRORS: Readonly<Record<number, string>> = {
  0: '#NULL!',
  7: '#DIV/0!',
  15: '#VALUE!',
  23: '#REF!',
  29: '#NAME?',
  36: '#NUM!',
  42: '#N/A',
};
const ENOUGH_SAMPLES = 200;
/** Dates stay numbers, so that no time zone touches them. */
const OPTIONS: ParsingOptions = { dense: true, cellNF: true, cellText: false, cellHTML: false };

/** What is known of a workbook besides what SheetJS gives. */
interface Extras {
  /** Each text is bytes in this encoding. */
  encoding?: string;
  struck?: Set<string>[];
}

const cellsOf = (sheet: WorkSheet | undefined) => (sheet?.['!data'] as CellObject[][] | undefined) ?? [];
const bytesOf = (text: string) => Buffer.from(text, 'latin1');
const decode = (text: string, encoding?: string) => (encoding ? decodeLoosely(bytesOf(text), encoding) : text);

function gridRows(sheet: WorkSheet, is1904: boolean, encoding?: string, struck?: Set<string>): GridRow[] {
  const formats = new Map<string, NumberFormat>();
  const rows: GridRow[] = [];
  cellsOf(sheet).forEach((cells, index) => {
    const row: GridRow = { cells: [], row: index + 1 };
    cells?.forEach((cell, column) => {
      const code = String(cell.z ?? '');
      const format = formats.get(code) ?? parseNumberFormat(withConditions(decode(code, encoding)));
      formats.set(code, format);
      if (cell.t === 'e') setError(row, column, ERRORS[cell.v as number] ?? '#ERROR');
      else if (cell.v === undefined || cell.t === 'z' || Number.isNaN(cell.v)) {
        if (cell.f) setUncalculated(row, column, cell.f);
      } else if (typeof cell.v === 'number') setNumber(row, column, cell.v, format, is1904);
      else {
        const value = decode(String(cell.v), encoding);
        if (encoding && decodeStrict(bytesOf(String(cell.v)), encoding) === undefined) {
          addRowFinding(row, { code: 'encoding.undecodable', params: { encoding }, value, column });
        }
        setText(row, column, value, format);
      }
      if (struck?.size && struck.has(`${index},${column}`)) noteStruck(row, row.cells[column]);
    });
    if (row.cells.length || row.findings) rows.push(row);
  });
  return rows;
}

function commentsOf(sheet: WorkSheet, encoding?: string): Sheet['comments'] {
  return cellsOf(sheet).flatMap((cells, index) =>
    (cells ?? []).flatMap(
      (cell) => cell?.c?.flatMap(({ t }) => (t ? { row: index + 1, text: decode(t, encoding) } : [])) ?? [],
    ),
  );
}

function parse(size: number, read: () => WorkBook): WorkBook {
  // SheetJS lacks the Chinese built-in formats, and keeps those of the workbook before.
  for (const [id, code] of BUILT_IN_FORMATS) sheetJs.SSF.load(code, id);
  return withinTime(size, read);
}

function sheetsOf(workbook: WorkBook, { encoding, struck }: Extras = {}): Sheet[] {
  const is1904 = Boolean(workbook.Workbook?.WBProps?.date1904);
  return workbook.SheetNames.map((name, index) => {
    const sheet = workbook.Sheets[name];
    if (!sheet) throw new Error(`sheet ${name} is missing`);
    const merges = (sheet['!merges'] ?? []).map(({ s, e }) => ({
      top: s.r + 1,
      bottom: e.r + 1,
      left: s.c,
      right: e.c,
    }));
    const isHidden = Boolean(workbook.Workbook?.Sheets?.[index]?.Hidden);
    const rows = heldRows(gridRows(sheet, is1904, encoding, struck?.[index]), merges);
    return { name: decode(name, encoding), isHidden, rows, comments: commentsOf(sheet, encoding) };
  });
}

function samplesOf(workbook: WorkBook): Buffer[] {
  const texts = new Set<string>();
  for (const name of workbook.SheetNames) {
    for (const text of [
      name,
      ...cellsOf(workbook.Sheets[name])
        .flat()
        .map((cell) => cell?.v),
    ]) {
      if (texts.size < ENOUGH_SAMPLES && typeof text === 'string' && /[\x80-\xFF]/.test(text)) texts.add(text);
    }
  }
  return [...texts].map(bytesOf);
}

export function xlsSheets(
  records: Buffer,
  encodingOf: (clues: Parameters<typeof chooseEncoding>[0]) => string,
): Sheets {
  const old = withUndecodedText(records);
  const options = { ...OPTIONS, type: 'buffer', codepage: old && LATIN_1 } as const;
  const workbook = parse(records.length, () => sheetJs.read(old?.stream ?? records, options));
  const label = old?.codePage ? encodingNamed(`cp${old.codePage}`) : undefined;
  const encoding = old && encodingOf({ label, fallback: 'gbk', samples: samplesOf(workbook) });
  return { dialect: 'XLS', encoding, sheets: sheetsOf(workbook, { encoding, struck: struckCells(records) }) };
}

export function xlsbSheets(bytes: Buffer): Sheet[] {
  return sheetsOf(parse(bytes.length, () => sheetJs.read(bytes, { ...OPTIONS, type: 'buffer' })));
}

export function odsSheets(bytes: Buffer): Sheet[] {
  const read = () => {
    const zip = sheetJs.CFB.read(bytes, { type: 'buffer' });
    for (const path of ['/styles.xml', '/content.xml']) {
      const part = sheetJs.CFB.find(zip, path);
      const xml: Buffer | undefined = part && Buffer.from(part.content);
      if (xml?.includes('<style:map')) part.content = Buffer.from(withFollowedMaps(xml.toString()));
    }
    return sheetJs.parse_zip(zip, { ...OPTIONS });
  };
  return sheetsOf(parse(bytes.length, read));
}

export function xmlSpreadsheetSheets(text: string): Sheet[] {
  return sheetsOf(parse(text.length, () => sheetJs.read(text, { ...OPTIONS, type: 'string', sheetStubs: true })));
}
