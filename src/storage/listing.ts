import { posix } from 'node:path';
import type { Finding, Reporter } from '../findings/finding.js';
import { isJunk, isRooted, leadsOutside, sortByPath, tidyPath } from './entry-path.js';
import type { Entry } from './store.js';

const LONGEST_LINK_CHAIN = 32;

/** Gathers a store's entries, and leaves out and reports those that must not be read. */
export class Listing {
  readonly allNames: string[] = [];
  readonly #files: Entry[] = [];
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
    this.#files.push(entry);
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

  /** The entries, sorted by their paths. */
  finish(): readonly Entry[] {
    const duplicates = this.#duplicates;
    let files = sortByPath(this.#files);
    for (const [at, { path }] of files.entries())
      if (path === files[at + 1]?.path || this.#links.has(path)) duplicates.add(path);
    for (const path of duplicates) {
      this.#links.delete(path);
      this.report(path, { code: 'path.duplicate' });
    }
    if (duplicates.size) files = files.filter(({ path }) => !duplicates.has(path));
    return this.#links.size ? sortByPath([...files, ...this.#linkedFiles(files)]) : files;
  }

  *#linkedFiles(files: readonly Entry[]): Generator<Entry> {
    const byPath = new Map(files.map((file) => [file.path, file]));
    for (const path of this.#links.keys()) {
      let target = path;
      for (let hop = 0; hop < LONGEST_LINK_CHAIN; hop++) target = this.#links.get(target) ?? target;
      const file = byPath.get(target);
      if (file) yield { path, size: file.size, modified: file.modified, location: file.location };
      else this.report(path, { code: 'path.link' });
    }
  }
}
