import { constants, inflateRawSync } from 'node:zlib';
import { Broken, type Dictionary, listOf, Unsupported } from './syntax.js';

export const LARGEST_STREAM = 1 << 25;
const FIRST_PNG_PREDICTOR = 10;

function paeth(left: number, above: number, corner: number): number {
  const distance = (value: number): number => Math.abs(left + above - corner - value);
  return [left, above, corner].reduce((best, value) => (distance(value) < distance(best) ? value : best));
}

/** PNG's row filters, on samples of one byte. */
function undoPrediction(data: Buffer, columns: number): Buffer {
  const rows = Math.floor(data.length / (columns + 1));
  const plain = Buffer.allocUnsafe(rows * columns);
  for (let row = 0, from = 0, at = 0; row < rows; row++) {
    const filter = data[from++];
    for (let column = 0; column < columns; column++, at++) {
      const left = column ? (plain[at - 1] as number) : 0;
      const above = row ? (plain[at - columns] as number) : 0;
      let guess = filter === 2 ? above : filter === 1 ? left : 0;
      if (filter === 3) guess = (left + above) >> 1;
      else if (filter === 4) guess = paeth(left, above, row && column ? (plain[at - columns - 1] as number) : 0);
      plain[at] = (data[from++] as number) + guess;
    }
  }
  return plain;
}

/** The data of a cross-reference or object stream. In practice these are deflated or plain. */
export function decodeStream(data: Buffer, dictionary: Dictionary): Buffer {
  const filters = listOf(dictionary.get('/Filter'));
  if (filters.length === 0) return data;
  const [parameters = null] = listOf(dictionary.get('/DecodeParms'));
  if (filters.join() !== '/FlateDecode' || !(parameters === null || parameters instanceof Map)) throw new Unsupported();
  let inflated: Buffer;
  try {
    // Some writers leave out the checksum or the last block, and readers do not mind.
    inflated = inflateRawSync(data.subarray(2), {
      finishFlush: constants.Z_SYNC_FLUSH,
      maxOutputLength: LARGEST_STREAM,
    });
  } catch (error) {
    throw error instanceof RangeError ? new Unsupported() : new Broken();
  }
  const predictor = Number(parameters?.get('/Predictor') ?? 1);
  if (predictor === 1) return inflated;
  const columns = Number(parameters?.get('/Columns') ?? 1);
  if (!(predictor >= FIRST_PNG_PREDICTOR && Number.isInteger(columns) && columns > 0)) throw new Unsupported();
  return undoPrediction(inflated, columns);
}
