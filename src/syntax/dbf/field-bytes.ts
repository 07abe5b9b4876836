import type { DbfField } from './header.js';

export function hasBit(bytes: Buffer, start: number, bit: number | undefined): boolean {
  return bit !== undefined && ((bytes[start + (bit >> 3)] as number) & (1 << (bit & 7))) !== 0;
}

/** Where a value ends: a null is empty, and a short varchar keeps its length in its last byte. */
export function valueEnd(bytes: Buffer, start: number, field: DbfField): number {
  const from = start + field.offset;
  if (hasBit(bytes, start, field.nullBit)) return from;
  const end = from + field.length;
  return hasBit(bytes, start, field.shortBit) ? Math.min(end, from + (bytes[end - 1] as number)) : end;
}

export function valueBytes(bytes: Buffer, start: number, field: DbfField): Buffer {
  return bytes.subarray(start + field.offset, valueEnd(bytes, start, field));
}

/** Without the spaces and NULs at either end. */
export function unpadded(bytes: Buffer): Buffer {
  let from = 0;
  let end = bytes.length;
  while (end > 0 && ((bytes[end - 1] as number) & 0xdf) === 0) end--;
  while (from < end && ((bytes[from] as number) & 0xdf) === 0) from++;
  return bytes.subarray(from, end);
}
