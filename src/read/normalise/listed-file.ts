import { FILE_LISTS } from '../../mapping/fields.js';
import type { Field, FieldList } from '../../mapping/format.js';
import type { Cells } from '../../mapping/rows/cells.js';
import type { Vocabulary } from '../../mapping/vocabulary.js';
import { pathSegments, splitName } from '../../record/file-names.js';
import { type ArchiveRecord, addExtra, blankFile, type ContentFile } from '../../record/record.js';
import { FURTHER_DIGESTS } from '../../values/digest.js';
import { valueIn } from '../../values/outcome.js';
import { escapeRegExp } from '../../values/text.js';

/** The files that a column names. A separator counts only after an extension, since a name may hold one. */
export function namesIn(text: string, { source }: Field): string[] {
  const own = source.join ? `|${escapeRegExp(source.join)}` : '';
  const names = text.trim().split(new RegExp(`(?<=\\.[A-Za-z]\\w{0,7}|\\.7z)(?:\\s*[；;,，、|\\n]${own})\\s*`));
  return names.filter(Boolean).every((name) => splitName(name).extension) ? names.filter(Boolean) : [];
}

export const listsFiles = ({ builtin }: Field): boolean => builtin !== undefined && FILE_LISTS.includes(builtin);

/** Gives the record the files that one of its columns names, unless a group has described them. */
export function takeNamedFiles(record: ArchiveRecord, field: Field, text: string, vocabulary: Vocabulary): void {
  if (record.files.length) return;
  for (const path of namesIn(text, field))
    record.files.push(blankFile(vocabulary, path, pathSegments(path).at(-1) ?? ''));
  if (record.files.length === 0) addExtra(record, field.name, text);
}

/** Takes what a document states of a content file: where it is, its name, position, size and digest. */
export function describeFile(file: ContentFile, { fields }: FieldList, { cells }: Cells, { roles }: Vocabulary): void {
  const stated = (...builtins: string[]): string | undefined => {
    const at = fields.findIndex(({ builtin }) => builtin && builtins.includes(builtin));
    const text = cells[at]?.trim();
    return text ? (valueIn((fields[at] as Field).rule.read(text, '')) ?? text) : undefined;
  };
  const name = stated('$originalName', '$name');
  file.path = stated('$path', '$originalPath') ?? name ?? '';
  file.name = pathSegments(file.path).at(-1) ?? '';
  if (name && name !== file.name) {
    // A stated name is the file's own only if it is of the same type.
    const sameType = splitName(name).extension.toLowerCase() === splitName(file.name).extension.toLowerCase();
    if (sameType) file.name = name;
    else addExtra(file, fields[cells.findIndex((cell) => cell.trim() === name)]?.name ?? '', name);
  }
  file.values[roles.filePosition.slot] ||= stated('$index') ?? '';
  file.md5 = stated('$md5')?.replace(/^MD5\s*[:：=]\s*/i, '');
  for (const algorithm of FURTHER_DIGESTS) {
    const digest = stated(`$${algorithm}`)?.replace(/^(SHA-?256|SM3)\s*[:：=]\s*/i, '');
    if (digest) file.statedDigests = { ...file.statedDigests, [algorithm]: digest };
  }
  file.modified = stated('$modified');
  file.statedFormat = stated('$format');
  file.statedSize = stated('$bytes', '$size');
  if (/^\d+$/.test(file.statedSize ?? '')) file.size = Number(file.statedSize);
}
