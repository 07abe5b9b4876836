import { Parser } from 'htmlparser2';
import { noteStruck, setText } from '../grid/cell-values.js';
import { type GridRow, MOST_COLUMNS } from '../grid/grid.js';
import type { Merge } from '../grid/merges.js';
import { heldRows, type Sheet } from './sheet.js';

const BLOCKS = /^(br|p|div|li|h\d|caption)$/;
const UNSEEN = /^(style|script|title|xml)$/;

/** The page as Excel shows it: all its tables down one sheet, and any text outside them in rows of its own. */
export function htmlSheet(html: string): Sheet {
  const rows: GridRow[] = [];
  const merges: Merge[] = [];
  /** For each column, the last row that a cell from above still covers. */
  let coveredTo: number[] = [];
  let row: GridRow | undefined;
  let nextColumn = 0;
  let cellColumn: number | undefined;
  let text = '';
  let unseenDepth = 0;
  /** For each open element, whether its text is struck through. */
  const strikes: boolean[] = [];
  let struck = '';

  const newRow = () => {
    const added: GridRow = { cells: [], row: rows.length + 1 };
    rows.push(added);
    return added;
  };
  const flush = () => {
    const value = text
      .replace(/ *\n */g, '\n')
      .replace(/ +/g, ' ')
      .replaceAll('\u00A0', ' ');
    if (row && cellColumn !== undefined) setText(row, cellColumn, value);
    else if (value.trim()) setText(newRow(), 0, value);
    if (row && cellColumn !== undefined) noteStruck(row, struck.trim());
    text = struck = '';
    cellColumn = undefined;
  };
  const openCell = (colspan: number, rowspan: number) => {
    row ??= newRow();
    while ((coveredTo[nextColumn] ?? 0) >= row.row) nextColumn++;
    cellColumn = nextColumn;
    nextColumn += colspan;
    if (nextColumn > MOST_COLUMNS) throw new Error(`row ${row.row} has more than ${MOST_COLUMNS} columns`);
    const bottom = row.row + rowspan - 1;
    for (let column = cellColumn; column < nextColumn; column++) coveredTo[column] = bottom;
    if (colspan > 1 || rowspan > 1) merges.push({ top: row.row, bottom, left: cellColumn, right: nextColumn - 1 });
  };
  const span = (attribute = '') => Math.max(1, Number.parseInt(attribute, 10) || 1);

  new Parser({
    onopentag(name, { colspan, rowspan, style = '' }) {
      strikes.push(strikes.at(-1) || /^(s|strike|del)$/.test(name) || style.includes('line-through'));
      if (UNSEEN.test(name)) unseenDepth++;
      else if (BLOCKS.test(name) && cellColumn !== undefined) text += '\n';
      else if (BLOCKS.test(name) || /^(table|tr|td|th)$/.test(name)) flush();
      if (name === 'table') coveredTo = [];
      if (name === 'tr') [row, nextColumn] = [newRow(), 0];
      if (name === 'td' || name === 'th') openCell(span(colspan), span(rowspan));
    },
    ontext(piece) {
      if (unseenDepth) return;
      text += piece.replace(/[\t\r\n]/g, ' ');
      if (strikes.at(-1)) struck += piece;
    },
    onclosetag(name) {
      strikes.pop();
      if (UNSEEN.test(name)) unseenDepth--;
      else if (/^(table|tr|td|th)$/.test(name)) flush();
    },
    onend: flush,
  }).end(html);
  return { rows: heldRows(rows, merges) };
}
