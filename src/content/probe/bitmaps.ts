import { crc32 } from 'node:zlib';
import type { RandomAccess } from '../../storage/random-access.js';
import { readTextBefore, unpaddedSize } from './search.js';
import type { Verdict } from './verdict.js';

const PIECE_SIZE = 1 << 20;

/** Every chunk that the picture needs passes its CRC, up to the end marker. Readers pass over a fault in the others. */
export async function examinePng(content: RandomAccess): Promise<Verdict> {
  for (let at = 8; ; ) {
    const header = await content.read(at, 8);
    const type = header.toString('latin1', 4);
    if (!/^[A-Za-z]{4}$/.test(type)) return 'truncated';
    const end = at + 8 + header.readUInt32BE(0);
    if (end + 4 > content.size) return 'truncated';
    if (type === 'IEND') return 'sound';
    if (/^[A-Z]/.test(type)) {
      let crc = 0;
      for (let from = at + 4; from < end; from += PIECE_SIZE)
        crc = crc32(await content.read(from, Math.min(PIECE_SIZE, end - from)), crc);
      if (crc !== (await content.read(end, 4)).readUInt32BE(0)) return 'truncated';
    }
    at = end + 4;
  }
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
