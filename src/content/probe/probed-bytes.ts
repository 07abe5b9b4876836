import { randomUUID } from 'node:crypto';
import { closeSync, openSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readInto, writeFully } from '../../storage/disk/descriptor.js';
import { discard } from '../../storage/disk/file-operations.js';
import type { LocationReader } from '../../storage/location-reader.js';
import type { ExaminedContent } from './verdict.js';
import { ZeroStretches } from './zero-stretches.js';

const KEPT_SIZE = 1 << 20;
const READ_AHEAD = 1 << 14;
/** A deflated entry up to this size is kept whole, since reading from its middle means unpacking it again. */
const KEPT_WHOLE = 1 << 23;

/** A large deflated entry had to be read out of order, and the temporary folder could not take a copy. */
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
export class ProbedBytes implements ExaminedContent {
  readonly size: number;
  readonly zeros = new ZeroStretches();
  readonly #reader: LocationReader;
  #block: Buffer | undefined;
  #blockStart = 0;
  readonly #head = new Window();
  readonly #tail = new Window();
  #cursor: { window: Window; chunks: AsyncIterator<Buffer> } | undefined;
  /** The descriptor of an unpacked copy. */
  #copy: number | undefined;

  constructor(reader: LocationReader) {
    this.size = reader.location.size;
    this.#reader = reader;
  }

  observe(chunk: Buffer): void {
    this.zeros.observe(chunk);
    if (this.#reader.fitsOnePiece) this.#block = chunk;
    else if (this.#reader.deflated) {
      if (this.#head.end < KEPT_SIZE || this.size <= KEPT_WHOLE) this.#head.push(chunk, 0);
      this.#tail.push(chunk);
    }
  }

  read(position: number, length: number): Buffer | Promise<Buffer> {
    const end = Math.min(position + length, this.size);
    if (!(position >= 0 && position < end)) return Buffer.alloc(0);
    if (!this.#block || position < this.#blockStart || end > this.#blockStart + this.#block.length) {
      if (this.#reader.deflated && this.#copy === undefined) {
        return this.#head.slice(position, end) ?? this.#tail.slice(position, end) ?? this.#inflateTo(position, end);
      }
      const ahead = Math.min(Math.max(length, READ_AHEAD), this.size - position);
      this.#block =
        this.#copy === undefined
          ? this.#reader.stored(position, ahead)
          : readInto(this.#copy, Buffer.allocUnsafe(ahead), position);
      this.#blockStart = position;
    }
    return this.#block.subarray(position - this.#blockStart, end - this.#blockStart);
  }

  async close(): Promise<void> {
    if (this.#copy !== undefined) closeSync(this.#copy);
    await this.#cursor?.chunks.return?.();
  }

  async #inflateTo(from: number, to: number): Promise<Buffer> {
    if (this.#cursor && from < this.#cursor.window.start) {
      await this.#unpackToDisk();
      return this.read(from, to - from);
    }
    this.#cursor ??= { window: new Window(), chunks: this.#reader.inflate() };
    const { window, chunks } = this.#cursor;
    while (window.end < to) window.push((await chunks.next()).value, from);
    return window.slice(from, to) as Buffer;
  }

  /** The copy loses its name at once, so that nothing is left behind however the run ends. */
  async #unpackToDisk(): Promise<void> {
    const path = join(tmpdir(), `dangqiao-${randomUUID()}`);
    const writing = <Result>(action: () => Result): Result => {
      try {
        return action();
      } catch {
        throw new OutOfReach();
      }
    };
    const copy = writing(() => openSync(path, 'wx+', 0o600));
    this.#copy = copy;
    discard(path);
    let position = 0;
    for await (const chunk of this.#reader.inflate()) {
      writing(() => writeFully(copy, chunk, position));
      position += chunk.length;
    }
  }
}
