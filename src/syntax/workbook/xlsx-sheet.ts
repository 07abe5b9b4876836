import { noteStruck, setError, setNumber, setText, setUncalculated } from '../grid/cell-values.js';
import { type GridRow, MOST_COLUMNS } from '../grid/grid.js';
import { type Merge, mergeFiller } from '../grid/merges.js';
import { sectionFor } from '../grid/number-format.js';
import { asFault } from '../grid/whole-file.js';
import { addFinding, columnLetter } from '../table.js';
import type { XlsxPackage } from './xlsx-package.js';
import { isTrue, RichText, unescapeText } from './xlsx-text.js';
import type { Style, Workbook } from './xlsx-workbook.js';

const PLAIN: Style = { format: { numbers: [] }, isStruck: false };
const MERGE = /mergeCell\s+ref\s*=\s*["']([A-Z]+)(\d+):([A-Z]+)(\d+)["']/g;
const MARGIN = /^(?:odd|even|first)(?:Header|Footer)$/;
/** A font, size, colour, position or page number. */
const MARGIN_CODE = /&(?:"[^"]*"|K[\dA-F+-]{6}|\d+|[A-Z])/g;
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
    // Without its zero bytes, the markup of UTF-16 reads the same.
    const text = overlap + chunk.toString('latin1').replaceAll('\0', '');
    for (const [tag, left = '', top, right = '', bottom] of text.matchAll(MERGE)) {
      merges.set(tag, { top: Number(top), bottom: Number(bottom), left: columnOf(left), right: columnOf(right) });
    }
    overlap = text.slice(-LONGEST_MERGE_TAG);
  }
  return [...merges.values()];
}

/** A `<c>` element. */
interface Cell {
  column: number;
  type: string | undefined;
  style: string | undefined;
  value: string | undefined;
  formula: string | undefined;
  inline: string | undefined;
}

const nameOf = (row: GridRow, column: number) => columnLetter(column) + row.row;

function storeValue(
  row: GridRow,
  { column, type = 'n' }: Cell,
  value: string,
  { format }: Style,
  book: Workbook,
): void {
  if (type === 's') {
    const text = book.strings[Number(value)];
    if (text === undefined) throw new Error(`the text of cell ${nameOf(row, column)} is missing`);
    setText(row, column, text, format);
    if (book.struckText.size) noteStruck(row, book.struckText.get(Number(value)));
  } else if (type === 'n' && value.trim() && Number.isFinite(Number(value))) {
    setNumber(row, column, Number(value), format, book.is1904);
  } else if (type === 'd' && /^\d{4}-\d\d-\d\d/.test(value)) {
    const { shows } = sectionFor(format, 1);
    const moment = `${value.slice(0, 10)} ${value.slice(11, 19) || '00:00:00'}`;
    setText(row, column, moment.slice(0, shows.includes('t') ? 19 : ({ y: 4, ym: 7 }[shows] ?? 10)));
  } else if (type === 'b') setText(row, column, String(isTrue(value)));
  else if (type === 'e') setError(row, column, value);
  else setText(row, column, unescapeText(value), format);
}

/** A program that cannot calculate leaves no result, or a zero in its place. */
function lacksResult({ type = 'n', value, inline }: Cell, { awaitsCalculation }: Workbook): boolean {
  if (inline) return false;
  return value ? awaitsCalculation && type === 'n' && value === '0' : value === undefined || type !== 'str';
}

function store(row: GridRow, cell: Cell, workbook: Workbook): void {
  const { column, value, formula, inline } = cell;
  if (!value && !inline && formula === undefined) return;
  if (column < 0 || column >= MOST_COLUMNS) throw new Error(`row ${row.row} has a cell outside the sheet`);
  const style = workbook.styles[Number(cell.style ?? 0)] ?? PLAIN;
  if (formula !== undefined && lacksResult(cell, workbook)) setUncalculated(row, column, formula);
  else if (value && !(inline && cell.type === 'inlineStr')) storeValue(row, cell, value, style, workbook);
  else if (inline) setText(row, column, inline, style.format);
  if (value && inline && value !== inline && row.cells[column] !== (cell.type === 'inlineStr' ? value : inline)) {
    const params = { other: cell.type === 'inlineStr' ? value : inline };
    addFinding(row, { code: 'sheet.two-values', value: row.cells[column], params, column });
  }
  if (style.isStruck) noteStruck(row, row.cells[column]);
}

export async function* sheetRows(
  zip: XlsxPackage,
  workbook: Workbook,
  sheet: { path: string; merges: readonly Merge[]; hiddenRows: Set<number>; margins: Set<string> },
  progress?: (fraction: number) => void,
): AsyncIterable<GridRow[]> {
  const fillMerges = mergeFiller(sheet.merges);
  let rows: GridRow[] = [];
  let row: GridRow = { cells: [], row: 0 };
  let isHidden = false;
  let cell: Cell | undefined;
  let column = -1;
  let target: 'value' | 'formula' | undefined;
  let margin: string | undefined;
  const rich = new RichText();
  const steps = zip.steps(sheet.path, {
    open(name, attributes) {
      if (name === 'c') {
        column = attributes.r ? columnOf(attributes.r) : column + 1;
        const { t: type, s: style } = attributes;
        cell = { column, type, style, value: undefined, formula: undefined, inline: undefined };
      } else if (cell && (name === 'v' || name === 'f')) {
        target = name === 'f' ? 'formula' : 'value';
        cell[target] = '';
      } else if (cell) rich.open(name, attributes);
      else if (MARGIN.test(name)) margin = '';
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
      else if (margin !== undefined) margin += text;
      else rich.add(text);
    },
    close(name) {
      target = undefined;
      rich.close(name);
      const printed = margin?.replace(MARGIN_CODE, ' ').trim();
      if (printed) sheet.margins.add(printed);
      margin = undefined;
      if (name === 'c' && cell) {
        const { text, struck } = rich.take();
        cell.inline = text;
        store(row, cell, workbook);
        noteStruck(row, struck);
        cell = undefined;
      } else if (name === 'row' && (row.cells.length || row.findings)) {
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
