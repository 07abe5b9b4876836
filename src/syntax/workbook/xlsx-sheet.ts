import { setError, setNumber, setText, setUncalculated } from '../grid/cell-values.js';
import { type GridRow, MOST_COLUMNS } from '../grid/grid.js';
import { type Merge, mergeFiller } from '../grid/merges.js';
import type { NumberFormat } from '../grid/number-format.js';
import { asFault } from '../grid/whole-file.js';
import type { Attributes, XlsxPackage } from './xlsx-package.js';
import { isTrue, unescapeText, type Workbook } from './xlsx-workbook.js';

const GENERAL: NumberFormat = { shows: '' };
const MERGE = /mergeCell\s+ref\s*=\s*["']([A-Z]+)(\d+):([A-Z]+)(\d+)["']/g;
const LONGEST_MERGE_TAG = 64;

function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) > 64; at++) column = column * 26 + (reference.charCodeAt(at) & 31);
  return column - 1;
}

/** Merges are listed after the rows that need them, so they take a quick pass of their own. */
export async function readMerges(zip: XlsxPackage, path: string): Promise<Merge[]> {
  const merges = new Map<string, Merge>();
  let overlap = '';
  for await (const chunk of zip.bytes(path)) {
    const text = overlap + chunk.toString('latin1');
    for (const [tag, left = '', top, right = '', bottom] of text.matchAll(MERGE)) {
      merges.set(tag, { top: Number(top), bottom: Number(bottom), left: columnOf(left), right: columnOf(right) });
    }
    overlap = text.slice(-LONGEST_MERGE_TAG);
  }
  return [...merges.values()];
}

interface Cell {
  column: number;
  attributes: Attributes;
  value?: string;
  formula?: string;
}

function store(row: GridRow, { column, attributes, value, formula }: Cell, workbook: Workbook): void {
  const type = attributes.t ?? 'n';
  if (!value) {
    const isEmptyResult = value === '' && type === 'str';
    if (formula !== undefined && !isEmptyResult) setUncalculated(row, column, formula);
    return;
  }
  if (column < 0 || column >= MOST_COLUMNS) throw new Error(`there is no cell ${attributes.r}`);
  const format = workbook.formats[Number(attributes.s ?? 0)] ?? GENERAL;
  if (type === 's') {
    const text = workbook.strings[Number(value)];
    if (text === undefined) throw new Error(`the text of cell ${attributes.r} is missing`);
    setText(row, column, text, format);
  } else if (type === 'n' && value.trim() && Number.isFinite(Number(value))) {
    setNumber(row, column, Number(value), format, workbook.is1904);
  } else if (type === 'd' && /^\d{4}-\d\d-\d\d/.test(value)) {
    const moment = `${value.slice(0, 10)} ${value.slice(11, 19) || '00:00:00'}`;
    const length = format.shows.includes('t') ? 19 : ({ y: 4, ym: 7 }[format.shows] ?? 10);
    setText(row, column, moment.slice(0, length));
  } else if (type === 'b') setText(row, column, String(isTrue(value)));
  else if (type === 'e') setError(row, column, value);
  else setText(row, column, unescapeText(value), format);
}

export async function* sheetRows(
  zip: XlsxPackage,
  workbook: Workbook,
  sheet: { path: string; merges: readonly Merge[]; hiddenRows: Set<number> },
  progress?: (fraction: number) => void,
): AsyncIterable<GridRow[]> {
  const fillMerges = mergeFiller(sheet.merges);
  let rows: GridRow[] = [];
  let row: GridRow = { cells: [], row: 0 };
  let isHidden = false;
  let cell: Cell | undefined;
  let column = -1;
  let target: 'value' | 'formula' | undefined;
  let inPhonetics = false;
  const steps = zip.steps(sheet.path, {
    open(name, attributes) {
      if (name === 'c') {
        column = attributes.r ? columnOf(attributes.r) : column + 1;
        cell = { column, attributes, value: undefined, formula: undefined };
      } else if (cell && !inPhonetics && (name === 'v' || name === 't' || name === 'f')) {
        target = name === 'f' ? 'formula' : 'value';
        if (name === 't') cell.value ??= '';
        else cell[target] = '';
      } else if (name === 'rPh') inPhonetics = true;
      else if (name === 'row') {
        const number = attributes.r ? Number(attributes.r) : row.row + 1;
        if (!(number > row.row)) throw new Error(`row ${attributes.r} is out of order`);
        row = { cells: [], row: number };
        isHidden = isTrue(attributes.hidden);
        column = -1;
      }
    },
    text(text) {
      if (cell && target) cell[target] += text;
    },
    close(name) {
      target = undefined;
      if (name === 'c' && cell) {
        store(row, cell, workbook);
        cell = undefined;
      } else if (name === 'rPh') inPhonetics = false;
      else if (name === 'row' && (row.cells.length || row.findings)) {
        rows.push(fillMerges(row));
        if (isHidden) sheet.hiddenRows.add(row.row);
      }
    },
  });
  try {
    for await (const fraction of steps) {
      if (rows.length < 250) continue;
      yield rows;
      rows = [];
      progress?.(fraction);
    }
  } catch (error) {
    throw asFault(error, zip.file);
  }
  yield rows;
}
