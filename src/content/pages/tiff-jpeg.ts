import { jpegImage } from './jpeg.js';
import { END_OF_IMAGE, isFrame, MARKER, readSegments, type Segment, START_OF_IMAGE } from './jpeg-segments.js';
import { DamagedImage, type EncodedImage, type PagePart, UnsupportedImage } from './page.js';
import type { Tag, TiffDirectory } from './tiff-directory.js';
import { type Piece, planesOf } from './tiff-pieces.js';

/** A piece as a JPEG of its own: the segments, that of the scan last, and the coded data without its end marker. */
interface JpegPiece {
  piece: Piece;
  segments: Segment[];
  data: Buffer;
}

const LARGEST_FIELD = 0xffff;
const BLOCK = 8;

const twoBytes = (number: number): number[] => [number >> 8, number & 0xff];
const isJpeg = (data: Buffer): boolean => data.subarray(0, 2).equals(START_OF_IMAGE);
const restartEvery = (units: number): Segment => ({
  marker: MARKER.restartInterval,
  body: Buffer.from(twoBytes(units)),
});

function headerOf(segments: readonly Segment[], height: number): Buffer {
  const parts = segments.flatMap((segment) => {
    const body = Buffer.from(segment.body);
    if (isFrame(segment)) body.writeUInt16BE(height, 1);
    return [Buffer.from([0xff, segment.marker, ...twoBytes(body.length + 2)]), body];
  });
  return Buffer.concat([START_OF_IMAGE, ...parts]);
}

/** The segments for TIFF 6.0's own JPEG, whose strips may be bare data and whose tables stand in fields. */
function segmentsFromFields(directory: TiffDirectory, { width }: Piece): Segment[] {
  const { file } = directory;
  const samples = Array.from({ length: directory.number('SamplesPerPixel', 1) }, (_, sample) => sample);
  const tables = (tag: Tag, marker: number, kind: number, sizeAt: (offset: number) => number): Segment[] =>
    samples.map((sample) => {
      const offset = directory.numbers(tag)[sample] ?? directory.numbers(tag).at(-1);
      if (!offset) throw new DamagedImage();
      // A baseline JPEG has room for two Huffman tables of a kind, an extended one for four.
      return { marker, body: Buffer.concat([Buffer.from([kind | sample]), file.read(offset, sizeAt(offset))]) };
    });
  const huffmanSize = (offset: number): number => file.read(offset, 16).reduce((sum, count) => sum + count, 16);
  const [across = 2, down = 2] = directory.number('Photometric') === 6 ? directory.numbers('YCbCrSubSampling') : [1, 1];
  const sampling = (sample: number): number => (sample === 0 && samples.length > 1 ? (across << 4) | down : 0x11);
  const frame = [8, 0, 0, ...twoBytes(width), samples.length, ...samples.flatMap((at) => [at + 1, sampling(at), at])];
  const scan = [samples.length, ...samples.flatMap((at) => [at + 1, at * 0x11]), 0, 63, 0];
  const interval = directory.number('JPEGRestartInterval');
  return [
    ...tables('JPEGQTables', MARKER.quantisationTables, 0, () => BLOCK * BLOCK),
    ...tables('JPEGDCTables', MARKER.huffmanTables, 0, huffmanSize),
    ...tables('JPEGACTables', MARKER.huffmanTables, 0x10, huffmanSize),
    ...(interval ? [restartEvery(interval)] : []),
    { marker: MARKER.baseline + 1, body: Buffer.from(frame) },
    { marker: MARKER.startOfScan, body: Buffer.from(scan) },
  ];
}

/** What TIFF 6.0's JPEG calls its interchange format: a whole JPEG, or only its header. */
function interchangeOf(directory: TiffDirectory, pieces: readonly Piece[]): Buffer | undefined {
  const start = directory.number('JPEGInterchangeFormat');
  if (!start) return undefined;
  // The stated length is often absent or too short.
  const stated = Math.min(start + directory.number('JPEGInterchangeFormatLength'), directory.file.size);
  const end = pieces.reduce((last, { offset, length }) => Math.max(last, offset + length), stated);
  const bytes = directory.file.read(start, Math.max(end - start, 0));
  return isJpeg(bytes) ? bytes : undefined;
}

function readPieces(directory: TiffDirectory, pieces: readonly Piece[]): JpegPiece[] {
  const tables = directory.bytes('JPEGTables');
  const shared = tables ? readSegments(tables).segments : [];
  let common: Segment[] | undefined;
  return pieces.map((piece) => {
    const bytes = directory.file.read(piece.offset, piece.length);
    if (isJpeg(bytes)) {
      const { segments, end } = readSegments(bytes);
      const { width, height } = jpegImage(bytes, { segments, end });
      if (width < piece.width || height < piece.height) throw new DamagedImage();
      common = [...shared, ...segments];
      return { piece, segments: common, data: bytes.subarray(end, bytes.lastIndexOf(END_OF_IMAGE)) };
    }
    if (directory.number('Compression') !== 6 || !bytes.length) throw new DamagedImage();
    if (!common) {
      const header = interchangeOf(directory, pieces);
      common = header ? readSegments(header).segments : segmentsFromFields(directory, piece);
    }
    const start = bytes[0] === 0xff && bytes[1] === MARKER.startOfScan ? 2 + bytes.readUInt16BE(2) : 0;
    const endsInMarker = bytes.at(-2) === 0xff && bytes.at(-1) !== 0;
    return { piece, segments: common, data: bytes.subarray(start, endsInMarker ? -2 : undefined) };
  });
}

/** Strips with the same tables are one JPEG once a restart marker stands between each and the next. */
function joinStrips(strips: readonly JpegPiece[], height: number): EncodedImage | undefined {
  const { piece, segments } = strips[0] as JpegPiece;
  const frame = segments.find(isFrame);
  const header = headerOf(segments, 0);
  if (!frame || frame.marker === MARKER.progressive || height > LARGEST_FIELD || strips.length === 1) return undefined;
  if (strips.some((strip) => strip.piece.left || !headerOf(strip.segments, 0).equals(header))) return undefined;
  const components = frame.body.readUInt8(5);
  if (segments.at(-1)?.body[0] !== components) return undefined;
  const sampling = components === 1 ? 0x11 : frame.body.readUInt8(7);
  const rows = piece.height / (BLOCK * (sampling & 0xf));
  const units = rows * Math.ceil(frame.body.readUInt16BE(3) / (BLOCK * (sampling >> 4)));
  const interval = segments.findLast(({ marker }) => marker === MARKER.restartInterval)?.body.readUInt16BE() || units;
  if (!Number.isInteger(rows) || units > LARGEST_FIELD || interval !== units) return undefined;
  return jpegImage(
    Buffer.concat([
      headerOf(segments.toSpliced(-1, 0, restartEvery(units)), height),
      ...strips.flatMap(({ data }, at) => [
        data,
        at === strips.length - 1 ? END_OF_IMAGE : Buffer.from([0xff, MARKER.firstRestart + (at % 8)]),
      ]),
    ]),
  );
}

/** The coded data of a JPEG-compressed page, never decoded. */
export function tiffJpeg(directory: TiffDirectory, pieces: readonly Piece[]): PagePart[] {
  if (planesOf(directory) > 1) throw new UnsupportedImage('TIFF JPEG, PlanarConfiguration 2');
  const height = directory.number('ImageLength');
  const whole = directory.number('Compression') === 6 ? interchangeOf(directory, pieces) : undefined;
  if (whole && whole.indexOf(END_OF_IMAGE, readSegments(whole).end) > 0) {
    const image = jpegImage(whole);
    if (image.height >= height && image.width >= directory.number('ImageWidth')) return [{ image, left: 0, top: 0 }];
  }
  const read = readPieces(directory, pieces);
  const joined = joinStrips(read, height);
  if (joined) return [{ image: joined, left: 0, top: 0 }];
  return read.map(({ piece, segments, data }) => ({
    image: jpegImage(Buffer.concat([headerOf(segments, piece.height), data, END_OF_IMAGE])),
    left: piece.left,
    top: piece.top,
  }));
}
