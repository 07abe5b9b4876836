import { posix } from 'node:path';
import type { SourceFile } from '../record/source-file.js';
import type { TempSpace } from './disk/temp-space.js';
import { tidyPath } from './entry-path.js';
import type { Listing } from './listing.js';
import { LocatedFile } from './located-file.js';
import { OpenArchive } from './location-reader.js';
import { foldName } from './safe-name.js';
import type { Entry, Store } from './store.js';

/** Once they are listed, the three kinds of store differ only in their entries' Locations. */
export class ListedStore implements Store {
  readonly entries: readonly Entry[];
  readonly allNames: readonly string[];
  readonly #archive = new OpenArchive();
  /** Built at the first search, which a folder of scans is spared. */
  #exact: Map<string, Entry> | undefined;
  /** Built at the first miss. A spelling that fits several entries finds none. */
  #folded: Map<string, Entry | undefined> | undefined;

  constructor(
    readonly kind: Store['kind'],
    readonly name: string,
    listing: Listing,
    private readonly temp: TempSpace,
  ) {
    this.entries = listing.finish();
    this.allNames = listing.allNames;
  }

  find(path: string): Entry | undefined {
    this.#exact ??= new Map(this.entries.map((entry) => [entry.path, entry]));
    const exact = this.#exact.get(path) ?? this.#exact.get(tidyPath(path));
    if (exact) return exact;
    if (!this.#folded) {
      this.#folded = new Map();
      for (const entry of this.entries) {
        const key = foldName(entry.path);
        this.#folded.set(key, this.#folded.has(key) ? undefined : entry);
      }
    }
    return this.#folded.get(foldName(tidyPath(path)));
  }

  open({ path, location }: Entry): SourceFile {
    return new LocatedFile(`${this.name}/${path}`, location, {
      archive: this.#archive,
      tempPath: () => this.temp.nextPath(),
      sibling: async (extension) => {
        const sibling = this.find(`${path.slice(0, path.length - posix.extname(path).length)}.${extension}`);
        return sibling && this.open(sibling);
      },
    });
  }

  async close(): Promise<void> {
    this.#archive.close();
    await this.temp.remove();
  }
}
