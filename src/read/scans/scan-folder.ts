import type { Reporter } from '../../findings/finding.js';
import type { NameKeys } from '../../mapping/name-keys.js';
import type { Registry } from '../../mapping/registry.js';
import { isPageImage, pathSegments, splitName } from '../../record/file-names.js';
import { type ArchiveRecord, addFinding, blankFile, type ContentFile } from '../../record/record.js';
import type { Entry, Store } from '../../storage/store.js';
import { readPageRange } from '../../values/pages.js';
import { anyOf, fold } from '../../values/text.js';
import { numberFiles } from '../normalise/file-numbers.js';
import { FileSettler, recordClues } from '../normalise/settle-files.js';

/** A scan that fits a record. */
export interface ScanMatch {
  /** Which of the folder's entries it is. */
  at: number;
  /** The key of what its path holds besides what it was found by. */
  rest: string;
}

/** How many pages each file has, where that can be told. */
export type PageCounter = (files: readonly ContentFile[]) => Promise<(number | undefined)[]>;

/** How a scan was taken. */
export const Taken = { not: 0, byIdentifier: 1, byPath: 2, accountedFor: 3 } as const;

/** The folder of `--files`: which scans are taken, and how they become a record's files. */
export class ScanFolder {
  readonly keys: NameKeys;
  readonly settler: FileSettler;
  /** The folder's own name. */
  readonly root: string;
  readonly taken: Uint8Array;
  private readonly doubtful: RegExp;
  /** The number in the name of the last page that was given. */
  private lastPage = 0;

  constructor(
    readonly store: Store,
    private readonly registry: Registry,
  ) {
    this.settler = new FileSettler(registry.vocabulary);
    this.keys = this.settler.roleReader.keys;
    this.root = pathSegments(store.name).at(-1) ?? '';
    this.taken = new Uint8Array(store.entries.length);
    this.doubtful = new RegExp(anyOf(registry.vocabulary.source.fileWords.doubtful));
  }

  entry(at: number): Entry {
    return this.store.entries[at] as Entry;
  }

  /** For a scan whose name or folders hold the 档号 with this key. */
  match(at: number, key: string): ScanMatch {
    const segments = this.entry(at).path.split('/');
    const { stem, extension } = splitName(segments.pop() as string);
    // A folder such as JPG says nothing new.
    const folders = segments.filter((segment) => !/^[a-z]{3,4}$/i.test(segment) || !sameType(segment, extension));
    const rest =
      this.keys.around(stem, key)?.join('') ?? this.keys.around([this.root, ...folders, stem].join('-'), key)?.[1];
    return { at, rest: rest ?? this.keys.of(stem) };
  }

  locate(file: ContentFile, at: number): ContentFile {
    const { location, size, modified, path } = this.entry(at);
    return Object.assign(file, { location, size, modified, label: `${this.store.name}/${path}` });
  }

  fileAt(at: number): ContentFile {
    return this.locate(blankFile(this.registry.vocabulary, this.entry(at).path), at);
  }

  take(record: ArchiveRecord, at: number, how: number): void {
    const { path } = this.entry(at);
    if (this.taken[at])
      addFinding(record, { code: 'file.shared', value: path, source: { file: `${this.store.name}/${path}` } });
    this.taken[at] = how;
  }

  /** Makes these the record's files. `listed`: the record itself gave their order. */
  give(record: ArchiveRecord, matches: readonly ScanMatch[], how: number, listed = false): void {
    const { vocabulary } = this.registry;
    for (const { at } of matches) this.take(record, at, how);
    record.files = matches.map(({ at }) => this.fileAt(at));
    const clues = record.files.map(({ name, path }, index) => ({
      name,
      folder: path.split('/').at(-2),
      rest: matches[index]?.rest,
    }));
    const page = readPageRange(record.values[vocabulary.roles.firstPage.slot] as string)?.first;
    const first = page ?? (vocabulary.scheme(record.scheme).within ? undefined : 1);
    const start = { first, after: page === undefined ? this.lastPage : undefined };
    this.lastPage = this.settler.settle(record, clues, recordClues(record, vocabulary, '', listed), start);
    this.reportDoubts(record, how === Taken.byPath);
  }

  /** Files of several pages may each be named for their first, and then their numbers leave no gap. */
  async closeGaps(record: ArchiveRecord, countPages: PageCounter): Promise<void> {
    const { vocabulary } = this.registry;
    const { fileRole, fileNumber } = vocabulary.roles;
    const run = record.files.filter(
      ({ name, values }) => values[fileRole.slot] === this.settler.roleReader.roles.main && isPageImage(name),
    );
    if (run[0]?.number !== 1 || run.some(({ location }) => !location) || run.at(-1)?.number === run.length) return;
    const pages = await countPages(run);
    if (!run.slice(1).every(({ number }, at) => number === (run[at]?.number as number) + (pages[at] ?? 0))) return;
    for (const [at, { values }] of run.entries()) values[fileNumber.slot] = String(at + 1);
    numberFiles(record.files, vocabulary);
    const gap = record.findings.findIndex(({ code }) => code === 'file.gap');
    if (gap >= 0) record.findings.splice(gap, 1);
  }

  private reportDoubts(record: ArchiveRecord, chosen: boolean): void {
    const { fileRole, title, version } = this.registry.vocabulary.roles;
    const paths = new Map<string, string>();
    const expected = `${record.values[title.slot]} ${record.values[version.slot]}`;
    let doubted = chosen;
    for (const { name, path, values } of record.files) {
      const role = values[fileRole.slot] as string;
      // One name in two folders is a copy or another version, not a further page.
      const key = `${role} ${values[this.registry.vocabulary.roles.fileNumber.slot]} ${fold(name)}`;
      const other = paths.get(key);
      if (other)
        addFinding(record, {
          code: 'file.ambiguous',
          field: name,
          value: name,
          params: { choices: `${other}, ${path}` },
        });
      paths.set(key, path);
      const word = !doubted && !other && role === this.settler.roleReader.roles.main && this.doubtful.exec(path)?.[0];
      if (!word || expected.includes(word)) continue;
      addFinding(record, { code: 'file.doubtful-word', value: path, params: { role, word } });
      doubted = true;
    }
  }

  reportUnused(report: Reporter): void {
    for (let at = this.taken.indexOf(Taken.not); at >= 0; at = this.taken.indexOf(Taken.not, at + 1)) {
      const { path } = this.entry(at);
      report({ code: 'file.stray', value: path, severity: 'warning', source: { file: `${this.store.name}/${path}` } });
    }
  }
}

const sameType = (a: string, b: string): boolean =>
  fold(a).replace('JPEG', 'JPG').slice(0, 3) === fold(b).replace('JPEG', 'JPG').slice(0, 3);
