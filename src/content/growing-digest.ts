import { createHash, type Hash } from 'node:crypto';
import { closeSync } from 'node:fs';
import { Fault } from '../findings/finding.js';
import { openOrdinaryFile, readInto } from '../storage/disk/descriptor.js';
import { attempt } from '../storage/disk/io-fault.js';

/** A file that is being written, and whose first `size` bytes will not change any more. */
export interface GrowingFile {
  path: string;
  algorithm: string;
  size: number;
  /** The size that was last asked for. */
  known: number;
}

/** Hashes a file behind its writer, so that little is left to hash when the file is complete. */
export class GrowingDigest {
  #last: { path: string; size: number; hash: Hash } | undefined;

  /** In lower-case hex. It starts again from the first byte unless it was here that the file was last hashed. */
  of({ path, algorithm, size, known }: GrowingFile, scratch: Buffer): string {
    const last = this.#last?.path === path && this.#last.size === known ? this.#last : undefined;
    const hash = last?.hash ?? createHash(algorithm);
    this.#last = undefined;
    attempt(path, () => {
      const { fd } = openOrdinaryFile(path);
      try {
        for (let at = last?.size ?? 0; at < size; at += scratch.length) {
          const piece = scratch.subarray(0, Math.min(scratch.length, size - at));
          if (readInto(fd, piece, at).length < piece.length) throw new Fault({ code: 'io.changed' });
          hash.update(piece);
        }
      } finally {
        closeSync(fd);
      }
    });
    this.#last = { path, size, hash };
    return hash.copy().digest('hex');
  }
}
