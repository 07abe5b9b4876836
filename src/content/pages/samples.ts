import { deflateSync } from 'node:zlib';
import { type ColourSpace, type EncodedImage, UnsupportedImage } from './page.js';

/** Decoded pixels, interleaved and big-endian. Each row starts on a byte. */
export interface Samples {
  width: number;
  height: number;
  bits: number;
  colour: ColourSpace;
  data: Buffer;
}

/** On the noise of a scan, higher levels take several times as long to save a few per cent. */
const DEFLATE_LEVEL = 4;
const MOST_BYTES = 2 ** 31 - 1;

export function checkDecodedSize(width: number, height: number, bitsAPixel: number): void {
  if (Math.ceil((width * bitsAPixel) / 8) * height > MOST_BYTES) throw new UnsupportedImage(`${width} × ${height} px`);
}

/** Uses up `data`. */
export function deflateSamples({ width, height, bits, colour, data }: Samples): EncodedImage {
  const predicted = bits === 8 && !colour.palette;
  const step = colour.components;
  for (let row = 0; predicted && row < data.length; row += width * step) {
    for (let at = row + width * step - 1; at >= row + step; at--)
      data[at] = (data[at] as number) - (data[at - step] as number);
  }
  return {
    width,
    height,
    bits,
    colour,
    filter: 'FlateDecode',
    parameters: predicted ? { Predictor: 2, Colors: step, Columns: width } : undefined,
    data: deflateSync(data, { level: DEFLATE_LEVEL }),
  };
}

/** Of every `stride` bytes, the `length` from `start`. */
export function pickBytes(data: Uint8Array, stride: number, start: number, length: number): Buffer {
  const picked = Buffer.allocUnsafe((data.length / stride) * length);
  for (let from = start, to = 0; to < picked.length; from += stride) {
    for (let at = 0; at < length; at++) picked[to++] = data[from + at] as number;
  }
  return picked;
}

/** A channel that is all set or all clear is padding: a scan is never wholly invisible. */
export function isPadding(channel: Buffer): boolean {
  return (channel[0] === 0 || channel[0] === 0xff) && channel.subarray(1).equals(channel.subarray(0, -1));
}

export function deflateWithAlpha(samples: Samples, alpha: Buffer): EncodedImage {
  const image = deflateSamples(samples);
  if (!isPadding(alpha)) image.alpha = deflateSamples({ ...samples, colour: { components: 1 }, data: alpha });
  return image;
}

function isGrey(rgba: Buffer, size: number): boolean {
  for (let pixel = 0; pixel < rgba.length; pixel += 4 * size) {
    for (let at = pixel; at < pixel + 2 * size; at++) if (rgba[at] !== rgba[at + size]) return false;
  }
  return true;
}

/** For decoders that give RGBA whatever the file held. */
export function deflateRgba(samples: Samples): EncodedImage {
  const { data, bits, colour } = samples;
  const size = bits / 8;
  const components = !colour.profile && isGrey(data, size) ? 1 : colour.components;
  return deflateWithAlpha(
    { ...samples, colour: { ...colour, components }, data: pickBytes(data, 4 * size, 0, components * size) },
    pickBytes(data, 4 * size, 3 * size, size),
  );
}
