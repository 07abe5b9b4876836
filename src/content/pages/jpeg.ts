import { bytesOf, DamagedImage, type EncodedImage, type Page, pageOf, resolutionOf, UnsupportedImage } from './page.js';
import { readExif } from './tiff-directory.js';

export const MARKER = {
  baseline: 0xc0,
  progressive: 0xc2,
  huffmanTables: 0xc4,
  firstRestart: 0xd0,
  startOfImage: 0xd8,
  endOfImage: 0xd9,
  startOfScan: 0xda,
  quantisationTables: 0xdb,
  restartInterval: 0xdd,
  jfif: 0xe0,
  exif: 0xe1,
  profile: 0xe2,
  adobe: 0xee,
} as const;
export const START_OF_IMAGE = Buffer.from([0xff, MARKER.startOfImage]);
export const END_OF_IMAGE = Buffer.from([0xff, MARKER.endOfImage]);

export interface Segment {
  marker: number;
  body: Buffer;
}

export const isFrame = ({ marker }: Segment): boolean => marker >> 4 === 0xc && marker !== MARKER.huffmanTables;

/** The segments up to that of the first scan, and where its data starts. Tables alone have no scan. */
export function readSegments(jpeg: Buffer): { segments: Segment[]; end: number } {
  const segments: Segment[] = [];
  let at = START_OF_IMAGE.length;
  while (at + 4 <= jpeg.length && segments.at(-1)?.marker !== MARKER.startOfScan) {
    const marker = jpeg[at + 1] as number;
    // Decoders pass over stray bytes between segments.
    if (jpeg[at] !== 0xff || marker === 0xff || marker === 0) at++;
    else {
      const end = at + 2 + jpeg.readUInt16BE(at + 2);
      segments.push({ marker, body: jpeg.subarray(at + 4, end) });
      at = end;
    }
  }
  return { segments, end: at };
}

/** PDF takes the bytes as they are. The coded data is not decoded, only seen to have its end. */
export function jpegImage(data: Buffer, { segments, end } = readSegments(data)): EncodedImage {
  const frame = segments.find(isFrame);
  if (!frame || data.lastIndexOf(END_OF_IMAGE) <= end) throw new DamagedImage();
  const { marker, body } = frame;
  const [bits, height, width, components] = [body[0], body.readUInt16BE(1), body.readUInt16BE(3), body.readUInt8(5)];
  if (marker > MARKER.progressive) throw new UnsupportedImage(`JPEG SOF${marker - MARKER.baseline}`);
  if (bits !== 8 || ![1, 3, 4].includes(components)) throw new UnsupportedImage(`JPEG ${components} × ${bits} bit`);
  if (!width || !height) throw new UnsupportedImage(`JPEG ${width} × ${height} px`);
  return { width, height, bits, colour: { components }, filter: 'DCTDecode', data };
}

export function jpegPage(data: Buffer): Page {
  const header = readSegments(data);
  const image = jpegImage(data, header);
  const named = (wanted: number, name: string): Buffer[] =>
    header.segments
      .filter(({ marker, body }) => marker === wanted && body.toString('latin1', 0, name.length) === name)
      .map(({ body }) => body.subarray(name.length));
  // Each piece of a profile starts with its number and their count.
  const profile = named(MARKER.profile, 'ICC_PROFILE\0').sort(Buffer.compare);
  if (profile.length) image.colour.profile = Buffer.concat(profile.map((piece) => piece.subarray(2)));
  image.inverted = image.colour.components === 4 && named(MARKER.adobe, 'Adobe').length > 0;
  const [exif] = named(MARKER.exif, 'Exif\0');
  const { dpi, orientation } = exif ? readExif(bytesOf(exif.subarray(1))) : {};
  const [jfif] = named(MARKER.jfif, 'JFIF\0');
  const density =
    jfif?.[2] && jfif.length > 6
      ? resolutionOf(jfif.readUInt16BE(3), jfif.readUInt16BE(5), jfif[2] === 1 ? 'inch' : 'centimetre')
      : undefined;
  return pageOf(image, dpi ?? density, orientation);
}
