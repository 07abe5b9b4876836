import { decode } from 'bmp-ts';
import { DamagedImage, type Page, pageOf, resolutionOf, UnsupportedImage } from './page.js';
import { checkDecodedSize, deflateRgba } from './samples.js';

const INFO_HEADER_SIZE = 40;
const RUN_LENGTHS = [1, 2];
const JPEG_AND_PNG = [4, 5];
const END_OF_BITMAP = Buffer.from([0, 1]);

export function bmpPage(bmp: Buffer): Page {
  if (bmp.readUInt32LE(14) < INFO_HEADER_SIZE) throw new UnsupportedImage('OS/2 BMP');
  const compression = bmp.readUInt32LE(30);
  if (JPEG_AND_PNG.includes(compression)) throw new UnsupportedImage(`BMP Compression ${compression}`);
  // The decoder would leave the rest of the page blank.
  if (RUN_LENGTHS.includes(compression)) {
    const end = bmp.readUInt32LE(10) + bmp.readUInt32LE(34);
    if (end > bmp.length || !bmp.includes(END_OF_BITMAP, end - 4)) throw new DamagedImage();
  }
  checkDecodedSize(bmp.readInt32LE(18), Math.abs(bmp.readInt32LE(22)), 32);
  const { width, height, data, hr, vr } = decode(bmp, { toRGBA: true, maxResolutionInMP: Number.POSITIVE_INFINITY });
  const image = deflateRgba({ width, height, bits: 8, colour: { components: 3 }, data });
  return pageOf(image, resolutionOf(hr, vr, 'metre'));
}
