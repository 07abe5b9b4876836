import { NUMERAL, readNumeral } from '../numerals.js';
import { type Outcome, type Remark, refuse } from '../outcome.js';
import { eightDigits, yearNear } from './calendar.js';
import { readEraDate } from './era.js';

/** A document is filed under its own year or the one beside it. */
const YEAR_REACH = 1;
const MONTHS = ['JAN', 'FEB', 'MAR', 'APR', 'MAY', 'JUN', 'JUL', 'AUG', 'SEP', 'OCT', 'NOV', 'DEC'];
const CHINESE = new RegExp(`^(?:公元)?(?:(${NUMERAL}+)年度?)?(?:(${NUMERAL}+)(?:月份?|$)(?:(${NUMERAL}+)[日号]?)?)?$`);
const DECADE = new RegExp(`^(?:(${NUMERAL}+)世纪|(上世纪))?(${NUMERAL}+)年代[初中末]?期?$`);
/** 1985.3-12 is a span of months, and 2019.3、5 a list of them. */
const SEVERAL = /\d[./]\s*\d+\s*[-‐–—]|\d[-./·。]\s*\d+\s*[、,]\s*\d\d?\.?$|\d\.\d+\/\d\d?$/;
const CLOCK =
  /(?:[T\s]+|(?<=日))(上午|下午)?\s*(\d{1,2})[:时点](\d{1,2})(?:[:分](?:(\d{1,2})秒?)?)?(?:[.,]\d+)?\s*(AM|PM)?\s*(?:Z|[+-]\d\d:?\d\d)?$/;

const exact = (year: number, month = 0, day = 0): Outcome => eightDigits(year, month, day) ?? refuse('date.invalid');
const needsYear = (): Remark => ({ ...refuse('date.short-year'), needsYear: true });

function onlyOne(readings: (string | undefined)[], otherwise: Remark): Outcome {
  const choices = [...new Set(readings)].filter((date) => date !== undefined);
  if (choices.length > 1) return refuse('date.ambiguous', { choices: choices.join(', ') });
  return choices[0] ?? otherwise;
}

function withShortYear(digits: string, recordYear: string, month: number, day: number): string | undefined {
  const year = digits.length === 2 ? yearNear(Number(digits), recordYear, YEAR_REACH) : undefined;
  return year === undefined ? undefined : eightDigits(year, month, day);
}

function fromDigits(text: string, recordYear: string): Outcome {
  const at = (from: number, to: number): number => Number(text.slice(from, to));
  if (/^0+$/.test(text)) return '00000000';
  if (text.length === 8) return exact(at(0, 4), at(4, 6), at(6, 8));
  // Below 1300 it is more likely a month and day that lost the zeros of an unknown year.
  if (text.length === 4 && at(0, 4) >= 1300) return exact(at(0, 4));
  if (text.length !== 6) return refuse('date.invalid');
  const asMonth = /^(1[89]|20)/.test(text) ? eightDigits(at(0, 4), at(4, 6), 0) : undefined;
  if (asMonth && text.startsWith(recordYear)) return recordYear ? asMonth : { value: asMonth, needsYear: true };
  return withShortYear(text.slice(0, 2), recordYear, at(2, 4), at(4, 6)) ?? asMonth ?? needsYear();
}

function fromParts(parts: string[], recordYear: string): Outcome {
  const [a = 0, b = 0, c = 0] = parts.map(Number);
  const [first = '', second = '', third = ''] = parts;
  if (first.length === 4) return second.length <= 2 && third.length <= 2 ? exact(a, b, c) : refuse('date.invalid');
  if (parts.length === 2) {
    if (second.length === 4 && first.length <= 2) return exact(b, a);
    return withShortYear(first, recordYear, b, 0) ?? needsYear();
  }
  if (third.length === 4) return onlyOne([eightDigits(c, a, b), eightDigits(c, b, a)], refuse('date.invalid'));
  const yearLast = [withShortYear(third, recordYear, a, b), withShortYear(third, recordYear, b, a)];
  return onlyOne([withShortYear(first, recordYear, b, c), ...yearLast], needsYear());
}

function fromMonthName(text: string, recordYear: string): Outcome | undefined {
  const match = /^(?:(\d{1,2})[-\s]*)?([A-Z]{3})[A-Z]*\.?[-\s]*(?:(\d{1,2}),?\s+)?(\d{4}|\d{2})$/.exec(text);
  const month = MONTHS.indexOf(match?.[2] ?? '') + 1;
  if (!match || !month) return undefined;
  const [day, year] = [Number(match[1] ?? match[3] ?? 0), match[4] as string];
  if (year.length === 4) return exact(Number(year), month, day);
  return withShortYear(year, recordYear, month, day) ?? needsYear();
}

function fromDecade([, century, lastCentury, decadeText]: RegExpExecArray, recordYear: string): Outcome {
  const decade = Number(readNumeral(decadeText as string));
  if (decade % 10 !== 0) return refuse('date.invalid');
  let year: number | undefined = decade;
  if (century) year += (Number(readNumeral(century)) - 1) * 100;
  // The twenties could be of two centuries; the fifties of an archive cannot.
  else if (decade < 100) year = lastCentury || decade >= 30 ? 1900 + decade : yearNear(decade, recordYear, 10);
  const date = year === undefined ? needsYear() : exact(year);
  return typeof date === 'string' ? { value: date, original: 'carry' } : date;
}

function fromChinese(text: string, recordYear: string): Outcome | undefined {
  const decade = DECADE.exec(text);
  if (decade) return fromDecade(decade, recordYear);
  const match = CHINESE.exec(text);
  if (!match || !/[年月]/.test(text)) return undefined;
  const [year, month, day] = [match[1], match[2], match[3]].map((part) => (part ? readNumeral(part) : '0'));
  if (!year || !month || !day) return undefined;
  if (!match[1]) {
    const value = eightDigits(0, Number(month), Number(day));
    return value ? { value, finding: { code: 'date.no-year' } } : undefined;
  }
  if (year.length === 4) return exact(Number(year), Number(month), Number(day));
  return withShortYear(year, recordYear, Number(month), Number(day)) ?? needsYear();
}

function readDay(text: string, recordYear: string): Outcome {
  const tight = text.replace(/\s+/g, '');
  if (/^\d+(\.0+)?$/.test(text)) return fromDigits(text.replace(/\.0+$/, ''), recordYear);
  // Typed as a number with four decimals.
  if (/^\d{4}\.(?:0[1-9]|1[0-2])\d\d$/.test(text)) return fromDigits(text.replace('.', ''), recordYear);
  if (/^(时间|日期)?不详$/.test(tight)) return '00000000';
  const parts = text.replace(/\.$/, '').split(/\s*[-/.\\_·、。,‐–—]\s*|\s+/);
  if (!SEVERAL.test(text) && parts.length <= 3 && parts.every((part) => /^\d+$/.test(part))) {
    return parts.length === 1 ? fromDigits(parts[0] as string, recordYear) : fromParts(parts, recordYear);
  }
  return (
    readEraDate(tight) ?? fromChinese(tight, recordYear) ?? fromMonthName(text, recordYear) ?? refuse('date.invalid')
  );
}

function splitClock(spelled: string): { day: string; clock?: string | undefined } {
  const text = spelled
    .normalize('NFKC')
    .toUpperCase()
    .replace(/\s*\(?(星期|周)[一二三四五六日天]\)?/, '')
    .replace(/^(\d{8})(\d\d)(\d\d)(\d\d)$/, '$1 $2:$3:$4')
    .trim();
  const match = CLOCK.exec(text);
  if (!match) return { day: text, clock: '00:00:00' };
  const [, half, hourText, minute, second = '0', meridiem] = match;
  let hour = Number(hourText);
  if ((half === '下午' || meridiem === 'PM') && hour < 12) hour += 12;
  if ((half === '上午' || meridiem === 'AM') && hour === 12) hour = 0;
  const real = hour < 24 && Number(minute) < 60 && Number(second) < 60;
  const clock = [hour, minute, second].map((part) => String(part).padStart(2, '0')).join(':');
  return { day: text.slice(0, match.index).trim(), clock: real ? clock : undefined };
}

/** Eight digits. No time zone is ever applied. */
export function readDate(spelled: string, recordYear: string): Outcome {
  const { day, clock } = splitClock(spelled);
  if (!clock) return refuse('date.invalid');
  // Brackets mark a date that the cataloguer worked out.
  const bare = day.replace(/[[\]〔〕【】]/g, '').trim();
  const date = readDay(bare, recordYear);
  const saysMore = bare !== day || clock !== '00:00:00';
  return saysMore && typeof date === 'string' ? { value: date, original: 'carry' } : date;
}

/** `yyyy-MM-dd HH:mm:ss`; a day alone starts at midnight. */
export function readTime(spelled: string, recordYear: string): Outcome {
  const { day, clock } = splitClock(spelled);
  const outcome = readDay(day, recordYear);
  if (typeof outcome !== 'string' && outcome.finding?.code !== 'date.invalid' && !outcome.value) return outcome;
  const date = /^([12]\d{3})(?!00)(\d\d)(?!00)(\d\d)$/.exec(typeof outcome === 'string' ? outcome : '');
  return date && clock ? `${date[1]}-${date[2]}-${date[3]} ${clock}` : refuse('time.invalid');
}

export function readYear(spelled: string): Outcome {
  const text = spelled.normalize('NFKC').replace(/\s+/g, '').toUpperCase();
  const digits = readNumeral(text.replace(/^(\d),(\d{3})/, '$1$2').replace(/(年度?|\.0+)$/, ''));
  if (digits?.length === 4 && digits !== '0000' && eightDigits(Number(digits), 0, 0)) return digits;
  const era = readEraDate(text.replace(/度$/, ''));
  if (typeof era === 'object' && era.value?.endsWith('0000')) return { ...era, value: era.value.slice(0, 4) };
  return refuse('value.not-year');
}
