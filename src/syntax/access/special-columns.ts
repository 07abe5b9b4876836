// Access 2007 added multi-valued columns, and 2010 calculated ones. The library refuses the first and misreads the
// second, so their definitions are changed to plain types, whose raw values are then read here.

import type MDBReader from 'mdb-reader';
import type { Value } from 'mdb-reader';

const PAGE_BYTES = 4096;
const PAGE_HEADER_BYTES = 8;
const DEFINITION = { columnCount: 45, indexCount: 51, indexes: 63, indexBytes: 12, columnBytes: 25 };
const COLUMN = { extraFlags: 16, size: 23 };
const CALCULATED = 0xc0;
const TYPES = { long: 0x04, binary: 0x09, longBinary: 0x0b, complex: 0x12 };
const TABLE_OBJECT = 1;
const PAGE_MASK = 0xff_ffff;

/** Makes the value of a column from what the library gives. `undefined` means that it cannot be read. */
export type ValueDecoder = (raw: Value) => Value | undefined;

/** A table's definition runs over a chain of pages: where each of its bytes is in the file. */
function definitionOffsets(bytes: Buffer, firstPage: number): number[] {
  const offsets: number[] = [];
  const seen = new Set<number>();
  for (let page = firstPage; page > 0 && !seen.has(page); page = bytes.readUInt32LE(page * PAGE_BYTES + 4)) {
    for (let at = seen.size ? PAGE_HEADER_BYTES : 0; at < PAGE_BYTES; at++) offsets.push(page * PAGE_BYTES + at);
    seen.add(page);
  }
  return offsets;
}

/** The type of each calculated column's result, from the table's properties. */
function resultTypes(properties: Buffer): Map<string, number> {
  const types = new Map<string, number>();
  const names: string[] = [];
  const textAt = (at: number) => properties.toString('utf16le', at + 2, at + 2 + properties.readUInt16LE(at));
  for (let block = 4, end = 0; block + 6 <= properties.length; block = end) {
    end = block + Math.max(6, properties.readUInt32LE(block));
    let at = block + 6;
    if (properties.readUInt16LE(block + 4) === 0x80) {
      for (; at < end; at += 2 + properties.readUInt16LE(at)) names.push(textAt(at));
    } else if (at + 6 <= end) {
      const column = textAt(at + 4);
      for (at += properties.readUInt32LE(at); at + 8 < end; at += Math.max(8, properties.readUInt16LE(at))) {
        if (names[properties.readUInt16LE(at + 4)] === 'ResultType') types.set(column, properties.readUInt8(at + 8));
      }
    }
  }
  return types;
}

function scaled(integer: bigint, scale: number): string {
  const digits = (integer < 0n ? -integer : integer).toString().padStart(scale + 1, '0');
  const point = digits.length - scale;
  return `${integer < 0n ? '-' : ''}${digits.slice(0, point)}${scale ? '.' : ''}${digits.slice(point)}`;
}

/** After FF FE, a zero byte switches between one byte a character and two. */
function textOf(data: Buffer): string {
  if (data[0] !== 0xff || data[1] !== 0xfe) return data.toString('utf16le');
  let text = '';
  for (let at = 2, width = 1; at < data.length; ) {
    if (data[at] === 0) [at, width] = [at + 1, 3 - width];
    else [text, at] = [text + String.fromCharCode(data.readUIntLE(at, width)), at + width];
  }
  return text;
}

/** By Access's number for the type. */
const RESULTS: Readonly<Record<number, (data: Buffer) => Value>> = {
  1: (data) => data[0] !== 0,
  2: (data) => data.readUInt8(),
  3: (data) => data.readInt16LE(),
  4: (data) => data.readInt32LE(),
  5: (data) => scaled(data.readBigInt64LE(), 4),
  6: (data) => Number(data.readFloatLE().toPrecision(7)),
  7: (data) => data.readDoubleLE(),
  8: (data) => new Date(Date.UTC(1899, 11, 30) + Math.round(data.readDoubleLE() * 86_400_000)),
  10: textOf,
  12: textOf,
  16: (data) => {
    const size = (BigInt(data.readUInt32LE(4)) << 64n) | data.readBigUInt64LE(8);
    return scaled(data[3] ? -size : size, data.readUInt8(2));
  },
};

/** The result follows 16 bytes of its own header, and its length. */
function calculated(resultType = 0): ValueDecoder {
  return (raw) => {
    if (!Buffer.isBuffer(raw) || !raw.length) return null;
    try {
      const length = raw.readUInt32LE(16);
      if (20 + length > raw.length) return undefined;
      return length ? RESULTS[resultType]?.(raw.subarray(20, 20 + length)) : null;
    } catch (error) {
      if (error instanceof RangeError) return undefined;
      throw error;
    }
  };
}

/** The cell is a key into a hidden table. Attachments and the history of a memo come as bytes, which are not read. */
function multiValued(database: MDBReader, hiddenTable: string | undefined): ValueDecoder {
  if (!hiddenTable) return () => undefined;
  const table = database.getTable(hiddenTable);
  const key = table.getColumns().find(({ name, type }) => type === 'long' && name.startsWith('_'))?.name ?? '';
  const isList = table.getColumnNames().includes('Value');
  const lists = new Map<Value, Value[]>();
  for (const row of table.getData({ columns: [key, 'Value'] })) {
    const list = lists.get(row[key] as Value) ?? [];
    lists.set(row[key] as Value, list);
    list.push(row.Value as Value);
  }
  if (!key) return () => undefined;
  return (raw) => (isList ? (lists.get(raw)?.join('；') ?? null) : Buffer.alloc(lists.has(raw) ? 1 : 0));
}

type SystemObject = Record<string, Value>;

const pageOf = (id: Value | undefined) => Number(id) & PAGE_MASK;

function decodersOf(
  database: MDBReader,
  bytes: Buffer,
  own: SystemObject,
  objects: readonly SystemObject[],
): Map<string, ValueDecoder> {
  const offsets = definitionOffsets(bytes, pageOf(own.Id));
  const definition = Buffer.from(offsets.map((offset) => bytes[offset] as number));
  const count = definition.readUInt16LE(DEFINITION.columnCount);
  const first = DEFINITION.indexes + definition.readUInt32LE(DEFINITION.indexCount) * DEFINITION.indexBytes;
  const decoders = new Map<string, ValueDecoder>();
  let nameAt = first + count * DEFINITION.columnBytes;
  for (let index = 0; index < count; index++, nameAt += 2 + definition.readUInt16LE(nameAt)) {
    const at = first + index * DEFINITION.columnBytes;
    const name = textOf(definition.subarray(nameAt + 2, nameAt + 2 + definition.readUInt16LE(nameAt)));
    if (definition[at] === TYPES.complex) {
      const link = database
        .getTable('MSysComplexColumns')
        .getData()
        .find(
          ({ ColumnName, ConceptualTableID }) => ColumnName === name && pageOf(ConceptualTableID) === pageOf(own.Id),
        );
      const hidden = link && objects.find(({ Id }) => Id === link.FlatTableID);
      bytes[offsets[at] as number] = TYPES.long;
      decoders.set(name, multiValued(database, hidden?.Name as string | undefined));
    } else if ((definition.readUInt8(at + COLUMN.extraFlags) & CALCULATED) === CALCULATED) {
      bytes[offsets[at] as number] = definition.readUInt16LE(at + COLUMN.size) ? TYPES.binary : TYPES.longBinary;
      decoders.set(name, calculated(Buffer.isBuffer(own.LvProp) ? resultTypes(own.LvProp).get(name) : undefined));
    }
  }
  return decoders;
}

/** By table and column. Changes their definitions in `bytes`, so it comes before the library opens the tables. */
export function specialColumns(database: MDBReader, bytes: Buffer): Map<string, Map<string, ValueDecoder>> {
  const objects = database.getTable('MSysObjects').getData({ columns: ['Id', 'Name', 'Type', 'LvProp'] });
  const names = new Set<Value | undefined>(database.getTableNames());
  const tables = objects.filter(({ Name, Type }) => names.has(Name) && (Number(Type) & 0x7f) === TABLE_OBJECT);
  return new Map(tables.map((table) => [table.Name as string, decodersOf(database, bytes, table, objects)]));
}
