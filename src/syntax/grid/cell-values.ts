import { trim } from '../../values/text.js';
import { isDestroyed } from '../encoding/destroyed.js';
import { addRowFinding } from '../table.js';
import { type GridRow, setCell } from './grid.js';
import { type NumberFormat, sectionFor, showNumber, showText } from './number-format.js';

const DAY_SECONDS = 86_400;
const SERIAL_1970 = 25_569;
const SERIAL_1904 = 1462;
/** 9999-12-31. A larger number in a date cell, such as 20190305, was typed as digits. */
const LAST_SERIAL = 2_958_465;
/** A spreadsheet keeps 15 digits. */
const FIRST_INEXACT = 1e15;

function isoOf(serial: number): string {
  const seconds = Math.round(serial * DAY_SECONDS);
  // Excel counts a 29 February in 1900.
  const shift = seconds < 61 * DAY_SECONDS ? DAY_SECONDS : 0;
  const iso = new Date((seconds + shift - SERIAL_1970 * DAY_SECONDS) * 1000).toISOString();
  return `${Math.floor(serial) === 60 ? '1900-02-29' : iso.slice(0, 10)} ${iso.slice(11, 19)}`;
}

/** A catalogue has few different days. */
const isoOfDay = new Map<number, string>();
const MOST_DAYS = 50_000;

function dateText(serial: number, shows: string): string {
  let iso = isoOfDay.get(serial);
  if (iso === undefined) {
    iso = isoOf(serial);
    if (isoOfDay.size < MOST_DAYS && Number.isInteger(serial)) isoOfDay.set(serial, iso);
  }
  if (shows === 't' && serial < 1) return iso.slice(11);
  if (shows === 'y') return iso.slice(0, 4);
  if (shows === 'ym') return iso.slice(0, 7);
  return shows.includes('t') ? iso : iso.slice(0, 10);
}

export function numberText(value: number): string {
  if (Number.isInteger(value) && Math.abs(value) < FIRST_INEXACT) return String(value);
  const rounded = Number(value.toPrecision(15));
  return /e/.test(String(rounded)) || Math.abs(rounded) >= FIRST_INEXACT
    ? rounded.toLocaleString('en', { useGrouping: false, maximumSignificantDigits: 15 })
    : String(rounded);
}

function elapsedText(days: number, unit: string): string {
  const milliseconds = Math.round(Math.abs(days) * DAY_SECONDS * 1000);
  const seconds = Math.floor(milliseconds / 1000);
  const minutes = Math.floor(seconds / 60);
  const smaller = (count: number) => `:${String(count % 60).padStart(2, '0')}`;
  const padded = (count: number) => String(count).padStart(unit.length, '0');
  let text = padded(seconds);
  if (unit[0] === 'm') text = padded(minutes) + smaller(seconds);
  if (unit[0] === 'h') text = padded(Math.floor(minutes / 60)) + smaller(minutes) + smaller(seconds);
  return (days < 0 ? '-' : '') + text + String((milliseconds % 1000) / 1000).slice(1);
}

/** As a spreadsheet shows it, but unrounded, and a date in one spelling. */
export function setNumber(row: GridRow, column: number, number: number, format: NumberFormat, is1904: boolean): void {
  const { shows, elapsed, hasShortHour, pattern } = sectionFor(format, number);
  const isTimeOfDay = shows === 't' && number >= 0 && number < 1;
  if (isTimeOfDay || (shows && number >= (is1904 ? 0 : 1) && number <= LAST_SERIAL)) {
    const value = dateText(is1904 && !isTimeOfDay ? number + SERIAL_1904 : number, shows);
    setCell(row, column, isTimeOfDay && hasShortHour ? value.replace(/^0/, '') : value);
    if (shows.startsWith('md')) addRowFinding(row, { code: 'sheet.hidden-year', value, column });
    return;
  }
  let value = elapsed ? elapsedText(number, elapsed) : numberText(pattern?.includes('%') ? number * 100 : number);
  const shown = pattern ? showNumber(pattern, value) : value;
  // A format that hides zeros makes them the blanks that they stand for.
  if (!shown && number === 0) return;
  if (shown) value = shown;
  else addRowFinding(row, { code: 'sheet.hidden-value', value, column });
  setCell(row, column, value);
  if (value.length === 6 && /^(19|20)\d\d\.1$/.test(value))
    addRowFinding(row, { code: 'sheet.dropped-zero', value, column });
  if (Math.abs(number) >= FIRST_INEXACT) addRowFinding(row, { code: 'sheet.digits-lost', value, column });
}

/** WPS keeps a picture in a cell as a formula, whose result is its own text. */
export function isPicture(text: string): boolean {
  return text[0] === '=' && /^=(_xlfn\.)?DISPIMG\(/.test(text);
}

export function setText(row: GridRow, column: number, text: string, format?: NumberFormat): void {
  let value = trim(text);
  if (!value) return;
  if (isPicture(value)) {
    addRowFinding(row, { code: 'sheet.picture', value, column });
    return;
  }
  if (format?.text?.includes('@')) value = showText(format.text, value);
  else if (format?.text) addRowFinding(row, { code: 'sheet.hidden-value', value, column });
  setCell(row, column, value);
  if (isDestroyed(value)) addRowFinding(row, { code: 'encoding.destroyed', value, column });
}

/** One finding a row, which quotes all that is struck through in it. */
export function noteStruck(row: GridRow, text: string | undefined): void {
  if (!text) return;
  const earlier = row.findings?.find(({ code }) => code === 'sheet.struck');
  if (earlier) earlier.value += ` | ${text}`;
  else addRowFinding(row, { code: 'sheet.struck', value: text });
}

export function setError(row: GridRow, column: number, value: string): void {
  setCell(row, column, value);
  addRowFinding(row, { code: 'sheet.error-cell', value, column });
}

export function setUncalculated(row: GridRow, column: number, formula: string): void {
  addRowFinding(row, { code: 'sheet.uncalculated', value: `=${formula}`, column });
}
