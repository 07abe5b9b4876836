import { mkdirSync, mkdtempSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { attempt } from './io-fault.js';

/** Numbered files in a folder of one store's own, so that no name from an archive ever reaches the disk. */
export class TempSpace {
  #folder: string | undefined;
  #count = 0;

  constructor(private readonly parent: () => string) {}

  nextPath(): string {
    if (this.#folder === undefined) {
      const parent = resolve(this.parent());
      this.#folder = attempt(parent, () => {
        mkdirSync(parent, { recursive: true });
        return mkdtempSync(join(parent, 'unpacked-'));
      });
    }
    return join(this.#folder, String(this.#count++));
  }

  async remove(): Promise<void> {
    const folder = this.#folder;
    this.#folder = undefined;
    if (folder) await rm(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
