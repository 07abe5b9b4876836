import { noteStruck } from '../grid/cell-values.js';
import type { GridRow } from '../grid/grid.js';
import { type Merge, mergeFiller } from '../grid/merges.js';
import { asTableFault } from '../grid/whole-file.js';
import { BATCH_ROWS } from '../table.js';
import { type Cell, columnOf, storeCell } from './xlsx-cell.js';
import type { XlsxPackage } from './xlsx-package.js';
import { takePlainRows } from './xlsx-plain-rows.js';
import { isTrue, RichText } from './xlsx-text.js';
import type { Workbook } from './xlsx-workbook.js';

const MERGE = /mergeCell\s+ref\s*=\s*["']([A-Z]+)(\d+):([A-Z]+)(\d+)["']/g;
const MARGIN = /^(?:odd|even|first)(?:Header|Footer)$/;
/** A font, size, colour, position or page number. */
const MARGIN_CODE = /&(?:"[^"]*"|K[\dA-F+-]{6}|\d+|[A-Z])/g;
const LONGEST_MERGE_TAG = 128;
const LETTER_G = 0x67;

/** Merges are listed after the rows that need them, so they take a quick pass of their own. */
export async function readMerges(zip: XlsxPackage, path: string): Promise<Merge[]> {
  const merges = new Map<string, Merge>();
  let previous: Buffer = Buffer.alloc(0);
  for await (const chunk of zip.bytes(path)) {
    const overlap = previous.subarray(-LONGEST_MERGE_TAG);
    previous = chunk.length < LONGEST_MERGE_TAG ? Buffer.concat([overlap, chunk]) : chunk;
    // Rows hardly ever hold the g of mergeCell, and one byte is the quickest to look for.
    if (!overlap.includes(LETTER_G) && !chunk.includes(LETTER_G)) continue;
    // Without its zero bytes, the markup of UTF-16 reads the same.
    const text = Buffer.concat([overlap, chunk]).toString('latin1').replaceAll('\0', '');
    for (const [tag, left = '', top, right = '', bottom] of text.matchAll(MERGE)) {
      merges.set(tag, { top: Number(top), bottom: Number(bottom), left: columnOf(left), right: columnOf(right) });
    }
  }
  return [...merges.values()];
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
  const checkOrder = (number: number): void => {
    if (!(number > row.row)) throw new Error(`row ${number} is out of order`);
  };
  const keepRow = (): void => {
    if (!row.cells.length && !row.findings) return;
    rows.push(fillMerges(row));
    if (isHidden) sheet.hiddenRows.add(row.row);
  };
  const steps = zip.steps(sheet.path, {
    shortCut: {
      element: 'row',
      take: (text, from) =>
        takePlainRows(text, from, workbook, (plain, hidden) => {
          checkOrder(plain.row);
          row = plain;
          isHidden = hidden;
          keepRow();
        }),
    },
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
        checkOrder(number);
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
        storeCell(row, cell, workbook);
        noteStruck(row, struck);
        cell = undefined;
      } else if (name === 'row') keepRow();
    },
  });
  try {
    for await (const fraction of steps) {
      if (rows.length < BATCH_ROWS) continue;
      yield rows;
      rows = [];
      progress?.(fraction);
    }
  } catch (error) {
    throw asTableFault(error, zip.file);
  }
  yield rows;
}
