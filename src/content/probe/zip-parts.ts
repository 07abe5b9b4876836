import { crc32 } from 'node:zlib';
import type { Entry } from 'yauzl';
import { PIECE_SIZE } from '../../storage/location-reader.js';
import type { RandomAccess } from '../../storage/random-access.js';
import { BadPacking, inflateAtOnce, unpack } from '../../storage/zip/inflate.js';
import { DEFLATED, LOCAL_HEADER_SIZE, LOCAL_SIGNATURE } from '../../storage/zip/records.js';

/** One file inside a ZIP-based document. */
export interface ZipPart {
  /** As `partName` spells it. */
  name: string;
  offset: number;
  method: number;
  size: number;
  compressedSize: number;
  crc32: number;
}

/** Readers forgive either slash, a leading one and any letter case. */
export const partName = (path: string): string =>
  path
    .toLowerCase()
    .replace(/[\\/]+/g, '/')
    .replace(/^\.?\//, '');

export function partOf(entry: Entry): ZipPart {
  const { relativeOffsetOfLocalHeader: offset, compressionMethod: method, uncompressedSize: size } = entry;
  const name = partName(entry.fileNameRaw.toString());
  return { name, offset, method, size, compressedSize: entry.compressedSize, crc32: entry.crc32 };
}

/** Shows the part's bytes to `use`. Throws BadPacking unless they have their stated size and CRC. */
export async function readPart(content: RandomAccess, part: ZipPart, use: (chunk: Buffer) => void): Promise<void> {
  const { offset, method, size, compressedSize } = part;
  const header = await content.read(offset, LOCAL_HEADER_SIZE);
  if (header.length < LOCAL_HEADER_SIZE || header.readUInt32LE(0) !== LOCAL_SIGNATURE) throw new BadPacking();
  const start = offset + LOCAL_HEADER_SIZE + header.readUInt16LE(26) + header.readUInt16LE(28);
  const chunks =
    method === DEFLATED && Math.max(size, compressedSize) <= PIECE_SIZE
      ? [inflateAtOnce(await content.read(start, compressedSize), size)]
      : unpack({ size: compressedSize, read: (at, length) => content.read(start + at, length) }, method, size);
  let crc = 0;
  for await (const chunk of chunks) {
    if (chunk.length === 0) continue;
    crc = crc32(chunk, crc);
    use(chunk);
  }
  if (crc !== part.crc32) throw new BadPacking();
}
