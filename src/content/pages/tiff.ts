import { type FaxCoding, joinFaxStrips } from './fax.js';
import { checkJpegData } from './jpeg-data.js';
import { type ColourSpace, DamagedImage, type ImageBytes, type Page, type PagePart, UnsupportedImage } from './page.js';
import { TiffDirectory } from './tiff-directory.js';
import { tiffJpeg } from './tiff-jpeg.js';
import { type Piece, piecesOf, readPiece } from './tiff-pieces.js';
import { tiffSamples } from './tiff-samples.js';

const [WHITE_IS_ZERO, BLACK_IS_ZERO, RGB, PALETTE, INKS, YCBCR] = [0, 1, 2, 3, 5, 6];
const JPEG_COMPRESSIONS = [6, 7];

function paletteOf(directory: TiffDirectory): Buffer {
  const map = directory.numbers('ColorMap');
  const count = map.length / 3;
  if (count !== 2 ** directory.number('BitsPerSample', 1)) throw new DamagedImage();
  // The entries have 16 bits, but some writers fill only the lower 8.
  const shift = map.some((value) => value > 0xff) ? 8 : 0;
  return Buffer.from(map.map((_, at) => (map[(at % 3) * count + Math.floor(at / 3)] as number) >> shift));
}

function colourOf(directory: TiffDirectory, photometric: number): ColourSpace {
  const profile = directory.bytes('ICCProfile');
  if (photometric <= BLACK_IS_ZERO) return { components: 1, profile };
  if (photometric === RGB) return { components: 3, profile };
  if (photometric === PALETTE) return { components: 3, profile, palette: paletteOf(directory) };
  if (photometric === INKS && directory.number('InkSet', 1) === 1) return { components: 4, profile };
  throw new UnsupportedImage(`TIFF Photometric ${photometric}`);
}

function faxCodingOf(directory: TiffDirectory): FaxCoding | undefined {
  const group3 = directory.number('T4Options') & 1 ? 'mixed' : 'runs';
  return ({ 2: 'aligned runs', 3: group3, 4: 'differences' } as const)[directory.number('Compression')];
}

function faxParts(directory: TiffDirectory, pieces: Piece[], coding: FaxCoding, photometric: number): PagePart[] {
  const colour = colourOf(directory, photometric);
  const groups = directory.number('TileWidth') ? pieces.map((tile) => [tile]) : [pieces];
  return groups.map((group) => {
    const { left, top, width } = group[0] as Piece;
    const height = group.reduce((sum, piece) => sum + piece.height, 0);
    const strips = group.map((piece) => ({ data: readPiece(directory, piece), rows: piece.height }));
    const { data, parameters } = joinFaxStrips(strips, width, coding);
    const size = { Columns: width, Rows: height, BlackIs1: photometric !== WHITE_IS_ZERO };
    return {
      image: { width, height, bits: 1, colour, filter: 'CCITTFaxDecode', parameters: { ...parameters, ...size }, data },
      left,
      top,
    };
  });
}

function partsOf(directory: TiffDirectory): PagePart[] {
  const pieces = piecesOf(directory);
  const coding = faxCodingOf(directory);
  const usual = directory.number('SamplesPerPixel', 1) >= 3 ? RGB : coding ? WHITE_IS_ZERO : BLACK_IS_ZERO;
  const photometric = directory.number('Photometric', usual);
  if (coding) return faxParts(directory, pieces, coding, photometric);
  const inverted = photometric === WHITE_IS_ZERO;
  const compression = directory.number('Compression');
  if (!JPEG_COMPRESSIONS.includes(compression)) {
    const image = tiffSamples(directory, pieces, colourOf(directory, photometric));
    return [{ image: { ...image, inverted }, left: 0, top: 0 }];
  }
  const { profile } = colourOf(directory, photometric === YCBCR ? RGB : photometric);
  // Writers of the old kind of JPEG say RGB where the data is YCbCr, so there the data is left to speak.
  const parameters = photometric === YCBCR || compression === 6 ? undefined : { ColorTransform: 0 };
  const parts = tiffJpeg(directory, pieces);
  // A surplus is usual here: a last strip is often coded at the full height.
  for (const { image } of parts) checkJpegData(image.data);
  return parts.map(({ image, ...place }) => ({
    image: { ...image, colour: { ...image.colour, profile }, inverted, parameters },
    ...place,
  }));
}

function pageFrom(directory: TiffDirectory): Page {
  const [width, height] = [directory.number('ImageWidth'), directory.number('ImageLength')];
  return { width, height, dpi: directory.dpi, orientation: directory.orientation, parts: partsOf(directory) };
}

/** Each page is read only when the one before is done with. Where all are marked as thumbnails, all are pages. */
export async function* tiffPages(file: ImageBytes): AsyncGenerator<Page> {
  let pages = 0;
  for await (const directory of TiffDirectory.all(file)) {
    if (!directory.isPage) continue;
    pages++;
    yield pageFrom(directory);
  }
  if (pages > 0) return;
  for await (const directory of TiffDirectory.all(file)) {
    // The picture itself is in a directory that this one only points to.
    if (directory.bytes('SubIFDs')) throw new UnsupportedImage('TIFF SubIFDs');
    yield pageFrom(directory);
  }
}
