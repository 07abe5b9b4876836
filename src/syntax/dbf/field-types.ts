import type { DbfField } from './header.js';

/** Reads a value that is not stored as characters; undefined if the bytes are not one. */
export type BinaryReader = (bytes: Buffer) => string | undefined;

export type Storage = 'characters' | 'memo' | 'object' | BinaryReader;

const DAY = 86_400_000;
const JULIAN_1970 = 2_440_588;
/** dBase 7 counts milliseconds from the day before 0001-01-01. */
const DBASE_7_1970 = 719_163 * DAY;

const isFilledWith = (bytes: Buffer, filler: number) => bytes.every((byte) => byte === filler);

/** Plain digits, also where JavaScript would use an exponent. */
function decimal(value: number): string | undefined {
  if (!Number.isFinite(value)) return undefined;
  return Math.abs(value) >= 1e21 ? BigInt(value).toString() : String(value);
}

function timestamp(milliseconds: number): string | undefined {
  const date = new Date(Math.round(milliseconds / 1000) * 1000);
  const year = date.getUTCFullYear();
  return year >= 1 && year <= 9999 ? date.toISOString().slice(0, 19) : undefined;
}

const julianTimestamp: BinaryReader = (bytes) => {
  const day = bytes.readUInt32LE(0);
  const time = bytes.readUInt32LE(4);
  if (day === 0 || isFilledWith(bytes, 0x20)) return '';
  return time <= DAY ? timestamp((day - JULIAN_1970) * DAY + time) : undefined;
};

const currency: BinaryReader = (bytes) => {
  const value = bytes.readBigInt64LE();
  const digits = (value < 0n ? -value : value).toString().padStart(5, '0');
  return `${value < 0n ? '-' : ''}${digits.slice(0, -4)}${`.${digits.slice(-4)}`.replace(/\.?0*$/, '')}`;
};

const double: BinaryReader = (bytes) => (isFilledWith(bytes, 0x20) ? '' : decimal(bytes.readDoubleLE()));

// dBase 7 stores numbers so that they sort as bytes: big-endian, with the sign bit inverted.
const sortableInteger: BinaryReader = (bytes) =>
  isFilledWith(bytes, 0) ? '' : String(bytes.readUInt32BE() - 0x80000000);

const sortableDouble: BinaryReader = (bytes) => {
  if (isFilledWith(bytes, 0)) return '';
  const isPositive = (bytes[0] as number) >= 0x80;
  return decimal(isPositive ? -bytes.readDoubleBE() : Buffer.from(bytes.map((byte) => ~byte)).readDoubleBE());
};

/** Documented as a Julian day and a time, but written by dBase itself as a double. */
const dbase7Timestamp: BinaryReader = (bytes) =>
  ((bytes[0] as number) & 0x7f) === 0x42 && (bytes[1] as number) >= 0xc0
    ? timestamp(Math.abs(bytes.readDoubleBE()) - DBASE_7_1970)
    : julianTimestamp(bytes);

export function storageOf({ type, length }: DbfField, dialect: string): Storage {
  if (type === 'M') return 'memo';
  if (type === 'Q') return (bytes) => bytes.toString('hex');
  if (length === 4 && (type === 'I' || type === '+')) {
    return dialect === 'dBase 7' ? sortableInteger : (bytes) => String(bytes.readInt32LE());
  }
  if (length === 8) {
    if (type === 'B') return double;
    if (type === 'O') return dialect === 'dBase 7' ? sortableDouble : double;
    if (type === 'Y') return currency;
    if (type === 'T') return julianTimestamp;
    if (type === '@') return dialect === 'dBase 7' ? dbase7Timestamp : julianTimestamp;
  }
  return 'BGPW'.includes(type) ? 'object' : 'characters';
}

/** Text that is not a date is kept as it is, for the caller to report. */
export function dateText(text: string): string {
  if (/^[0 ]*$|^[/.\- ]+$/.test(text)) return '';
  return /^\d{8}$/.test(text) ? `${text.slice(0, 4)}-${text.slice(4, 6)}-${text.slice(6)}` : text;
}

export function logicalText(text: string): string {
  if (/^[TY1]$/i.test(text)) return 'true';
  if (/^[FN0]$/i.test(text)) return 'false';
  return text === '?' ? '' : text;
}
