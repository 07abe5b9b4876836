import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Location } from '../../record/content.js';
import { CopyQueue } from '../copy-queue.js';
import { requireInside } from '../entry-path.js';
import type { Copier, Sink } from '../sink.js';
import { attempt } from './io-fault.js';

/** Never overwrites: a path that is added twice is a Fault. */
export class FolderSink implements Sink {
  readonly #folder: string;
  readonly #copies: CopyQueue;
  #lastParent = '';
  #size = 0;

  constructor(folder: string, copier: Copier) {
    this.#folder = resolve(folder);
    this.#copies = new CopyQueue(copier);
    attempt(folder, () => mkdirSync(folder, { recursive: true }));
  }

  addBytes(path: string, bytes: Buffer): void {
    const target = this.#target(path);
    const parent = dirname(target);
    attempt(target, () => {
      if (parent !== this.#lastParent) mkdirSync(parent, { recursive: true });
      writeFileSync(target, bytes, { flag: 'wx' });
    });
    this.#lastParent = parent;
    this.#size += bytes.length;
  }

  addFile(path: string, location: Location, { size, crc32 }: { size: number; crc32: number }): void {
    this.#copies.add({ location: { ...location, size }, crc32, path: this.#target(path) });
    this.#size += size;
  }

  async drain(): Promise<number> {
    const size = this.#size;
    await this.#copies.drain();
    return size;
  }

  finish(): Promise<number> {
    return this.drain();
  }

  abandon(): void {
    this.#copies.clear();
  }

  #target(path: string): string {
    requireInside(path, this.#folder);
    return join(this.#folder, path);
  }
}
