import { DamagedImage } from '../pages/page.js';
import { EndlessTiff, TiffDirectory } from '../pages/tiff-directory.js';
import { type Coding, judgePacked, worse, type ZerosVerdict } from './packed-zeros.js';
import type { Examination, ExaminedContent } from './verdict.js';

const DATA_TAGS = [
  ['StripOffsets', 'StripByteCounts'],
  ['TileOffsets', 'TileByteCounts'],
] as const;
/** By the value of Compression. Other data may hold any number of zeros. */
const CODINGS: Readonly<Record<number, Coding>> = {
  2: 'dense',
  3: 'dense',
  4: 'dense',
  5: 'dense',
  7: 'jpeg',
  8: 'flate',
  32946: 'flate',
};
const MOST_PAGES = 100_000;

/** Follows every page to the end of each strip or tile. */
export async function examineTiff(content: ExaminedContent): Promise<Examination> {
  let [images, pages] = [0, 0];
  let verdict: ZerosVerdict = 'sound';
  try {
    for await (const directory of TiffDirectory.all(content)) {
      if (++images > MOST_PAGES) return 'undecided';
      if (directory.isPage) pages++;
      const coding = CODINGS[directory.number('Compression')];
      for (const [offsets, counts] of DATA_TAGS) {
        const lengths = directory.numbers(counts);
        for (const [at, start] of directory.numbers(offsets).entries()) {
          const end = start + (lengths[at] ?? 0);
          if (end > content.size) return 'truncated';
          if (!coding || end === start || content.zeros.within(start, end).length === 0) continue;
          const tables = directory.bytes('JPEGTables');
          verdict = worse(verdict, await judgePacked(content, { coding, start, end, tables }));
        }
      }
    }
  } catch (error) {
    if (!(error instanceof DamagedImage)) throw error;
    return error instanceof EndlessTiff ? 'undecided' : 'truncated';
  }
  return verdict === 'truncated' ? verdict : { verdict, pages: pages || images };
}
