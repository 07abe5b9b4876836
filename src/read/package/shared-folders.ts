import type { Format, Layout } from '../../mapping/format.js';
import { NameKeys } from '../../mapping/name-keys.js';
import { nameOf, pathSegments } from '../../record/file-names.js';
import { type ArchiveRecord, addFinding } from '../../record/record.js';
import { foldName, safeName } from '../../storage/safe-name.js';
import type { Entry } from '../../storage/store.js';
import { addTo } from '../../values/object.js';
import type { Contents } from './contents.js';

/** What a record says of where its files are. */
export interface Claimant {
  /** Its key, and the value of the layout's `match` field. */
  keys: string[];
  /** The files that it lists. */
  names: string[];
  /** Where the layout puts them, from the package's root. */
  folder: string;
}

/** A record's claim to the files that are named for one of its keys. */
interface Claim {
  /** The record's own key. */
  owner: string | undefined;
  spelling: string;
}

export interface NamedFiles {
  named: Entry[];
  /** Those that could as well be another record's. */
  disputed: Entry[];
}

const spellingOf = (text: string): string => foldName(safeName(text.trim()));

/**
 * Tells whose each file is, where items share a folder. It knows all the package's records beforehand, so that
 * a name that starts with one record's 档号 and is another's goes to the other.
 */
export class SharedFolders {
  private readonly keys: NameKeys;
  private readonly layout: Layout;
  private readonly byOwner = new Map<string, Entry[]>();
  /** How each of those files spells its key. */
  private readonly spellings = new Map<Entry, string>();
  /** By folder and key. */
  private readonly claims = new Map<string, Claim[]>();
  /** The folders that records share, and those around them. */
  private readonly folders = new Set<string>();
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

  expect({ keys, names, folder }: Claimant): void {
    for (const key of keys)
      addTo(this.claims, `${folder}/${this.keys.of(key)}`, { owner: keys[0], spelling: spellingOf(key) });
    const all = [...keys.map((key) => this.keys.of(key)), ...names.map((name) => `/${foldName(name)}`)];
    for (const key of new Set(all)) this.claimants.set(key, (this.claimants.get(key) ?? 0) + 1);
  }

  share(folder: string): void {
    for (let end = folder.length; end > 0; end = folder.lastIndexOf('/', end - 1))
      this.folders.add(foldName(`${this.contents.root}${folder.slice(0, end)}/`));
  }

  /** Such a folder is no record's own, even if it is called 3 and so is a record. */
  isShared(folder: string): boolean {
    return this.folders.has(foldName(folder));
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
      for (const { key, text } of this.keys.stretches(nameOf(entry.path), anywhere)) {
        if (!this.claimants.has(key)) continue;
        addTo(this.byOwner, key, entry);
        this.spellings.set(entry, spellingOf(text));
        break;
      }
    }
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
  namedFor(keys: readonly string[], folder: string): NamedFiles {
    const [named, disputed] = [new Set<Entry>(), new Set<Entry>()];
    for (const text of keys) {
      const key = this.keys.of(text);
      const entries = this.byOwner.get(key) ?? [];
      const rivals = this.claims.get(`${folder}/${key}`)?.filter(({ owner }) => owner !== keys[0]) ?? [];
      for (const entry of this.claimants.get(key) === 1 ? entries : this.nearest(entries, folder)) {
        // Between, only the exact spelling decides.
        const spelling = this.spellings.get(entry);
        const isMine = spelling === spellingOf(text);
        const isTheirs = rivals.some((rival) => rival.spelling === spelling);
        if (rivals.length && isMine === isTheirs) disputed.add(entry);
        else if (!isTheirs) named.add(entry);
      }
    }
    return { named: [...named], disputed: [...disputed] };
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
