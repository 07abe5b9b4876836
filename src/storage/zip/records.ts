// The records of PKWARE's APPNOTE 4.3.7, 4.3.12 and 4.3.14 to 4.3.16.

export const STORED = 0;
export const DEFLATED = 8;
export const LOCAL_SIGNATURE = 0x04034b50;
export const CENTRAL_SIGNATURE = 0x02014b50;
export const END_SIGNATURE = 0x06054b50;
export const LOCAL_HEADER_SIZE = 30;
export const END_SIZE = 22;
export const UTF8_FLAG = 0x800;
/** In a 32-bit field, this says that the value is in a ZIP64 record. */
const ZIP64_MARK = 0xffffffff;

const CENTRAL_HEADER_SIZE = 46;
const ZIP64_END_SIZE = 56;
const ZIP64_LOCATOR_SIZE = 20;
const ZIP64_VERSION = 45;
const PLAIN_VERSION = 20;
// Info-ZIP's unzip recodes the names of entries made on DOS, even when they are flagged as UTF-8.
const MADE_ON_UNIX = 3 << 8;
const ORDINARY_FILE = 0o100644 * 0x10000;

export const LARGEST_HEADERS = LOCAL_HEADER_SIZE + 20 + CENTRAL_HEADER_SIZE + 28;
export const LARGEST_END = ZIP64_END_SIZE + ZIP64_LOCATOR_SIZE + END_SIZE;

export interface ZipRecord {
  name: Buffer;
  method: number;
  dosTime: number;
  crc32: number;
  size: number;
  compressedSize: number;
  offset: number;
}

/** The date in the high half and the time in the low, held to the years that DOS can count. */
export function toDosTime(time: string): number {
  const [year = 0, month = 1, day = 1, hour = 0, minute = 0, second = 0] = time.split(/\D/).map(Number);
  if (year < 1980) return toDosTime('1980-01-01 00:00:00');
  if (year > 2107) return toDosTime('2107-12-31 23:59:58');
  return (((year - 1980) << 25) | (month << 21) | (day << 16) | (hour << 11) | (minute << 5) | (second >> 1)) >>> 0;
}

function zip64Field(values: number[]): Buffer {
  const field = Buffer.allocUnsafe(values.length && 4 + 8 * values.length);
  if (values.length === 0) return field;
  field.writeUInt16LE(1, 0);
  field.writeUInt16LE(8 * values.length, 2);
  for (const [index, value] of values.entries()) field.writeBigUInt64LE(BigInt(value), 4 + 8 * index);
  return field;
}

function wideSizes({ size, compressedSize }: ZipRecord): number[] {
  return Math.max(size, compressedSize) >= ZIP64_MARK ? [size, compressedSize] : [];
}

/** The 26 bytes that the local and the central header have in common. */
function writeDescription(header: Buffer, at: number, record: ZipRecord, extra: Buffer): void {
  const wide = wideSizes(record).length > 0;
  header.writeUInt16LE(wide || record.offset >= ZIP64_MARK ? ZIP64_VERSION : PLAIN_VERSION, at);
  header.writeUInt16LE(UTF8_FLAG, at + 2);
  header.writeUInt16LE(record.method, at + 4);
  header.writeUInt32LE(record.dosTime, at + 6);
  header.writeUInt32LE(record.crc32, at + 10);
  header.writeUInt32LE(wide ? ZIP64_MARK : record.compressedSize, at + 14);
  header.writeUInt32LE(wide ? ZIP64_MARK : record.size, at + 18);
  header.writeUInt16LE(record.name.length, at + 22);
  header.writeUInt16LE(extra.length, at + 24);
}

function headerWith(fixedSize: number, name: Buffer, extra: Buffer): Buffer {
  const header = Buffer.allocUnsafe(fixedSize + name.length + extra.length).fill(0, 0, fixedSize);
  header.set(name, fixedSize);
  header.set(extra, fixedSize + name.length);
  return header;
}

export function localHeader(record: ZipRecord): Buffer {
  const extra = zip64Field(wideSizes(record));
  const header = headerWith(LOCAL_HEADER_SIZE, record.name, extra);
  header.writeUInt32LE(LOCAL_SIGNATURE, 0);
  writeDescription(header, 4, record, extra);
  return header;
}

export function centralHeader(record: ZipRecord): Buffer {
  const extra = zip64Field(record.offset >= ZIP64_MARK ? [...wideSizes(record), record.offset] : wideSizes(record));
  const header = headerWith(CENTRAL_HEADER_SIZE, record.name, extra);
  header.writeUInt32LE(CENTRAL_SIGNATURE, 0);
  header.writeUInt16LE(MADE_ON_UNIX | ZIP64_VERSION, 4);
  writeDescription(header, 6, record, extra);
  header.writeUInt32LE(ORDINARY_FILE, 38);
  header.writeUInt32LE(Math.min(record.offset, ZIP64_MARK), 42);
  return header;
}

/** What follows a directory of `count` entries that takes `size` bytes at `offset`. */
export function endRecords(count: number, offset: number, size: number): Buffer {
  const end = Buffer.alloc(END_SIZE);
  end.writeUInt32LE(END_SIGNATURE, 0);
  end.writeUInt16LE(Math.min(count, 0xffff), 8);
  end.writeUInt16LE(Math.min(count, 0xffff), 10);
  end.writeUInt32LE(Math.min(size, ZIP64_MARK), 12);
  end.writeUInt32LE(Math.min(offset, ZIP64_MARK), 16);
  if (count < 0xffff && Math.max(offset, size) < ZIP64_MARK) return end;

  const wide = Buffer.alloc(ZIP64_END_SIZE + ZIP64_LOCATOR_SIZE);
  wide.writeUInt32LE(0x06064b50, 0);
  wide.writeBigUInt64LE(BigInt(ZIP64_END_SIZE - 12), 4);
  wide.writeUInt16LE(MADE_ON_UNIX | ZIP64_VERSION, 12);
  wide.writeUInt16LE(ZIP64_VERSION, 14);
  for (const [index, value] of [count, count, size, offset].entries()) {
    wide.writeBigUInt64LE(BigInt(value), 24 + 8 * index);
  }
  wide.writeUInt32LE(0x07064b50, ZIP64_END_SIZE);
  wide.writeBigUInt64LE(BigInt(offset + size), ZIP64_END_SIZE + 8);
  wide.writeUInt32LE(1, ZIP64_END_SIZE + 16);
  return Buffer.concat([wide, end]);
}
