import { holds, type Vocabulary } from '../mapping/vocabulary.js';
import { isOnePage, isPageImage, splitName } from '../record/file-names.js';
import { type ArchiveRecord, addFinding, type ContentFile, derive, isDerived, isUnread } from '../record/record.js';
import { sum } from '../values/numbers.js';
import { readPageRange } from '../values/pages.js';

const hasPages = ({ name }: ContentFile): boolean => isPageImage(name) || /\.(pdf|ofd)$/i.test(name);

/** Not a number when it cannot be told. */
function pagesOf({ name, facts, location }: ContentFile): number {
  return (facts ? facts.pages : location && isOnePage(name) ? 1 : undefined) ?? Number.NaN;
}

/** The same for one thing in two formats: `JPG/1.jpg` and `TIF/0001.tif`. */
export function renditionKey({ path, name }: ContentFile): string {
  return splitName(path || name).stem.replace(/(?<=^|\/)(?:jpe?g|tiff?|png|bmp|pdf|ofd)\/|(?<!\d)0+(?=\d)/gi, '');
}

/** One thing in two formats counts once, if they agree. */
function countOnce(files: readonly ContentFile[]): number {
  const byStem = new Map<string, number>();
  for (const file of files) {
    const [stem, pages] = [renditionKey(file), pagesOf(file)];
    byStem.set(stem, (byStem.get(stem) ?? pages) === pages ? pages : Number.NaN);
  }
  return sum([...byStem.values()]);
}

/** A document may be there as images and as PDF or OFD too. Each kind gives a count of its own. */
function countRenditions(files: readonly ContentFile[]): number[] {
  const kindOf = ({ name, mergedFrom }: ContentFile): string =>
    mergedFrom || isPageImage(name) ? '' : name.slice(-3).toLowerCase();
  const kinds = [...new Set(files.map(kindOf))];
  return [...new Set(kinds.map((kind) => countOnce(files.filter((file) => kindOf(file) === kind))))];
}

/** Fills in and checks an item's number of pages from its files. */
export class PageCounts {
  private readonly roles: readonly string[];
  private readonly withoutPages: ReturnType<Vocabulary['condition']>;

  constructor(private readonly vocabulary: Vocabulary) {
    this.roles = vocabulary.roles.fileRole.codes;
    this.withoutPages = vocabulary.condition(vocabulary.source.withoutPages);
  }

  /** Whether its images are pages, and not photographs. */
  isPaged(record: ArchiveRecord): boolean {
    return !this.vocabulary.isVolume(record.scheme) && !holds(this.withoutPages, record.values);
  }

  /** Says whether it changed the record. */
  check(record: ArchiveRecord, fill: boolean): boolean {
    const { pageCount, firstPage, fileRole } = this.vocabulary.roles;
    if (!record.files.length || !this.isPaged(record) || isUnread(record, pageCount.slot)) return false;
    const files = record.files.filter(hasPages);
    const roleOf = (file: ContentFile): string => file.values[fileRole.slot] as string;
    const documents = countRenditions(files.filter((file) => roleOf(file) === this.roles[0]));
    const attachments = countOnce(files.filter((file) => roleOf(file) === this.roles.at(-1)));
    const others = countOnce(files.filter((file) => roleOf(file) !== this.roles[0]));
    const actual = (documents[0] as number) + others;
    if (!actual || documents.some(Number.isNaN)) return false;
    const value = record.values[pageCount.slot] as string;
    if (fill && documents.length === 1 && (!value || isDerived(record, pageCount.slot))) {
      if (value && Number(value) !== actual)
        addFinding(record, { code: 'pages.numbering', field: firstPage.name, params: { expected: value, actual } });
      derive(record, pageCount.slot, String(actual));
      return true;
    }
    // Offices differ in what they count, and an attachment without fixed pages may have any number.
    const open = files.length < record.files.length && Number(value) > actual;
    const counts = documents.flatMap((pages) => [pages, pages + attachments, pages + others]);
    if (value && !open && !counts.includes(Number(value)))
      addFinding(record, { code: 'pages.count', field: pageCount.name, value, params: { actual } });
    return false;
  }
}

/** An item ends where its range says, or where the next begins, or with its volume. */
export function countFromPageNumbers(
  volume: ArchiveRecord | undefined,
  items: readonly ArchiveRecord[],
  vocabulary: Vocabulary,
): void {
  const { pageCount, firstPage, number } = vocabulary.roles;
  if (items.every(({ values }) => values[pageCount.slot] || !values[firstPage.slot])) return;
  const ranges = items.map(({ values }) => readPageRange(values[firstPage.slot] as string));
  const numberOf = (at: number): number => Number(items[at]?.values[number.slot]);
  const allThere = vocabulary.scopes.record.every(
    ({ slot, source }) =>
      !source.summary?.count || !volume?.values[slot] || Number(volume.values[slot]) === items.length,
  );
  const total = allThere && ranges[0]?.first === 1 ? Number(volume?.values[pageCount.slot]) : Number.NaN;
  // One number out of order makes the count of its neighbours wrong too.
  const starts = ranges.flatMap((range) => range?.first ?? []);
  const ordered = starts.every((start, at) => at === 0 || start > (starts[at - 1] as number));
  for (const [at, item] of items.entries()) {
    const range = ranges[at];
    if (!range || item.values[pageCount.slot]) continue;
    const next = numberOf(at + 1) === numberOf(at) + 1 ? ranges[at + 1]?.first : undefined;
    const end = at === items.length - 1 ? total : (next ?? 0) - 1;
    const pages = (range.last ?? (ordered ? end : 0)) - range.first + 1;
    if (pages > 0 && range.first > 0) derive(item, pageCount.slot, String(pages));
  }
}
