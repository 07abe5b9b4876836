import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { Grid, GridRow } from './grid.js';

/** Rows past this many characters are kept compressed, which is slower but smaller than their file. */
const MOST_PLAIN = 16 * 1024 * 1024;

type PackedRow = [
  row: number,
  cells: string[],
  findings?: GridRow['findings'] | null,
  copies?: [number, number][] | null,
];

interface PackedBatch {
  text: string;
  isDeflated: boolean;
}

function pack(rows: readonly GridRow[]): string {
  const packRow = ({ row, cells, findings, copies }: GridRow): PackedRow =>
    findings || copies ? [row, cells, findings, copies && [...copies]] : [row, cells];
  return JSON.stringify(rows.map(packRow));
}

function unpack(text: string): GridRow[] {
  return (JSON.parse(text) as PackedRow[]).map(([number, cells, findings, copies]) => {
    const row: GridRow = { cells, row: number };
    if (findings) row.findings = findings;
    if (copies) row.copies = new Map(copies);
    return row;
  });
}

/** For rows that are costly to parse: the first whole reading is kept, and later ones repeat it. */
export function replayable(parse: Grid['rows']): Grid['rows'] {
  let kept: PackedBatch[] | undefined;
  return async function* (progress) {
    if (kept) {
      for (const [index, { text, isDeflated }] of kept.entries()) {
        yield unpack(isDeflated ? inflateRawSync(Buffer.from(text, 'latin1')).toString('utf16le') : text);
        progress?.((index + 1) / kept.length);
      }
      return;
    }
    const batches: PackedBatch[] = [];
    let length = 0;
    for await (const batch of parse(progress)) {
      const text = pack(batch);
      length += text.length;
      const isDeflated = length > MOST_PLAIN;
      // As a string, because the buffer that zlib returns is a view of a larger one.
      const packed = isDeflated ? deflateRawSync(Buffer.from(text, 'utf16le'), { level: 1 }).toString('latin1') : text;
      batches.push({ text: packed, isDeflated });
      yield batch;
    }
    kept = batches;
  };
}
