import { isAscii, isUtf8, transcode } from 'node:buffer';
import { createRequire } from 'node:module';

const ALIASES: readonly (readonly [RegExp, string])[] = [
  [/^(utf8(bom|sig)?|cp65001|(us)?ascii)$/, 'utf-8'],
  [/^(utf16(le)?|ucs2|unicode|cp1200)$/, 'utf-16le'],
  [/^(utf16be|cp1201)$/, 'utf-16be'],
  [/^utf32(le)?$/, 'utf-32le'],
  [/^utf32be$/, 'utf-32be'],
  [/^(x?gbk|(cs)?gb2312(80)?|euccn|cp2?0?936)$/, 'gbk'],
  [/^(gb18030(20\d\d)?|cp54936)$/, 'gb18030'],
  [/^(big5(hkscs)?|cp950)$/, 'big5'],
  [/^(shiftjis|sjis|cp31j|cp932)$/, 'shift_jis'],
  [/^(euckr|cp949)$/, 'euc-kr'],
  [/^(latin1|(iso|cp)88591)$/, 'cp1252'],
];

function iconv(): typeof import('iconv-lite') {
  return createRequire(import.meta.url)('iconv-lite');
}

/** One name for each encoding, or undefined for a label that names none. */
export function encodingNamed(label: string): string | undefined {
  const key = label
    .toLowerCase()
    .replace(/[^a-z\d]/g, '')
    .replace(/^(windows|ansi|oem|ibm|ms|(?=\d))(?=\d)/, 'cp');
  const alias = ALIASES.find(([pattern]) => pattern.test(key));
  if (alias) return alias[1];
  return /^(cp\d|iso8859|koi8|mac|eucjp)/.test(key) && iconv().encodingExists(key) ? key : undefined;
}

export function isGb(encoding: string): boolean {
  return encoding === 'gbk' || encoding === 'gb18030';
}

/** Bytes in a code unit. */
export function unitSize(encoding: string): number {
  if (encoding.startsWith('utf-16')) return 2;
  return encoding.startsWith('utf-32') ? 4 : 1;
}

function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

const decoders = new Map<string, InstanceType<typeof TextDecoder>>();

/** Node's other decoders are not used: they read cp1252 as Latin-1 and shuffle control codes. */
function builtInDecoder(encoding: string, fatal: boolean): InstanceType<typeof TextDecoder> | undefined {
  if (!isGb(encoding) && encoding !== 'utf-8' && unitSize(encoding) !== 2) return undefined;
  const key = fatal ? encoding : `${encoding}?`;
  let decoder = decoders.get(key);
  if (!decoder) {
    // Files labelled GB2312 or GBK often hold characters of the superset.
    decoder = new TextDecoder(isGb(encoding) ? 'gb18030' : encoding, { fatal, ignoreBOM: true });
    decoders.set(key, decoder);
  }
  return decoder;
}

/** Bytes that are not valid become U+FFFD. */
export function decodeLoosely(bytes: Uint8Array, encoding: string): string {
  const decoder = builtInDecoder(encoding, false);
  return decoder ? decoder.decode(bytes) : iconv().decode(asBuffer(bytes), encoding, { stripBOM: false });
}

/** From this length on, transcode is faster than toString: six times on Chinese XML. */
const TRANSCODE_FROM = 256;

/** The text, or undefined if any byte is not valid in this (canonical) encoding. */
export function decodeStrict(bytes: Uint8Array, encoding: string): string | undefined {
  if (unitSize(encoding) === 1 && isAscii(bytes)) return asBuffer(bytes).toString('latin1');
  if (encoding === 'utf-8') {
    if (!isUtf8(bytes)) return undefined;
    if (bytes.length < TRANSCODE_FROM) return asBuffer(bytes).toString();
    return transcode(bytes, 'utf8', 'utf16le').toString('utf16le');
  }
  const decoder = builtInDecoder(encoding, true);
  if (!decoder) {
    const text = decodeLoosely(bytes, encoding);
    return text.includes('\uFFFD') ? undefined : text;
  }
  try {
    return decoder.decode(bytes);
  } catch {
    return undefined;
  }
}

/** The text before a last character that is cut short, or undefined if the fault lies elsewhere. */
export function decodeBeforeCut(bytes: Uint8Array, encoding: string): string | undefined {
  if (!/^(utf-8|gbk|gb18030|big5|shift_jis|euc-kr)$/.test(encoding)) return undefined;
  const longestCut = encoding === 'utf-8' || isGb(encoding) ? 3 : 1;
  for (let end = bytes.length - 1; end >= Math.max(0, bytes.length - longestCut); end--) {
    if (!beginsCharacter(bytes.subarray(end), encoding)) continue;
    const text = decodeStrict(bytes.subarray(0, end), encoding);
    if (text !== undefined) return text;
  }
  return undefined;
}

function beginsCharacter(tail: Uint8Array, encoding: string): boolean {
  const text = asBuffer(tail).toString('latin1');
  if (encoding === 'utf-8') return /^([\xC2-\xDF]|[\xE0-\xEF][\x80-\xBF]?|[\xF0-\xF4][\x80-\xBF]{0,2})$/.test(text);
  return /^[\x81-\xFE](\d[\x81-\xFE]?)?$/.test(text);
}
