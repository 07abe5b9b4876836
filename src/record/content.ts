import type { Finding } from '../findings/finding.js';

/** Where a file's bytes are. Plain data, so that it crosses threads and spools. */
export interface Location {
  /** The file on disk: the content itself, or the ZIP that holds it. */
  path: string;
  /** The name on disk is not UTF-8, and `path` holds its bytes, one a character. */
  rawPath?: true;
  /** Of the content, unpacked. */
  size: number;
  zip?: {
    /** Of the entry's local header. */
    offset: number;
    method: number;
    compressedSize: number;
    crc32: number;
  };
}

export const isSameLocation = (a: Location | undefined, b: Location): boolean =>
  a?.zip?.offset === b.zip?.offset && a?.path === b.path;

export interface MediaProperties {
  /** The lower of the horizontal and vertical resolutions. */
  dpi?: number;
  /** What a JPEG's JFIF header says, where that is not the `dpi` of its EXIF. */
  jfifDpi?: number;
  /** In hertz. */
  sampleRate?: number;
  /** Of the whole file, in bits a second. */
  bitRate?: number;
  seconds?: number;
  hasAudio?: boolean;
}

/** What kept a file from being read to its end as it was stored. A fault of the content itself is none. */
export const damageIn = ({ findings }: ContentFacts): Finding | undefined =>
  findings.find(({ code }) => !code.startsWith('content.'));

/** What reading a file's bytes showed. */
export interface ContentFacts {
  size: number;
  crc32: number;
  /** Lower-case hex; empty when it was not asked for, or the file could not be read to its end. */
  md5: string;
  /** Without a source: the caller knows the file's name. */
  findings: Finding[];
  media?: MediaProperties;
  /** Of a PDF, an OFD or a TIFF, and 1 for any other image. Absent for other kinds, and where they could not be counted. */
  pages?: number;
  /** False when it cannot be told whether the content is sound, so that nothing unchecked is passed. */
  recognised: boolean;
}
