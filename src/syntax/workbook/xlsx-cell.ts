import { detach } from '../../values/text.js';
import { noteStruck, setError, setNumber, setText, setUncalculated } from '../grid/cell-values.js';
import { type GridRow, MOST_COLUMNS } from '../grid/grid.js';
import { sectionFor } from '../grid/number-format.js';
import { addRowFinding, columnLetter } from '../table.js';
import { isTrue, unescapeText } from './xlsx-text.js';
import type { Style, Workbook } from './xlsx-workbook.js';

const PLAIN: Style = { format: { numbers: [] }, isStruck: false };

export function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) > 64; at++) column = column * 26 + (reference.charCodeAt(at) & 31);
  return column - 1;
}

/** A `<c>` element. */
export interface Cell {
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
  else setText(row, column, detach(unescapeText(value)), format);
}

/** A program that cannot calculate leaves no result, or a zero in its place. */
export function lacksResult({ type = 'n', value, inline }: Cell, { awaitsCalculation }: Workbook): boolean {
  if (inline) return false;
  return value ? awaitsCalculation && type === 'n' && value === '0' : value === undefined || type !== 'str';
}

export function storeCell(row: GridRow, cell: Cell, workbook: Workbook): void {
  const { column, value, formula, inline } = cell;
  if (!value && !inline && formula === undefined) return;
  if (column < 0 || column >= MOST_COLUMNS) throw new Error(`row ${row.row} has a cell outside the sheet`);
  const style = workbook.styles[Number(cell.style ?? 0)] ?? PLAIN;
  if (formula !== undefined && lacksResult(cell, workbook)) setUncalculated(row, column, formula);
  else if (value && !(inline && cell.type === 'inlineStr')) storeValue(row, cell, value, style, workbook);
  else if (inline) setText(row, column, detach(inline), style.format);
  if (value && inline && value !== inline && row.cells[column] !== (cell.type === 'inlineStr' ? value : inline)) {
    const params = { other: cell.type === 'inlineStr' ? value : inline };
    addRowFinding(row, { code: 'sheet.two-values', value: row.cells[column], params, column });
  }
  if (style.isStruck) noteStruck(row, row.cells[column]);
}
