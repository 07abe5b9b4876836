import { decodeStrict } from '../encoding/codecs.js';
import { isStrayUtf8 } from '../encoding/stray-utf8.js';
import { valueEnd } from './field-bytes.js';
import type { DbfField } from './header.js';
import type { Block } from './records.js';

/** Eight spaces, read as one number. */
const SPACES = Buffer.alloc(8, 0x20).readDoubleLE();

let scratch = Buffer.allocUnsafe(0);

/**
 * One column of a block, decoded in a single call: the unpadded values, each followed by a NUL.
 * Going by column means that a value which is kept pins only its own column's text, and ASCII stays one byte wide.
 * Empty if every value is blank, and undefined if one is undecodable.
 */
export function joinedColumn({ bytes, starts }: Block, field: DbfField, encoding: string): string | undefined {
  const room = starts.length * (field.length + 1);
  if (scratch.length < room) scratch = Buffer.allocUnsafe(room);
  const joined = scratch;
  const joinedView = new DataView(joined.buffer, joined.byteOffset, joined.length);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const { offset, length } = field;
  const isFlagged = field.nullBit !== undefined || field.shortBit !== undefined;
  const mayBeMixed = encoding !== 'utf-8';
  let size = 0;
  for (let index = 0; index < starts.length; index++) {
    const start = starts[index] as number;
    let from = start + offset;
    let end = isFlagged ? valueEnd(bytes, start, field) : from + length;
    while (
      end - from >= 32 &&
      view.getFloat64(end - 32, true) === SPACES &&
      view.getFloat64(end - 24, true) === SPACES &&
      view.getFloat64(end - 16, true) === SPACES &&
      view.getFloat64(end - 8, true) === SPACES
    ) {
      end -= 32;
    }
    while (end - from >= 8 && view.getFloat64(end - 8, true) === SPACES) end -= 8;
    // Clearing bit 5 turns a space into a NUL, the other padding.
    while (end - from >= 4 && (view.getInt32(end - 4, true) & ~0x20202020) === 0) end -= 4;
    while (end > from && ((bytes[end - 1] as number) & 0xdf) === 0) end--;
    while (from < end && ((bytes[from] as number) & 0xdf) === 0) from++;
    if (mayBeMixed && isStrayUtf8(bytes, from, end)) return undefined;
    for (; end - from >= 4; from += 4, size += 4) joinedView.setInt32(size, view.getInt32(from, true), true);
    while (from < end) joined[size++] = bytes[from++] as number;
    joined[size++] = 0;
  }
  return size === starts.length ? '' : decodeStrict(joined.subarray(0, size), encoding);
}
