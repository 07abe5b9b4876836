import { createRequire } from 'node:module';
import type { CellObject, WorkSheet } from '@e965/xlsx';
import { setError, setNumber, setText, setUncalculated } from '../grid/cell-values.js';
import type { GridRow } from '../grid/grid.js';
import { BUILT_IN_FORMATS, type NumberFormat, parseNumberFormat } from '../grid/number-format.js';
import { withinTime } from '../grid/whole-file.js';
import { heldRows, type Sheet } from './sheet.js';

// Only the CommonJS build brings the code pages that Excel 5 files need.
const sheetJs: typeof import('@e965/xlsx') = createRequire(import.meta.url)('@e965/xlsx');

const ERRORS: Readonly<Record<number, string>> = {
  0: '#NULL!',
  7: '#DIV/0!',
  15: '#VALUE!',
  23: '#REF!',
  29: '#NAME?',
  36: '#NUM!',
  42: '#N/A',
};
const GBK_CODE_PAGE = 936;

function gridRows(sheet: WorkSheet, is1904: boolean): GridRow[] {
  const formats = new Map<string, NumberFormat>();
  const rows: GridRow[] = [];
  (sheet['!data'] as CellObject[][] | undefined)?.forEach((cells, index) => {
    const row: GridRow = { cells: [], row: index + 1 };
    cells?.forEach((cell, column) => {
      const code = String(cell.z ?? '');
      const format = formats.get(code) ?? parseNumberFormat(code);
      formats.set(code, format);
      if (cell.t === 'e') setError(row, column, ERRORS[cell.v as number] ?? '#ERROR');
      else if (cell.v === undefined || cell.t === 'z' || Number.isNaN(cell.v)) {
        if (cell.f) setUncalculated(row, column, cell.f);
      } else if (typeof cell.v === 'number') setNumber(row, column, cell.v, format, is1904);
      else setText(row, column, String(cell.v), format);
    });
    if (row.cells.length || row.findings) rows.push(row);
  });
  return rows;
}

/** XLS, XLSB, ODS and XML Spreadsheet 2003, read whole. Dates stay numbers, so that no time zone touches them. */
export function sheetJsSheets(content: Buffer | string): Sheet[] {
  // SheetJS lacks the Chinese built-in formats, and keeps those of the workbook before.
  for (const [id, code] of BUILT_IN_FORMATS) sheetJs.SSF.load(code, id);
  const workbook = withinTime(content.length, () =>
    sheetJs.read(content, {
      type: typeof content === 'string' ? 'string' : 'buffer',
      dense: true,
      cellNF: true,
      cellText: false,
      cellHTML: false,
      sheetStubs: typeof content === 'string',
      codepage: typeof content === 'string' ? undefined : GBK_CODE_PAGE,
    }),
  );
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
    return { name, isHidden, rows: heldRows(gridRows(sheet, is1904), merges) };
  });
}
