import type { RandomAccess } from '../../storage/random-access.js';
import { DamagedImage } from '../pages/page.js';
import { EndlessTiff, TiffDirectory } from '../pages/tiff-directory.js';
import type { Examination } from './verdict.js';

const DATA_TAGS = [
  ['StripOffsets', 'StripByteCounts'],
  ['TileOffsets', 'TileByteCounts'],
] as const;
const MOST_PAGES = 100_000;

/** Follows every page to the end of each strip or tile. */
export async function examineTiff(content: RandomAccess): Promise<Examination> {
  let [images, pages] = [0, 0];
  try {
    for await (const directory of TiffDirectory.all(content)) {
      if (++images > MOST_PAGES) return 'undecided';
      if (directory.isPage) pages++;
      for (const [offsets, counts] of DATA_TAGS) {
        const lengths = directory.numbers(counts);
        if (directory.numbers(offsets).some((offset, at) => offset + (lengths[at] ?? 0) > content.size))
          return 'truncated';
      }
    }
  } catch (error) {
    if (!(error instanceof DamagedImage)) throw error;
    return error instanceof EndlessTiff ? 'undecided' : 'truncated';
  }
  return { verdict: 'sound', pages: pages || images };
}
