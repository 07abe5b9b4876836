// A short cut past the XML parser for rows as spreadsheets write them. It takes only a surely well-formed subset,
// and stops before the first row that is anything else.

import type { GridRow } from '../grid/grid.js';
import { type Cell, columnOf, lacksResult, storeCell } from './xlsx-cell.js';
import { PLAIN_TEXT, unescapeText } from './xlsx-text.js';
import type { Workbook } from './xlsx-workbook.js';

const ATTRIBUTES = '(?: [\\w:]+="[\\w:.$ -]*")*';
const ROW = new RegExp(`\\s*<row r="(\\d+)"(${ATTRIBUTES})>`, 'y');
const FORMULA = `<f${ATTRIBUTES}(?:/>|>[^<]*</f>)`;
const CONTENT = `(${FORMULA})?<v>(${PLAIN_TEXT})</v>|<is><t(?: xml:space="preserve")?>(${PLAIN_TEXT})</t></is>|`;
const CELL = new RegExp(`<c r="([A-Z]+)\\d+"(?: s="(\\d+)")?(?: t="(\\w+)")?(?: ?/>|>(?:${CONTENT})</c>)`, 'y');
const ROW_END = '</row>';

/** Returns where it stopped. */
export function takePlainRows(
  text: string,
  from: number,
  workbook: Workbook,
  add: (row: GridRow, isHidden: boolean) => void,
): number {
  for (let start = from; ; ) {
    ROW.lastIndex = start;
    const opening = ROW.exec(text);
    if (!opening) return start;
    const row: GridRow = { cells: [], row: Number(opening[1]) };
    let at = ROW.lastIndex;
    CELL.lastIndex = at;
    for (let match = CELL.exec(text); match; match = CELL.exec(text)) {
      const cell: Cell = {
        column: columnOf(match[1] as string),
        type: match[3],
        style: match[2],
        value: match[5],
        formula: undefined,
        inline: match[6] && unescapeText(match[6]),
      };
      // Only then is the formula's text needed.
      if (match[4] && lacksResult(cell, workbook)) return start;
      storeCell(row, cell, workbook);
      at = CELL.lastIndex;
    }
    if (!text.startsWith(ROW_END, at)) return start;
    add(row, / hidden="(?:1|true)"/.test(opening[2] as string));
    start = at + ROW_END.length;
  }
}
