// Packed data is not decoded. But where it holds a long run of zeros, its coding tells whether that can belong there.
import { constants, inflateSync } from 'node:zlib';
import type { RandomAccess } from '../../storage/random-access.js';
import { ZEROS } from './zero-stretches.js';

/** `dense`: CCITT and LZW, whose encoders never write such a run. */
export type Coding = 'jpeg' | 'flate' | 'dense';
export type ZerosVerdict = 'sound' | 'undecided' | 'truncated';

const LARGEST = 1 << 26;
const [BASELINE, EXTENDED, PROGRESSIVE] = [0xc0, 0xc1, 0xc2];
const [HUFFMAN_TABLES, END_OF_IMAGE, START_OF_SCAN] = [0xc4, 0xd9, 0xda];
const END_OF_BLOCK = 0;

export const worse = (a: ZerosVerdict, b: ZerosVerdict): ZerosVerdict => (a === 'truncated' || b === 'sound' ? a : b);

const onlyZeros = (data: Buffer): boolean => data.every((byte) => byte === 0);

/** Some writers fill the room that they had reserved with zeros, which cannot be told from a lost end. */
const judgeMisplaced = (data: Buffer, zeros: number): ZerosVerdict =>
  onlyZeros(data.subarray(zeros)) ? 'undecided' : 'truncated';

/** Where the marker after a scan's data is. Inside the data, 0xFF is followed by a zero or a restart number. */
function endOfScan(data: Buffer, from: number): number {
  let at = data.indexOf(0xff, from);
  while (at >= 0 && (data[at + 1] === 0 || ((data[at + 1] ?? 0) & 0xf8) === 0xd0)) at = data.indexOf(0xff, at + 2);
  return at < 0 ? data.length : at;
}

/**
 * Zero bits are the first code of a Huffman table, again and again. Where that code ends a block, they are a blank
 * area. Otherwise they give every block the same full set of coefficients, which no picture has.
 */
function judgeJpeg(data: Buffer): ZerosVerdict {
  const firstSymbols = new Map<number, number | undefined>();
  let frame = 0;
  let verdict: ZerosVerdict = 'sound';
  for (let at = 2; at + 4 <= data.length; ) {
    const marker = data[at + 1] as number;
    if (data[at] !== 0xff || marker === 0xff || marker === 0) {
      at++;
      continue;
    }
    if (marker === END_OF_IMAGE) break;
    const segment = data.subarray(at + 4, at + 2 + data.readUInt16BE(at + 2));
    at += 4 + segment.length;
    if (marker >= BASELINE && marker <= PROGRESSIVE) frame = marker;
    for (let table = 0; marker === HUFFMAN_TABLES && table + 17 < segment.length; ) {
      firstSymbols.set(segment[table] as number, segment[table + 17]);
      table += segment.subarray(table + 1, table + 17).reduce((size, count) => size + count, 17);
    }
    if (marker !== START_OF_SCAN) continue;
    const scan = data.subarray(at, endOfScan(data, at));
    at += scan.length;
    const zeros = scan.indexOf(ZEROS);
    if (zeros < 0) continue;
    const components = segment[0] ?? 0;
    const symbols = Array.from({ length: components }, (_, nth) =>
      firstSymbols.get(0x10 | ((segment[2 + 2 * nth] ?? 0) & 0xf)),
    );
    const isSequential = (frame === BASELINE || frame === EXTENDED) && !symbols.includes(undefined);
    const holdsOnlyAverages = frame === PROGRESSIVE && segment[1 + 2 * components] === 0;
    if (holdsOnlyAverages || (isSequential && symbols.every((symbol) => symbol === END_OF_BLOCK))) continue;
    verdict = worse(verdict, isSequential ? judgeMisplaced(scan, zeros) : 'undecided');
  }
  return frame ? verdict : 'undecided';
}

function judgeFlate(data: Buffer): ZerosVerdict {
  try {
    inflateSync(data, { finishFlush: constants.Z_SYNC_FLUSH, maxOutputLength: 2 * LARGEST });
    return 'sound';
  } catch (error) {
    return error instanceof RangeError ? 'undecided' : 'truncated';
  }
}

/** Judges the packed data from `start` to `end`, which has zeros in it. A TIFF keeps its JPEG `tables` apart. */
export async function judgePacked(
  content: RandomAccess,
  { coding, start, end, tables }: { coding: Coding; start: number; end: number; tables?: Buffer },
): Promise<ZerosVerdict> {
  if (end - start > LARGEST) return 'undecided';
  const data = await content.read(start, end - start);
  if (onlyZeros(data)) return 'truncated';
  if (coding === 'flate') return judgeFlate(data);
  if (coding === 'jpeg') return judgeJpeg(tables ? Buffer.concat([tables.subarray(0, -2), data.subarray(2)]) : data);
  const zeros = data.indexOf(ZEROS);
  return zeros < 0 ? 'sound' : judgeMisplaced(data, zeros);
}
