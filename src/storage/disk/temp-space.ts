import { mkdtempSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { discard, makeFolder } from './file-operations.js';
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
        makeFolder(parent);
        return mkdtempSync(join(parent, 'unpacked-'));
      });
    }
    return join(this.#folder, String(this.#count++));
  }

  async remove(): Promise<void> {
    const folder = this.#folder;
    this.#folder = undefined;
    if (folder) discard(folder);
  }
}
