import { inflateSync } from 'node:zlib';
import { DamagedImage } from './page.js';

/** Fills all of `target`, or throws. */
type Decompressor = (data: Buffer, target: Buffer) => void;

const [CLEAR, END, FIRST_CODE] = [256, 257, 258];
const MOST_CODES = 4096;

// A code's string stands in the output already, so the table holds only where.
const starts = new Int32Array(MOST_CODES);
const lengths = new Int32Array(MOST_CODES);

function lzw(data: Buffer, target: Buffer): void {
  let [from, to, held, heldBits] = [0, 0, 0, 0];
  let [codes, codeBits, previous] = [FIRST_CODE, 9, 0];
  while (to < target.length) {
    for (; heldBits < codeBits; heldBits += 8) {
      if (from === data.length) throw new DamagedImage();
      held = (held << 8) | (data[from++] as number);
    }
    heldBits -= codeBits;
    const code = (held >>> heldBits) & ((1 << codeBits) - 1);
    if (code === CLEAR) {
      [codes, codeBits, previous] = [FIRST_CODE, 9, 0];
      continue;
    }
    if (previous && codes < MOST_CODES) {
      starts[codes] = to - previous;
      lengths[codes++] = previous + 1;
      if (codes + 1 === 1 << codeBits && codeBits < 12) codeBits++;
    }
    if (code === END || code >= codes) throw new DamagedImage();
    previous = code < CLEAR ? 1 : (lengths[code] as number);
    if (code < CLEAR) target[to++] = code;
    else {
      const end = Math.min(to + previous, target.length);
      for (let at = starts[code] as number; to < end; ) target[to++] = target[at++] as number;
    }
  }
}

function packBits(data: Buffer, target: Buffer): void {
  for (let from = 0, to = 0; to < target.length; ) {
    const count = data.readInt8(from++);
    if (count === -128) continue;
    const end = Math.min(to + 1 + Math.abs(count), target.length);
    if (count < 0) target.fill(data.readUInt8(from++), to, end);
    else {
      copy(data.subarray(from), target.subarray(to, end));
      from += end - to;
    }
    to = end;
  }
}

function copy(data: Buffer, target: Buffer): void {
  if (data.copy(target) < target.length) throw new DamagedImage();
}

/** Some writers pad the last strip to the height of the others, which `slack` allows for. */
export function decompressorOf(compression: number, slack: number): Decompressor | undefined {
  const deflate: Decompressor = (data, target) => copy(inflateSync(data, { maxOutputLength: slack }), target);
  return { 1: copy, 5: lzw, 8: deflate, 32773: packBits, 32946: deflate }[compression];
}
