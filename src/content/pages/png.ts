import { crc32, inflateSync } from 'node:zlib';
import { PNG } from 'pngjs';
import { bytesOf, DamagedImage, type EncodedImage, type Page, pageOf, resolutionOf } from './page.js';
import { checkDecodedSize, deflateRgba } from './samples.js';
import { readExif } from './tiff-directory.js';

const SIGNATURE_SIZE = 8;
const [PALETTE, COLOUR, ALPHA] = [1, 2, 4];
const LAST_ROW_FILTER = 4;
const LARGEST_PROFILE = 1 << 24;

function readChunks(png: Buffer): { chunks: Map<string, Buffer[]>; end: number } {
  const chunks = new Map<string, Buffer[]>();
  const file = bytesOf(png);
  let at = SIGNATURE_SIZE;
  while (!chunks.has('IEND')) {
    const chunk = file.read(at + 4, file.read(at, 4).readUInt32BE() + 4);
    at += 8 + chunk.length;
    if (crc32(chunk) !== file.read(at - 4, 4).readUInt32BE()) throw new DamagedImage();
    const type = chunk.toString('latin1', 0, 4);
    if (!chunks.has(type)) chunks.set(type, []);
    chunks.get(type)?.push(chunk.subarray(4));
  }
  return { chunks, end: at };
}

function checkRows(data: Buffer, rowSize: number, height: number): void {
  const rows = inflateSync(data, { maxOutputLength: rowSize * height });
  if (rows.length < rowSize * height) throw new DamagedImage();
  for (let at = 0; at < rows.length; at += rowSize) if (rows.readUInt8(at) > LAST_ROW_FILTER) throw new DamagedImage();
}

export async function pngPage(png: Buffer): Promise<Page> {
  const { chunks, end } = readChunks(png);
  const [header, palette, profile, density, exif] = ['IHDR', 'PLTE', 'iCCP', 'pHYs', 'eXIf'].map(
    (type) => chunks.get(type)?.[0],
  );
  if (!header) throw new DamagedImage();
  const [width, height] = [header.readUInt32BE(0), header.readUInt32BE(4)];
  const [bits, type, interlaced] = [header.readUInt8(8), header.readUInt8(9), header[12]];
  if (!width || !height || (type & PALETTE && !palette)) throw new DamagedImage();
  checkDecodedSize(width, height, 4 * Math.max(bits, 8));
  const colour = {
    components: type & COLOUR ? 3 : 1,
    profile: profile && inflateSync(profile.subarray(profile.indexOf(0) + 2), { maxOutputLength: LARGEST_PROFILE }),
  };
  let image: EncodedImage;
  if (interlaced || type & ALPHA || chunks.has('tRNS')) {
    const { data } = PNG.sync.read(png.subarray(0, end), { skipRescale: bits === 16 });
    const bytes = Buffer.from(data.buffer, data.byteOffset, data.byteLength);
    image = deflateRgba({ width, height, bits: Math.max(bits, 8), colour, data: bits === 16 ? bytes.swap16() : bytes });
  } else {
    // PDF knows PNG's row filters, so the data goes in as it is.
    const data = Buffer.concat(chunks.get('IDAT') ?? []);
    const samples = type & PALETTE ? 1 : colour.components;
    checkRows(data, 1 + Math.ceil((width * samples * bits) / 8), height);
    image = {
      width,
      height,
      bits,
      colour: type & PALETTE ? { ...colour, palette } : colour,
      filter: 'FlateDecode',
      parameters: { Predictor: 15, Colors: samples, BitsPerComponent: bits, Columns: width },
      data,
    };
  }
  const stated = exif ? await readExif(bytesOf(exif)) : {};
  const dpi = density?.[8] ? resolutionOf(density.readUInt32BE(0), density.readUInt32BE(4), 'metre') : undefined;
  return pageOf(image, dpi ?? stated.dpi, stated.orientation);
}
