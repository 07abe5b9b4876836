/** Horizontal and vertical dots an inch. */
export type Resolution = readonly [x: number, y: number];

export interface ColourSpace {
  /** 1 for grey, 3 for RGB, 4 for CMYK. */
  components: number;
  /** An ICC profile. */
  profile?: Buffer;
  /** With it, a pixel is one index into these RGB triples. */
  palette?: Buffer;
}

/** Pixels in an encoding that PDF has a filter for. */
export interface EncodedImage {
  width: number;
  height: number;
  /** Of one sample. */
  bits: number;
  colour: ColourSpace;
  /** Each sample means the opposite of what it does in its colour space. */
  inverted?: boolean;
  filter: 'DCTDecode' | 'CCITTFaxDecode' | 'FlateDecode';
  parameters?: Record<string, number | boolean>;
  data: Buffer;
  alpha?: EncodedImage;
  /** The colours were multiplied by `alpha` already. */
  premultiplied?: boolean;
}

/** An image, and the pixel of the page at which it starts. */
export interface PagePart {
  image: EncodedImage;
  left: number;
  top: number;
}

/** One scanned page. Its size is in pixels as they are stored, before any turning. */
export interface Page {
  width: number;
  height: number;
  dpi: Resolution | undefined;
  /** 1 to 8, as in TIFF and EXIF. */
  orientation: number;
  /** One, unless the source is in pieces that cannot be joined without decoding them. */
  parts: PagePart[];
  /** Its coded data goes on after the last pixel, as it may after damage. */
  surplus?: boolean;
}

/** The bytes of an image file. Reading past the end throws. */
export interface ImageBytes {
  size: number;
  read(position: number, length: number): Buffer;
}

export class DamagedImage extends Error {}

/** Its message names the feature in the format's own terms, which serve in both languages. */
export class UnsupportedImage extends Error {}

export function bytesOf(buffer: Buffer): ImageBytes {
  return {
    size: buffer.length,
    read(position, length) {
      if (position + length > buffer.length) throw new DamagedImage();
      return buffer.subarray(position, position + length);
    },
  };
}

export function pageOf(image: EncodedImage, dpi: Resolution | undefined, orientation = 1): Page {
  return { width: image.width, height: image.height, dpi, orientation, parts: [{ image, left: 0, top: 0 }] };
}

const UNITS_AN_INCH = { inch: 1, centimetre: 2.54, metre: 0.0254 };
/** Writers put 0 or 1 where they do not know. */
const LEAST_DPI = 10;

export function resolutionOf(x: number, y: number, unit: keyof typeof UNITS_AN_INCH): Resolution | undefined {
  // Whole dots a metre or a centimetre only come near the whole dpi that the scanner was set to.
  const dpi = (dots: number): number => (unit === 'inch' ? dots : Math.round(dots * UNITS_AN_INCH[unit]));
  return [x, y].every((dots) => dpi(dots) >= LEAST_DPI && Number.isFinite(dots)) ? [dpi(x), dpi(y)] : undefined;
}
