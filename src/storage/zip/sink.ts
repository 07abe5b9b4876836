import { closeSync, fsync, mkdirSync, openSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { promisify } from 'node:util';
import { crc32 } from 'node:zlib';
import { Fault } from '../../findings/finding.js';
import type { Location } from '../../record/content.js';
import { CopyQueue } from '../copy-queue.js';
import { AppendFile, readPieces } from '../disk/append-file.js';
import { writeFully } from '../disk/descriptor.js';
import { discard } from '../disk/file-operations.js';
import { asFault, attempt } from '../disk/io-fault.js';
import { requireInside } from '../entry-path.js';
import type { Copier, Sink } from '../sink.js';
import { centralHeader, endRecords, LARGEST_END, LARGEST_HEADERS, localHeader, STORED, toDosTime } from './records.js';

/** No ZIP is larger than its contents, each entry's `zipEntryOverhead`, and this. */
export const ZIP_END_OVERHEAD = LARGEST_END;

export function zipEntryOverhead(path: string): number {
  return LARGEST_HEADERS + 2 * Buffer.byteLength(path);
}

const WRITE_SIZE = 1 << 20;
const LARGEST_PREFIX = 1 << 15;
const HEADERS_A_BLOCK = 1024;
const flushToDisk = promisify(fsync);

/**
 * Sizes and CRCs are known beforehand. So entries are stored without data descriptors, which Java's
 * ZipInputStream refuses on stored entries, and every entry has its offset before any content is copied.
 */
export class ZipSink implements Sink {
  readonly #path: string;
  readonly #dosTime: number;
  readonly #copies: CopyQueue;
  readonly #fd: number;
  #open = true;
  #size = 0;
  /** The last bytes before `#size`, not yet written. */
  #pending: Buffer[] = [];
  #pendingSize = 0;
  #count = 0;
  #headers: Buffer[] = [];
  /** The earlier headers of a long directory wait on disk. */
  #directory: AppendFile | undefined;
  #flushing: Promise<void> | undefined;
  #flushFault: Fault | undefined;

  constructor(path: string, copier: Copier, time: string) {
    this.#path = resolve(path);
    this.#dosTime = toDosTime(time);
    this.#copies = new CopyQueue(copier);
    this.#fd = attempt(path, () => {
      mkdirSync(dirname(path), { recursive: true });
      return openSync(path, 'wx');
    });
  }

  addBytes(path: string, bytes: Buffer): void {
    this.#beginEntry(path, bytes.length, crc32(bytes));
    this.#append(bytes);
  }

  addFile(path: string, location: Location, facts: { size: number; crc32: number }): void {
    if (this.#pendingSize > LARGEST_PREFIX) this.#writePending();
    this.#beginEntry(path, facts.size, facts.crc32);
    const position = this.#size - this.#pendingSize;
    const prefix = this.#takePending();
    const { size } = facts;
    this.#copies.add({ location: { ...location, size }, crc32: facts.crc32, path: this.#path, position, prefix });
    this.#size += size;
  }

  async drain(): Promise<number> {
    this.#writePending();
    const size = this.#size;
    await this.#copies.drain();
    // The disk catches up while later files are copied, which leaves `finish` little to wait for.
    if (this.#open) this.#flushing ??= this.#flush();
    return size;
  }

  async finish(): Promise<number> {
    await this.#copies.drain();
    const offset = this.#size;
    for (const piece of this.#directory ? readPieces(this.#directory.path) : []) this.#append(Buffer.from(piece));
    for (const header of this.#headers) this.#append(header);
    this.#discardDirectory();
    this.#append(endRecords(this.#count, offset, this.#size - offset));
    this.#writePending();
    await this.#flushing;
    this.#requireOpen();
    this.#flushing = this.#flush();
    await this.#flushing;
    if (this.#flushFault) throw this.#flushFault;
    this.#requireOpen();
    this.#open = false;
    attempt(this.#path, () => closeSync(this.#fd));
    return this.#size;
  }

  abandon(): void {
    if (!this.#open) return;
    this.#open = false;
    this.#copies.clear();
    this.#discardDirectory();
    try {
      closeSync(this.#fd);
    } catch {
      // The fault that led here is the one to tell.
    }
  }

  #discardDirectory(): void {
    if (this.#directory) discard(this.#directory.path);
  }

  #beginEntry(path: string, size: number, crc: number): void {
    requireInside(path, this.#path);
    const name = Buffer.from(path);
    if (name.length > 0xffff) throw new Fault({ code: 'io.name-too-long', source: { file: this.#path } });
    const offset = this.#size;
    const record = { name, method: STORED, dosTime: this.#dosTime, crc32: crc, size, compressedSize: size, offset };
    this.#append(localHeader(record));
    this.#count++;
    if (this.#headers.push(centralHeader(record)) === HEADERS_A_BLOCK) {
      this.#directory ??= new AppendFile(`${this.#path}.directory`);
      this.#directory.writeBytes(Buffer.concat(this.#headers));
      this.#headers = [];
    }
  }

  #append(bytes: Buffer): void {
    if (this.#pendingSize + bytes.length > WRITE_SIZE) this.#writePending();
    this.#pending.push(bytes);
    this.#pendingSize += bytes.length;
    this.#size += bytes.length;
  }

  #takePending(): Buffer {
    const bytes = this.#pending.length === 1 ? (this.#pending[0] as Buffer) : Buffer.concat(this.#pending);
    this.#pending = [];
    this.#pendingSize = 0;
    return bytes;
  }

  #writePending(): void {
    this.#requireOpen();
    const position = this.#size - this.#pendingSize;
    attempt(this.#path, () => writeFully(this.#fd, this.#takePending(), position));
  }

  /** The system tells of a failed write only once, so the fault is kept for `finish`. */
  async #flush(): Promise<void> {
    try {
      await flushToDisk(this.#fd);
    } catch (error) {
      // Some network file systems cannot flush at all.
      const unsupported = ['EINVAL', 'ENOTSUP'].includes((error as NodeJS.ErrnoException).code ?? '');
      if (!unsupported) this.#flushFault ??= asFault(error, this.#path);
    }
    this.#flushing = undefined;
  }

  /** The number of a closed descriptor may already belong to another file. */
  #requireOpen(): void {
    if (!this.#open) throw new Error(`${this.#path} is no longer being written`);
  }
}
