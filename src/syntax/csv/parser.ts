import { type GridRow, LONGEST_VALUE } from '../grid/grid.js';
import { addRowFinding } from '../table.js';

const QUOTE = 0x22;
const SPACE = 0x20;
const CR = 0x0d;
const LF = 0x0a;
/** The text so far does not settle the cell. */
const NEEDS_MORE = -2;
const MALFORMED = -1;

/**
 * Splits delimited text into untrimmed cells, a chunk at a time. A quote that does not close where RFC 4180 says is
 * taken as text, as in `"三讲"教育`, so that one stray quote never swallows the rows after it.
 */
export class CsvParser {
  private text = '';
  private isLast = false;
  private rowNumber = 0;
  private readonly delimiterCode: number;
  private readonly special = /["\r\n]/g;

  constructor(private readonly delimiter: string) {
    this.delimiterCode = delimiter.charCodeAt(0);
  }

  /** The length of the row that is not yet complete. */
  get pending(): number {
    return this.text.length;
  }

  parse(chunk: string, isLast: boolean): GridRow[] {
    const text = this.text + chunk;
    this.text = text;
    this.isLast = isLast;
    const rows: GridRow[] = [];
    let at = 0;
    while (at < text.length) {
      const row: GridRow = { cells: [], row: this.rowNumber + 1 };
      this.special.lastIndex = at;
      let end = this.special.test(text) ? this.special.lastIndex - 1 : text.length;
      if (text.charCodeAt(end) === QUOTE) end = this.readQuotedRow(row, at);
      else row.cells = text.slice(at, end).split(this.delimiter);
      // One character past the line end must be seen, to tell CR from CRLF.
      if (end === NEEDS_MORE || (end + 1 >= text.length && !isLast)) break;
      at = end + (text.charCodeAt(end) === CR && text.charCodeAt(end + 1) === LF ? 2 : 1);
      this.rowNumber++;
      rows.push(row);
    }
    this.text = text.slice(at);
    return rows;
  }

  /** Returns where the row ends. */
  private readQuotedRow(row: GridRow, start: number): number {
    const { text } = this;
    let quotedCells = 0;
    for (let at = start; ; ) {
      const open = this.skipSpaces(at);
      const isQuoted = text.charCodeAt(open) === QUOTE;
      const close = isQuoted ? this.closingQuote(open) : MALFORMED;
      if (close === NEEDS_MORE) return close;
      let end: number;
      if (close !== MALFORMED) {
        const value = text.slice(open + 1, close);
        row.cells.push(value.includes('"') ? value.replaceAll('""', '"') : value);
        quotedCells++;
        end = this.skipSpaces(close + 1);
      } else {
        end = this.bareEnd(at);
        const value = text.slice(at, end);
        if (isQuoted) end = this.readStrayQuote(row, open, end, quotedCells);
        else row.cells.push(value);
      }
      if (text.charCodeAt(end) !== this.delimiterCode) return end;
      at = end + 1;
    }
  }

  private readStrayQuote(row: GridRow, open: number, bareEnd: number, quotedCells: number): number {
    const { text } = this;
    let value = text.slice(open, bareEnd);
    let end = bareEnd;
    let isDoubtful = value.split('"').length % 2 === 0 || value.endsWith('"');
    const isNextQuoted = text.startsWith(`"${this.delimiter}"`, bareEnd - 1);
    if (quotedCells === row.cells.length && (quotedCells > 0 || isNextQuoted)) {
      // A program that quotes every cell, but does not double the quotes inside one.
      for (let at = open + 1; at < text.length && !this.isLineEnd(at); at++) {
        if (text.charCodeAt(at) !== QUOTE || !this.isCellEnd(at + 1)) continue;
        value = text.slice(open + 1, at).replaceAll('\\"', '"');
        end = at + 1;
        isDoubtful = true;
        break;
      }
    }
    if (isDoubtful) addRowFinding(row, { code: 'csv.stray-quote', value, column: row.cells.length });
    row.cells.push(value);
    return end;
  }

  private closingQuote(open: number): number {
    const { text, isLast } = this;
    for (let at = text.indexOf('"', open + 1); at >= 0 && at - open <= LONGEST_VALUE; at = text.indexOf('"', at + 2)) {
      if (text.charCodeAt(at + 1) === QUOTE) continue;
      const next = this.skipSpaces(at + 1);
      if (next >= text.length && !isLast) return NEEDS_MORE;
      return this.isCellEnd(next) ? at : MALFORMED;
    }
    return isLast || text.length - open > LONGEST_VALUE ? MALFORMED : NEEDS_MORE;
  }

  private bareEnd(start: number): number {
    let at = start;
    while (!this.isCellEnd(at)) at++;
    return at;
  }

  private skipSpaces(start: number): number {
    let at = start;
    while (this.text.charCodeAt(at) === SPACE) at++;
    return at;
  }

  private isLineEnd(at: number): boolean {
    const code = this.text.charCodeAt(at);
    return code === LF || code === CR;
  }

  private isCellEnd(at: number): boolean {
    return at >= this.text.length || this.text.charCodeAt(at) === this.delimiterCode || this.isLineEnd(at);
  }
}
