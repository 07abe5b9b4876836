import type { Reporter } from '../../findings/finding.js';
import { FileRoles } from '../../mapping/file-roles.js';
import { Pattern, tidyIdentifier } from '../../mapping/identifiers.js';
import type { Registry } from '../../mapping/registry.js';
import { type ArchiveRecord, addFinding, type ContentFile, nameOf, splitName } from '../../record/record.js';
import type { Entry, Store } from '../../storage/store.js';
import { escapeRegExp, fold } from '../../values/text.js';
import { pathSegments } from '../normalise/listed-file.js';
import { blankFile, sortFiles } from '../package/item-files.js';

const LONGEST_IDENTIFIER_WORDS = 7;
const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1);

function addTo<Value>(map: Map<string, Value[]>, key: string, value: Value): void {
  const list = map.get(key);
  if (!list) map.set(key, [value]);
  else if (list.at(-1) !== value) list.push(value);
}

/** Attaches a folder of scans to the records of a bare catalogue. */
export class ScanMatcher {
  private readonly byIdentifier = new Map<string, Entry[]>();
  /** By every tail of a path, for references and for files that a record already describes. */
  private tails: Map<string, Entry[]> | undefined;
  private readonly used = new Set<Entry>();
  private readonly roles: FileRoles;
  private readonly shapes: Pattern[];
  private readonly codeWords: [RegExp, string][];

  constructor(
    private readonly store: Store,
    private readonly registry: Registry,
  ) {
    const { vocabulary } = registry;
    this.roles = new FileRoles(vocabulary);
    this.shapes = Object.entries(vocabulary.source.schemes).flatMap(([scheme, { patterns }]) =>
      patterns.slice(1).map((text) => new Pattern(scheme, text, vocabulary, {}, true)),
    );
    const { codes = {}, inIdentifier = {} } = vocabulary.roles.retention.source;
    this.codeWords = Object.entries(codes).map(([value, others]) => {
      const words = [value, ...others].filter((word) => !/^\d+$/.test(word)).map((word) => escapeRegExp(fold(word)));
      return [new RegExp(`(?<=\\d-)(${words.join('|')})(?=-)`), inIdentifier[value] ?? value];
    });
    const ofFolder = new Map<string, string[]>();
    for (const entry of store.entries) {
      const folder = folderOf(entry.path);
      if (!ofFolder.has(folder)) ofFolder.set(folder, this.keysIn(folder.split('/').slice(0, -1), false));
      const { stem } = splitName(nameOf(entry.path));
      const own = this.keysIn([stem], true);
      // The first key is the whole name. Any other is a 档号 in it, which beats its folder's.
      const keys =
        own.length > 1 || !folder
          ? own
          : [...(ofFolder.get(folder) as string[]), ...this.keysIn([...folder.split('/').slice(0, -1), stem], true)];
      for (const key of keys) addTo(this.byIdentifier, key, entry);
    }
  }

  /** The same however a name is padded or punctuated. */
  private keyOf(text: string): string {
    let tidy = tidyIdentifier(text.replace(/[\\()（）[\]【】]/g, '-'));
    for (const [words, code] of this.codeWords) tidy = tidy.replace(words, code);
    return tidy.replace(/(?<!\d)0+(?=\d)/g, '').replace(/(?<!\d)-|-(?!\d)/g, '');
  }

  /** The keys of the 档号 that a path may hold: in one name, or spread over folders. */
  private keysIn(segments: string[], endsInFile: boolean): string[] {
    const words = segments.map((segment) =>
      // A title may follow the number with nothing between.
      tidyIdentifier(
        segment.replace(
          /[()（）[\]【】\s]+|(?<=\d)(?=(?!年|永久|[长短定]期)\p{sc=Han})|(?<=\p{sc=Han})(?=[A-Za-z]\d)/gu,
          '-',
        ),
      )
        .split('-')
        .filter(Boolean),
    );
    const keys: string[] = [];
    const isItem = (span: string[], spread: boolean): boolean => {
      const scheme = this.registry.identifiers.split(span.join('-'))?.pattern.scheme;
      const { level, within } = scheme ? this.registry.vocabulary.scheme(scheme) : { level: '', within: '' };
      // The numbered files in a volume's folder are its pages, not its items.
      return level === 'item' && !(spread && endsInFile && within);
    };
    for (let at = endsInFile ? words.length - 1 : 0; at < words.length; at++) {
      const own = words[at] as string[];
      const before = words
        .slice(0, at)
        .flat()
        .slice(1 - LONGEST_IDENTIFIER_WORDS);
      const all = [...before, ...own];
      keys.push(this.keyOf(own.join('-')));
      for (let end = before.length + 1; end <= all.length; end++) {
        if (!/\d$/.test(all[end - 1] as string)) continue;
        // Without punctuation a 档号 is one word, perhaps before a page number.
        if (end === before.length + 1 && /^\w*\d[A-Z]+\d/.test(own[0] as string))
          keys.push(this.keyOf(own[0] as string));
        for (let start = Math.max(0, end - LONGEST_IDENTIFIER_WORDS); start < end - 3; start++) {
          const span = all.slice(start, end);
          if (isItem(span, start < before.length)) keys.push(this.keyOf(span.join('-')));
        }
      }
    }
    return keys;
  }

  private byTail(path: string): Entry[] {
    if (!this.tails) {
      this.tails = new Map();
      for (const entry of this.store.entries) {
        const segments = entry.path.split('/');
        const [folders, name] = [segments.slice(0, -1), segments.at(-1) as string];
        for (const tail of [segments, [...folders, splitName(name).stem], folders]) {
          for (let at = 0; at < tail.length; at++) addTo(this.tails, this.keyOf(tail.slice(at).join('-')), entry);
        }
      }
    }
    const segments = pathSegments(path);
    for (let at = 0; at < segments.length; at++) {
      const tail = segments.slice(at);
      const key = this.keyOf(tail.join('-'));
      // Leading folders may be another machine's, but then the entry must have none that says otherwise.
      const isWhole = ({ path: own }: Entry): boolean =>
        [own, splitName(own).stem, folderOf(own)].some((text) => this.keyOf(text.replace(/\/$/, '')) === key);
      const entries = this.tails.get(key)?.filter((entry) => at === 0 || tail.length > 1 || isWhole(entry)) ?? [];
      const exact = entries.filter((entry) =>
        entry.path
          .split('/')
          .some((name) => [name, splitName(name).stem].map(fold).includes(fold(tail.at(-1) as string))),
      );
      if (entries.length) return exact.length ? exact : entries;
    }
    return [];
  }

  attach(record: ArchiveRecord): void {
    const { vocabulary } = this.registry;
    if (vocabulary.isVolume(record.scheme) || record.files.some((file) => file.location)) return;
    if (record.files.length && this.locateDescribed(record)) return;
    const entries = this.referenced(record) ?? this.identified(record);
    if (entries.length === 0) return;
    const { slot } = vocabulary.roles.fileRole;
    record.files = entries.map((entry) => this.locate(record, blankFile(vocabulary, entry.path), entry));
    for (const file of record.files)
      file.values[slot] =
        this.roles.named(file.name) ?? this.roles.named(nameOf(folderOf(file.path).slice(0, -1))) ?? '';
    const hasMain = record.files.some((file) => file.values[slot] === this.roles.main);
    for (const file of record.files) file.values[slot] ||= hasMain ? this.roles.other : this.roles.main;
    sortFiles(record.files, this.roles, vocabulary);
    const names = new Map<string, string>();
    for (const { name, path, values } of record.files) {
      // One name in two folders is a copy or another version, not a further page.
      const other = names.get(`${values[slot]} ${fold(name)}`);
      if (other)
        addFinding(record, {
          code: 'file.ambiguous',
          field: name,
          value: name,
          params: { choices: `${other}, ${path}` },
        });
      names.set(`${values[slot]} ${fold(name)}`, path);
    }
  }

  private locate(record: ArchiveRecord, file: ContentFile, entry: Entry): ContentFile {
    const label = `${this.store.name}/${entry.path}`;
    if (this.used.has(entry)) addFinding(record, { code: 'file.shared', value: entry.path, source: { file: label } });
    this.used.add(entry);
    return Object.assign(file, { location: entry.location, size: entry.size, modified: entry.modified, label });
  }

  /** A bare name could be any record's file, so a described file is found only with its folder. */
  private locateDescribed(record: ArchiveRecord): boolean {
    const found = record.files.map((file) => {
      const tail = pathSegments(file.path).slice(-2).join('/');
      const entries = this.byTail(file.path).filter(({ path }) => fold(`/${path}`).endsWith(fold(`/${tail}`)));
      return entries.length === 1 ? entries[0] : undefined;
    });
    if (!found.some(Boolean)) return false;
    for (const [at, file] of record.files.entries()) {
      const entry = found[at];
      if (entry) this.locate(record, file, entry);
      else addFinding(record, { code: 'file.missing', value: file.path });
    }
    return true;
  }

  private referenced(record: ArchiveRecord): Entry[] | undefined {
    const { slot, name } = this.registry.vocabulary.roles.contentReference;
    const references = (record.values[slot] as string).split(/[;；|]/).filter((text) => text.trim());
    const entries = new Set<Entry>();
    const absent: string[] = [];
    for (const value of references) {
      const found = this.byTail(value);
      const key = this.keyOf(splitName(pathSegments(value).at(-1) ?? '').stem);
      // Where the name that the reference ends in stands: the same place, or it could be another record's.
      const homes = new Set(
        found.map(({ path }) => {
          const segments = path.split('/');
          const at = segments.findLastIndex(
            (segment) => key.endsWith(this.keyOf(splitName(segment).stem)) || key.endsWith(this.keyOf(segment)),
          );
          return segments.slice(0, at < 0 ? -1 : at).join('/');
        }),
      );
      if (homes.size > 1 && !this.registry.identifiers.split(splitName(nameOf(found[0]?.path ?? '')).stem)) {
        addFinding(record, {
          code: 'file.ambiguous',
          field: name,
          value,
          params: { choices: [...homes].slice(0, 5).join(', ') },
        });
        return [];
      }
      for (const entry of found) entries.add(entry);
      if (found.length === 0) absent.push(value);
    }
    // With none found, the field may be something other than a path, and the 档号 is tried.
    if (entries.size === 0) return undefined;
    for (const value of absent) addFinding(record, { code: 'file.missing', value });
    return [...entries];
  }

  private identified({ raw, values, scheme }: ArchiveRecord): Entry[] {
    const { slot } = this.registry.vocabulary.roles.identifier;
    const own = new Set(
      [raw[slot], values[slot]].flatMap((text) => this.byIdentifier.get(text ? this.keyOf(text) : '\0') ?? []),
    );
    if (own.size) return [...own];
    const others = this.shapes.filter((shape) => shape.scheme === scheme).map((shape) => shape.render(values));
    return others.flatMap((text) => (typeof text === 'string' && this.byIdentifier.get(this.keyOf(text))) || []);
  }

  /** After a trial, the same records come again. */
  releaseAll(): void {
    this.used.clear();
  }

  reportUnused(report: Reporter): void {
    for (const entry of this.store.entries) {
      if (this.used.has(entry)) continue;
      report({
        code: 'file.stray',
        value: entry.path,
        severity: 'warning',
        source: { file: `${this.store.name}/${entry.path}` },
      });
    }
  }
}
