const EARLIEST_YEAR = 1000;
const LATEST_YEAR = 2199;

function daysIn(year: number, month: number): number {
  if (month !== 2) return [4, 6, 9, 11].includes(month) ? 30 : 31;
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}

/** Eight digits, with zeros for unknown parts, or nothing when there is no such day. */
export function eightDigits(year: number, month: number, day: number): string | undefined {
  if (year !== 0 && (year < EARLIEST_YEAR || year > LATEST_YEAR)) return undefined;
  if (month > 12 || day > daysIn(year, month)) return undefined;
  return String(year * 10000 + month * 100 + day).padStart(8, '0');
}

/** The year that ends in these two digits, if it is within `reach` years of the record's year. */
export function yearNear(twoDigits: number, recordYear: string, reach: number): number | undefined {
  const anchor = Number(recordYear);
  if (!anchor) return undefined;
  const year = Math.round((anchor - twoDigits) / 100) * 100 + twoDigits;
  return Math.abs(year - anchor) <= reach ? year : undefined;
}

export function yearOf(date: string): string {
  return /^[12]\d{7}$/.test(date) ? date.slice(0, 4) : '';
}

/** The first and last day that a date with unknown parts could be. */
export function dateSpan(date: string): [first: string, last: string] {
  if (date.slice(4, 6) === '00') return [`${date.slice(0, 4)}0000`, `${date.slice(0, 4)}1231`];
  return [date, date.endsWith('00') ? `${date.slice(0, 6)}31` : date];
}
