import { decodeLoosely } from './codecs.js';

// The tables are the decoder's own, inverted, so whatever is written reads back the same.

/** Two-byte codes of GB18030 that Windows code page 936 shows as private characters. */
const NOT_IN_GBK: readonly (readonly [first: number, last: number])[] = [
  [0xa2e3, 0xa2e3],
  [0xa6d9, 0xa6df],
  [0xa6ec, 0xa6ed],
  [0xa6f3, 0xa6f3],
  [0xa8bc, 0xa8bc],
  [0xa8bf, 0xa8bf],
  [0xa989, 0xa995],
  [0xfe50, 0xfea0],
];

const EURO = 0x20ac;
const FOUR_BYTE_BMP_CODES = 39_420;
const FIRST_ASTRAL_INDEX = 189_000;

const shortTables: { gbk?: Uint16Array; gb18030?: Uint16Array } = {};
let longTable: Uint32Array | undefined;

/** For each UTF-16 code unit beyond ASCII, its code of two bytes (one for € in GBK), or 0. */
export function shortCodes(encoding: 'gbk' | 'gb18030'): Uint16Array {
  shortTables[encoding] ??= buildShortCodes(encoding);
  return shortTables[encoding];
}

function buildShortCodes(encoding: string): Uint16Array {
  const bytes = new Uint8Array(126 * 190 * 2);
  for (let index = 0; index < 126 * 190; index++) {
    const trail = 0x40 + (index % 190);
    bytes[2 * index] = 0x81 + Math.floor(index / 190);
    bytes[2 * index + 1] = trail < 0x7f ? trail : trail + 1;
  }
  const text = decodeLoosely(bytes, 'gb18030');
  const table = new Uint16Array(0x10000);
  let at = 0;
  for (const character of text) {
    const code = ((bytes[at++] as number) << 8) | (bytes[at++] as number);
    if (character.length === 1) table[character.charCodeAt(0)] ||= code;
  }
  table[0xfffd] = 0;
  if (encoding === 'gb18030') return table;
  for (const [first, last] of NOT_IN_GBK) {
    for (let code = first; code <= last; code++) {
      const unit = decodeLoosely(Uint8Array.of(code >> 8, code & 0xff), 'gb18030').charCodeAt(0);
      if (unit < 0xe000 || unit > 0xf8ff) table[unit] = 0;
    }
  }
  table[EURO] = 0x80;
  return table;
}

function fourByteCode(index: number): number {
  const first = 0x81 + Math.floor(index / 12_600);
  const second = 0x30 + (Math.floor(index / 1260) % 10);
  const third = 0x81 + (Math.floor(index / 10) % 126);
  return ((first << 24) | (second << 16) | (third << 8) | (0x30 + (index % 10))) >>> 0;
}

/** The four-byte GB18030 code of a character that has no short one, or 0. */
export function longCode(codePoint: number): number {
  if (codePoint > 0xffff) return fourByteCode(FIRST_ASTRAL_INDEX + codePoint - 0x10000);
  if (!longTable) {
    const bytes = Buffer.alloc(FOUR_BYTE_BMP_CODES * 4);
    for (let index = 0; index < FOUR_BYTE_BMP_CODES; index++) bytes.writeUInt32BE(fourByteCode(index), index * 4);
    const text = decodeLoosely(bytes, 'gb18030');
    longTable = new Uint32Array(0x10000);
    for (let index = 0; index < text.length; index++) longTable[text.charCodeAt(index)] = fourByteCode(index);
  }
  return longTable[codePoint] as number;
}
