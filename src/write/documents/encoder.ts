import { Fault } from '../../findings/finding.js';
import type { Document, Table } from '../../mapping/format.js';
import { NO_CELLS, type Row } from '../../mapping/rows/cells.js';
import { addDbfRows, columnWidth, dbfColumns } from '../../mapping/rows/dbf-shape.js';
import { renderKeyValues } from '../../mapping/rows/key-value.js';
import { delimiterOf, isPlain, sheetRow } from '../../mapping/rows/sheet-spool.js';
import type { Level } from '../../mapping/source/mapping.js';
import type { Values } from '../../record/record.js';
import { CSV_BOM, csvLine } from '../../syntax/csv/writer.js';
import { DbfWriter } from '../../syntax/dbf/writer.js';
import { encodeText } from '../../syntax/encoding/encode.js';
import { valueIn } from '../../values/outcome.js';
import { passingUtf8 } from '../../values/utf8.js';
import { Description, type PackageFacts } from './description.js';
import { jsonlLine } from './jsonl-line.js';
import { XmlWriter } from './xml-writer.js';

/** One record's row, ready to be encoded. */
export interface Written {
  row: Row;
  level: Level;
  plain: boolean;
}

/**
 * Records as they wait in a spool: their final bytes as Latin-1 text, and their rows too where the document states
 * a record's position, which is known only once they are sorted.
 */
export interface Held {
  bytes: string;
  rows?: (Omit<Written, 'row'> & { row: Omit<Row, 'table'>; table: number })[];
}

/** Room for the digits of a position. */
const POSITION_BYTES = 9;

export const sizeOfHeld = ({ bytes, rows }: Held): number => bytes.length + (rows?.length ?? 0) * POSITION_BYTES;

export function inEncoding(utf8: Buffer, encoding: string): Buffer {
  if (encoding === 'utf-8') return utf8;
  return encodeText(utf8.toString().replace(/(?<=^<\?xml [^>]*encoding=")UTF-8/, encoding.toUpperCase()), encoding);
}

/** Turns one document's rows into bytes that can be appended to any of its files, in any order. */
export class Encoder {
  readonly xml: XmlWriter | undefined;
  readonly dbf: DbfWriter | undefined;
  /** Of a document about the package, or of a catalogue's header. */
  readonly description: Description | undefined;
  private readonly statesPosition: boolean;

  constructor(
    readonly document: Document,
    readonly encoding: string,
    readonly now: string,
  ) {
    if (document.syntax === 'xml') this.xml = new XmlWriter(document);
    if (document.syntax === 'dbf')
      this.dbf = new DbfWriter(dbfColumns(document, document.tables[0] as Table), encoding);
    const described = document.source.about ? document : document.header;
    this.description = described && new Description(described, encoding);
    this.statesPosition = document.tables.some(({ fields }) => fields.some(({ builtin }) => builtin === '$index'));
  }

  /**
   * Each family is a record and those nested in it. XML and text are in UTF-8, for checking, until `stored`.
   * The bytes are valid only until something else is encoded.
   */
  encode(families: readonly (readonly Written[])[]): Buffer {
    const { xml, dbf, document } = this;
    if (dbf) {
      const rows: string[][] = [];
      for (const family of families) for (const { row } of family) addDbfRows(document, row, rows);
      return dbf.rows(rows);
    }
    if (xml) {
      for (const family of families) {
        const { row, plain } = family[0] as Written;
        xml.add(row, plain, family.length > 1 ? family.slice(1).map((member) => member.row) : undefined);
      }
      return xml.take();
    }
    let text = '';
    for (const family of families) for (const { row, level } of family) text += this.line(row, level);
    return passingUtf8(text);
  }

  /** In the document's own encoding. */
  stored(bytes: Buffer): Buffer {
    return this.xml || this.document.syntax === 'text' ? inEncoding(bytes, this.encoding) : bytes;
  }

  private line(row: Row, level: Level): string {
    const { document } = this;
    if (document.syntax === 'jsonl') return jsonlLine(document, row, level);
    if (document.syntax === 'text') return renderKeyValues(document, row);
    return `${JSON.stringify([document.tables.indexOf(row.table), sheetRow(document, row, level)])}\n`;
  }

  head(values: Values, bodyBytes: number, facts: PackageFacts = {}): Buffer {
    const header = this.document.header && this.description?.cells(values, { $now: this.now, ...facts });
    if (!this.dbf) return Buffer.from(this.xml?.head(values, header) ?? '');
    const [year = 0, month = 0, day = 0] = this.now.split(/\D/).map(Number);
    const length = this.dbf.header(0, { year, month, day }).readUInt16LE(10);
    return this.dbf.header(bodyBytes / length, { year, month, day });
  }

  get tail(): Buffer {
    return this.dbf?.footer() ?? this.xml?.tail ?? Buffer.alloc(0);
  }

  /** A whole document of one record. */
  alone(written: Written, values: Values): Buffer {
    if (this.document.syntax === 'csv') {
      const { table, cells } = written.row;
      const names = table.fields.map(({ name }) => name);
      const plain = table.fields.map((field) => isPlain(field, this.document));
      const delimiter = delimiterOf(this.document);
      const text = csvLine(names, undefined, delimiter) + csvLine(cells, plain, delimiter);
      return encodeText(this.encoding === 'utf-8' ? CSV_BOM + text : text, this.encoding);
    }
    const body = this.encode([[written]]);
    return Buffer.concat([this.head(values, body.length), body, this.tail]);
  }

  /** The final bytes of a document about the package. */
  describe(values: Values, facts: PackageFacts): Buffer {
    const cells = (this.description as Description).cells(values, facts);
    const row = { table: this.document.tables[0] as Table, cells, events: NO_CELLS, files: NO_CELLS };
    return this.stored(this.alone({ row, level: 'item', plain: false }, values));
  }

  /** Gives the rows their positions, from `first` on. */
  number(family: readonly Written[], first: number): void {
    if (!this.statesPosition) return;
    for (const [offset, { row }] of family.entries()) {
      for (const [at, field] of row.table.fields.entries()) {
        if (field.builtin !== '$index') continue;
        const value = valueIn(field.rule.write(String(first + offset), '')) as string;
        const limit = field.source.length ?? (this.dbf ? columnWidth(field, this.document) : value.length);
        if (value.length > limit)
          throw new Fault({
            code: 'field.too-long',
            field: field.name,
            value,
            params: { length: value.length, limit },
          });
        row.cells[at] = value;
      }
    }
  }

  /** `bytes` are those of the family, as `encode` or `alone` gave them. */
  hold(family: readonly Written[], bytes: Buffer): Held {
    const held: Held = { bytes: this.stored(bytes).toString('latin1') };
    if (this.statesPosition)
      held.rows = family.map(({ row: { table, ...row }, ...rest }) => ({
        ...rest,
        row,
        table: this.document.tables.indexOf(table),
      }));
    return held;
  }

  /** The final bytes. With `values`, they are a whole document. */
  release({ bytes, rows }: Held, position: number, values?: Values): Buffer {
    if (!rows) return Buffer.from(bytes, 'latin1');
    const { tables } = this.document;
    const family = rows.map(({ row, table, ...rest }) => ({ ...rest, row: { ...row, table: tables[table] as Table } }));
    this.number(family, position);
    return this.stored(values ? this.alone(family[0] as Written, values) : this.encode([family]));
  }
}
