import { posix } from 'node:path';
import type { Finding, Reporter } from '../findings/finding.js';
import { isJunk, isRooted, leadsOutside, tidyPath } from './entry-path.js';
import type { Entry } from './store.js';

const LONGEST_LINK_CHAIN = 32;

/** Gathers a store's entries, and leaves out and reports those that must not be read. */
export class Listing {
  readonly allNames: string[] = [];
  readonly #files = new Map<string, Entry>();
  readonly #duplicates = new Set<string>();
  /** The path that each link leads to. */
  readonly #links = new Map<string, string>();

  constructor(
    private readonly storeName: string,
    private readonly reporter: Reporter,
  ) {}

  /** Notes a name, and gives the entry's path if it is a file that is wanted. */
  admit(name: string, isFolder: boolean): string | undefined {
    this.allNames.push(isFolder && !/[/\\]$/.test(name) ? `${name}/` : name);
    const path = tidyPath(name);
    // Some writers list the top itself, as `/`.
    if (isFolder && path === '') return undefined;
    if (path === '' || leadsOutside(name) || leadsOutside(path)) this.report(name, { code: 'path.outside' });
    else if (!isFolder && !isJunk(path)) return path;
    return undefined;
  }

  add(entry: Entry): void {
    const count = this.#files.size;
    if (this.#files.set(entry.path, entry).size === count) this.#duplicates.add(entry.path);
  }

  /** `target` is relative to the link's folder, or to the top when `fromTop`. */
  addLink(path: string, target: string, fromTop: boolean): void {
    const resolved = posix.join(fromTop ? '' : posix.dirname(path), target.replaceAll('\\', '/'));
    if (isRooted(target) || leadsOutside(resolved)) this.report(path, { code: 'path.outside' });
    else if (this.#links.has(path)) this.#duplicates.add(path);
    else this.#links.set(path, tidyPath(resolved));
  }

  report(path: string, finding: Finding): void {
    this.reporter({ ...finding, params: { ...finding.params, path }, source: { file: `${this.storeName}/${path}` } });
  }

  /** The entries by their paths. */
  finish(): ReadonlyMap<string, Entry> {
    for (const path of this.#links.keys()) if (this.#files.has(path)) this.#duplicates.add(path);
    for (const path of this.#duplicates) {
      this.#files.delete(path);
      this.#links.delete(path);
      this.report(path, { code: 'path.duplicate' });
    }
    for (const path of this.#links.keys()) {
      let target = path;
      for (let hop = 0; hop < LONGEST_LINK_CHAIN; hop++) target = this.#links.get(target) ?? target;
      const file = this.#files.get(target);
      if (file) this.#files.set(path, { ...file, path });
      else this.report(path, { code: 'path.link' });
    }
    return this.#files;
  }
}
