import type { RandomAccess } from '../../storage/random-access.js';

const STEP = 1 << 18;

/** The position of the first `needle` at or after `from`, or -1. */
export async function findForward(content: RandomAccess, needle: Buffer, from: number): Promise<number> {
  for (let start = from, step = 512; start < content.size; start += step, step = Math.min(step * 8, STEP)) {
    const index = (await content.read(start, step + needle.length - 1)).indexOf(needle);
    if (index >= 0) return start + index;
  }
  return -1;
}

/** The size without the zeros that fill a file up to a block's end. */
export async function unpaddedSize(content: RandomAccess): Promise<number> {
  for (let end = content.size, step = 512; end > 0; end -= step, step = Math.min(step * 8, STEP)) {
    const start = Math.max(end - step, 0);
    const last = (await content.read(start, end - start)).findLastIndex((byte) => byte !== 0);
    if (last >= 0) return start + last + 1;
  }
  return 0;
}

export async function readText(content: RandomAccess, position: number, length: number): Promise<string> {
  return (await content.read(position, length)).toString('latin1');
}

/** The `length` bytes before `end`, a character each. */
export function readTextBefore(content: RandomAccess, end: number, length: number): Promise<string> {
  return readText(content, Math.max(end - length, 0), Math.min(length, end));
}
