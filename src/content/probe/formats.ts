import { examineBmp, examineGif, examinePng } from './bitmaps.js';
import { examineJpeg } from './jpeg.js';
import { examineBoxes, examineMatroska, examineRiff } from './media-containers.js';
import { examineMp3 } from './mp3.js';
import { examineOle } from './ole.js';
import { examinePdf } from './pdf/examine.js';
import { examineRtf, examineText, looksLikeText } from './text.js';
import { examineTiff } from './tiff.js';
import type { Examiner } from './verdict.js';

export interface ContentFormat {
  readonly name: string;
  /** Tested on the first kilobyte, a character a byte. */
  readonly signature: { test(head: string): boolean };
  /** Absent where completeness cannot be told. */
  readonly examine?: Examiner;
  /** Those that this content may have. */
  readonly extensions: readonly string[];
  /** Other formats can fit this signature too. */
  readonly loose?: true;
  /** It is one picture, and so one page. */
  readonly onePage?: true;
  /** It has a duration and rates. */
  readonly timed?: true;
}

function starts(...prefixes: string[]): ContentFormat['signature'] {
  return { test: (head) => prefixes.some((prefix) => head.startsWith(prefix)) };
}

const OFFICE = ['doc', 'docx', 'wps', 'xls', 'xlsx', 'et', 'ppt', 'pptx', 'dps'];
const MP4 = ['mp4', 'm4a', 'm4v', 'mov', '3gp'];

/** Tried in order, so the loose signatures come last. */
export const FORMATS: readonly ContentFormat[] = [
  { name: 'PDF', signature: starts('%PDF-'), examine: examinePdf, extensions: ['pdf'] },
  {
    name: 'JPEG',
    signature: starts('\xff\xd8\xff'),
    examine: examineJpeg,
    extensions: ['jpg', 'jpeg', 'jpe', 'jfif'],
    onePage: true,
  },
  {
    name: 'ZIP',
    signature: starts('PK\x03\x04', 'PK\x05\x06', 'PK\x07\x08'),
    examine: async (...args) => (await import('./zip-document.js')).examineZipDocument(...args),
    extensions: ['ofd', 'zip', ...OFFICE],
  },
  {
    name: 'TIFF',
    signature: starts('II*\0', 'MM\0*', 'II+\0', 'MM\0+'),
    examine: examineTiff,
    extensions: ['tif', 'tiff'],
  },
  { name: 'PNG', signature: starts('\x89PNG\r\n\x1a\n'), examine: examinePng, extensions: ['png'], onePage: true },
  { name: 'GIF', signature: starts('GIF87a', 'GIF89a'), examine: examineGif, extensions: ['gif'], onePage: true },
  { name: 'BMP', signature: /^BM.{10}\0\0.\0\0\0/s, examine: examineBmp, extensions: ['bmp'], onePage: true },
  { name: 'OLE', signature: starts('\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1'), examine: examineOle, extensions: OFFICE },
  { name: 'RTF', signature: starts('{\\rtf'), examine: examineRtf, extensions: ['rtf', 'doc', 'wps'] },
  { name: 'WAV', signature: /^(?:RIFF|RF64).{4}WAVE/s, examine: examineRiff, extensions: ['wav', 'wave'], timed: true },
  { name: 'AVI', signature: /^RIFF.{4}AVI /s, examine: examineRiff, extensions: ['avi'], timed: true },
  { name: 'WebP', signature: /^RIFF.{4}WEBP/s, examine: examineRiff, extensions: ['webp'], onePage: true },
  {
    name: 'MP4',
    signature: /^(?:\0\0..(?:ftyp|free|wide|skip)|\0...moov|.{4}mdat)/s,
    examine: examineBoxes,
    extensions: MP4,
    timed: true,
  },
  {
    name: 'Matroska',
    signature: starts('\x1a\x45\xdf\xa3'),
    examine: examineMatroska,
    extensions: ['mkv', 'webm'],
    timed: true,
  },
  { name: 'ASF', signature: starts('\x30\x26\xb2\x75'), extensions: ['wmv', 'wma', 'asf'], timed: true },
  { name: 'FLV', signature: starts('FLV\x01'), extensions: ['flv'], timed: true },
  { name: 'RAR', signature: starts('Rar!\x1a\x07'), extensions: ['rar'] },
  { name: '7z', signature: starts('7z\xbc\xaf\x27\x1c'), extensions: ['7z'] },
  // Readers accept up to a kilobyte of anything before the header.
  { name: 'PDF', signature: /%PDF-\d\.\d/, examine: examinePdf, extensions: ['pdf'], loose: true },
  // Office systems export HTML, MHTML, XML and tab-separated text under Word's and Excel's extensions.
  {
    name: 'HTML/XML',
    signature: /^(?:\xef\xbb\xbf)?\s*(?:<|MIME-Version:)|^\xff\xfe<\0/i,
    extensions: ['doc', 'wps', 'xls', 'et'],
    loose: true,
  },
  { name: 'TXT', signature: { test: looksLikeText }, extensions: ['xls', 'et'], loose: true },
  {
    name: 'TXT',
    signature: { test: looksLikeText },
    examine: examineText,
    extensions: ['txt', 'csv', 'xml', 'htm', 'html', 'mht', 'mhtml', 'eml'],
    loose: true,
  },
  // Frames may start after a tag or after padding.
  {
    name: 'MP3',
    signature: /^(?:ID3|\0*\xff[\xe2-\xfd])/,
    examine: examineMp3,
    extensions: ['mp3'],
    loose: true,
    timed: true,
  },
];

/** Audio and video whose properties can be read, though not whether the file is whole. */
export const OTHER_TIMED = new Set([
  'mpg',
  'mpeg',
  'vob',
  'ts',
  'mts',
  'm2ts',
  'mxf',
  'flac',
  'ogg',
  'aac',
  'rm',
  'rmvb',
]);
