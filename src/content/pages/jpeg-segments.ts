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

/** The segments up to that of the next scan, and where its data starts; or else up to the end marker, and where that is. */
export function readSegments(jpeg: Buffer, start = START_OF_IMAGE.length): { segments: Segment[]; end: number } {
  const segments: Segment[] = [];
  let at = start;
  while (at + 4 <= jpeg.length && segments.at(-1)?.marker !== MARKER.startOfScan) {
    const marker = jpeg[at + 1] as number;
    // Decoders pass over stray bytes between segments.
    if (jpeg[at] !== 0xff || marker === 0xff || marker === 0) at++;
    else if (marker === MARKER.endOfImage) break;
    else {
      const end = at + 2 + jpeg.readUInt16BE(at + 2);
      segments.push({ marker, body: jpeg.subarray(at + 4, end) });
      at = end;
    }
  }
  return { segments, end: at };
}
