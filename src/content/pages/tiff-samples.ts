import { type ColourSpace, type EncodedImage, UnsupportedImage } from './page.js';
import { checkDecodedSize, deflateSamples, deflateWithAlpha, isPadding, pickBytes } from './samples.js';
import { decompressorOf } from './tiff-compression.js';
import type { TiffDirectory } from './tiff-directory.js';
import { type Piece, planesOf, readPiece } from './tiff-pieces.js';

const [UNSPECIFIED, PREMULTIPLIED] = [0, 1];

/** Each sample was stored as its difference from the one `step` bytes before. */
function addDifferences(data: Buffer, rowSize: number, step: number, bits: number): void {
  for (let row = 0; row < data.length; row += rowSize) {
    for (let at = row + step; at < row + rowSize; at += bits / 8) {
      if (bits === 8) data[at] = (data[at] as number) + (data[at - step] as number);
      else data.writeUInt16BE((data.readUInt16BE(at) + data.readUInt16BE(at - step)) & 0xffff, at);
    }
  }
}

function decode(directory: TiffDirectory, pieces: readonly Piece[], bits: number, samples: number): Buffer {
  const [width, height] = [directory.number('ImageWidth'), directory.number('ImageLength')];
  const [compression, planes] = [directory.number('Compression', 1), planesOf(directory)];
  const predictor = compression === 1 ? 1 : directory.number('Predictor', 1);
  const first = pieces[0] as Piece;
  checkDecodedSize(Math.max(width, first.width), Math.max(height, first.height), bits * samples);
  const sizeOf = (pixels: number, each = samples): number => Math.ceil((pixels * each * bits) / 8);
  const [pageRow, pieceRow] = [sizeOf(width), sizeOf(first.width, samples / planes)];
  const decompress = decompressorOf(compression, 2 * pieceRow * first.height);
  if (!decompress) throw new UnsupportedImage(`TIFF Compression ${compression}`);
  if (predictor > 2 || (predictor === 2 && bits < 8)) throw new UnsupportedImage(`TIFF Predictor ${predictor}`);
  const page = Buffer.alloc(pageRow * height);
  const inPlace = planes === 1 && first.width === width && pieces.every((piece) => piece.top + piece.height <= height);
  const size = bits / 8;
  for (const piece of pieces) {
    const data = inPlace
      ? page.subarray(piece.top * pageRow, (piece.top + piece.height) * pageRow)
      : Buffer.alloc(pieceRow * piece.height);
    decompress(readPiece(directory, piece), data);
    if (bits === 16 && directory.littleEndian) data.swap16();
    if (predictor === 2) addDifferences(data, pieceRow, (size * samples) / planes, bits);
    if (inPlace) continue;
    const length = sizeOf(Math.min(piece.width, width - piece.left), samples / planes);
    for (let row = 0; row < piece.height && piece.top + row < height; row++) {
      const [from, to] = [row * pieceRow, (piece.top + row) * pageRow + sizeOf(piece.left) + piece.plane * size];
      if (planes === 1) data.copy(page, to, from, from + length);
      else
        for (let at = 0; at < length; at++)
          page[to + (at - (at % size)) * planes + (at % size)] = data[from + at] as number;
    }
  }
  return page;
}

/** A page whose compression is neither CCITT nor JPEG. */
export function tiffSamples(directory: TiffDirectory, pieces: readonly Piece[], colour: ColourSpace): EncodedImage {
  const [width, height] = [directory.number('ImageWidth'), directory.number('ImageLength')];
  const [bits = 1, ...otherBits] = directory.numbers('BitsPerSample');
  const [samples, format] = [directory.number('SamplesPerPixel', 1), directory.number('SampleFormat', 1)];
  const colours = colour.palette ? 1 : colour.components;
  const unsupported = (): Error => new UnsupportedImage(`TIFF ${samples} × ${bits} bit`);
  const allowedBits = samples > 1 ? [8, 16] : colour.palette ? [1, 2, 4, 8] : [1, 2, 4, 8, 16];
  if (format === 2 || format === 3) throw new UnsupportedImage(`TIFF SampleFormat ${format}`);
  if (!allowedBits.includes(bits) || otherBits.some((other) => other !== bits)) throw unsupported();
  if (samples !== colours && samples !== colours + 1) throw unsupported();
  const data = decode(directory, pieces, bits, samples);
  if (samples === colours) return deflateSamples({ width, height, bits, colour, data });
  const size = bits / 8;
  const extra = pickBytes(data, samples * size, colours * size, size);
  const [meaning] = directory.numbers('ExtraSamples');
  // Such as a scanner's infrared channel, which a PDF would lose.
  if (meaning === UNSPECIFIED && !isPadding(extra)) throw unsupported();
  const own = pickBytes(data, samples * size, 0, colours * size);
  const image = deflateWithAlpha({ width, height, bits, colour, data: own }, extra);
  return { ...image, premultiplied: meaning === PREMULTIPLIED && !colour.palette };
}
