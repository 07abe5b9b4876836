import type { FieldList } from '../../mapping/format.js';
import type { Cells } from '../../mapping/rows/cells.js';
import type { Vocabulary } from '../../mapping/vocabulary.js';
import { addExtra, type ContentFile, splitName } from '../../record/record.js';

/** Either slash, stray spaces around a name, and the spaced bullet that stands for a middle dot. */
export function pathSegments(path: string): string[] {
  const segments = path.split(/[\\/]/).map((segment) => segment.trim().replace(/\s+[•·]\s+/g, '·'));
  return segments.filter((segment) => segment && segment !== '.');
}

/** Takes what a document states of a content file: where it is, its name, position, size and digest. */
export function describeFile(file: ContentFile, { fields }: FieldList, { cells }: Cells, { roles }: Vocabulary): void {
  const stated = (...builtins: string[]): string | undefined =>
    cells[fields.findIndex(({ builtin }) => builtin && builtins.includes(builtin))]?.trim() || undefined;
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
  file.md5 = stated('$md5');
  file.modified = stated('$modified');
  file.statedFormat = stated('$format');
  file.statedSize = stated('$bytes', '$size');
  if (/^\d+$/.test(file.statedSize ?? '')) file.size = Number(file.statedSize);
}
