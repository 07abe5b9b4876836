import { addRowFinding } from '../table.js';
import { type GridRow, ownTexts, setCell } from './grid.js';

/** Rows count from 1 and columns from 0; both ends are included. */
export interface Merge {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

/** A title is sometimes merged across every column that the program has. */
const WIDEST_FILL = 256;

/** A long title is sometimes typed over two rows, with the record's other cells merged across both. */
function noteContinuation(row: GridRow): void {
  const [value, ...others] = ownTexts(row);
  if (value && others.length === 0) addRowFinding(row, { code: 'sheet.continued', value });
}

/** Returns a function that repeats merged cells down and across, to be given the rows in order. */
export function mergeFiller(merges: readonly Merge[]): (row: GridRow) => GridRow {
  const waiting = merges.toSorted((one, other) => other.top - one.top);
  let open: (Merge & { text: string })[] = [];
  return (row) => {
    while ((waiting.at(-1)?.top ?? Number.POSITIVE_INFINITY) <= row.row) {
      const merge = waiting.pop() as Merge;
      const text = merge.top === row.row && row.cells[merge.left];
      if (text) open.push({ ...merge, text });
    }
    if (!open.length) return row;
    open = open.filter((merge) => merge.bottom >= row.row);
    let fromAbove = 0;
    for (const { top, left, right, text } of open) {
      if (top < row.row) fromAbove++;
      for (let column = left; column <= Math.min(right, left + WIDEST_FILL); column++) {
        if (row.cells[column]) continue;
        setCell(row, column, text);
        row.copies ??= new Map();
        row.copies.set(column, left);
      }
    }
    if (fromAbove > 1) noteContinuation(row);
    return row;
  };
}
