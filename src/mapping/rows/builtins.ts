import { isPageImage, splitName } from '../../record/file-names.js';
import type { ArchiveRecord, ContentFile, Entity } from '../../record/record.js';
import { LIST_SEPARATOR } from '../../values/list.js';
import { formatSize } from '../../values/size.js';
import { derivedUuid } from '../../values/uuid.js';
import type { Vocabulary } from '../vocabulary.js';

/** Where a content file goes in the output. */
export interface StoredFile {
  name: string;
  /** From the package's root. */
  path: string;
  /** As the format's documents write it. */
  listed: string;
  /** The text for the field that holds its role, where the format has one. */
  label?: string;
}

/** The record, or its step or file number `index`. */
export interface Subject {
  record: ArchiveRecord;
  entity: Entity;
  index: number;
  stored?: StoredFile;
  /** For the record: where each of its files goes. */
  storedFiles?: readonly StoredFile[];
}

function mainFile({ files }: ArchiveRecord, { roles }: Vocabulary): ContentFile | undefined {
  const [main] = roles.fileRole.codes;
  return files.find((file) => file.values[roles.fileRole.slot] === main) ?? files[0];
}

function ofRecord(name: string, { record, storedFiles }: Subject, vocabulary: Vocabulary): string {
  const { files } = record;
  switch (name) {
    case '$fileNames':
    case '$filePaths':
      return files
        .map((file, at) => ofFile(name === '$fileNames' ? '$name' : '$path', file, storedFiles?.[at]))
        .join(LIST_SEPARATOR);
    case '$fileCount':
      return String(files.length);
    case '$contentSize':
      return files.length && files.every((file) => file.size !== undefined)
        ? formatSize(files.reduce((sum, file) => sum + (file.size as number), 0))
        : '';
    case '$contentFormat':
      return files.length ? splitName(mainFile(record, vocabulary)?.name ?? '').extension.toUpperCase() : '';
    case '$modified':
      return mainFile(record, vocabulary)?.modified ?? '';
    default: {
      // The scanned pages of one role are one document.
      const role = (file: ContentFile): unknown => file.values[vocabulary.roles.fileRole.slot];
      const documents = new Set(files.map((file) => (isPageImage(file.name) ? role(file) : file)));
      return documents.size > 1 ? 'compound' : 'single';
    }
  }
}

function ofFile(name: string, file: ContentFile, stored: StoredFile | undefined): string {
  switch (name) {
    case '$path':
      return stored?.listed ?? file.path;
    case '$originalPath':
      return file.path;
    case '$name':
      return stored?.name ?? file.name;
    case '$stem':
      return splitName(stored?.name ?? file.name).stem;
    case '$originalName':
      return file.name;
    case '$originalStem':
      return splitName(file.name).stem;
    case '$md5':
      return file.facts?.md5 ?? file.md5 ?? '';
    case '$sha256':
      return file.digests?.sha256 ?? file.statedDigests?.sha256 ?? '';
    case '$sm3':
      return file.digests?.sm3 ?? file.statedDigests?.sm3 ?? '';
    case '$size':
      return file.size === undefined ? (file.statedSize ?? '') : formatSize(file.size);
    case '$bytes':
      return String(file.size ?? file.statedSize ?? '');
    case '$format':
      return splitName(file.name).extension.toUpperCase();
    default:
      return file.modified ?? '';
  }
}

export function builtinValue(name: string, subject: Subject, vocabulary: Vocabulary): string {
  const { record, entity, index, stored } = subject;
  if (name === '$index') return String((entity as ContentFile).position ?? index + 1);
  if (name === '$uuid') {
    const identity = record.values[vocabulary.roles.identifier.slot] || record.raw.filter(Boolean).join('\n');
    return derivedUuid(entity === record ? identity : `${identity}\n${'name' in entity ? 'file' : 'step'} ${index}`);
  }
  return entity === record ? ofRecord(name, subject, vocabulary) : ofFile(name, entity as ContentFile, stored);
}
