import { DamagedImage } from './page.js';
import type { TiffDirectory } from './tiff-directory.js';

/** A strip or a tile. A tile may reach past the page's edge. */
export interface Piece {
  left: number;
  top: number;
  width: number;
  height: number;
  /** Which sample it holds, where each is stored apart. */
  plane: number;
  offset: number;
  length: number;
}

const REVERSED_BITS = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number.parseInt([...byte.toString(2).padStart(8, '0')].reverse().join(''), 2),
);

export function planesOf(directory: TiffDirectory): number {
  return directory.number('PlanarConfiguration') === 2 ? directory.number('SamplesPerPixel', 1) : 1;
}

/** Between them they cover the page. */
export function piecesOf(directory: TiffDirectory): Piece[] {
  const [pageWidth, pageHeight] = [directory.number('ImageWidth'), directory.number('ImageLength')];
  const tiled = directory.number('TileWidth') > 0;
  const width = tiled ? directory.number('TileWidth') : pageWidth;
  const height = tiled ? directory.number('TileLength') : directory.number('RowsPerStrip') || pageHeight;
  const offsets = directory.numbers(tiled ? 'TileOffsets' : 'StripOffsets');
  const lengths = directory.numbers(tiled ? 'TileByteCounts' : 'StripByteCounts');
  const [across, down] = [Math.ceil(pageWidth / width), Math.ceil(pageHeight / height)];
  const count = across * down * planesOf(directory);
  if (!(count > 0 && count <= offsets.length)) throw new DamagedImage();
  return offsets.slice(0, count).map((offset, at) => {
    const top = (Math.floor(at / across) % down) * height;
    return {
      left: (at % across) * width,
      top,
      width,
      height: tiled ? height : Math.min(height, pageHeight - top),
      plane: Math.floor(at / (across * down)),
      offset,
      // Old software leaves out the length of a lone strip.
      length: lengths[at] || (count === 1 && offset ? directory.file.size - offset : 0),
    };
  });
}

/** With the highest bit of each byte first. */
export function readPiece(directory: TiffDirectory, { offset, length }: Piece): Buffer {
  const data = directory.file.read(offset, length);
  if (directory.number('FillOrder') !== 2) return data;
  const reversed = Buffer.allocUnsafe(length);
  for (let at = 0; at < length; at++) reversed[at] = REVERSED_BITS[data[at] as number] as number;
  return reversed;
}
