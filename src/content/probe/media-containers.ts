import type { RandomAccess } from '../../storage/random-access.js';
import type { Verdict } from './verdict.js';

const MOST_BOXES = 1 << 18;
/** Some writers count the eight bytes of the header in a RIFF's size. */
const RIFF_SLACK = 8;

/** WAV, AVI and WebP. An AVI over 1 GB is a series of RIFF chunks. */
export async function examineRiff(content: RandomAccess): Promise<Verdict> {
  for (let at = 0; ; ) {
    const header = await content.read(at, 28);
    const id = header.toString('latin1', 0, 4);
    if (id !== 'RIFF' && id !== 'RF64') return 'sound';
    if (header.length < 28) return 'truncated';
    const size = id === 'RF64' ? Number(header.readBigUInt64LE(20)) : header.readUInt32LE(4);
    // A recorder that cannot go back to the header leaves a placeholder.
    if (size === 0 || size === 0xffffffff || size === 0x7fffffff) return 'undecided';
    if (at + 8 + size > content.size + RIFF_SLACK) return 'truncated';
    at += 8 + size + (size % 2);
  }
}

/** MP4, MOV and their kin, which cannot be played without the `moov` box that is usually written last. */
export async function examineBoxes(content: RandomAccess): Promise<Verdict> {
  const seen = new Set<string>();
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
    seen.add(type);
    at += size;
  }
  return seen.has('moov') && seen.has('mdat') ? 'sound' : 'truncated';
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
  return at > content.size ? 'truncated' : 'sound';
}
