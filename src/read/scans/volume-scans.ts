import type { Finding } from '../../findings/finding.js';
import type { Vocabulary } from '../../mapping/vocabulary.js';
import { isOnePage, isPageImage, nameOf } from '../../record/file-names.js';
import { type ArchiveRecord, addFinding, type ContentFile, isDerived, noteReplaced } from '../../record/record.js';
import { readPageRange } from '../../values/pages.js';
import { spans } from '../../values/spans.js';
import { anyOf } from '../../values/text.js';
import { numberFiles, wholeNumber } from '../normalise/file-numbers.js';
import type { IdentifierIndex } from './identifier-index.js';
import { type PageCounter, type ScanFolder, type ScanMatch, Taken } from './scan-folder.js';
import type { SourceNames } from './source-names.js';
import { type ItemPages, splitPages } from './split-pages.js';

type Page = ScanMatch & { number: number };

/** The scans that are filed under a volume and not under its items: its cover, and pages that run through it. */
export class VolumeScans {
  /** Says once how many of the volumes' own files the target has no place for. */
  leftOut: Finding | undefined;
  private readonly part: RegExp;

  constructor(
    private readonly folder: ScanFolder,
    private readonly index: IdentifierIndex,
    private readonly names: SourceNames,
    private readonly vocabulary: Vocabulary,
  ) {
    this.part = new RegExp(`^[A-Z\\d-]*(${anyOf(vocabulary.source.fileWords.volumeParts)})[\\d-]*$`);
  }

  get any(): boolean {
    return this.index.hasVolumes;
  }

  /** The key of the volume that the record is or belongs in; blank when there is none. */
  keyOf(record: ArchiveRecord): string {
    const scheme = this.volumeScheme(record);
    const [text] = scheme ? this.names.render(scheme, this.names.valuesOf(record)) : [];
    return text ? this.folder.keys.of(text) : '';
  }

  private volumeScheme({ scheme }: ArchiveRecord): string | undefined {
    return this.vocabulary.isVolume(scheme) ? scheme : this.vocabulary.scheme(scheme).within;
  }

  /** `family` is a volume, if the catalogue has it, and its items. `holdsParts`: the target has room for a volume's own files. */
  async attach(
    family: readonly ArchiveRecord[],
    holdsParts: boolean,
    attach: (item: ArchiveRecord) => void,
    countPages: PageCounter,
  ): Promise<void> {
    const { folder, vocabulary } = this;
    const first = family[0] as ArchiveRecord;
    const key = this.keyOf(first);
    const volume = vocabulary.isVolume(first.scheme) ? first : undefined;
    const items = family.filter(({ scheme }) => !vocabulary.isVolume(scheme));
    const matches = this.index.volumes.get(key).map((at) => folder.match(at, key));
    const pages = matches
      .map((match) => ({
        ...match,
        number: match.rest.includes('-') ? undefined : folder.settler.roleReader.roles.pageNumber(match.rest),
      }))
      .filter((page): page is Page => page.number !== undefined)
      .sort((a, b) => a.number - b.number);
    // `档号-3.jpg` is the third item, unless the numbers run on past the items: then it is the third page.
    const held = this.runPastItems(pages, items) ? pages.filter(({ at }) => !folder.taken[at]) : [];
    for (const { at } of held) folder.taken[at] = Taken.accountedFor;
    for (const item of items) attach(item);
    for (const { at } of held) if (folder.taken[at] === Taken.accountedFor) folder.taken[at] = Taken.not;
    this.attachParts(matches, volume ?? first, holdsParts && !!volume);
    this.reportNamedForPages(matches, items);
    if (pages.length === 0 && items.every(({ sought }) => sought !== undefined)) pages.push(...this.oneRun(matches));
    const loose = pages.filter(({ at }) => folder.taken[at] !== Taken.byIdentifier);
    if (loose.every(({ at }) => folder.taken[at]) || items.every(({ sought }) => sought === undefined)) return;
    const numbered = new Set(pages.map(({ at }) => at));
    const strays = matches.filter(
      ({ at }) => !folder.taken[at] && !numbered.has(at) && isPageImage(folder.entry(at).path),
    );
    await this.split(loose, strays, volume, items, countPages);
  }

  /** An item's folder may be named for its first page. Read as a 件号, that name would give it to a later item. */
  private reportNamedForPages(matches: readonly ScanMatch[], items: readonly ArchiveRecord[]): void {
    const { folder, vocabulary } = this;
    const numberOf = ({ rest }: ScanMatch): number => Number(/^(\d+)-/.exec(rest)?.[1]);
    const filed = matches.filter(numberOf);
    const own = items.map(({ values }) => Number(values[vocabulary.roles.number.slot]));
    if (filed.every((match) => folder.taken[match.at] || own.includes(numberOf(match)))) return;
    const starts = items.map((item) => this.pagesOf(item).first);
    const numbers = [...new Set(filed.map(numberOf))].sort((a, b) => a - b);
    if (!numbers.every((number) => starts.includes(number))) return;
    const params = { numbers: numbers.join(', ') };
    for (const [at, item] of items.entries()) {
      if (starts[at] === own[at]) continue;
      const value = this.names.spelled(item, this.volumeScheme(item));
      addFinding(item, { code: 'file.named-for-pages', value, params });
    }
  }

  /** The images that are left, if they all have one word before their numbers, as a scanner names them. */
  private oneRun(matches: readonly ScanMatch[]): Page[] {
    const { folder } = this;
    const images = matches.filter(({ at }) => !folder.taken[at] && isPageImage(folder.entry(at).path));
    const parts = images.map(({ rest }) => /^(\D+)(\d+)$/.exec(rest));
    if (images.length < 2 || parts.some((own) => !own || own[1] !== parts[0]?.[1])) return [];
    // 附件1 and 附件2 are not pages 1 and 2.
    const { roles } = folder.settler.roleReader;
    if (roles.labelled(parts[0]?.[1] ?? '')?.role === roles.other) return [];
    return images
      .map((match, at) => ({ ...match, number: Number(parts[at]?.[2]) }))
      .sort((a, b) => a.number - b.number);
  }

  private runPastItems(pages: readonly Page[], items: readonly ArchiveRecord[]): boolean {
    const { number } = this.vocabulary.roles;
    const highest = items.reduce((top, { values }) => Math.max(top, Number(values[number.slot]) || 0), 0);
    if ((pages.at(-1)?.number ?? 0) <= highest) return false;
    const ranges = items.map((item) => this.pagesOf(item));
    const starts = new Set(ranges.map(({ first }) => first));
    if (pages.every((page) => starts.has(page.number))) return true;
    const paths = new Map(pages.map((page) => [page.number, this.folder.entry(page.at).path]));
    if (![...paths.values()].every(isPageImage)) return false;
    // A catalogue with gaps in its numbers may be an extract. Then only an item too long for its one image tells.
    const isTooLong = ({ first = 0, last, count }: ItemPages, at: number): boolean => {
      const own = Number(items[at]?.values[number.slot]);
      const next = Number(items[at + 1]?.values[number.slot]) === own + 1 ? ranges[at + 1]?.first : undefined;
      return first > 0 && (count ?? (last ? last + 1 : (next ?? first)) - first) > 1 && isOnePage(paths.get(own) ?? '');
    };
    return highest === items.length || ranges.some(isTooLong);
  }

  private statedCount(record: ArchiveRecord | undefined): number | undefined {
    const { slot } = this.vocabulary.roles.pageCount;
    return record && !isDerived(record, slot) ? wholeNumber(record.values[slot]) : undefined;
  }

  private pagesOf(item: ArchiveRecord): ItemPages {
    const { slot } = this.vocabulary.roles.firstPage;
    const range = readPageRange(item.raw[slot] || (item.values[slot] as string));
    return { first: range?.first, last: range?.last, count: this.statedCount(item) };
  }

  private async split(
    pages: readonly Page[],
    strays: readonly ScanMatch[],
    volume: ArchiveRecord | undefined,
    items: readonly ArchiveRecord[],
    countPages: PageCounter,
  ): Promise<void> {
    const { folder } = this;
    const { firstPage } = this.vocabulary.roles;
    const ranges = items.map((item) => this.pagesOf(item));
    const counts = await countPages(pages.map(({ at }) => folder.fileAt(at)));
    const files = pages.map(({ number }, at) => ({ number, pages: counts[at] }));
    const final = ranges.reduce((latest, range) => ((range.first ?? 0) > (latest.first ?? 0) ? range : latest));
    const total =
      this.statedCount(volume) ?? final.last ?? (final.first && final.count && final.first + final.count - 1);
    // Without its volume or a total, the catalogue may hold only some of the items.
    const split = strays.length || (!volume && total === undefined) ? undefined : splitPages(files, ranges, total);
    const anchor = volume ?? (items[0] as ArchiveRecord);
    const value = this.names.spelled(anchor, this.volumeScheme(anchor));
    const count = counts.includes(undefined) ? '?' : counts.reduce((sum: number, own = 0) => sum + own, strays.length);
    if (split && total === undefined) addFinding(anchor, { code: 'file.pages-unchecked', value, params: { count } });
    const params = {
      starts: items
        .map(({ raw, values }, at) => {
          const own = ranges[at]?.count;
          return `${raw[firstPage.slot] || values[firstPage.slot] || '?'}${own === undefined ? '' : ` (${own})`}`;
        })
        .join(', '),
      total: total ?? '?',
      numbers: [
        spans(pages.map(({ number }) => [number, number])),
        ...strays.map(({ at }) => nameOf(folder.entry(at).path)),
      ].join(', '),
      count,
    };
    for (const [at, item] of items.entries()) {
      if (item.sought === undefined) continue;
      const own = (split?.[at] ?? []).map((index) => pages[index] as Page).filter((page) => !folder.taken[page.at]);
      if (!split) addFinding(item, { code: 'file.pages-disagree', value, params });
      else if (own.length === 0) item.sought += `, ${value} ${firstPage.name} ${item.values[firstPage.slot]}`;
      else {
        item.sought = undefined;
        // They are known to run without a gap, whatever the numbers in their names count.
        folder.give(
          item,
          own.map((page, place) => ({ at: page.at, rest: String(place + 1) })),
          Taken.byIdentifier,
        );
      }
    }
    if (!split) for (const { at } of [...pages, ...strays]) folder.taken[at] ||= Taken.accountedFor;
  }

  private attachParts(matches: readonly ScanMatch[], record: ArchiveRecord, isHeld: boolean): void {
    const { folder, vocabulary } = this;
    const files: ContentFile[] = [];
    for (const { at, rest } of matches) {
      const word = !folder.taken[at] && this.part.exec(rest)?.[1];
      if (!word) continue;
      folder.taken[at] = Taken.accountedFor;
      const file = folder.fileAt(at);
      file.values[vocabulary.roles.fileRole.slot] = word;
      files.push(file);
      if (isHeld) continue;
      noteReplaced(record, `${word} ${nameOf(file.path)}`, file.path);
      const count = Number(this.leftOut?.params?.count ?? 0) + 1;
      const value = this.leftOut?.value ?? file.path;
      this.leftOut = {
        code: 'file.volume-parts',
        value,
        params: { count },
        source: { file: folder.store.name },
      };
    }
    if (!isHeld || files.length === 0) return;
    record.files = files;
    numberFiles(files, vocabulary);
  }
}
