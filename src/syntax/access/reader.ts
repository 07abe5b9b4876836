import iconv from 'iconv-lite';
import MDBReader, { type Table as AccessTable, type Value } from 'mdb-reader';
import type { Finding } from '../../findings/finding.js';
import type { SourceFile } from '../../record/source-file.js';
import { decodeLoosely, decodeStrict } from '../encoding/codecs.js';
import { isDestroyed } from '../encoding/destroyed.js';
import { chooseEncoding } from '../encoding/detect.js';
import { numberText } from '../grid/cell-values.js';
import { asTableFault, readWhole, withinTime } from '../grid/whole-file.js';
import { addRowFinding, BATCH_ROWS, distinctNames, type Row, type Table, type TableOptions } from '../table.js';
import { specialColumns, type ValueDecoder } from './special-columns.js';

/** The most that Access itself allows. */
const MOST_MEGABYTES = 2048;
const VERSION_OFFSET = 0x14;
const ACCESS_2007 = 2;
/** The library finds a row by walking from the first page, so a table is taken in few parts. */
const MOST_PARTS = 16;
const ENOUGH_SAMPLES = 200;
const NOT_ASCII = /[\u0080-\uFFFF]/;

/** Access 97 stores text in the system's code page, which the library takes for cp1252, losing five byte values. */
function originalBytes(text: string): Buffer {
  return iconv.encode(text.replaceAll('\uFFFD', '\u00FF'), 'cp1252');
}

function* records(table: AccessTable): Iterable<Record<string, Value>[]> {
  const rowLimit = Math.max(BATCH_ROWS, Math.ceil(table.rowCount / MOST_PARTS));
  for (let rowOffset = 0; ; rowOffset += rowLimit) {
    const part = table.getData({ rowOffset, rowLimit });
    for (let at = 0; at < part.length; at += BATCH_ROWS) yield part.slice(at, at + BATCH_ROWS);
    if (part.length < rowLimit) return;
  }
}

/** The library negates a negative amount where it lies, so that a second reading loses the sign. It gets copies. */
function givingCopies(bytes: Buffer): Buffer {
  return Object.assign(bytes.subarray(), {
    slice: (start?: number, end?: number) => Buffer.from(bytes.subarray(start, end)),
  });
}

function legacySamples(tables: readonly AccessTable[]): Buffer[] {
  const texts = new Set<string>();
  const add = (value: Value) => {
    if (typeof value === 'string' && NOT_ASCII.test(value) && !value.includes('\uFFFD')) texts.add(value);
  };
  for (const table of tables) {
    for (const name of [table.name, ...table.getColumnNames()]) add(name);
    for (const batch of records(table)) {
      for (const record of batch) if (texts.size < ENOUGH_SAMPLES) Object.values(record).forEach(add);
      if (texts.size >= ENOUGH_SAMPLES) break;
    }
  }
  return [...texts].map(originalBytes);
}

function scalarText(value: Date | number | bigint | boolean, type: string | undefined): string {
  if (typeof value === 'number') return numberText(type === 'float' ? Number(value.toPrecision(7)) : value);
  if (!(value instanceof Date)) return String(value);
  // Before 1899-12-30 the fraction of a day still counts forwards; the library subtracts it.
  const sinceEpoch = value.getTime() - Date.UTC(1899, 11, 30);
  const time = value.getTime() - (sinceEpoch < 0 ? 2 * (sinceEpoch % 86_400_000) : 0);
  const iso = new Date(Math.round(time / 1000) * 1000).toISOString();
  return `${iso.slice(0, 10)} ${iso.slice(11, 19)}`.replace(/^1899-12-30 | 00:00:00$/, '');
}

function accessTable(
  table: AccessTable,
  file: SourceFile,
  encoding: string | undefined,
  decoders?: ReadonlyMap<string, ValueDecoder>,
): Table {
  const recode = (text: string) => (encoding ? decodeLoosely(originalBytes(text), encoding) : text);
  const name = recode(table.name);
  const fields = table.getColumns();
  const columns = distinctNames(fields.map((field) => recode(field.name).trim()));
  const place = { file: file.name, sheet: name };

  function toRow(record: Record<string, Value>, number: number, binaries: number[]): Row {
    const row: Row = { cells: [], row: number };
    row.cells = fields.map((field, column) => {
      const flag = (finding: Finding) =>
        addRowFinding(row, { ...finding, column, field: columns[column], source: { ...place, row: number } });
      const decode = decoders?.get(field.name);
      const raw = record[field.name] ?? null;
      const value = decode ? decode(raw) : raw;
      if (value === undefined) flag({ code: 'mdb.unreadable-value' });
      if (value === undefined || value === null) return '';
      if (Buffer.isBuffer(value) || Array.isArray(value)) {
        if (value.length) binaries[column] = (binaries[column] ?? 0) + 1;
        return '';
      }
      if (typeof value !== 'string') return scalarText(value, field.type);
      const text = recode(value).trim();
      if (encoding && (value.includes('\uFFFD') || decodeStrict(originalBytes(value), encoding) === undefined)) {
        flag({ code: 'encoding.undecodable', value: text, params: { encoding } });
      } else if (isDestroyed(text)) flag({ code: 'encoding.destroyed', value: text });
      return text;
    });
    return row;
  }

  return {
    syntax: 'mdb',
    name,
    encoding,
    dialect: encoding ? 'Access 97' : 'Access',
    columns,
    rowCount: table.rowCount,
    async *batches({ report, progress } = {}) {
      const binaries: number[] = [];
      let found = 0;
      try {
        for (const batch of records(table)) {
          yield batch.map((record) => toRow(record, ++found, binaries));
          progress?.(Math.min(1, found / table.rowCount));
        }
      } catch (error) {
        throw asTableFault(error, file);
      }
      binaries.forEach((count, column) => {
        report?.({ code: 'table.binary', field: columns[column], params: { count }, source: place });
      });
      if (found === table.rowCount) return;
      // Access itself lets the count fall behind, and then no record is missing.
      const severity = found > table.rowCount ? 'warning' : 'error';
      report?.({ code: 'mdb.count', severity, params: { declared: table.rowCount, found }, source: place });
    },
  };
}

export async function openMdb(file: SourceFile, options: TableOptions): Promise<Table[]> {
  const source = { file: file.name };
  // A copy, since the definitions of some columns are changed in it.
  const bytes = Buffer.from(await readWhole(file, MOST_MEGABYTES));
  try {
    const database = withinTime(file.size, () => new MDBReader(givingCopies(bytes)));
    const isRecent = bytes.readUInt8(VERSION_OFFSET) >= ACCESS_2007;
    const decoders = withinTime(file.size, () => (isRecent ? specialColumns(database, bytes) : undefined));
    const tables = withinTime(file.size, () => database.getTableNames().map((name) => database.getTable(name)));
    for (const value of database.getTableNames({ normalTables: false, linkedTables: true })) {
      options.report({ code: 'mdb.linked-table', value, source });
    }
    const encoding =
      bytes[VERSION_OFFSET] === 0
        ? chooseEncoding(
            { option: options.encoding, fallback: 'cp1252', samples: legacySamples(tables) },
            source,
            options.report,
          )
        : undefined;
    return tables
      .filter((table) => table.rowCount > 0)
      .map((table) => accessTable(table, file, encoding, decoders?.get(table.name)));
  } catch (error) {
    throw asTableFault(error, file);
  }
}
