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

  /** `firstPage`, where it is known, is the page that the item starts on. Its pages are counted from there. */
  settle(record: ArchiveRecord, clues: readonly FileClues[], about: RecordClues, firstPage?: number): void {
    const { fileRole, fileNumber, filePosition, version: versionTerm } = this.vocabulary.roles;
    const { main } = this.identifier.roles;
    const { files, version, findings } = this.identifier.identify(clues, about);
    const unsettled = record.files;
    const lowest = files.find(({ role, number }) => role === main && number !== undefined)?.number ?? 0;
    const offset = firstPage && lowest >= firstPage ? firstPage - 1 : 0;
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
    this.checkRun(record, offset, firstPage !== undefined);
  }

  private checkRun(record: ArchiveRecord, offset: number, startIsKnown: boolean): void {
    const { fileRole, fileNumber } = this.vocabulary.roles;
    const { roles, positionInName } = this.identifier;
    const document = record.files.filter(({ values }) => values[fileRole.slot] === roles.main);
    const pages = document.filter(({ name }) => isPageImage(name)).map(({ number }) => (number as number) + offset);
    const numbers = positionInName
      ? [0, ...record.files.map(({ position }) => position as number)]
      : [...(startIsKnown && pages.length > 1 ? [offset] : []), ...pages];
    const gaps = numbers.flatMap((number, at): [number, number][] => {
      const expected = (numbers[at - 1] ?? number) + 1;
      return number > expected ? [[expected, number - 1]] : [];
    });
    if (gaps.length) addFinding(record, { code: 'file.gap', value: spans(gaps) });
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
