import { Fault } from '../../findings/finding.js';
import { canonicalEncoding } from './detect.js';
import { longCode, shortCodes } from './gb-tables.js';

type Writable = 'gbk' | 'gb18030' | 'utf-8';

export function writableEncoding(label: string): Writable {
  if (label === 'gbk' || label === 'gb18030' || label === 'utf-8') return label;
  const encoding = canonicalEncoding(label);
  if (encoding === 'gbk' || encoding === 'gb18030' || encoding === 'utf-8') return encoding;
  throw new Fault({ code: 'encoding.unwritable', value: label });
}

function gbLength(text: string, table: Uint16Array): number {
  let length = text.length;
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    if (unit < 0x80) continue;
    const code = table[unit] as number;
    if (code > 0xff || (unit & 0xf800) === 0xd800) length += 1;
    else if (code === 0) length += 3;
  }
  return length;
}

export function gb18030Length(text: string): number {
  return gbLength(text, shortCodes('gb18030'));
}

/** A character that GBK lacks counts as it does in GB18030. */
export function encodedLength(text: string, encoding: string): number {
  const target = writableEncoding(encoding);
  return target === 'utf-8' ? Buffer.byteLength(text) : gbLength(text, shortCodes(target));
}

/** The longest start of the text that fits, cut between characters. */
export function cutToBytes(text: string, bytes: number, encoding: string): string {
  let left = bytes;
  let end = 0;
  for (const character of text) {
    left -= encodedLength(character, encoding);
    if (left < 0) break;
    end += character.length;
  }
  return text.slice(0, end);
}

const LONE_SURROGATE = /\p{Surrogate}/u;

export function firstUnencodable(text: string, encoding: string): string | undefined {
  const target = writableEncoding(encoding);
  if (target === 'utf-8') return LONE_SURROGATE.exec(text)?.[0];
  const table = shortCodes(target);
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    if (unit < 0x80 || table[unit] !== 0) continue;
    const codePoint = text.codePointAt(at) as number;
    if (target === 'gbk' || longCode(codePoint) === 0) return String.fromCodePoint(codePoint);
    if (codePoint > 0xffff) at++;
  }
  return undefined;
}

/** Writes text at `start` and returns where it ends, or -1 if it passes `limit` or cannot be encoded. */
export type TextWriter = (text: string, target: Buffer, start: number, limit: number) => number;

const writeUtf8: TextWriter = (text, target, start, limit) =>
  LONE_SURROGATE.test(text) || start + Buffer.byteLength(text) > limit ? -1 : start + target.write(text, start);

export function textWriter(encoding: string): TextWriter {
  const name = writableEncoding(encoding);
  if (name === 'utf-8') return writeUtf8;
  const table = shortCodes(name);
  return (text, target, start, limit) => {
    let end = start;
    for (let at = 0; at < text.length; at++) {
      const unit = text.charCodeAt(at);
      if (unit < 0x80) {
        target[end++] = unit;
        continue;
      }
      const code = table[unit] as number;
      if (code !== 0) {
        if (code > 0xff) target[end++] = code >> 8;
        target[end++] = code;
        continue;
      }
      const codePoint = text.codePointAt(at) as number;
      const long = name === 'gb18030' ? longCode(codePoint) : 0;
      if (long === 0 || end + 4 > limit) return -1;
      end = target.writeUInt32BE(long, end);
      if (codePoint > 0xffff) at++;
    }
    return end > limit ? -1 : end;
  };
}

/** Throws on a character that `firstUnencodable` would name. */
export function encodeText(text: string, encoding: string): Buffer {
  const bytes = Buffer.allocUnsafe(encodedLength(text, encoding));
  if (textWriter(encoding)(text, bytes, 0, bytes.length) < 0) {
    throw new RangeError(`${encoding} has no code for "${firstUnencodable(text, encoding)}"`);
  }
  return bytes;
}
