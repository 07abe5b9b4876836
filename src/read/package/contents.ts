import type { Format, LayoutEntry } from '../../mapping/format.js';
import { nameOf } from '../../record/file-names.js';
import { foldName } from '../../storage/safe-name.js';
import type { Entry, Store } from '../../storage/store.js';

/** The files of one package: where they are, and which of them some record accounts for. */
export class Contents {
  readonly entries: readonly Entry[];
  private readonly claimed = new Set<Entry>();
  /** The entries are sorted, so those under a folder stand together. Folders end in a slash. */
  private readonly ranges = new Map<string, { start: number; end: number }>();
  private readonly byKey = new Map<string, string>();
  private readonly byFoldedPath = new Map<string, string>();

  constructor(
    readonly store: Store,
    /** Of the package inside its store. */
    readonly root: string,
    private readonly format: Format,
  ) {
    this.entries = root ? store.entries.filter(({ path }) => path.startsWith(root)) : store.entries;
    for (const [index, { path }] of this.entries.entries()) {
      for (let slash = path.indexOf('/', root.length); slash >= 0; slash = path.indexOf('/', slash + 1)) {
        const folder = path.slice(0, slash + 1);
        const range = this.ranges.get(folder);
        if (range) range.end = index + 1;
        else this.addFolder(folder, index);
      }
    }
  }

  private addFolder(folder: string, start: number): void {
    this.ranges.set(folder, { start, end: start + 1 });
    this.byFoldedPath.set(foldName(folder), folder);
    const key = this.keyOf(nameOf(folder.slice(0, -1)));
    const known = key && this.byKey.get(key);
    if (key && (!known || folder.startsWith(known) || folder.split('/').length > known.split('/').length))
      this.byKey.set(key, folder);
  }

  private keyOf(text: string): string | undefined {
    return this.format.key.type === 'identifier' ? this.format.identifiers.key(text) : foldName(text.trim());
  }

  get folders(): Iterable<string> {
    return this.ranges.keys();
  }

  folderKeyed(text: string): string | undefined {
    return this.byKey.get(this.keyOf(text) ?? '');
  }

  folderAt(path: string): string | undefined {
    return this.byFoldedPath.get(foldName(`${this.root}${path}/`));
  }

  under(folder: string): readonly Entry[] {
    const range = this.ranges.get(folder);
    return range ? this.entries.slice(range.start, range.end) : folder === this.root ? this.entries : [];
  }

  /** How many of the entries it takes to have all that are under a folder. */
  endOf(folder: string | undefined): number {
    return this.ranges.get(folder ?? '')?.end ?? this.entries.length;
  }

  /** An item's document or digest, under any of its names. */
  entryIn(folder: string, { readable }: LayoutEntry): Entry | undefined {
    for (const template of readable) {
      const fixed = !/[{*]/.test(template.text);
      const entry = fixed
        ? this.store.find(folder + template.text)
        : this.under(folder).find(({ path }) => template.match(path.slice(folder.length)));
      if (entry) return entry;
    }
    return undefined;
  }

  relative({ path }: Pick<Entry, 'path'>): string {
    return path.slice(this.root.length);
  }

  label({ path }: Pick<Entry, 'path'>): string {
    return `${this.store.name}/${path}`.replace(/\/$/, '');
  }

  claim(entry: Entry): void {
    this.claimed.add(entry);
  }

  unclaimed(entries: readonly Entry[]): Entry[] {
    return entries.filter((entry) => !this.claimed.has(entry));
  }
}
