import { Fault } from '../findings/finding.js';

const ROOTED = /^(?:[/\\]|[A-Za-z]:)/;
// Windows drops trailing spaces, so that `.. ` climbs as `..` does.
const CLIMBING = /(?:^|[/\\])\.\. *(?:[/\\]|$)/;
const UNTIDY = /\\|\/\/|(?:^|\/)\.(?:\/|$)|\/$/;
const JUNK = /(?:^|\/)(?:__MACOSX(?:\/|$)|(?:Thumbs\.db|\.DS_Store|desktop\.ini|(?:~\$|\._)[^/]*)$)/i;
// No character of ASCII, Latin-1 or the main Han block changes under NFC.
const MAY_COMPOSE = /[^ -\u00ff\u4e00-\u9fff]/;

export function isRooted(name: string): boolean {
  return ROOTED.test(name);
}

export function leadsOutside(name: string): boolean {
  return isRooted(name) || CLIMBING.test(name);
}

export function isJunk(path: string): boolean {
  return JUNK.test(path);
}

/** In NFC, with `/` for either slash, and without empty or `.` segments. */
export function tidyPath(name: string): string {
  const path = MAY_COMPOSE.test(name) ? name.normalize('NFC') : name;
  if (!UNTIDY.test(path)) return path;
  return path
    .split(/[/\\]/)
    .filter((segment) => segment !== '' && segment !== '.')
    .join('/');
}

/** The last guard of a writer, whose paths are made from data. */
export function requireInside(path: string, file: string): void {
  if (leadsOutside(path)) throw new Fault({ code: 'path.outside', params: { path }, source: { file } });
}

const SURROGATE = /[\ud800-\udfff]/;

/** By UTF-8 bytes, which is the order of JavaScript's strings until a character beyond U+FFFF appears. */
export function sortByPath<Item extends { path: string }>(items: Item[]): Item[] {
  if (!items.some(({ path }) => SURROGATE.test(path))) return items.sort((a, b) => (a.path < b.path ? -1 : 1));
  return items
    .map((item) => ({ item, key: Buffer.from(item.path).toString('latin1') }))
    .sort((a, b) => (a.key < b.key ? -1 : 1))
    .map(({ item }) => item);
}
