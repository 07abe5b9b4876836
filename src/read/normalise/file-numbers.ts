import type { Vocabulary } from '../../mapping/vocabulary.js';
import { isPageImage } from '../../record/file-names.js';
import type { ContentFile } from '../../record/record.js';

/** A file's role, and the number and position that its source states. */
export interface StatedFile {
  name: string;
  role: string;
  number?: number;
  position?: number;
  roleGuessed?: true;
}

/** Every file's number and position, for files in their order. What is stated is kept, and so are its gaps. */
export function countFiles(files: readonly StatedFile[], roles: readonly string[]): [number, number][] {
  const [main, other] = [roles[0], roles.at(-1)];
  const isOther = ({ role }: StatedFile): boolean => role === other || !roles.includes(role);
  const last = new Map<string, number>();
  let position = 0;
  const counted = files.map((file, at): [number, number] => {
    const before = files[at - 1];
    const inRun = file.role === main && before?.role === main && isPageImage(file.name) && isPageImage(before.name);
    const previous = last.get(file.role) ?? 0;
    // A missing page shows in either number, and is passed on to the other.
    const pagesOn = inRun && file.number !== undefined && before.number !== undefined ? file.number - previous : 1;
    const step = Math.max(file.position === undefined ? pagesOn : file.position - position, 1);
    const number = file.number ?? (isOther(file) ? 0 : previous + (inRun ? step : 1));
    last.set(file.role, number);
    position += step;
    return [number, position];
  });
  // An unnumbered attachment never fills a gap, and what only passes for one comes after the real ones.
  let highest = files.reduce((top, file) => Math.max(top, (isOther(file) && file.number) || 0), 0);
  for (const real of [true, false]) {
    for (const [at, file] of files.entries()) {
      if (isOther(file) && file.number === undefined && real === (file.role === other && !file.roleGuessed))
        (counted[at] as [number, number])[0] = ++highest;
    }
  }
  return counted;
}

export const wholeNumber = (text: string | undefined): number | undefined =>
  text && /^\d{1,9}$/.test(text) ? Number(text) : undefined;

/** Sets `number` and `position` from what the files' values state. Call it again whenever the list changes. */
export function numberFiles(files: readonly ContentFile[], vocabulary: Vocabulary): void {
  const { fileRole, fileNumber, filePosition } = vocabulary.roles;
  const stated = files.map(({ name, values, roleGuessed }) => ({
    name,
    role: values[fileRole.slot] as string,
    number: wholeNumber(values[fileNumber.slot]),
    position: wholeNumber(values[filePosition.slot]),
    roleGuessed,
  }));
  for (const [at, [number, position]] of countFiles(stated, vocabulary.roles.fileRole.codes).entries())
    Object.assign(files[at] as ContentFile, { number, position });
}
