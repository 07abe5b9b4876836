import type { Location } from '../record/content.js';

export interface CopyJob {
  location: Location;
  /** As `inspect` found it. */
  crc32: number;
  path: string;
  /** Where the prefix, then the content, goes in an existing file. Without it the file and its folders are created. */
  position?: number;
  prefix?: Uint8Array;
}

/** Makes the copies that a sink asks for. */
export interface Copier {
  copy(jobs: CopyJob[]): Promise<void>;
}

/** A folder or ZIP being written. Paths are relative, with `/`, and each is added once. */
export interface Sink {
  /** The sink may keep `bytes` until the next `drain`. */
  addBytes(path: string, bytes: Buffer): void;
  /** Queues a copy, which fails unless the content still has this size and CRC. */
  addFile(path: string, location: Location, facts: { size: number; crc32: number }): void;
  /** Copies what was queued, and gives the size of what is then complete. More may be added meanwhile. */
  drain(): Promise<number>;
  /** Drains and completes the output, and gives its size in bytes. */
  finish(): Promise<number>;
  /** Gives up and releases the output, which is the caller's to remove. Never throws. */
  abandon(): void;
}
