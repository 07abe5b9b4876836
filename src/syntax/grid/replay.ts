import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { Grid, GridRow } from './grid.js';

/** A batch of rows in a few flat lists, which cost the garbage collector little. */
interface FlatBatch {
  cells: string[];
  /** Each row's number, then how many cells it has. */
  shapes: number[];
  /** By position in the batch, for the few rows that have any. */
  extras: [at: number, findings: GridRow['findings'] | null, copies: [number, number][] | null][];
}

function flatten(rows: readonly GridRow[]): FlatBatch {
  const flat: FlatBatch = { cells: [], shapes: [], extras: [] };
  for (const [at, { row, cells, findings, copies }] of rows.entries()) {
    for (const cell of cells) flat.cells.push(cell);
    flat.shapes.push(row, cells.length);
    if (findings || copies) flat.extras.push([at, findings ?? null, copies ? [...copies] : null]);
  }
  return flat;
}

function unflatten({ cells, shapes, extras }: FlatBatch): GridRow[] {
  const rows: GridRow[] = [];
  for (let at = 0, start = 0; at < shapes.length; at += 2) {
    const end = start + (shapes[at + 1] as number);
    rows.push({ cells: cells.slice(start, end), row: shapes[at] as number });
    start = end;
  }
  for (const [at, findings, copies] of extras)
    Object.assign(rows[at] as GridRow, findings && { findings }, copies && { copies: new Map(copies) });
  return rows;
}

// As a string, because the buffer that zlib returns is a view of a larger one.
const compress = (batch: FlatBatch): string =>
  deflateRawSync(Buffer.from(JSON.stringify(batch), 'utf16le'), { level: 1 }).toString('latin1');
const expand = (text: string): FlatBatch => JSON.parse(inflateRawSync(Buffer.from(text, 'latin1')).toString('utf16le'));

/**
 * For rows that are costly to parse: the first whole reading is kept, and later ones repeat it. Cells past
 * `mostPlainCells` are kept compressed, which is slower but smaller than their file.
 */
export function replayable(parse: Grid['rows'], mostPlainCells: number): Grid['rows'] {
  let kept: (FlatBatch | string)[] | undefined;
  return async function* (progress) {
    if (kept) {
      for (const [index, batch] of kept.entries()) {
        yield unflatten(typeof batch === 'string' ? expand(batch) : batch);
        progress?.((index + 1) / kept.length);
      }
      return;
    }
    const batches: (FlatBatch | string)[] = [];
    let cells = 0;
    for await (const rows of parse(progress)) {
      const batch = flatten(rows);
      cells += batch.cells.length;
      batches.push(cells > mostPlainCells ? compress(batch) : batch);
      yield rows;
    }
    kept = batches;
  };
}
