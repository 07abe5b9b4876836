import { createRequire } from 'node:module';
import type { ColourSpace, EncodedImage, Page } from './page.js';

type Dictionary = Record<string, unknown>;

interface Reference {
  end(data?: Uint8Array): void;
}

/** What we use of PDFKit. Its manual leaves out the names with an underscore, so its version is pinned. */
interface PdfKit {
  info: Dictionary;
  page: { xobjects: Dictionary; dictionary: { data: Dictionary } };
  subset: number | undefined;
  _id: Uint8Array;
  _offset: number;
  _write(lineOrBytes: string | Uint8Array): void;
  addPage(options: Dictionary): void;
  addContent(operators: string): void;
  ref(dictionary: Dictionary): Reference;
  read(): Buffer | null;
  end(): void;
  _addInfo(): void;
}

const PdfDocument: new (options: Dictionary) => PdfKit = createRequire(import.meta.url)('pdfkit');

/** For an image that states none: what the standards ask of a scan. */
export const ASSUMED_DPI = 300;
const POINTS_AN_INCH = 72;
/** PDF's limits on a page's side. */
const [LEAST_SIDE, MOST_SIDE] = [3, 14_400];

const SPACES: Readonly<Record<number, [device: string, inProfile: string]>> = {
  1: ['DeviceGray', 'GRAY'],
  3: ['DeviceRGB', 'RGB '],
  4: ['DeviceCMYK', 'CMYK'],
};

/** By orientation: the matrix that takes the stored image to the upright page, both as unit squares with y down. */
const TURNS: Readonly<Record<number, string>> = {
  2: '-1 0 0 1 1 0',
  3: '-1 0 0 -1 1 1',
  4: '1 0 0 -1 0 1',
  5: '0 1 1 0 0 0',
  6: '0 1 -1 0 1 0',
  7: '0 -1 -1 0 1 1',
  8: '0 -1 1 0 0 1',
};

const matrix = (...numbers: number[]): string => `${numbers.map((number) => +number.toFixed(6)).join(' ')} cm`;

/** Whether a profile is whole, for these colours, and of a kind that PDF/A allows. */
function isUsable(profile: Buffer, space: string): boolean {
  const text = (at: number): string => profile.toString('latin1', at, at + 4);
  return (
    text(36) === 'acsp' &&
    profile.readUInt32BE() <= profile.length &&
    profile.readUInt8(8) < 5 &&
    ['scnr', 'mntr', 'prtr', 'spac'].includes(text(12)) &&
    text(16) === space
  );
}

/** Writes pages as PDF/A-2b, one at a time. Nothing in the bytes depends on the time or the machine. */
export class PdfWriter {
  readonly #document = new PdfDocument({
    pdfVersion: '1.7',
    subset: 'PDF/A-2b',
    autoFirstPage: false,
    font: null,
    compress: false,
  });
  readonly #profiles: [Buffer, Reference][] = [];
  /** Lines that are not yet written. */
  #text = '';

  constructor(private readonly write: (bytes: Uint8Array) => void) {
    // PDFKit would state the time, there and in the XMP.
    this.#document.info = {};
    this.#document._addInfo = () => {};
    // After its header, its stream is passed by: a chunk for each line costs as much as hashing the pages.
    for (let bytes = this.#document.read(); bytes; bytes = this.#document.read()) write(bytes);
    this.#document._write = (piece) => {
      this.#document._offset += piece.length + (typeof piece === 'string' ? 1 : 0);
      if (typeof piece === 'string') this.#text += `${piece}\n`;
      else {
        this.#flush();
        write(piece);
      }
    };
  }

  /** False once a page has CMYK with no profile to say what its inks are. The file then does not claim PDF/A. */
  get archival(): boolean {
    return this.#document.subset !== undefined;
  }

  add({ width, height, dpi = [ASSUMED_DPI, ASSUMED_DPI], orientation, parts }: Page): void {
    const document = this.#document;
    const turn = TURNS[orientation];
    const sides = [(width * POINTS_AN_INCH) / dpi[0], (height * POINTS_AN_INCH) / dpi[1]];
    if (turn && orientation >= 5) sides.reverse();
    const unit = Math.ceil(Math.max(...sides) / MOST_SIDE);
    const [across, down] = sides.map((side) => Math.max(side / unit, LEAST_SIDE)) as [number, number];
    document.addPage({ size: [across, down], margin: 0 });
    if (unit > 1) document.page.dictionary.data.UserUnit = unit;
    const operators = [matrix(across, 0, 0, down, 0, 0), ...(turn ? [`${turn} cm`] : [])];
    for (const [at, { image, left, top }] of parts.entries()) {
      document.page.xobjects[`I${at}`] = this.#image(image);
      const [wide, high] = [image.width / width, image.height / height];
      operators.push(`q ${matrix(wide, 0, 0, -high, left / width, top / height + high)} /I${at} Do Q`);
    }
    document.addContent(operators.join('\n'));
  }

  /** `id` tells this file from others, as PDF/A asks. */
  finish(id: Buffer): void {
    this.#document._id = id;
    this.#document.end();
    this.#flush();
  }

  #flush(): void {
    this.write(Buffer.from(this.#text, 'latin1'));
    this.#text = '';
  }

  #stream(dictionary: Dictionary, data: Buffer): Reference {
    const reference = this.#document.ref(dictionary);
    reference.end(data);
    return reference;
  }

  #image(image: EncodedImage, more?: Dictionary): Reference {
    const { colour, alpha, parameters } = image;
    const each = (values: number[]): number[] => Array.from({ length: colour.components }, () => values).flat();
    const matte = image.premultiplied ? { Matte: each([image.inverted ? 1 : 0]) } : undefined;
    const dictionary = {
      Type: 'XObject',
      Subtype: 'Image',
      Width: image.width,
      Height: image.height,
      BitsPerComponent: image.bits,
      ColorSpace: this.#colourSpace(colour),
      Filter: image.filter,
      ...(parameters && { DecodeParms: parameters }),
      ...(image.inverted && { Decode: each([1, 0]) }),
      ...(alpha && { SMask: this.#image(alpha, matte) }),
      ...more,
    };
    return this.#stream(dictionary, image.data);
  }

  #colourSpace({ components, profile, palette }: ColourSpace): unknown {
    if (palette) return ['Indexed', this.#colourSpace({ components, profile }), palette.length / 3 - 1, palette];
    const [device, inProfile] = SPACES[components] as [string, string];
    if (!profile || !isUsable(profile, inProfile)) {
      if (components === 4) this.#document.subset = undefined;
      return device;
    }
    let reference = this.#profiles.find(([earlier]) => earlier.equals(profile))?.[1];
    if (!reference) {
      reference = this.#stream({ N: components }, profile);
      // A copy, so that the image around it can go.
      this.#profiles.push([Buffer.from(profile), reference]);
    }
    return ['ICCBased', reference];
  }
}
