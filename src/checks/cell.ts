import type { Finding } from '../findings/finding.js';
import type { Document, Field } from '../mapping/format.js';
import { columnWidth } from '../mapping/rows/dbf-shape.js';
import { encodedLength, firstUnencodable, gb18030Length } from '../syntax/encoding/encode.js';
import { XLSX_MAX_CELL } from '../syntax/workbook/xlsx-writer.js';
import { countCharacters, escapeRegExp } from '../values/text.js';
import { shapeCheck } from './shapes.js';

// biome-ignore-start lint/suspicious/noControlCharactersInRegex: control characters are what is looked for
const NOT_IN_XML = /[\u0000-\u0008\u000b\u000c\u000e-\u001f\ufffe\uffff]|\p{Cs}/u;
const ANY_CONTROL = /[\u0000-\u001f\u007f-\u009f\ufffe\uffff]|\p{Cs}/u;
const NOT_IN_DBF = /\u0000|\p{Cs}/u;
// biome-ignore-end lint/suspicious/noControlCharactersInRegex: as above

const LINE_BREAK = /[ \t]*[\r\n][ \t\r\n]*/g;
const CHINESE = '[\\p{sc=Han}\\u3000-\\u303f\\uff00-\\uff65“”‘’—…]';
const BREAK_IN_CHINESE = new RegExp(`(?<=${CHINESE})${LINE_BREAK.source}(?=${CHINESE})`, 'gu');

const EVERYDAY = ' !#$%()*+,-./:;=?@[]_|~·—‘’“”…　、。〈〉《》【】〔〕！（），：；？';

const codePoint = (character: string): string =>
  `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`;

/** A finding, and whether it keeps the text out of the document altogether. */
export type CellFault = Finding & { physical?: 'length' | 'character' };

/** A document's rules for the text of one field: length, characters and pattern. */
export class CellCheck {
  /** A text of at most this many everyday characters cannot be too long. */
  private readonly surelyShort: number;
  /** Finds any character but the everyday ones, which GBK has and XML need not escape. */
  private readonly unusual: RegExp;
  private readonly limit: number;
  private readonly column: number;
  private readonly inBytes: boolean;
  private readonly special: RegExp | undefined;
  private readonly shape: ReturnType<typeof shapeCheck> | undefined;

  constructor(
    private readonly field: Field,
    private readonly document: Document,
    /** Of the output, where it cannot hold every character. */
    private readonly encoding?: string,
  ) {
    const { lengths, special = '' } = document.format.source;
    this.shape = field.source.shapes?.length ? shapeCheck(field.source.shapes) : undefined;
    const unlimited = document.syntax === 'xlsx' ? XLSX_MAX_CELL : Number.POSITIVE_INFINITY;
    this.inBytes = lengths === 'bytes' && field.source.length !== undefined;
    this.limit = field.source.waiveLength ? unlimited : (field.source.length ?? unlimited);
    this.column = encoding && document.syntax === 'dbf' ? columnWidth(field, document) : Number.POSITIVE_INFINITY;
    this.surelyShort = Math.min(this.inBytes ? this.limit / 2 : this.limit, this.column / 2);
    const specials = escapeRegExp(special).replaceAll('-', '\\-');
    this.special = special && !field.source.anyCharacter ? new RegExp(`[${specials}]`) : undefined;
    const everyday = [...EVERYDAY].filter((character) => !special.includes(character)).join('');
    this.unusual =
      field.pattern || field.source.capitals === 'warn'
        ? /^/
        : // Two steps, because one class of so many ranges is searched outside compiled code.
          new RegExp(`[^0-9A-Za-z\\u4e00-\\u9fa5](?<![${escapeRegExp(everyday).replace('-', '\\-')}])`);
  }

  /** Whether `fault` may be skipped: the common case, kept cheap. */
  isPlainlyFine(text: string): boolean {
    return (
      !this.unusual.test(text) && (text.length <= this.surelyShort || !this.lengthFault(text)) && !this.shape?.(text)
    );
  }

  /** Without its line breaks, where the document forbids them. */
  unbroken(text: string): string {
    return this.special ? text.replace(BREAK_IN_CHINESE, '').replace(LINE_BREAK, ' ') : text;
  }

  fault(text: string): CellFault | undefined {
    const { field, document, encoding } = this;
    const impossible = (
      document.syntax === 'xml' ? NOT_IN_XML : document.syntax === 'dbf' ? NOT_IN_DBF : undefined
    )?.exec(text)?.[0];
    if (impossible)
      return { code: 'field.control', params: { character: codePoint(impossible) }, physical: 'character' };
    const character = encoding && firstUnencodable(text, encoding);
    if (character)
      return {
        code: 'field.unencodable',
        params: { character, encoding: encoding.toUpperCase() },
        physical: 'character',
      };
    const long = this.lengthFault(text);
    if (long) return long;
    const control = this.special && ANY_CONTROL.exec(text)?.[0];
    if (control) return { code: 'field.control', params: { character: codePoint(control) } };
    if (field.pattern && !field.pattern.test(text))
      return { code: 'field.pattern', params: { pattern: field.source.pattern as string } };
    const shape = this.shape?.(text);
    if (shape) return shape;
    if (field.source.capitals === 'warn' && /[a-z]/.test(text)) return { code: 'field.lower-case' };
    const special = this.special?.exec(text)?.[0];
    return special ? { code: 'field.special', params: { character: special } } : undefined;
  }

  private lengthFault(text: string): CellFault | undefined {
    const { limit, column } = this;
    const stored = column === Number.POSITIVE_INFINITY ? 0 : encodedLength(text, this.encoding as string);
    if (stored > column)
      return { code: 'field.too-many-bytes', params: { length: stored, limit: column }, physical: 'length' };
    const length = this.inBytes ? stored || gb18030Length(text) : text.length > limit ? countCharacters(text) : 0;
    if (length <= limit) return undefined;
    const physical = this.document.syntax === 'xlsx' && length > XLSX_MAX_CELL ? 'character' : undefined;
    return { code: this.inBytes ? 'field.too-many-bytes' : 'field.too-long', params: { length, limit }, physical };
  }
}
