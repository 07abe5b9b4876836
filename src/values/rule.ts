import { readDate, readTime, readYear } from './dates/date.js';
import { readPeriod } from './dates/period.js';
import { LIST_SEPARATOR, listReader } from './list.js';
import { memoise } from './memo.js';
import { withAnyNumber } from './numbered-codes.js';
import { padSerial, readInteger } from './numbers.js';
import { type Outcome, refuse } from './outcome.js';
import { startOfRange } from './pages.js';
import { bracketYear, readReference } from './reference.js';
import { fold } from './text.js';

export type ValueType =
  | 'text'
  | 'identifier'
  | 'serial'
  | 'token'
  | 'code'
  | 'integer'
  | 'year'
  | 'date'
  | 'time'
  | 'period'
  | 'list'
  | 'reference';

/** What the vocabulary says of a field's values, for every format. */
export interface Meaning {
  type?: ValueType;
  width?: number;
  unit?: string;
  /** Each neutral value, with its other spellings. */
  codes?: Record<string, string[]>;
  classified?: string[];
  split?: string[];
}

/** How one format spells them. */
export interface Spelling {
  width?: number;
  codes?: Record<string, string>;
  read?: Record<string, string>;
  blank?: string;
  marker?: { spelling: string; means: string; blank: string };
  join?: string;
  brackets?: string;
  /** Latin letters are written as capitals; with `warn`, small ones are only reported. */
  capitals?: boolean | 'warn';
  /** In plain text, what this regular expression finds is written as `join`. */
  separator?: string;
  /** Of a range of numbers, such as `13-15`, only the first is written. */
  rangeStart?: boolean;
}

/** Between a format's spelling and the neutral value. `year` settles two-digit years. */
export interface ValueRule {
  read(text: string, year: string): Outcome;
  write(value: string, year: string): Outcome;
  /** The text is rightly spelled, though writing what it is read as may give another. */
  isRegular?(text: string): boolean;
  /** Reading what was written may give another value, and then the original is carried. */
  readonly mayCoarsen: boolean;
}

/** Most dates are right as they stand, and are too many for a cache to be quick. */
const PLAIN_DATE = /^(?:19|20)\d\d(?:(?:0[1-9]|1[0-2])(?:[01]\d|2[0-8])|(?:0[13-9]|1[0-2])(?:29|30))$/;

/** Brackets and quotes with what they hold. A separator in there is part of one title or number. */
const BRACKETED = /[(（][^()（）]*[)）]|《[^《》]*》|“[^“”]*”|【[^【】]*】|\[[^[\]]*\]/.source;

const same = (text: string): string => text;

function spellings(meaning: Meaning, spelling: Spelling): Map<string, string> {
  const known = new Map<string, string>();
  for (const [value, others] of Object.entries(meaning.codes ?? {})) {
    for (const text of [value, ...others]) known.set(fold(text), value);
  }
  const common = new Set(known.keys());
  const order = Object.keys(meaning.codes ?? {});
  const own = Object.entries(spelling.codes ?? {}).sort(([a], [b]) => order.indexOf(a) - order.indexOf(b));
  for (const [value, text] of own) {
    // Where several values share a spelling, it keeps its usual meaning if that is one of them,
    // and otherwise means the last, which is the most restricted.
    const usual = known.get(fold(text));
    const keepsUsual = usual !== undefined && spelling.codes?.[usual] === text && common.has(fold(text));
    if (!keepsUsual) known.set(fold(text), value);
  }
  if (spelling.blank !== undefined) known.set(fold(spelling.blank), '');
  if (spelling.marker) known.set(fold(spelling.marker.spelling), spelling.marker.means);
  for (const [text, value] of Object.entries(spelling.read ?? {})) known.set(fold(text), value);
  return known;
}

function codeRule(meaning: Meaning, spelling: Spelling): ValueRule {
  const known = spellings(meaning, spelling);
  const choices = Object.keys(meaning.codes ?? {}).join(', ');
  const read = (text: string): Outcome => {
    const key = fold(text);
    const value = known.get(key) ?? known.get(key.replace(/^0(?=\d$)|\.0+$/, ''));
    if (value !== undefined) return value;
    const starred = meaning.classified ? /^(.+?)\s*[★☆*]\s*(.*)$/.exec(text) : null;
    const level = starred && known.get(fold(starred[1] as string));
    if (level) return { value: level, term: starred[2] as string };
    return refuse(/^\d$/.test(key) ? 'code.digit' : 'code.unknown', { choices });
  };
  const { codes } = spelling;
  const written = new Map(Object.entries(codes ?? {}));
  const missing = refuse('code.unwritable', { choices: Object.keys(codes ?? {}).join(', ') });
  return {
    read: memoise(withAnyNumber(read)),
    write: codes ? withAnyNumber((value) => written.get(value) ?? missing) : same,
    mayCoarsen: !!codes,
  };
}

/** An open list: known spellings are unified, and others pass with their Latin letters in capitals. */
function tokenRule(meaning: Meaning, spelling: Spelling): ValueRule {
  const known = spellings(meaning, spelling);
  const codes = new Map(Object.entries(spelling.codes ?? {}));
  const read = (text: string): string => known.get(fold(text)) ?? (/^[0-9A-Z]+$/.test(fold(text)) ? fold(text) : text);
  const { width = 0 } = spelling;
  const pad = (value: string): string =>
    value.length < width && /^\d+$/.test(value) ? value.padStart(width, '0') : value;
  return {
    read: memoise(read),
    write: (value) => codes.get(value) ?? pad(value),
    mayCoarsen: codes.size > 0 || width > 1,
  };
}

/** Text is read as it stands, since a separator or a small letter may be part of a title. */
function textRule({ capitals, separator, join }: Spelling): ValueRule {
  const between = separator && join ? new RegExp(`(${BRACKETED})|(?:\\s*(?:${separator})\\s*)+`, 'gu') : undefined;
  if (!between && capitals !== true) return { read: same, write: same, mayCoarsen: false };
  const write = (value: string): string => {
    const joined = (found: string, bracketed: string | undefined, ...rest: unknown[]): string => {
      const at = rest.find((argument) => typeof argument === 'number') as number;
      return bracketed ?? (at === 0 || at + found.length === value.length ? '' : (join as string));
    };
    const text = (between && value.replace(between, joined)) || value;
    return capitals === true ? text.replace(/[a-z]+/g, (letters) => letters.toUpperCase()) : text;
  };
  return { read: same, write, mayCoarsen: true };
}

function listRule(tiers: readonly string[], join: string | undefined): ValueRule {
  const read = memoise(listReader(tiers, join));
  if (!join) return { read, write: same, mayCoarsen: true };
  const joined = (value: string): string => value.replaceAll(LIST_SEPARATOR, join);
  // Beside a weak separator of the format's own, a stronger one is taken for part of a term.
  const weak = !tiers[0]?.includes(join);
  const isRegular = (text: string): boolean => joined(read(text)) === text || (weak && text.includes(join));
  // A term that every reader would take for several is written as several.
  const write = (value: string): string => (isRegular(joined(value)) ? joined(value) : joined(read(joined(value))));
  return { read, write: memoise(write), isRegular, mayCoarsen: true };
}

function dateRule(read: (text: string, year: string) => Outcome): ValueRule {
  const alone = memoise((text) => read(text, ''));
  return { read: (text, year) => (year ? read(text, year) : alone(text)), write: same, mayCoarsen: false };
}

export function makeRule(meaning: Meaning, spelling: Spelling): ValueRule {
  const { width = 0, join, brackets } = spelling;
  switch (meaning.type ?? 'text') {
    case 'code':
      return codeRule(meaning, spelling);
    case 'token':
      return tokenRule(meaning, spelling);
    case 'date': {
      const { read, ...rest } = dateRule(readDate);
      return { read: (text, year) => (PLAIN_DATE.test(text) ? text : read(text, year)), ...rest };
    }
    case 'time':
      return dateRule(readTime);
    case 'period':
      return dateRule(readPeriod);
    case 'year':
      return { read: memoise(readYear), write: same, mayCoarsen: false };
    case 'integer':
      return {
        read: (text) => readInteger(text, meaning.unit),
        write: width ? (value) => value.padStart(width, '0') : same,
        mayCoarsen: false,
      };
    case 'serial':
      return {
        read: memoise((text) => padSerial(text, meaning.width ?? 0)),
        write: width ? memoise((value) => padSerial(value, width)) : same,
        mayCoarsen: false,
      };
    case 'list':
      return listRule(meaning.split ?? [LIST_SEPARATOR], join);
    case 'reference':
      return {
        read: readReference,
        write: brackets ? (value, year) => bracketYear(value, brackets, year) : same,
        mayCoarsen: !!brackets,
      };
    case 'text':
      return spelling.rangeStart ? { read: same, write: startOfRange, mayCoarsen: true } : textRule(spelling);
    default:
      return { read: same, write: same, mayCoarsen: false };
  }
}
