import type { Format, Layout } from '../../mapping/format.js';
import { NameKeys } from '../../mapping/name-keys.js';
import { type ArchiveRecord, addFinding, nameOf, splitName } from '../../record/record.js';
import { foldName } from '../../storage/safe-name.js';
import type { Entry } from '../../storage/store.js';
import { pathSegments } from '../normalise/listed-file.js';
import type { Contents } from './contents.js';

/** Where a key may end in a name: at punctuation, or where its last digit meets a word. */
const BREAK = /[^\p{L}\p{N}]+|(?<=\d)(?=\p{L})/gu;
const MOST_BREAKS = 16;

function addTo<Value>(map: Map<string, Value[]>, key: string, value: Value): void {
  if (!map.get(key)?.push(value)) map.set(key, [value]);
}

/** What a record says of where its files are. */
export interface Claimant {
  /** Its key, and the value of the layout's `match` field. */
  keys: string[];
  /** The files that it lists. */
  names: string[];
}

/**
 * Tells whose each file is, where items share a folder. It knows all the package's records beforehand, so that
 * a name that starts with one record's 档号 and is another's goes to the other.
 */
export class SharedFolders {
  private readonly keys: NameKeys;
  private readonly layout: Layout;
  private readonly byOwner = new Map<string, Entry[]>();
  private readonly byName = new Map<string, Entry[]>();
  /** How many records have each key, and list each name. */
  private readonly claimants = new Map<string, number>();

  constructor(
    private readonly contents: Contents,
    private readonly format: Format,
  ) {
    this.keys = new NameKeys(format.vocabulary);
    this.layout = format.layout as Layout;
  }

  expect({ keys, names }: Claimant): void {
    const all = [...keys.map((key) => this.keys.of(key)), ...names.map((name) => `/${foldName(name)}`)];
    for (const key of new Set(all)) this.claimants.set(key, (this.claimants.get(key) ?? 0) + 1);
  }

  /** Once every record is expected. */
  index(): void {
    const { contents, layout } = this;
    const { fileName = '{original}', names = [], match = this.format.key.name } = layout.item;
    const templates = [fileName, ...names.map(({ name }) => name), ...layout.itemEntries.map(({ path }) => path.text)];
    const anywhere = templates.some((text) => nameOf(text).indexOf(`{${match}`) > 0);
    for (const entry of contents.entries) {
      if (layout.source.free?.some((folder) => contents.relative(entry).startsWith(`${folder}/`))) continue;
      addTo(this.byName, foldName(nameOf(entry.path)), entry);
      const owner = this.ownerOf(nameOf(entry.path), anywhere);
      if (owner) addTo(this.byOwner, owner, entry);
    }
  }

  /** The longest key that the name starts with, or holds. */
  private ownerOf(name: string, anywhere: boolean): string | undefined {
    const { stem } = splitName(name);
    const breaks = [...stem.matchAll(BREAK)].slice(0, MOST_BREAKS);
    const ends = [stem.length, ...breaks.map(({ index }) => index).reverse()];
    const starts = [
      0,
      ...(anywhere ? [...stem.matchAll(/(?<![A-Za-z0-9])[\p{L}\p{N}]/gu)].map(({ index }) => index) : []),
    ];
    for (const start of starts.slice(0, MOST_BREAKS)) {
      for (const end of ends) {
        const key = end > start ? this.keys.of(stem.slice(start, end)) : '';
        if (key && this.claimants.has(key)) return key;
      }
    }
    const whole = this.keys.of(name);
    return this.claimants.has(whole) ? whole : undefined;
  }

  /** Those in the record's own folder; or, where levels may be left out or renamed, in the one most like it. */
  private nearest(entries: readonly Entry[], folder: string): Entry[] {
    const { contents } = this;
    const inside = entries.filter((entry) =>
      foldName(contents.relative(entry)).startsWith(foldName(folder && `${folder}/`)),
    );
    if (inside.length || !this.layout.item.anyFolder) return inside;
    const likeness = (entry: Entry): number => {
      const segments = contents.relative(entry).split('/');
      return folder.split('/').filter((segment, depth) => depth > 0 && segments.includes(segment)).length;
    };
    const best = entries.reduce((top, entry) => Math.max(top, likeness(entry)), 1);
    return entries.filter((entry) => likeness(entry) === best);
  }

  /** The files that are named for a record whose folder is `folder`. */
  namedFor(keys: readonly string[], folder: string): Entry[] {
    return [...new Set(keys.map((key) => this.keys.of(key)))].flatMap((key) => {
      const entries = this.byOwner.get(key) ?? [];
      return this.claimants.get(key) === 1 ? entries : this.nearest(entries, folder);
    });
  }

  /** Gives each file that the record lists its whole path, where its name leaves no doubt. */
  locateListed(record: ArchiveRecord, folder: string): void {
    const { contents } = this;
    record.files = record.files.filter((file) => {
      const segments = pathSegments(file.path);
      const name = foldName(segments.at(-1) ?? '');
      const tail = foldName(`/${segments.slice(-2).join('/')}`);
      const named = (this.byName.get(name) ?? []).filter(({ path }) => foldName(`/${path}`).endsWith(tail));
      if (segments.length > 1 && (named.length !== 1 || contents.store.find(contents.root + segments.join('/'))))
        return true;
      const isOnly = named.length === 1 && (this.claimants.get(`/${name}`) ?? 1) === 1;
      const [entry, ...others] = isOnly ? named : this.nearest(named, folder);
      if (entry && others.length === 0) file.path = contents.relative(entry);
      else if (entry || (named.length && this.layout.item.anyFolder)) {
        const paths = named.slice(0, 5).map((candidate) => contents.relative(candidate));
        addFinding(record, { code: 'file.unplaced', value: file.path, params: { paths: paths.join(', ') } });
        return false;
      }
      return true;
    });
  }
}
