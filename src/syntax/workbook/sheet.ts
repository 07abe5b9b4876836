import type { Grid, GridRow } from '../grid/grid.js';
import { type Merge, mergeFiller } from '../grid/merges.js';
import { BATCH_ROWS } from '../table.js';

/** A sheet of a workbook, as it is read. */
export interface Sheet extends Grid {
  isHidden?: boolean;
  /** Complete once the rows have been read. */
  hiddenRows?: ReadonlySet<number>;
  /** What is printed above and below each page. Complete once the rows have been read. */
  margins?: ReadonlySet<string>;
}

export interface Sheets {
  dialect: string;
  encoding?: string;
  sheets: Sheet[];
}

/** For a sheet that is already in memory. */
export function heldRows(rows: readonly GridRow[], merges: readonly Merge[]): Grid['rows'] {
  const filled = rows.map(mergeFiller(merges));
  return function* (progress) {
    for (let at = 0; at < filled.length; at += BATCH_ROWS) {
      progress?.(at / filled.length);
      yield filled.slice(at, at + BATCH_ROWS);
    }
  };
}
