const PLAIN = /^[0-9A-Z]*$/;

/** Without differences of width, case, spacing and invisible marks: for comparing codes and headings. */
export function fold(text: string): string {
  return PLAIN.test(text)
    ? text
    : text
        .normalize('NFKC')
        .replace(/[\s\u200b\u2060]+/g, '')
        .toUpperCase();
}

const isSurelyNoSpace = (unit: number): boolean => (unit > 0x20 && unit < 0x7f) || (unit > 0x3000 && unit < 0xfe00);

/** `String.trim`, without the cost of the call for the many texts that do not need it. */
export function trim(text: string): string {
  return text && isSurelyNoSpace(text.charCodeAt(0)) && isSurelyNoSpace(text.charCodeAt(text.length - 1))
    ? text
    : text.trim();
}

/** A copy that does not keep alive the large chunk that `text` was sliced from. */
export function detach(text: string): string {
  return text.length < 13 ? text : ` ${text}`.slice(1);
}

/** Whether a cell only says that it is the same as the one above. */
export const isDitto = (text: string): boolean => text === '同上' || text === '〃';

export function countCharacters(text: string): number {
  let count = 0;
  for (const _ of text) count++;
  return count;
}

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

/** A pattern for any of these words. The longest is tried first. */
export function anyOf(words: Iterable<string>): string {
  return [...words]
    .sort((a, b) => b.length - a.length)
    .map(escapeRegExp)
    .join('|');
}

/** Orders `2.jpg` before `10.jpg`, the same in every locale. */
export function compareNaturally(a: string, b: string): number {
  const key = (text: string): string => fold(text).replace(/\d+/g, (digits) => digits.padStart(20, '0'));
  const [left, right] = [key(a), key(b)];
  return left < right ? -1 : left > right ? 1 : a < b ? -1 : a > b ? 1 : 0;
}
