import { closeSync, openSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { crc32 } from 'node:zlib';
import { Fault } from '../findings/finding.js';
import type { Location } from '../record/content.js';
import type { SourceFile } from '../record/source-file.js';
import { writeFully } from './disk/descriptor.js';
import { asFault, attempt } from './disk/io-fault.js';
import { crcMismatch, LocationReader, type OpenArchive, PIECE_SIZE } from './location-reader.js';

const BLOCK_SIZE = 1 << 16;

export interface Surroundings {
  archive: OpenArchive;
  sibling(extension: string): Promise<SourceFile | undefined>;
  /** A new path for an unpacked copy of a ZIP entry. */
  tempPath?(): string;
}

/** A SourceFile has no `close`, so it holds no descriptor of its own between calls. */
export class LocatedFile implements SourceFile {
  readonly size: number;
  readonly #location: Location;
  readonly #surroundings: Surroundings;
  #block: Buffer | undefined;
  #blockStart = 0;
  #seekable: Promise<Location> | undefined;

  constructor(
    readonly name: string,
    location: Location,
    surroundings: Surroundings,
  ) {
    this.size = location.size;
    this.#location = location;
    this.#surroundings = surroundings;
  }

  async *stream(): AsyncIterable<Buffer> {
    const reader = this.#open(this.#location);
    try {
      if (reader.fitsOnePiece) {
        const bytes = reader.whole();
        if (this.#location.zip) this.#verify(crc32(bytes));
        if (bytes.length > 0) yield bytes;
        return;
      }
      let crc = 0;
      for await (const chunk of reader.chunks()) {
        if (this.#location.zip) crc = crc32(chunk, crc);
        yield chunk;
        // The reads are synchronous; this lets Ctrl-C and messages from workers in.
        await setImmediate();
      }
      this.#verify(crc);
    } catch (error) {
      throw asFault(error, this.name);
    } finally {
      reader.close();
    }
  }

  async read(position: number, length: number): Promise<Buffer> {
    const end = Math.min(position + length, this.size);
    if (position < 0 || !(position < end)) return Buffer.alloc(0);
    let block = this.#block;
    let start = this.#blockStart;
    if (!block || position < start || end > start + block.length) {
      [start, block] = await this.#blockAround(position, end);
      if (block.length > 2 * PIECE_SIZE) return block.subarray(position - start, end - start);
      this.#block = block;
      this.#blockStart = start;
    }
    return Buffer.from(block.subarray(position - start, end - start));
  }

  sibling(extension: string): Promise<SourceFile | undefined> {
    return this.#surroundings.sibling(extension);
  }

  async #blockAround(position: number, end: number): Promise<[start: number, bytes: Buffer]> {
    let location = this.#location;
    if (location.zip) {
      // Telling a format by its first bytes must not cost a pass over the whole entry.
      if (this.size <= PIECE_SIZE || position === 0 || end <= BLOCK_SIZE) return [0, await this.#head(end)];
      this.#seekable ??= this.#makeSeekable();
      location = await this.#seekable;
    }
    const length = Math.min(Math.max(end - position, BLOCK_SIZE), this.size - position);
    const reader = this.#open(location);
    try {
      return [position, attempt(this.name, () => reader.stored(position, length))];
    } finally {
      reader.close();
    }
  }

  async #head(end: number): Promise<Buffer> {
    const chunks: Buffer[] = [];
    let length = 0;
    for await (const chunk of this.stream()) {
      chunks.push(chunk);
      length += chunk.length;
      if (length >= end && length < this.size) break;
    }
    return chunks.length === 1 ? (chunks[0] as Buffer) : Buffer.concat(chunks);
  }

  /** One pass verifies the CRC, which scattered reads cannot, and unpacks what cannot be read from the middle. */
  async #makeSeekable(): Promise<Location> {
    const path = this.#open(this.#location).deflated ? this.#surroundings.tempPath?.() : undefined;
    if (path === undefined) {
      for await (const _ of this.stream());
      return this.#location;
    }
    const fd = attempt(path, () => openSync(path, 'wx'));
    try {
      let size = 0;
      for await (const chunk of this.stream()) {
        attempt(path, () => writeFully(fd, chunk, size));
        size += chunk.length;
      }
      return { path, size };
    } finally {
      closeSync(fd);
    }
  }

  #open(location: Location): LocationReader {
    return attempt(this.name, () => new LocationReader(location, this.#surroundings.archive));
  }

  #verify(crc: number): void {
    const mismatch = crcMismatch(this.#location, crc);
    if (mismatch) throw new Fault(mismatch);
  }
}
