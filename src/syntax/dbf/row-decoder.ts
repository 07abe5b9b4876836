import type { Finding, Reporter } from '../../findings/finding.js';
import { decodeBeforeCut, decodeLoosely, decodeStrict } from '../encoding/codecs.js';
import { isDestroyed } from '../encoding/destroyed.js';
import { isStrayUtf8 } from '../encoding/stray-utf8.js';
import { addRowFinding, type Row } from '../table.js';
import { hasBit, unpadded, valueBytes } from './field-bytes.js';
import { type BinaryReader, dateText, logicalText, type Storage } from './field-types.js';
import type { DbfField } from './header.js';
import { type MemoFile, memoBlock } from './memo.js';
import { type Block, isLiveMark } from './records.js';
import { joinedColumn } from './text-column.js';

export interface Column {
  index: number;
  name: string;
  field: DbfField;
  storage: Storage;
}

interface Source {
  file: string;
  encoding: string;
  width: number;
  memo: MemoFile | undefined;
}

/** Gives each row its value. False if the values do not come out even, because one holds a NUL itself. */
function distribute(joined: string, rows: readonly Row[], column: number): boolean {
  let from = 0;
  for (let at = 0; at < rows.length; at++) {
    let end = from;
    while (joined.charCodeAt(end) > 0) end++;
    if (end > from) (rows[at] as Row).cells[column] = joined.slice(from, end);
    from = end + 1;
  }
  return from === joined.length;
}

/** Turns the records of one pass over a table into rows. */
export class RowDecoder {
  private readonly blankCells: string[];
  /** Findings that would otherwise repeat down a whole column. */
  private readonly tallies = new Map<Column, Finding & { params: { count: number } }>();

  constructor(
    private readonly source: Source,
    private readonly columns: readonly Column[],
  ) {
    this.blankCells = Array.from({ length: source.width }, () => '');
  }

  async decode(block: Block): Promise<Row[]> {
    const rows = block.numbers.map((number, index) => {
      const row: Row = { cells: this.blankCells.slice(), row: number };
      if (!isLiveMark(block.bytes[block.starts[index] as number])) {
        addRowFinding(row, { code: 'dbf.bad-record', source: { file: this.source.file, row: number } });
      }
      return row;
    });
    for (const column of this.columns) {
      const { storage } = column;
      if (storage === 'characters') this.readCharacters(block, column, rows);
      else if (typeof storage === 'function') this.readBinary(block, column, storage, rows);
      else await this.readMemos(block, column, rows);
    }
    return rows;
  }

  reportTallies(report: Reporter): void {
    for (const finding of this.tallies.values()) report(finding);
  }

  private readCharacters(block: Block, column: Column, rows: Row[]): void {
    const { field, index } = column;
    const joined = joinedColumn(block, field, this.source.encoding);
    if (joined === '') return;
    if (joined === undefined || isDestroyed(joined) || !distribute(joined, rows, index)) {
      rows.forEach((row, at) => {
        const bytes = unpadded(valueBytes(block.bytes, block.starts[at] as number, field));
        row.cells[index] = this.doubtfulText(bytes, column, row);
      });
    }
    if (field.type === 'C') return;
    for (const row of rows) {
      const text = row.cells[index] as string;
      if (field.type === 'D') row.cells[index] = dateText(text);
      else if (field.type === 'L') row.cells[index] = logicalText(text);
      else if ((field.type === 'N' || field.type === 'F') && /^[-*. ]+$/.test(text)) {
        row.cells[index] = '';
        if (text.includes('*')) this.tally('dbf.asterisks', column, row);
      }
    }
  }

  private doubtfulText(bytes: Buffer, column: Column, row: Row): string {
    const end = bytes.indexOf(0);
    if (end < 0) return this.text(bytes, column, row);
    const value = this.text(unpadded(bytes.subarray(0, end)), column, row);
    const rest = decodeLoosely(unpadded(bytes.subarray(end)), this.source.encoding).replaceAll('\0', ' ');
    this.flag(row, column, { code: 'dbf.after-nul', value, params: { rest } });
    return value;
  }

  private text(bytes: Buffer, column: Column, row: Row): string {
    const { encoding } = this.source;
    const whole = decodeStrict(bytes, encoding);
    const value = whole ?? decodeBeforeCut(bytes, encoding)?.trimEnd();
    if (value === undefined || (encoding !== 'utf-8' && isStrayUtf8(bytes, 0, bytes.length))) {
      const shown = decodeLoosely(bytes, encoding);
      this.flag(row, column, { code: 'encoding.undecodable', value: shown, params: { encoding } });
      return shown;
    }
    if (whole === undefined) this.flag(row, column, { code: 'encoding.half-character', value });
    if (isDestroyed(value)) this.flag(row, column, { code: 'encoding.destroyed', value });
    return value;
  }

  private readBinary({ bytes, starts }: Block, column: Column, read: BinaryReader, rows: Row[]): void {
    rows.forEach((row, at) => {
      const value = valueBytes(bytes, starts[at] as number, column.field);
      const text = value.length ? read(value) : '';
      if (text === undefined) this.flag(row, column, { code: 'dbf.bad-value', value: value.toString('hex') });
      else row.cells[column.index] = text;
    });
  }

  private async readMemos({ bytes, starts }: Block, column: Column, rows: Row[]): Promise<void> {
    const { memo } = this.source;
    if (!memo) return;
    for (const [at, row] of rows.entries()) {
      const start = starts[at] as number;
      const block = hasBit(bytes, start, column.field.nullBit) ? 0 : memoBlock(bytes, start, column.field);
      if (block === 0) continue;
      const content = column.storage === 'object' ? 'binary' : await memo.read(block);
      if (content === 'damaged') this.flag(row, column, { code: 'dbf.memo-damaged' });
      else if (content === 'binary') this.tally('table.binary', column, row);
      else row.cells[column.index] = this.text(content, column, row);
    }
  }

  private flag(row: Row, column: Column, finding: Finding): void {
    const source = { file: this.source.file, row: row.row };
    addRowFinding(row, { ...finding, field: column.name, column: column.index, source });
  }

  private tally(code: Finding['code'], column: Column, { row }: Row): void {
    const finding = this.tallies.get(column);
    if (finding) finding.params.count++;
    else {
      const source = { file: this.source.file, row };
      this.tallies.set(column, { code, field: column.name, params: { count: 1 }, source });
    }
  }
}
