import { checkJpegData } from './jpeg-data.js';
import { END_OF_IMAGE, isFrame, MARKER, readSegments } from './jpeg-segments.js';
import {
  bytesOf,
  DamagedImage,
  type EncodedImage,
  type Page,
  pageOf,
  type Resolution,
  resolutionOf,
  UnsupportedImage,
} from './page.js';
import { readExif } from './tiff-directory.js';

/** By its header alone. PDF takes the bytes as they are. */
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

/** What cameras and editors write when they know nothing of the paper. */
const isScreenDpi = (dpi: Resolution): boolean => dpi.every((dots) => dots === 72 || dots === 96);

export async function jpegPage(data: Buffer): Promise<Page> {
  const header = readSegments(data);
  const image = jpegImage(data, header);
  const { surplus } = checkJpegData(data, header);
  const named = (wanted: number, name: string): Buffer[] =>
    header.segments
      .filter(({ marker, body }) => marker === wanted && body.toString('latin1', 0, name.length) === name)
      .map(({ body }) => body.subarray(name.length));
  // Each piece of a profile starts with its number and their count.
  const profile = named(MARKER.profile, 'ICC_PROFILE\0').sort(Buffer.compare);
  if (profile.length) image.colour.profile = Buffer.concat(profile.map((piece) => piece.subarray(2)));
  image.inverted = image.colour.components === 4 && named(MARKER.adobe, 'Adobe').length > 0;
  const [exif] = named(MARKER.exif, 'Exif\0');
  const { dpi, orientation } = exif ? await readExif(bytesOf(exif.subarray(1))) : {};
  const [jfif] = named(MARKER.jfif, 'JFIF\0');
  const density =
    jfif?.[2] && jfif.length > 6
      ? resolutionOf(jfif.readUInt16BE(3), jfif.readUInt16BE(5), jfif[2] === 1 ? 'inch' : 'centimetre')
      : undefined;
  return { ...pageOf(image, !dpi || (density && isScreenDpi(dpi)) ? density : dpi, orientation), surplus };
}
