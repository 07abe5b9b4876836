import { type TextWriter, textWriter, writableEncoding } from '../encoding/encode.js';

const DBASE_III = 0x03;
const CODE_PAGE_936 = 0x7a;
const DESCRIPTOR_BYTES = 32;
const NAME_BYTES = 10;
const LONGEST_TEXT = 254;

export interface DbfColumn {
  name: string;
  length: number;
  /** Text unless it says otherwise. A date is given as `2019-03-05`, and a truth value as `true` or `false`. */
  type?: 'C' | 'N' | 'D' | 'L';
  decimals?: number;
}

/** What a column of this type cannot hold is left blank; the caller has reported it. */
function stored(text: string, { type, length }: DbfColumn): string {
  if (type === 'N') return /^-?\d+(\.\d+)?$/.test(text) ? text.padStart(length) : '';
  if (type === 'D') return /^\d{4}-\d\d-\d\d$/.test(text) ? text.replaceAll('-', '') : '';
  return text === 'true' ? 'T' : text === 'false' ? 'F' : '';
}

/** Writes a dBase III table, in pieces. Throws on whatever would not read back the same. */
export class DbfWriter {
  private readonly write: TextWriter;
  private readonly lengths: Uint8Array;
  private readonly recordLength: number;
  private readonly typed: (DbfColumn | undefined)[];
  private scratch = Buffer.alloc(0);

  constructor(
    private readonly columns: DbfColumn[],
    private readonly encoding: string,
  ) {
    for (const { name, length } of columns) {
      if (!(length >= 1 && length <= LONGEST_TEXT)) throw new RangeError(`DBF column ${name} cannot be ${length} wide`);
    }
    this.write = textWriter(encoding);
    this.lengths = Uint8Array.from(columns, (column) => column.length);
    this.typed = columns.map((column) => ((column.type ?? 'C') === 'C' ? undefined : column));
    this.recordLength = columns.reduce((sum, column) => sum + column.length, 1);
  }

  /** Its length does not depend on the arguments, so it can be written again once the count is known. */
  header(recordCount: number, date: { year: number; month: number; day: number }): Buffer {
    const header = Buffer.alloc(DESCRIPTOR_BYTES * (this.columns.length + 1) + 1);
    header.set([DBASE_III, date.year - 1900, date.month, date.day]);
    header.writeUInt32LE(recordCount, 4);
    header.writeUInt16LE(header.length, 8);
    header.writeUInt16LE(this.recordLength, 10);
    header[29] = writableEncoding(this.encoding) === 'utf-8' ? 0 : CODE_PAGE_936;
    this.columns.forEach(({ name, length, type = 'C', decimals = 0 }, index) => {
      const at = DESCRIPTOR_BYTES * (index + 1);
      if (this.write(name, header, at, at + NAME_BYTES) <= at) throw new RangeError(`"${name}" is no DBF column name`);
      header.write(type, at + 11);
      header.set([length, decimals], at + 16);
    });
    header[header.length - 1] = 0x0d;
    return header;
  }

  /** The bytes are valid only until the next call: fresh memory for each batch is slow to come by. */
  rows(rows: readonly (readonly string[])[]): Buffer {
    const { lengths, write, typed } = this;
    const size = rows.length * this.recordLength;
    if (this.scratch.length < size) this.scratch = Buffer.allocUnsafeSlow(size);
    const bytes = this.scratch.subarray(0, size).fill(0x20);
    let at = 0;
    for (const cells of rows) {
      if (cells.length > lengths.length) throw new RangeError('The row has more cells than the DBF has columns');
      at++;
      for (let column = 0; column < lengths.length; column++) {
        const own = typed[column];
        const text = own ? stored(cells[column] ?? '', own) : cells[column];
        const limit = at + (lengths[column] as number);
        if (text && write(text, bytes, at, limit) < 0) {
          throw new RangeError(`"${text}" does not fit DBF column ${this.columns[column]?.name} in ${this.encoding}`);
        }
        at = limit;
      }
    }
    return bytes;
  }

  footer(): Buffer {
    return Buffer.of(0x1a);
  }
}
