import type { RandomAccess } from '../../storage/random-access.js';
import { findForward, readTextBefore, unpaddedSize } from './search.js';
import type { Verdict } from './verdict.js';

/** The last chunk's name and its CRC. */
const PNG_END = 'IEND\xae\x42\x60\x82';

export async function examinePng(content: RandomAccess): Promise<Verdict> {
  if ((await readTextBefore(content, content.size, 1024)).includes(PNG_END)) return 'sound';
  return (await findForward(content, Buffer.from(PNG_END, 'latin1'), 0)) < 0 ? 'truncated' : 'sound';
}

export async function examineGif(content: RandomAccess): Promise<Verdict> {
  const tail = await readTextBefore(content, await unpaddedSize(content), 2);
  return tail === '\0;' ? 'sound' : 'undecided';
}

export async function examineBmp(content: RandomAccess): Promise<Verdict> {
  const header = await content.read(0, 34);
  if (header.length < 34) return 'truncated';
  // The field for the file's size is often wrong, so the size is worked out from an uncompressed picture's shape.
  if (header.readUInt32LE(14) < 40 || ![0, 3].includes(header.readUInt32LE(30))) {
    return header.readUInt32LE(2) === content.size ? 'sound' : 'undecided';
  }
  const rowSize = Math.ceil((header.readInt32LE(18) * header.readUInt16LE(28)) / 32) * 4;
  return header.readUInt32LE(10) + rowSize * Math.abs(header.readInt32LE(22)) > content.size ? 'truncated' : 'sound';
}
