import type { RandomAccess } from '../../storage/random-access.js';
import { DamagedImage, type ImageBytes, type Resolution, resolutionOf } from './page.js';

const TAGS = {
  NewSubfileType: 254,
  ImageWidth: 256,
  ImageLength: 257,
  BitsPerSample: 258,
  Compression: 259,
  Photometric: 262,
  FillOrder: 266,
  StripOffsets: 273,
  Orientation: 274,
  SamplesPerPixel: 277,
  RowsPerStrip: 278,
  StripByteCounts: 279,
  XResolution: 282,
  YResolution: 283,
  PlanarConfiguration: 284,
  T4Options: 292,
  ResolutionUnit: 296,
  Predictor: 317,
  ColorMap: 320,
  TileWidth: 322,
  TileLength: 323,
  TileOffsets: 324,
  TileByteCounts: 325,
  SubIFDs: 330,
  InkSet: 332,
  ExtraSamples: 338,
  SampleFormat: 339,
  JPEGTables: 347,
  JPEGInterchangeFormat: 513,
  JPEGInterchangeFormatLength: 514,
  JPEGRestartInterval: 515,
  JPEGQTables: 519,
  JPEGDCTables: 520,
  JPEGACTables: 521,
  YCbCrSubSampling: 530,
  ICCProfile: 34675,
} as const;
export type Tag = keyof typeof TAGS;

const RATIONAL = 5;
/** The bytes of one value, by field type. */
const WIDTHS: Readonly<Record<number, number>> = { 1: 1, 3: 2, 4: 4, [RATIONAL]: 8, 7: 1, 8: 2, 9: 4, 13: 4, 16: 8 };
const BIG_TIFF = 43;
const KNOWN_TAGS = new Set<number>(Object.values(TAGS));
const MOST_FIELDS = 4096;
/** The bits of NewSubfileType for a thumbnail and a mask. */
const NOT_A_PAGE = 0b101;

/** The directories lead round in a circle. */
export class EndlessTiff extends DamagedImage {}

/** The fields that describe one image of a TIFF, or of a photograph's EXIF. */
export class TiffDirectory<File extends RandomAccess = ImageBytes> {
  /** Without `bytes`, the value lies beyond the end of the file, which matters only if it is asked for. */
  readonly #fields = new Map<number, { type: number; bytes: Buffer | undefined }>();

  private constructor(
    readonly file: File,
    readonly littleEndian: boolean,
  ) {}

  /** In their order in the file. There is at least one. */
  static async *all<File extends RandomAccess>(file: File): AsyncGenerator<TiffDirectory<File>> {
    if (file.size < 16) throw new DamagedImage();
    const header = await file.read(0, 16);
    let directory = new TiffDirectory(file, header[0] === 0x49);
    const word = directory.#integer(header, 2, 2) === BIG_TIFF ? 8 : 4;
    let offset = directory.#integer(header, word, word);
    // The first offset is written last, so a scanner that stopped early leaves it zero.
    if (offset === 0) throw new DamagedImage();
    for (const seen = new Set<number>(); offset !== 0; directory = new TiffDirectory(file, directory.littleEndian)) {
      if (seen.has(offset)) throw new EndlessTiff();
      seen.add(offset);
      const next = await directory.#readFields(offset, word);
      yield directory;
      offset = directory.#integer(await directory.#read(next, word), 0, word);
    }
  }

  #read(position: number, length: number): Buffer | Promise<Buffer> {
    if (position + length > this.file.size) throw new DamagedImage();
    return this.file.read(position, length);
  }

  /** Gives the position after them. */
  async #readFields(offset: number, word: number): Promise<number> {
    const [countSize, fieldSize] = [word === 8 ? 8 : 2, 4 + 2 * word];
    const count = this.#integer(await this.#read(offset, countSize), 0, countSize);
    if (count === 0 || count > MOST_FIELDS) throw new DamagedImage();
    const fields = await this.#read(offset + countSize, count * fieldSize);
    for (let at = 0; at < fields.length; at += fieldSize) {
      const [tag, type] = [this.#integer(fields, at, 2), this.#integer(fields, at + 2, 2)];
      if (!KNOWN_TAGS.has(tag)) continue;
      const length = this.#integer(fields, at + 4, word) * (WIDTHS[type] ?? 0);
      let bytes: Buffer | undefined = fields.subarray(at + 4 + word, at + 4 + word + length);
      if (length > word) {
        const position = this.#integer(bytes, 0, word);
        bytes = position + length > this.file.size ? undefined : await this.file.read(position, length);
      }
      this.#fields.set(tag, { type, bytes });
    }
    return offset + countSize + fields.length;
  }

  #integer(bytes: Buffer, at: number, width: number): number {
    if (width === 8) return Number(this.littleEndian ? bytes.readBigUInt64LE(at) : bytes.readBigUInt64BE(at));
    return this.littleEndian ? bytes.readUIntLE(at, width) : bytes.readUIntBE(at, width);
  }

  bytes(tag: Tag): Buffer | undefined {
    const field = this.#fields.get(TAGS[tag]);
    if (field && !field.bytes) throw new DamagedImage();
    return field?.bytes;
  }

  numbers(tag: Tag): number[] {
    const bytes = this.bytes(tag);
    if (!bytes?.length) return [];
    const type = this.#fields.get(TAGS[tag])?.type as number;
    const width = WIDTHS[type] as number;
    return Array.from({ length: bytes.length / width }, (_, at) =>
      type === RATIONAL
        ? this.#integer(bytes, at * 8, 4) / this.#integer(bytes, at * 8 + 4, 4)
        : this.#integer(bytes, at * width, width),
    );
  }

  number(tag: Tag, otherwise = 0): number {
    return this.numbers(tag)[0] ?? otherwise;
  }

  get dpi(): Resolution | undefined {
    const [x, unit] = [this.number('XResolution'), this.number('ResolutionUnit', 2)];
    return unit === 1 ? undefined : resolutionOf(x, this.number('YResolution', x), unit === 3 ? 'centimetre' : 'inch');
  }

  get isPage(): boolean {
    return !(this.number('NewSubfileType') & NOT_A_PAGE);
  }

  get orientation(): number {
    return this.number('Orientation', 1);
  }
}

/** What EXIF says of a page. Editors often leave it broken in an image that is sound. */
export async function readExif(exif: ImageBytes): Promise<{ dpi?: Resolution; orientation?: number }> {
  const stated: { dpi?: Resolution; orientation?: number } = {};
  try {
    const directory = (await TiffDirectory.all(exif).next()).value as TiffDirectory;
    // First, since it stands in the field itself and so outlives broken offsets.
    stated.orientation = directory.orientation;
    stated.dpi = directory.dpi;
  } catch (error) {
    if (!(error instanceof DamagedImage)) throw error;
  }
  return stated;
}
