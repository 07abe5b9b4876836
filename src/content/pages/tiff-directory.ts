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

/** The fields that describe one image of a TIFF, or of a photograph's EXIF. Values are read when they are asked for. */
export class TiffDirectory {
  readonly littleEndian: boolean;
  readonly #word: number;
  readonly #fields = new Map<number, Buffer>();
  readonly #next: number;

  private constructor(
    readonly file: ImageBytes,
    header: Buffer,
    offset?: number,
  ) {
    this.littleEndian = header[0] === 0x49;
    const word = this.#integer(header, 2, 2) === BIG_TIFF ? 8 : 4;
    this.#word = word;
    const start = offset ?? this.#integer(file.read(word, word), 0, word);
    const [countSize, fieldSize] = [word === 8 ? 8 : 2, 4 + 2 * word];
    const length = this.#integer(file.read(start, countSize), 0, countSize) * fieldSize;
    const fields = file.read(start + countSize, length + word);
    for (let at = 0; at < length; at += fieldSize)
      this.#fields.set(this.#integer(fields, at, 2), fields.subarray(at, at + fieldSize));
    this.#next = this.#integer(fields, length, word);
  }

  static *all(file: ImageBytes): Generator<TiffDirectory> {
    const header = file.read(0, 4);
    const seen = new Set<number>();
    let directory = new TiffDirectory(file, header);
    yield directory;
    while (directory.#next) {
      if (seen.has(directory.#next)) throw new DamagedImage();
      seen.add(directory.#next);
      directory = new TiffDirectory(file, header, directory.#next);
      yield directory;
    }
  }

  #integer(bytes: Buffer, at: number, width: number): number {
    if (width === 8) return Number(this.littleEndian ? bytes.readBigUInt64LE(at) : bytes.readBigUInt64BE(at));
    return this.littleEndian ? bytes.readUIntLE(at, width) : bytes.readUIntBE(at, width);
  }

  bytes(tag: Tag): Buffer | undefined {
    const field = this.#fields.get(TAGS[tag]);
    if (!field) return undefined;
    const word = this.#word;
    const length = this.#integer(field, 4, word) * (WIDTHS[this.#integer(field, 2, 2)] ?? 0);
    if (length <= word) return field.subarray(4 + word, 4 + word + length);
    return this.file.read(this.#integer(field, 4 + word, word), length);
  }

  numbers(tag: Tag): number[] {
    const bytes = this.bytes(tag);
    if (!bytes?.length) return [];
    const type = this.#integer(this.#fields.get(TAGS[tag]) as Buffer, 2, 2);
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

  get orientation(): number {
    return this.number('Orientation', 1);
  }
}

/** What EXIF says of a page. Editors often leave it broken in an image that is sound. */
export function readExif(exif: ImageBytes): { dpi?: Resolution; orientation?: number } {
  try {
    const [{ dpi, orientation }] = TiffDirectory.all(exif) as unknown as [TiffDirectory];
    return { dpi, orientation };
  } catch (error) {
    if (error instanceof DamagedImage) return {};
    throw error;
  }
}
