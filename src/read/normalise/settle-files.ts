import type { Format } from '../../mapping/format.js';
import type { Vocabulary } from '../../mapping/vocabulary.js';
import { type ArchiveRecord, addFinding, type ContentFile, splitName } from '../../record/record.js';
import { spans } from '../../values/spans.js';
import { type FileClues, FileIdentifier, type RecordClues } from './file-identity.js';
import { isPageImage, numberFiles, wholeNumber } from './file-numbers.js';
import { pathSegments } from './listed-file.js';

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

/** Writes the identity of a record's files on them, puts them in order, and reports guesses and gaps. */
export class FileSettler {
  readonly identifier: FileIdentifier;

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly format?: Format,
  ) {
    this.identifier = new FileIdentifier(vocabulary, format);
  }

  /** For the files of a package or of a catalogue that describes them. */
  settleListed(record: ArchiveRecord, listed: boolean): void {
    const { fileRole, fileNumber, filePosition, fileTitle, identifier } = this.vocabulary.roles;
    const own = record.raw[identifier.slot] as string;
    const clues = record.files.map(({ path, name, values }): FileClues => {
      const segments = pathSegments(path);
      const stored = (!this.format?.neutral && segments.at(-1)) || name;
      return {
        name: stored,
        folder: segments.at(-2),
        rest: this.identifier.restOf(splitName(stored).stem, own),
        label: values[fileRole.slot],
        title: values[fileTitle.slot] || name,
        number: wholeNumber(values[fileNumber.slot]),
        position: wholeNumber(values[filePosition.slot]),
      };
    });
    this.settle(record, clues, recordClues(record, this.vocabulary, own, listed));
  }

  /** `firstPage`: pages that are numbered through a volume from there are counted from 1. */
  settle(record: ArchiveRecord, clues: readonly FileClues[], about: RecordClues, firstPage = 1): void {
    const { fileRole, fileNumber, filePosition, version: versionTerm } = this.vocabulary.roles;
    const { main } = this.identifier.roles;
    const { files, version, findings } = this.identifier.identify(clues, about);
    const unsettled = record.files;
    const offset = files.find(({ role }) => role === main)?.number === firstPage ? firstPage - 1 : 0;
    record.files = files.map(({ at, role, number, position, roleGuessed }) => {
      const file = unsettled[at] as ContentFile;
      file.values[fileRole.slot] = role;
      if (number !== undefined) file.values[fileNumber.slot] = String(role === main ? number - offset : number);
      if (!file.unread?.includes(filePosition.slot)) file.values[filePosition.slot] = String(position ?? '');
      if (roleGuessed) file.roleGuessed = true;
      return file;
    });
    if (version) record.values[versionTerm.slot] ||= version;
    numberFiles(record.files, this.vocabulary);
    for (const finding of findings) addFinding(record, finding);
    this.checkRun(record, offset);
  }

  private checkRun(record: ArchiveRecord, offset: number): void {
    const { fileRole, fileNumber } = this.vocabulary.roles;
    const { roles, positionInName } = this.identifier;
    const pages = record.files.filter(({ name, values }) => values[fileRole.slot] === roles.main && isPageImage(name));
    const numbers = positionInName
      ? [0, ...record.files.map(({ position }) => position as number)]
      : pages.map(({ number }) => (number as number) + offset);
    const gaps = numbers.flatMap((number, at): [number, number][] => {
      const expected = (numbers[at - 1] ?? number) + 1;
      return number > expected ? [[expected, number - 1]] : [];
    });
    if (gaps.length) addFinding(record, { code: 'file.gap', value: spans(gaps) });
    const twin = pages.findIndex(
      (page, at) =>
        page.values[fileNumber.slot] && page.number === pages[at - 1]?.number && page.name !== pages[at - 1]?.name,
    );
    if (twin > 0) {
      const params = { other: pages[twin - 1]?.name as string };
      addFinding(record, { code: 'file.number-repeated', value: pages[twin]?.name, params });
    }
  }
}
