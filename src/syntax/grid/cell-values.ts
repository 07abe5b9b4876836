import { isDestroyed } from '../encoding/destroyed.js';
import { addFinding } from '../table.js';
import { type GridRow, setCell } from './grid.js';
import { fillDigits, type NumberFormat } from './number-format.js';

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

function dateText(serial: number, shows: string): string {
  const iso = isoOf(serial);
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

export function setNumber(row: GridRow, column: number, number: number, format: NumberFormat, is1904: boolean): void {
  const { shows, pattern } = format;
  const isTimeOfDay = shows === 't' && number >= 0 && number < 1;
  if (isTimeOfDay || (shows && number >= (is1904 ? 0 : 1) && number <= LAST_SERIAL)) {
    const value = dateText(is1904 && !isTimeOfDay ? number + SERIAL_1904 : number, shows);
    setCell(row, column, value);
    if (shows.startsWith('md')) addFinding(row, { code: 'sheet.hidden-year', value, column });
    return;
  }
  const digits = numberText(number);
  const value = pattern && /^\d+$/.test(digits) ? fillDigits(pattern, digits) : digits;
  setCell(row, column, value);
  if (/^(19|20)\d\d\.1$/.test(digits)) addFinding(row, { code: 'sheet.dropped-zero', value, column });
  if (Math.abs(number) >= FIRST_INEXACT) addFinding(row, { code: 'sheet.digits-lost', value, column });
}

export function setText(row: GridRow, column: number, text: string, format?: NumberFormat): void {
  let value = text.trim();
  if (!value) return;
  if (format?.pattern?.includes('@')) {
    const shown = format.pattern.map((token) => (token === '@' ? value : token.slice(1)));
    value = shown.join('').trim();
  }
  setCell(row, column, value);
  if (isDestroyed(value)) addFinding(row, { code: 'encoding.destroyed', value, column });
}

export function setError(row: GridRow, column: number, value: string): void {
  setCell(row, column, value);
  addFinding(row, { code: 'sheet.error-cell', value, column });
}

export function setUncalculated(row: GridRow, column: number, formula: string): void {
  addFinding(row, { code: 'sheet.uncalculated', value: `=${formula}`, column });
}
