import type { LocationReader } from '../../storage/location-reader.js';
import type { RandomAccess } from '../../storage/random-access.js';

const KEPT_SIZE = 1 << 20;
const READ_AHEAD = 1 << 14;
const MOST_PASSES = 8;

/** The content asks for more jumping about than is worth it in a deflated entry. */
export class OutOfReach extends Error {}

/** Consecutive chunks of which only the last megabyte or so is kept. */
class Window {
  start = 0;
  end = 0;
  readonly #chunks: Buffer[] = [];

  push(chunk: Buffer, keepFrom = Infinity): void {
    const limit = Math.min(keepFrom, this.end - KEPT_SIZE);
    while (this.#chunks[0] && this.start + this.#chunks[0].length <= limit) {
      this.start += (this.#chunks.shift() as Buffer).length;
    }
    this.#chunks.push(chunk);
    this.end += chunk.length;
  }

  slice(from: number, to: number): Buffer | undefined {
    if (from < this.start || to > this.end) return undefined;
    const pieces: Buffer[] = [];
    let at = this.start;
    for (const chunk of this.#chunks) {
      if (at < to && at + chunk.length > from) pieces.push(chunk.subarray(Math.max(from - at, 0), to - at));
      at += chunk.length;
    }
    return pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
  }
}

/** Random access to content that has just been hashed, mostly from what that pass left in memory. */
export class ProbedBytes implements RandomAccess {
  readonly size: number;
  readonly #reader: LocationReader;
  #block: Buffer | undefined;
  #blockStart = 0;
  readonly #head = new Window();
  readonly #tail = new Window();
  #cursor: { window: Window; chunks: AsyncIterator<Buffer> } | undefined;
  #passes = 0;

  constructor(reader: LocationReader) {
    this.size = reader.location.size;
    this.#reader = reader;
  }

  observe(chunk: Buffer): void {
    if (this.#reader.fitsOnePiece) this.#block = chunk;
    else if (this.#reader.deflated) {
      if (this.#head.end < KEPT_SIZE) this.#head.push(chunk);
      this.#tail.push(chunk);
    }
  }

  read(position: number, length: number): Buffer | Promise<Buffer> {
    const end = Math.min(position + length, this.size);
    if (!(position >= 0 && position < end)) return Buffer.alloc(0);
    if (!this.#block || position < this.#blockStart || end > this.#blockStart + this.#block.length) {
      if (this.#reader.deflated) {
        return this.#head.slice(position, end) ?? this.#tail.slice(position, end) ?? this.#inflateTo(position, end);
      }
      this.#block = this.#reader.stored(position, Math.min(Math.max(length, READ_AHEAD), this.size - position));
      this.#blockStart = position;
    }
    return this.#block.subarray(position - this.#blockStart, end - this.#blockStart);
  }

  async close(): Promise<void> {
    await this.#cursor?.chunks.return?.();
  }

  async #inflateTo(from: number, to: number): Promise<Buffer> {
    if (!this.#cursor || from < this.#cursor.window.start) {
      if (++this.#passes > MOST_PASSES) throw new OutOfReach();
      await this.close();
      this.#cursor = { window: new Window(), chunks: this.#reader.inflate() };
    }
    const { window, chunks } = this.#cursor;
    while (window.end < to) window.push((await chunks.next()).value, from);
    return window.slice(from, to) as Buffer;
  }
}
