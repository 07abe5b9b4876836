import { closeSync } from 'node:fs';
import { Readable } from 'node:stream';
import { constants, createInflateRaw, inflateRawSync } from 'node:zlib';
import { Fault, type Finding } from '../findings/finding.js';
import type { Location } from '../record/content.js';
import { openOrdinaryFile, readInto } from './disk/descriptor.js';
import { DEFLATED, LOCAL_HEADER_SIZE, LOCAL_SIGNATURE } from './zip/records.js';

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
  readonly deflated: boolean;
  readonly #fd: number;
  readonly #start: number;

  constructor(
    readonly location: Location,
    archive: OpenArchive,
  ) {
    const { path, rawPath, zip } = location;
    this.deflated = zip?.method === DEFLATED;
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
    return this.location.size <= PIECE_SIZE && (this.location.zip?.compressedSize ?? 0) <= PIECE_SIZE;
  }

  /** All of content that `fitsOnePiece`. With `scratch`, the result lasts until `scratch` is used again. */
  whole(scratch?: Buffer): Buffer {
    const { size, zip } = this.location;
    // Some writers give an empty entry the deflate method and no data at all.
    if (!zip || !this.deflated || size + zip.compressedSize === 0) return this.stored(0, size, scratch);
    const packed = this.stored(0, zip.compressedSize, scratch);
    try {
      const chunkSize = Math.max(size + 1, constants.Z_MIN_CHUNK);
      const bytes = inflateRawSync(packed, { chunkSize, maxOutputLength: size + 1 });
      if (bytes.length === size) return bytes;
    } catch {
      // zlib's own wording tells an archivist nothing more than the finding does.
    }
    throw this.#broken();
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
    const packed = Readable.from(this.#storedChunks(), { objectMode: false });
    const inflater = createInflateRaw({ chunkSize: CHUNK_SIZE });
    packed.on('error', (error) => inflater.destroy(error)).pipe(inflater);
    let remaining = this.location.size;
    try {
      for await (const chunk of inflater as AsyncIterable<Buffer>) {
        remaining -= chunk.length;
        if (remaining < 0) break;
        yield chunk;
      }
    } catch (error) {
      throw (error as NodeJS.ErrnoException).code?.startsWith('Z_') ? this.#broken() : error;
    } finally {
      packed.destroy();
    }
    if (remaining !== 0) throw this.#broken();
  }

  close(): void {
    if (!this.location.zip) closeSync(this.#fd);
  }

  *#storedChunks(scratch?: Buffer): Iterable<Buffer> {
    const total = this.location.zip?.compressedSize ?? this.location.size;
    for (let position = 0; position < total; position += CHUNK_SIZE) {
      yield this.stored(position, Math.min(CHUNK_SIZE, total - position), scratch);
    }
  }

  #broken(): Fault {
    const { size, zip } = this.location;
    return new Fault(zip ? { code: 'zip.data', params: { size } } : { code: 'io.changed' });
  }
}
