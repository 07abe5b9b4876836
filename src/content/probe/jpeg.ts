import type { MediaProperties } from '../../record/content.js';
import type { RandomAccess } from '../../storage/random-access.js';
import { judgePacked } from './packed-zeros.js';
import { findForward, readTextBefore, unpaddedSize } from './search.js';
import type { ExaminedContent, Verdict } from './verdict.js';

const START_OF_SCAN = 0xda;
const END_OF_IMAGE = Buffer.from([0xff, 0xd9]);
const MOST_STEPS = 1 << 16;
const LONGEST_HEADER = 1 << 22;

/** Where the picture data starts. Walking there skips the EXIF thumbnail, which has an end marker of its own. */
async function startOfScan(content: RandomAccess): Promise<number | undefined> {
  for (let at = 2, step = 0; step < MOST_STEPS; step++) {
    const bytes = await content.read(at, 4);
    if (bytes.length < 4) break;
    // Decoders pass over stray bytes between segments.
    if (bytes[0] !== 0xff || bytes[1] === 0xff || bytes[1] === 0) at++;
    else if (bytes[1] === START_OF_SCAN) return at;
    else at += 2 + bytes.readUInt16BE(2);
  }
  return undefined;
}

export async function examineJpeg(content: ExaminedContent): Promise<Verdict> {
  const scan = await startOfScan(content);
  if (scan === undefined) return 'truncated';
  const size = await unpaddedSize(content);
  // Phones append depth maps and films after the marker, which picture data itself never contains.
  const end =
    (await readTextBefore(content, size, 2)) === '\xff\xd9' ? size - 2 : await findForward(content, END_OF_IMAGE, scan);
  if (end < 0) return 'truncated';
  if (content.zeros.within(scan, end).length === 0) return 'sound';
  return judgePacked(content, { coding: 'jpeg', start: 0, end: end + 2 });
}

interface Resolution {
  XResolution?: number;
  YResolution?: number;
  ResolutionUnit?: number;
}

/** `inch` is the unit's code for inches; the next code is for centimetres. */
function dotsAnInch(resolution: Resolution | undefined, inch: number): number | undefined {
  const { XResolution: x = 0, YResolution: y = x, ResolutionUnit: unit = inch } = resolution ?? {};
  const dpi = Math.round(Math.min(x, y) * (unit === inch ? 1 : unit === inch + 1 ? 2.54 : 0));
  return dpi > 0 && Number.isFinite(dpi) ? dpi : undefined;
}

/** From EXIF, or else from JFIF; both where they disagree. */
export async function jpegResolution(content: RandomAccess): Promise<MediaProperties | undefined> {
  const { default: exifr } = await import('exifr');
  const header = await content.read(0, Math.min(((await startOfScan(content)) ?? 0) + 16, LONGEST_HEADER));
  const options = { jfif: true, exif: false, gps: false, mergeOutput: false, translateValues: false };
  // A copy, because exifr reads past the end of a view into whatever lies behind it.
  const segments = await exifr.parse(new Uint8Array(header), options).catch(() => undefined);
  const jfifDpi = dotsAnInch(segments?.jfif, 1);
  const dpi = dotsAnInch(segments?.ifd0, 2) ?? jfifDpi;
  if (dpi === undefined) return undefined;
  // JFIF holds whole numbers, so dots a centimetre come out a little off.
  return jfifDpi && Math.abs(jfifDpi - dpi) > 1 ? { dpi, jfifDpi } : { dpi };
}
