import type { Format } from '../../mapping/format.js';
import type { Vocabulary } from '../../mapping/vocabulary.js';
import { isOnePage, isPageImage, pathSegments, splitName } from '../../record/file-names.js';
import { type ArchiveRecord, addFinding, type ContentFile } from '../../record/record.js';
import { addTo } from '../../values/object.js';
import { spans } from '../../values/spans.js';
import { type FileClues, FileRoleReader, pageNumbersOf, type RecordClues } from './file-identity.js';
import { numberFiles, wholeNumber } from './file-numbers.js';

export function recordClues(
  { values }: ArchiveRecord,
  { roles }: Vocabulary,
  identifier: string,
  listed: boolean,
): RecordClues {
  return {
    listed,
    identifier,
    title: values[roles.title.slot] as string,
    attachments: values[roles.attachments.slot] as string,
  };
}

/** The runs of numbers that are missing from these, which ascend. */
function gapsIn(numbers: readonly number[]): [number, number][] {
  return numbers.flatMap((number, at): [number, number][] => {
    const expected = (numbers[at - 1] ?? number) + 1;
    return number > expected ? [[expected, number - 1]] : [];
  });
}

/** Where the numbers in the names of an item's pages begin. */
export interface PageStart {
  /** The page that the item starts on, where that is known. */
  first?: number;
  /** The last page of the item before, since the numbers may run on through a box. */
  after?: number;
}

/** Writes the identity of a record's files on them, puts them in order, and reports guesses and gaps. */
export class FileSettler {
  readonly roleReader: FileRoleReader;

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly format?: Format,
  ) {
    this.roleReader = new FileRoleReader(vocabulary, format);
  }

  /** For the files of a package or of a catalogue that describes them. */
  settleListed(record: ArchiveRecord, listed: boolean): void {
    const { fileRole, fileNumber, filePosition, fileTitle, guessedRole, identifier } = this.vocabulary.roles;
    const own = record.raw[identifier.slot] as string;
    const clues = record.files.map(({ path, name, values }): FileClues => {
      const segments = pathSegments(path);
      const stored = (!this.format?.neutral && segments.at(-1)) || name;
      return {
        name: stored,
        folder: segments.at(-2),
        rest: this.roleReader.restOf(splitName(stored).stem, own),
        label: values[fileRole.slot],
        labelGuessed: !!values[guessedRole.slot] && values[guessedRole.slot] === values[fileRole.slot],
        title: values[fileTitle.slot] || name,
        number: wholeNumber(values[fileNumber.slot]),
        position: wholeNumber(values[filePosition.slot]),
      };
    });
    this.settle(record, clues, recordClues(record, this.vocabulary, own, listed));
  }

  /** The item's pages are counted from its start. Returns the highest number that their names gave, or 0. */
  settle(record: ArchiveRecord, clues: readonly FileClues[], about: RecordClues, start: PageStart = {}): number {
    const { fileRole, fileNumber, filePosition, guessedRole, version: versionTerm } = this.vocabulary.roles;
    const { main } = this.roleReader.roles;
    const { files, version, findings } = this.roleReader.identify(clues, about);
    const unsettled = record.files;
    const lowest = files.find(({ role, number }) => role === main && number !== undefined)?.number ?? 0;
    // After an item of one page, a 2 is more likely a lost first page.
    const firstPage = lowest > 2 && lowest - 1 === start.after ? lowest : start.first;
    const offset = firstPage && lowest >= firstPage ? firstPage - 1 : 0;
    record.files = files.map(({ at, role, number, position, roleGuessed, guessReported }) => {
      const file = unsettled[at] as ContentFile;
      file.values[fileRole.slot] = role;
      if (number !== undefined) file.values[fileNumber.slot] = String(role === main ? number - offset : number);
      if (!file.unread?.includes(filePosition.slot)) file.values[filePosition.slot] = String(position ?? '');
      file.values[guessedRole.slot] = guessReported ? role : '';
      if (roleGuessed) file.roleGuessed = true;
      return file;
    });
    if (version) record.values[versionTerm.slot] ||= version;
    numberFiles(record.files, this.vocabulary);
    for (const finding of findings) addFinding(record, finding);
    this.checkRun(record, offset, firstPage !== undefined);
    if (files.length > 1) this.checkOtherRuns(record);
    return files.findLast(({ role }) => role === main)?.number ?? 0;
  }

  /** The pages of one attachment share its number, and only their names count them. */
  private checkOtherRuns(record: ArchiveRecord): void {
    const { fileRole, fileNumber } = this.vocabulary.roles;
    const runs = new Map<string, { stem: string }[]>();
    for (const { name, values, roleGuessed } of record.files) {
      if (values[fileRole.slot] !== this.roleReader.roles.other || !values[fileNumber.slot]) continue;
      if (roleGuessed || !isOnePage(name) || this.roleReader.positionInName) continue;
      const key = `${values[fileRole.slot]}${values[fileNumber.slot]}`;
      addTo(runs, key, splitName(name));
    }
    for (const [key, run] of runs) {
      const gaps = gapsIn(pageNumbersOf(run).sort((a, b) => a - b));
      if (gaps.length) addFinding(record, { code: 'file.gap', value: `${key}: ${spans(gaps)}` });
    }
  }

  private checkRun(record: ArchiveRecord, offset: number, startIsKnown: boolean): void {
    const { fileRole, fileNumber } = this.vocabulary.roles;
    const { roles, positionInName } = this.roleReader;
    const document = record.files.filter(({ values }) => values[fileRole.slot] === roles.main);
    const pages = document.filter(({ name }) => isPageImage(name)).map(({ number }) => (number as number) + offset);
    // The number of a lone image may be a scanner's counter, or the item's own.
    const isSecond = pages[0] === 2 && record.values[this.vocabulary.roles.number.slot] !== '2';
    const isRun = pages.length > 1 || (isSecond && document.every(({ name }) => isOnePage(name)));
    const gaps = gapsIn(
      positionInName
        ? [0, ...record.files.map(({ position }) => position as number)]
        : [...(startIsKnown && isRun ? [offset] : []), ...pages],
    );
    // A path that leads to another record's file leaves a gap, which is no news.
    if (gaps.length && !record.findings.some(({ code }) => code === 'file.foreign'))
      addFinding(record, { code: 'file.gap', value: spans(gaps) });
    const type = (file: ContentFile): string => splitName(file.name).extension.toLowerCase();
    for (const [at, file] of document.entries()) {
      const other = document[at - 1];
      // One name twice has a finding of its own, and a PDF may stand beside its pages.
      if (!other || !file.values[fileNumber.slot] || file.number !== other.number || file.name === other.name) continue;
      if (type(file) !== type(other) && !(isPageImage(file.name) && isPageImage(other.name))) continue;
      addFinding(record, { code: 'file.number-repeated', value: file.name, params: { other: other.name } });
      return;
    }
  }
}
