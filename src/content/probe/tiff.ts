import type { RandomAccess } from '../../storage/random-access.js';
import type { Examination } from './verdict.js';

/** The tags of the offsets and byte counts of strips, then of tiles. */
const DATA_TAGS = [
  [273, 279],
  [324, 325],
] as const;
const WIDTHS: Readonly<Record<number, number>> = { 3: 2, 4: 4, 16: 8 };
const SUBFILE_TYPE = 254;
/** The bits of that tag for a thumbnail and for a transparency mask. */
const NOT_A_PAGE = 0b101;
const MOST_PAGES = 100_000;
const MOST_FIELDS = 4096;

/** Follows every page to the end of its last strip or tile. */
export async function examineTiff(content: RandomAccess): Promise<Examination> {
  const header = await content.read(0, 16);
  if (header.length < 16) return 'truncated';
  const little = header[0] === 0x49;
  const number = (bytes: Buffer, at: number, width: number): number => {
    if (width === 8) return Number(little ? bytes.readBigUInt64LE(at) : bytes.readBigUInt64BE(at));
    return little ? bytes.readUIntLE(at, width) : bytes.readUIntBE(at, width);
  };
  const bigTiff = number(header, 2, 2) === 43;
  const [word, countSize] = bigTiff ? [8, 8] : [4, 2];
  const fieldSize = 4 + 2 * word;

  const lastValue = async (field: Buffer | undefined): Promise<number> => {
    const width = field && WIDTHS[number(field, 2, 2)];
    const length = width ? number(field, 4, word) * width : 0;
    if (!width || length === 0) return 0;
    if (length <= word) return number(field, 4 + word + length - width, width);
    const bytes = await content.read(number(field, 4 + word, word) + length - width, width);
    return bytes.length < width ? Infinity : number(bytes, 0, width);
  };

  const seen = new Set<number>();
  let pages = 0;
  for (let page = number(header, word, word); page !== 0; ) {
    if (seen.has(page) || seen.size === MOST_PAGES) return 'undecided';
    seen.add(page);
    const countBytes = await content.read(page, countSize);
    const count = countBytes.length < countSize ? Infinity : number(countBytes, 0, countSize);
    if (count > MOST_FIELDS || count === 0) return 'truncated';
    const directory = await content.read(page + countSize, count * fieldSize + word);
    if (directory.length < count * fieldSize + word) return 'truncated';
    const fields = new Map<number, Buffer>();
    for (let at = 0; at < count * fieldSize; at += fieldSize) {
      fields.set(number(directory, at, 2), directory.subarray(at, at + fieldSize));
    }
    for (const [offsets, counts] of DATA_TAGS) {
      const end = (await lastValue(fields.get(offsets))) + (await lastValue(fields.get(counts)));
      if (end > content.size) return 'truncated';
    }
    if (!((await lastValue(fields.get(SUBFILE_TYPE))) & NOT_A_PAGE)) pages++;
    page = number(directory, count * fieldSize, word);
  }
  // The first page's offset is written last, so a scanner that stopped early leaves it zero.
  return seen.size > 0 ? { verdict: 'sound', pages: pages || seen.size } : 'truncated';
}
