import type { RandomAccess } from '../../storage/random-access.js';
import type { Verdict } from './verdict.js';

const MOST_BOXES = 1 << 18;
/** Some writers count the eight bytes of the header in a RIFF's size. */
const RIFF_SLACK = 8;
const AVI_HAS_INDEX = 0x10;
const SUSPECT_ZEROS = 1 << 14;

/** A recorder that cannot go back to the header leaves nothing there, or a number just under 2 or 4 GiB. */
const isPlaceholder = (size: number): boolean =>
  size === 0 || Math.abs(size - 2 ** 31) <= 2 ** 16 || (size >= 0xffff0000 && size < 2 ** 32);

/** Packed sound and pictures do not end in many zeros, but a copy that stopped after its space was reserved does. */
async function endsInZeros(content: RandomAccess, end: number, length: number): Promise<boolean> {
  return end >= length && (await content.read(end - length, length)).every((byte) => byte === 0);
}

/** Follows an AVI's chunks, into its lists, to tell black frames and padding from a tail that was lost. */
async function followChunks(content: RandomAccess, from: number, end: number): Promise<Verdict> {
  let framesEnd = Infinity;
  let indexed = false;
  for (let at = from, count = 0; at + 8 <= end; count++) {
    if (count === MOST_BOXES) return 'undecided';
    const header = await content.read(at, 24);
    const id = header.toString('latin1', 0, 4);
    if (!/^[ -~]{4}$/.test(id)) return at < framesEnd || indexed ? 'truncated' : 'undecided';
    const size = header.readUInt32LE(4);
    // An entry of the index always names a chunk.
    if (id === 'idx1') return size >= 16 && (await endsInZeros(content, at + 8 + size, 16)) ? 'truncated' : 'sound';
    if (id === 'avih') indexed = ((header[20] ?? 0) & AVI_HAS_INDEX) > 0;
    if (id === 'LIST' && header.toString('latin1', 8, 12) === 'movi') framesEnd = at + 8 + size;
    at += id === 'LIST' ? 12 : 8 + size + (size % 2);
  }
  return 'sound';
}

/** WAV, AVI and WebP. An AVI over 1 GB is a series of RIFF chunks. */
export async function examineRiff(content: RandomAccess): Promise<Verdict> {
  for (let at = 0; ; ) {
    const header = await content.read(at, 28);
    const id = header.toString('latin1', 0, 4);
    if (id !== 'RIFF' && id !== 'RF64') return 'sound';
    if (header.length < 28) return 'truncated';
    const size = id === 'RF64' ? Number(header.readBigUInt64LE(20)) : header.readUInt32LE(4);
    if (size === 0 || at + 8 + size > content.size + RIFF_SLACK) return isPlaceholder(size) ? 'undecided' : 'truncated';
    const end = Math.min(at + 8 + size, content.size);
    if (header.toString('latin1', 8, 11) === 'AVI' && (await endsInZeros(content, end, 16))) {
      const verdict = await followChunks(content, at + 12, end);
      if (verdict !== 'sound') return verdict;
    }
    at += 8 + size + (size % 2);
  }
}

/** MP4, MOV and their kin, which cannot be played without the `moov` box that is usually written last. */
export async function examineBoxes(content: RandomAccess): Promise<Verdict> {
  const seen = new Set<string>();
  let whole: Verdict = 'sound';
  for (let at = 0, count = 0; ; count++) {
    if (count === MOST_BOXES) return 'undecided';
    const header = await content.read(at, 16);
    const type = header.toString('latin1', 4, 8);
    if (!/^[\w ]{4}$/.test(type)) break;
    let size = header.readUInt32BE(0) || content.size - at;
    if (size === 1) size = header.length < 16 ? Infinity : Number(header.readBigUInt64BE(8));
    if (size < 8 || at + size > content.size) {
      if (['moov', 'mdat', 'moof'].includes(type)) return 'truncated';
      break;
    }
    if (type === 'mdat' && (await endsInZeros(content, at + size, SUSPECT_ZEROS))) whole = 'undecided';
    seen.add(type);
    at += size;
  }
  return seen.has('moov') && seen.has('mdat') ? whole : 'truncated';
}

/** Matroska and WebM: an EBML header, then one segment that states its size. */
export async function examineMatroska(content: RandomAccess): Promise<Verdict> {
  let at = 0;
  for (let element = 0; element < 2; element++) {
    const bytes = await content.read(at + 4, 8);
    const width = Math.clz32(bytes[0] ?? 0) - 23;
    if (bytes.length < width) return 'truncated';
    const digits = [(bytes[0] as number) & (0xff >> width), ...bytes.subarray(1, width)];
    if (digits.every((digit, index) => digit === (index ? 0xff : 0xff >> width))) return 'undecided';
    at += 4 + width + digits.reduce((size, digit) => size * 256 + digit);
  }
  if (at > content.size) return 'truncated';
  return (await endsInZeros(content, at, SUSPECT_ZEROS)) ? 'undecided' : 'sound';
}
