import type { Finding, Reporter } from '../../findings/finding.js';
import type { Registry } from '../../mapping/registry.js';
import { nameOf, pathSegments, splitName } from '../../record/file-names.js';
import { type ArchiveRecord, addFinding } from '../../record/record.js';
import type { Store } from '../../storage/store.js';
import { fold } from '../../values/text.js';
import { IdentifierIndex } from './identifier-index.js';
import { ReferenceIndex } from './reference-index.js';
import { ScanFolder, type ScanMatch, Taken } from './scan-folder.js';
import { SourceNames } from './source-names.js';
import { VolumeScans } from './volume-scans.js';

const looksLikePath = (text: string): boolean => /[\\/]|\.[A-Za-z][A-Za-z0-9]{1,3}$/.test(text);

/** What the paths that a record gives come to. */
interface ReferencedScans {
  matches: ScanMatch[];
  /** The paths that name nothing. */
  absent: string[];
  /** There are several paths, each of one file, so they give an order. */
  eachIsOne: boolean;
  ambiguity?: Finding;
}

/** Attaches a folder of scans to the records of a bare catalogue: by the path that a record gives, else by its 档号. */
export class ScanMatcher {
  readonly volumes: VolumeScans;
  readonly folder: ScanFolder;
  /** Whether every record has been shown to `reserve`. */
  hasReserved = false;
  /** The scans that some record names by a path. */
  private readonly reserved: Uint8Array;
  private readonly names: SourceNames;
  private readonly byIdentifier: IdentifierIndex;
  private references: ReferenceIndex | undefined;

  constructor(
    private readonly store: Store,
    private readonly registry: Registry,
  ) {
    this.folder = new ScanFolder(store, registry);
    this.reserved = new Uint8Array(store.entries.length);
    this.names = new SourceNames(registry);
    this.byIdentifier = new IdentifierIndex(store.entries, this.folder.root, registry, this.folder.keys);
    this.volumes = new VolumeScans(this.folder, this.byIdentifier, this.names, registry.vocabulary);
  }

  /** Most catalogues give no paths, and are spared this index. */
  private get byPath(): ReferenceIndex {
    this.references ??= new ReferenceIndex(this.store, this.registry.vocabulary, this.folder.keys);
    return this.references;
  }

  private takesScans({ scheme, files }: ArchiveRecord): boolean {
    return !this.registry.vocabulary.isVolume(scheme) && !files.some((file) => file.location);
  }

  private referencesOf({ values }: ArchiveRecord): string[] {
    return (values[this.registry.vocabulary.roles.contentReference.slot] as string)
      .split(/[;；|\n]/)
      .flatMap((text) => text.trim().replace(/^["“](.*)["”]$/, '$1') || []);
  }

  /** Keeps the scans that a record names from the 档号 of all others, wherever those stand. */
  reserve(record: ArchiveRecord): void {
    if (!this.takesScans(record) || record.files.length) return;
    const references = this.referencesOf(record);
    const found = references.length ? this.referenced(record, references) : undefined;
    for (const { at } of found?.matches ?? []) this.reserved[at] = 1;
  }

  attach(record: ArchiveRecord): void {
    if (!this.takesScans(record)) return;
    if (record.files.length && this.locateDescribed(record)) return;
    const references = this.referencesOf(record);
    if (references.length && this.attachReferenced(record, references)) return;
    // With none found, the field may be something other than a path, and the 档号 is tried.
    const paths = references.filter(looksLikePath);
    if (this.attachIdentified(record)) {
      const found = record.files.map(({ name }) => fold(splitName(name).stem));
      const value = paths.find((path) => !found.includes(fold(splitName(pathSegments(path).at(-1) ?? '').stem)));
      if (value)
        addFinding(record, { code: 'file.found-otherwise', value, params: { path: record.files[0]?.path ?? '' } });
      return;
    }
    record.sought = [...references, this.names.spelled(record)].filter(Boolean).join(', ');
    for (const value of paths) addFinding(record, { code: 'file.missing', value });
  }

  /** A bare name could be any record's file, so a described file is found only with its folder. */
  private locateDescribed(record: ArchiveRecord): boolean {
    const values = this.names.valuesOf(record);
    const found = record.files.map(({ path }) => {
      const tail = fold(`/${pathSegments(path).slice(-2).join('/')}`);
      const fitting = this.byPath
        .find(path, values)
        .filter(({ at }) => fold(`/${this.folder.entry(at).path}`).endsWith(tail));
      return fitting.length === 1 ? fitting[0]?.at : undefined;
    });
    if (found.every((at) => at === undefined)) return false;
    for (const [index, file] of record.files.entries()) {
      const at = found[index];
      if (at === undefined) addFinding(record, { code: 'file.missing', value: file.path });
      else {
        this.folder.take(record, at, Taken.byPath);
        this.folder.locate(file, at);
      }
    }
    return true;
  }

  private attachReferenced(record: ArchiveRecord, references: readonly string[]): boolean {
    const { matches, absent, eachIsOne, ambiguity } = this.referenced(record, references);
    if (ambiguity) addFinding(record, ambiguity);
    if (matches.length === 0) return !!ambiguity;
    for (const value of absent) addFinding(record, { code: 'file.missing', value });
    this.folder.give(record, matches, Taken.byPath, eachIsOne);
    return true;
  }

  private referenced(record: ArchiveRecord, references: readonly string[]): ReferencedScans {
    const { folder, registry } = this;
    const { contentReference, identifier } = registry.vocabulary.roles;
    const values = this.names.valuesOf(record);
    const matches = new Map<number, ScanMatch>();
    const absent: string[] = [];
    let eachIsOne = references.length > 1;
    for (const value of references) {
      // A 档号 in this field names all that has it, as the record's own would.
      const named = !looksLikePath(value) && registry.identifiers.split(value) ? this.identified([value]) : [];
      const found = named.length ? [] : this.byPath.find(value, values);
      const homes = [...new Set(found.map(({ home }) => home))];
      if (homes.length > 1) {
        const params = { choices: homes.slice(0, 5).join(', ') };
        const ambiguity: Finding = { code: 'file.ambiguous', field: contentReference.name, value, params };
        return { matches: [], absent, eachIsOne, ambiguity };
      }
      for (const match of named) matches.set(match.at, match);
      for (const { at, below } of found) {
        const { stem } = splitName(below || nameOf(folder.entry(at).path));
        const rest = folder.settler.roleReader.restOf(stem, record.raw[identifier.slot] as string);
        // The one file that a record names is its document, whatever it is called.
        const isDocument = !below && (references.length === 1 || /^\d+$/.test(stem));
        matches.set(at, { at, rest: isDocument ? '' : (rest ?? folder.keys.of(stem)) });
      }
      if (named.length + found.length === 0) absent.push(value);
      eachIsOne &&= named.length + found.length <= 1;
    }
    return { matches: [...matches.values()], absent, eachIsOne };
  }

  private identified(identifiers: readonly string[]): ScanMatch[] {
    const matches = new Map<number, ScanMatch>();
    for (const key of new Set(identifiers.map((text) => text && this.folder.keys.of(text)))) {
      for (const at of key ? this.byIdentifier.items.get(key) : [])
        if (!matches.has(at)) matches.set(at, this.folder.match(at, key));
    }
    return [...matches.values()];
  }

  private attachIdentified(record: ArchiveRecord): boolean {
    const { names, folder } = this;
    const own = names.valuesOf(record);
    // A scan that another record names by its path is that record's, and a volume's pages wait for the split.
    const free = (identifiers: readonly string[]): ScanMatch[] => {
      const all = this.identified(identifiers);
      const isNamed = ({ at }: ScanMatch): boolean => this.reserved[at] === 1 || folder.taken[at] === Taken.byPath;
      const lost = all.find((match) => isNamed(match) && folder.taken[match.at] !== Taken.accountedFor);
      const field = this.registry.vocabulary.roles.contentReference.name;
      if (lost) addFinding(record, { code: 'file.named-by-another', field, value: folder.entry(lost.at).path });
      return all.filter((match) => !isNamed(match) && folder.taken[match.at] !== Taken.accountedFor);
    };
    const stated = record.raw[this.registry.vocabulary.roles.identifier.slot] as string;
    const spellings = [stated, ...names.render(record.scheme, own)];
    let matches = free(spellings);
    if (matches.length === 0) matches = free(names.beforeAdditions(record, own));
    if (matches.length === 0 && own !== record.values) {
      matches = free(names.corrected(record, own));
      const path = matches[0] && folder.entry(matches[0].at).path;
      if (path) addFinding(record, { code: 'file.found-otherwise', value: names.spelled(record), params: { path } });
    }
    if (matches.length === 0) return false;
    folder.give(record, matches, Taken.byIdentifier);
    this.reportForeignFolder(record, spellings);
    return true;
  }

  /** A file that is named for one record and lies in the folder of another may be either's. */
  private reportForeignFolder(record: ArchiveRecord, own: readonly string[]): void {
    const { identifiers, vocabulary } = this.registry;
    let previous = '';
    for (const { path, values } of record.files) {
      const word = path.split('/').at(-2) ?? '';
      if (word === previous) continue;
      previous = word;
      if (!/\d\D+\d+\D+\d/.test(word) || identifiers.split(word)?.pattern.scheme !== record.scheme) continue;
      if (own.some((text) => text && this.folder.keys.around(word, this.folder.keys.of(text)))) continue;
      const role = values[vocabulary.roles.fileRole.slot] as string;
      addFinding(record, { code: 'file.doubtful-word', value: path, params: { role, word } });
      return;
    }
  }

  /** After a trial, the same records come again. */
  releaseAll(): void {
    this.folder.taken.fill(Taken.not);
    this.volumes.leftOut = undefined;
  }

  reportUnused(report: Reporter): void {
    this.folder.reportUnused(report);
    if (this.volumes.leftOut) report(this.volumes.leftOut);
  }
}
