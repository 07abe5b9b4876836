import { FILE_LISTS } from '../../mapping/fields.js';
import { type Format, fieldsOf, type Layout } from '../../mapping/format.js';
import { itemFolder } from '../../mapping/item-folder.js';
import type { StoredFile } from '../../mapping/rows/builtins.js';
import { FileRoleReader, type IdentifiedFile } from '../../read/normalise/file-identity.js';
import { countFiles } from '../../read/normalise/file-numbers.js';
import { recordClues } from '../../read/normalise/settle-files.js';
import { nameOf, pathSegments, splitName } from '../../record/file-names.js';
import { type ArchiveRecord, type ContentFile, derive } from '../../record/record.js';
import { FileSpeller, fileFieldsOf, type Spelling } from './file-speller.js';
import type { Projection } from './projection.js';
import { SharedNames } from './shared-names.js';

/** What the target's own reader makes of a file. `counted` is its number, stated or not. */
type ReadBack = IdentifiedFile & { counted: number };

/** Gives a record its folder and its files their paths, so that the target's own reader gets their roles and numbers back. */
export class FileNamer {
  private readonly layout: Layout;
  private readonly reader: FileRoleReader;
  private readonly speller: FileSpeller;
  /** Unless a document lists each record's files. */
  private readonly sharedNames: SharedNames | undefined;
  private readonly roleNames: readonly string[];
  private readonly writesPosition: boolean;
  private readonly writesAttachments: boolean;

  constructor(private readonly format: Format) {
    this.layout = format.layout as Layout;
    this.reader = new FileRoleReader(format.vocabulary, format);
    this.speller = new FileSpeller(format, this.reader);
    this.roleNames = format.vocabulary.roles.fileRole.codes;
    const lists = fieldsOf(format).some(({ builtin }) => FILE_LISTS.includes(builtin ?? ''));
    const ofFiles = fileFieldsOf(format);
    this.sharedNames = lists || ofFiles.length ? undefined : new SharedNames(format);
    this.writesPosition = ofFiles.some(({ builtin }) => builtin === '$index');
    this.writesAttachments = fieldsOf(format).some(({ term }) => term === format.vocabulary.roles.attachments);
  }

  place(projection: Projection): void {
    const { record } = projection;
    projection.folder = itemFolder(this.format, record);
    if (record.files.length) this.store(projection);
    if (this.layout.isShared(record.scheme) && !this.format.vocabulary.isVolume(record.scheme))
      this.sharedNames?.check(
        record,
        projection.folder,
        projection.stored.map(({ name }) => name),
      );
  }

  private store(projection: Projection): void {
    const { record, plan, folder } = projection;
    const { content, listedPath } = this.layout.item;
    let spellings = this.speller.spell(record, folder, new Set());
    let readBack = this.readBack(record, spellings);
    const misread = this.misread(record.files, readBack);
    if (misread.size) {
      spellings = this.speller.spell(record, folder, misread);
      readBack = this.readBack(record, spellings);
      if (this.speller.writesTitle) readBack = this.retitle(record, spellings, readBack);
    }
    const from = listedPath?.from === 'item' ? folder.lastIndexOf('/') + 1 : 0;
    projection.stored = spellings.map(({ folder: inner, name, label }, at): StoredFile => {
      const file = record.files[at] as ContentFile;
      const path = [folder, content, inner, name].filter(Boolean).join('/');
      if (this.layout.isShared(record.scheme)) this.speller.markTaken(folder, inner, name);
      const listed = `${listedPath?.rooted ? '/' : ''}${path.slice(from)}`.replaceAll(
        '/',
        listedPath?.separator ?? '/',
      );
      this.noteDifferences(projection, file, readBack[at] as ReadBack);
      for (const { slot } of this.format.vocabulary.scopes.file)
        if (plan.held[slot] && isOwnPath(file.values[slot] as string, file)) derive(file, slot, listed);
      return { name, path, listed, label };
    });
  }

  /** The name to show is read first, so it gives way to the file's name where that puts the reading right. */
  private retitle(record: ArchiveRecord, spellings: readonly Spelling[], before: ReadBack[]): ReadBack[] {
    const { files } = record;
    const wrong = this.misread(files, before);
    const retitled = spellings.map((own, at) =>
      wrong.has(files[at] as ContentFile) ? { ...own, title: splitName(own.name).stem } : own,
    );
    const stillWrong = this.misread(files, this.readBack(record, retitled));
    for (const [at, file] of files.entries()) {
      const title = retitled[at]?.title;
      if (title && !stillWrong.has(file)) derive(file, this.format.vocabulary.roles.fileTitle.slot, title);
    }
    return this.readBack(record, spellings);
  }

  /** The files whose role, or whose number as an attachment, would not be read back. */
  private misread(files: readonly ContentFile[], readBack: readonly ReadBack[]): Set<ContentFile> {
    const { roles, roleInField } = this.reader;
    const wanted = (file: ContentFile): string =>
      roleInField ? this.speller.roleOf(file) : roles.known(this.speller.roleOf(file));
    const isNumbered = (file: ContentFile): boolean =>
      wanted(file) === roles.other && !(roleInField && file.roleGuessed);
    const wrongRole = files.map((file, at) => {
      const { role, roleGuessed } = readBack[at] as ReadBack;
      return role !== wanted(file) || (roleGuessed && !roleInField);
    });
    // Spelling out one number moves those that are only counted, so all are spelled or none.
    const shifted = files.some(
      (file, at) => isNumbered(file) && (wrongRole[at] || readBack[at]?.counted !== file.number),
    );
    return new Set(
      files.filter(
        (file, at) => wrongRole[at] || (shifted && isNumbered(file) && readBack[at]?.number !== file.number),
      ),
    );
  }

  /** What will not be read back as it is, is carried. */
  private noteDifferences(projection: Projection, file: ContentFile, { role, number, position }: ReadBack): void {
    const { fileRole, fileNumber, filePosition } = this.format.vocabulary.roles;
    const read = [
      [fileRole, role],
      [fileNumber, String(number ?? '')],
      [filePosition, String(position ?? '')],
    ] as const;
    for (const [{ slot }, value] of read) {
      if (value === file.values[slot]) continue;
      projection.coarsened ??= [];
      projection.coarsened.push([file, slot, value]);
    }
  }

  private readBack(record: ArchiveRecord, spellings: readonly Spelling[]): ReadBack[] {
    const { reader, speller, writesPosition } = this;
    const { vocabulary } = this.format;
    const clues = spellings.map(({ folder, name, label, title }, at) => {
      const file = record.files[at] as ContentFile;
      return {
        folder: nameOf(folder),
        name,
        label,
        rest: reader.restOf(splitName(name).stem, record.identifier),
        title: speller.writesTitle ? title || file.values[vocabulary.roles.fileTitle.slot] || file.name : undefined,
        position: writesPosition ? file.position : undefined,
      };
    });
    const about = recordClues(record, vocabulary, record.identifier, writesPosition || reader.roleInField);
    if (!this.writesAttachments) about.attachments = '';
    const { files } = reader.identify(clues, about);
    const readBack: ReadBack[] = [];
    for (const [at, [counted]] of countFiles(files, this.roleNames).entries()) {
      const file = files[at] as IdentifiedFile;
      readBack[file.at] = { ...file, counted };
    }
    return readBack;
  }
}

/** A field that repeats the file's path has to follow it. */
function isOwnPath(value: string, { path }: ContentFile): boolean {
  return /[\\/]/.test(value) && `/${pathSegments(path).join('/')}`.endsWith(`/${pathSegments(value).join('/')}`);
}
