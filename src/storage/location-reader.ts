import { closeSync } from 'node:fs';
import { Fault, type Finding } from '../findings/finding.js';
import type { Location } from '../record/content.js';
import { openOrdinaryFile, readInto } from './disk/descriptor.js';
import { BadPacking, inflateAtOnce, unpack } from './zip/inflate.js';
import { DEFLATED, LOCAL_HEADER_SIZE, LOCAL_SIGNATURE, STORED } from './zip/records.js';

/** Content up to this size is read in one piece. */
export const PIECE_SIZE = 1 << 20;
const CHUNK_SIZE = 1 << 18;

const localHeader = Buffer.alloc(LOCAL_HEADER_SIZE);

export function crcMismatch({ zip }: Location, actual: number): Finding | undefined {
  if (!zip || zip.crc32 === actual) return undefined;
  const hex = (crc: number): string => crc.toString(16).padStart(8, '0');
  return { code: 'zip.crc', params: { expected: hex(zip.crc32), actual: hex(actual) } };
}

/** Keeps a ZIP open between its entries. For one reader at a time, or for readers of one ZIP. */
export class OpenArchive {
  #path: string | undefined;
  #fd = -1;

  descriptor(path: string): number {
    if (path !== this.#path) {
      this.close();
      this.#fd = openOrdinaryFile(path).fd;
      this.#path = path;
    }
    return this.#fd;
  }

  close(): void {
    if (this.#path === undefined) return;
    this.#path = undefined;
    closeSync(this.#fd);
  }
}

/** The bytes at a Location: exactly `size` of them, or a Fault. The CRC is the caller's to check. */
export class LocationReader {
  /** By Deflate or Deflate64. */
  readonly deflated: boolean;
  readonly #fd: number;
  readonly #start: number;

  constructor(
    readonly location: Location,
    archive: OpenArchive,
  ) {
    const { path, rawPath, zip } = location;
    this.deflated = zip !== undefined && zip.method !== STORED;
    if (zip) {
      this.#fd = archive.descriptor(path);
      const header = readInto(this.#fd, localHeader, zip.offset);
      if (header.length < LOCAL_HEADER_SIZE || header.readUInt32LE(0) !== LOCAL_SIGNATURE) throw this.#broken();
      if (!this.deflated && zip.compressedSize !== location.size) throw this.#broken();
      this.#start = zip.offset + LOCAL_HEADER_SIZE + header.readUInt16LE(26) + header.readUInt16LE(28);
      return;
    }
    const { fd, size } = openOrdinaryFile(rawPath ? Buffer.from(path, 'latin1') : path);
    this.#fd = fd;
    this.#start = 0;
    if (size === location.size) return;
    this.close();
    throw this.#broken();
  }

  get fitsOnePiece(): boolean {
    const { size, zip } = this.location;
    // Deflate64 can only be streamed.
    return (
      size <= PIECE_SIZE && (!zip || !this.deflated || (zip.method === DEFLATED && zip.compressedSize <= PIECE_SIZE))
    );
  }

  /** All of content that `fitsOnePiece`. With `scratch`, the result lasts until `scratch` is used again. */
  whole(scratch?: Buffer): Buffer {
    const { size, zip } = this.location;
    if (!zip || !this.deflated) return this.stored(0, size, scratch);
    try {
      return inflateAtOnce(this.stored(0, zip.compressedSize, scratch), size);
    } catch (error) {
      throw error instanceof BadPacking ? this.#broken() : error;
    }
  }

  /** Bytes as they lie on disk, which are the content unless it is `deflated`. */
  stored(position: number, length: number, scratch?: Buffer): Buffer {
    const buffer = scratch ? scratch.subarray(0, length) : Buffer.allocUnsafe(length);
    if (readInto(this.#fd, buffer, this.#start + position).length < length) throw this.#broken();
    return buffer;
  }

  /** With `scratch`, a chunk lasts until the next is asked for. */
  chunks(scratch?: Buffer): Iterable<Buffer> | AsyncIterable<Buffer> {
    if (this.fitsOnePiece) return [this.whole(scratch)];
    return this.deflated ? this.inflate() : this.#storedChunks(scratch);
  }

  /** The content of a `deflated` entry, in chunks that the caller may keep. */
  async *inflate(): AsyncGenerator<Buffer> {
    const { method, compressedSize } = this.location.zip as NonNullable<Location['zip']>;
    try {
      yield* unpack(
        { size: compressedSize, read: (at, length) => this.stored(at, length) },
        method,
        this.location.size,
      );
    } catch (error) {
      throw error instanceof BadPacking ? this.#broken() : error;
    }
  }

  close(): void {
    if (!this.location.zip) closeSync(this.#fd);
  }

  *#storedChunks(scratch?: Buffer): Iterable<Buffer> {
    const total = this.location.size;
    for (let position = 0; position < total; position += CHUNK_SIZE) {
      yield this.stored(position, Math.min(CHUNK_SIZE, total - position), scratch);
    }
  }

  #broken(): Fault {
    const { size, zip } = this.location;
    return new Fault(zip ? { code: 'zip.data', params: { size } } : { code: 'io.changed' });
  }
}
