import { codeOf, LONGEST_CODE, LONGEST_RUN, RUNS } from './fax-codes.js';
import { DamagedImage } from './page.js';

/** How rows are coded: as runs (Group 3), as differences from the row above (Group 4), or each as it says itself. */
export type FaxCoding = 'runs' | 'aligned runs' | 'mixed' | 'differences';

export interface FaxStrip {
  data: Buffer;
  rows: number;
}

const END_OF_LINE_BITS = 12;
/** By the number of zeros before a vertical mode's first 1: how far its change is from the one above. */
const DISTANCES = [0, 1, undefined, undefined, 2, 3];
const [HORIZONTAL_ZEROS, PASS_ZEROS] = [2, 3];

/** Up to 17 bits. Past the end there are zeros, which are no code word. */
function bitsAt(data: Buffer, position: number, length: number): number {
  const at = position >>> 3;
  const three = ((data[at] ?? 0) << 16) | ((data[at + 1] ?? 0) << 8) | (data[at + 2] ?? 0);
  return (three >>> (24 - length - (position & 7))) & ((1 << length) - 1);
}

/** Reads a strip's rows as the places where their colour changes. Any wrong code word or row length throws. */
class RowReader {
  /** In bits. */
  position = 0;
  changes: number[] = [];

  constructor(
    private readonly data: Buffer,
    private readonly width: number,
  ) {}

  bit(): number {
    return bitsAt(this.data, this.position++, 1);
  }

  skipEndOfLine(): void {
    if (bitsAt(this.data, this.position, END_OF_LINE_BITS - 1)) return;
    while (!this.bit()) this.#checkEnd();
  }

  #checkEnd(): void {
    if (this.position > this.data.length * 8) throw new DamagedImage();
  }

  #run(): number {
    const table = RUNS[this.changes.length & 1] as Uint16Array;
    for (let total = 0; ; ) {
      const entry = table[bitsAt(this.data, this.position, LONGEST_CODE)] as number;
      if (!entry) throw new DamagedImage();
      this.position += entry & 15;
      total += entry >> 4;
      if (entry >> 4 < 64) return total;
    }
  }

  #changeAt(place: number): number {
    const { changes } = this;
    const last = changes.length ? (changes[changes.length - 1] as number) : -1;
    if (place > this.width || place < last || place < 0) throw new DamagedImage();
    // Two changes in one place are none.
    if (place === last) changes.pop();
    else changes.push(place);
    return place;
  }

  readRuns(): void {
    this.changes = [];
    for (let place = 0; place < this.width; ) place = this.#changeAt(place + this.#run());
    this.#checkEnd();
  }

  readDifferences(): void {
    const { width, changes: above } = this;
    above.push(width, width, width);
    this.changes = [];
    for (let place = -1, next = 0; place < width; ) {
      while (next > 0 && (above[next - 1] as number) > place) next--;
      while ((above[next] as number) <= place) next++;
      next += (next ^ this.changes.length) & 1;
      const zeros = Math.clz32(bitsAt(this.data, this.position, 8)) - 24;
      const distance = DISTANCES[zeros];
      this.position += zeros + 1;
      if (distance !== undefined) {
        place = this.#changeAt((above[next] as number) + (distance && !this.bit() ? -distance : distance));
      } else if (zeros === HORIZONTAL_ZEROS) {
        place = this.#changeAt(Math.max(place, 0) + this.#run());
        place = this.#changeAt(place + this.#run());
      } else if (zeros === PASS_ZEROS) place = above[next + 1] as number;
      else throw new DamagedImage();
    }
    this.#checkEnd();
  }
}

class RowWriter {
  #bytes = Buffer.allocUnsafe(1 << 12);
  #size = 0;
  #held = 0;
  #heldBits = 0;

  bits(bits: number, length: number): void {
    if (this.#size + 4 > this.#bytes.length) this.#bytes = Buffer.concat([this.#bytes], 2 * this.#bytes.length);
    this.#held = (this.#held << length) | bits;
    for (this.#heldBits += length; this.#heldBits >= 8; this.#heldBits -= 8)
      this.#bytes[this.#size++] = this.#held >>> (this.#heldBits - 8);
  }

  copy(data: Buffer, start: number, end: number): void {
    for (let at = start; at < end; at += 16) {
      const length = Math.min(16, end - at);
      this.bits(bitsAt(data, at, length), length);
    }
  }

  #run(colour: number, pixels: number): void {
    for (let left = pixels, part = 64; part >= 64; left -= part) {
      part = left < 64 ? left : Math.min(left - (left % 64), LONGEST_RUN);
      this.bits(...codeOf(colour, part));
    }
  }

  /** A row in horizontal mode alone, which does not depend on the row above. */
  independentRow(changes: readonly number[], width: number): void {
    for (let at = 0, place = 0; place < width; at += 2) {
      const [black, white] = [changes[at] ?? width, changes[at + 1] ?? width];
      this.bits(1, HORIZONTAL_ZEROS + 1);
      this.#run(0, black - place);
      this.#run(1, white - black);
      place = white;
    }
  }

  finish(): Buffer {
    this.bits(0, 7);
    return this.#bytes.subarray(0, this.#size);
  }
}

/**
 * Checks every row, and makes one stream of the strips, with its parameters for PDF. The rows keep their code words,
 * but for the first of a later strip, which was coded against a white row and now has a real one above it.
 */
export function joinFaxStrips(
  strips: readonly FaxStrip[],
  width: number,
  coding: FaxCoding,
): { data: Buffer; parameters: Record<string, number | boolean> } {
  const group4 = coding === 'differences';
  const lone = group4 && strips.length === 1 ? strips[0]?.data : undefined;
  const writer = new RowWriter();
  const endLine = (differences: boolean): void => {
    writer.bits(1, END_OF_LINE_BITS);
    if (coding === 'mixed') writer.bits(differences ? 0 : 1, 1);
  };
  for (const [at, { data, rows }] of strips.entries()) {
    const reader = new RowReader(data, width);
    for (let row = 0; row < rows; row++) {
      if (coding === 'aligned runs') reader.position = Math.ceil(reader.position / 8) * 8;
      else if (!group4) reader.skipEndOfLine();
      const differences = group4 || (coding === 'mixed' && !reader.bit());
      const start = reader.position;
      if (differences) reader.readDifferences();
      else reader.readRuns();
      if (lone) continue;
      if (!group4) endLine(differences);
      if (differences && at > 0 && row === 0) writer.independentRow(reader.changes, width);
      else writer.copy(data, start, reader.position);
    }
  }
  for (let left = group4 ? 2 : 6; left > 0; left--) endLine(false);
  const rows = strips.reduce((sum, strip) => sum + strip.rows, 0);
  const parameters = { K: group4 ? -1 : coding === 'mixed' ? rows : 0, EndOfLine: !group4 };
  return { data: lone ?? writer.finish(), parameters };
}
