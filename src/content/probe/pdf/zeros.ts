// A failed copy or a bad disc leaves zeros, also in fonts and pictures, which the walk to the pages does not decode.
import { constants, inflateSync } from 'node:zlib';
import type { RandomAccess } from '../../../storage/random-access.js';
import { searchForObjects } from './cross-reference.js';
import { LARGEST_STREAM } from './filters.js';
import { PdfObjects } from './objects.js';
import { type Dictionary, listOf } from './syntax.js';

const SAMPLES = 16;
const ZEROS = Buffer.alloc(512);

async function sampleZeros(content: RandomAccess, end: number): Promise<number | undefined> {
  for (let sample = 1; sample < SAMPLES; sample++) {
    const at = Math.floor((end * sample) / SAMPLES);
    if (at + ZEROS.length < end && ZEROS.equals(await content.read(at, ZEROS.length))) return at;
  }
  return undefined;
}

/** Looks for a stretch of zeros at a few places before `end`, and asks whether the first can belong where it is. */
export async function judgeZeros(content: RandomAccess, end: number): Promise<'sound' | 'undecided' | 'truncated'> {
  const at = await sampleZeros(content, end);
  if (at === undefined) return 'sound';
  const objects = new PdfObjects(content);
  const { streams, intact } = await searchForObjects(objects, () => undefined);
  const stream = streams.findLast((each) => each.end <= at);
  const dataEnd = stream ? await objects.endOfData(stream) : 0;
  if (!stream || dataEnd <= at) return intact ? 'undecided' : 'truncated';
  const ending = await objects.ending(stream);
  if (ending !== 'in-place') return ending === 'zeros' ? 'truncated' : 'undecided';
  // A blank picture is full of zeros, packed or not. Only Flate has a checksum to tell by.
  if (listOf((stream.value as Dictionary).get('/Filter'))[0] !== '/FlateDecode') return 'sound';
  if (dataEnd - stream.end > LARGEST_STREAM) return 'undecided';
  try {
    const data = await content.read(stream.end, dataEnd - stream.end);
    inflateSync(data, { finishFlush: constants.Z_SYNC_FLUSH, maxOutputLength: 2 * LARGEST_STREAM });
    return 'sound';
  } catch (error) {
    return error instanceof RangeError ? 'undecided' : 'truncated';
  }
}
