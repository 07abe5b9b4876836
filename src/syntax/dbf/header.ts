import { Fault } from '../../findings/finding.js';
import type { SourceFile } from '../../record/source-file.js';
import { type DbfLayout, dbfLayout } from './signature.js';

/** A column as the header of a DBF describes it. */
export interface DbfField {
  name: Buffer;
  type: string;
  /** Within a record, whose first byte is the deletion mark. */
  offset: number;
  length: number;
  /** Visual FoxPro: the bit of the record that says this value is null, or is shorter than its column. */
  nullBit?: number;
  shortBit?: number;
}

export interface Header {
  version: number;
  dialect: string;
  count: number;
  dataStart: number;
  recordLength: number;
  /** How much of a record the columns cover. */
  usedLength: number;
  fields: DbfField[];
  languageByte: number;
  /** dBase 7 names its language driver. */
  driverName: string;
}

const LONGEST_HEADER = 0xffff;
const DBASE_II_HEADER = 521;
const NULL_FLAGS = '0';
const NULLABLE = 0x02;

export async function readHeader(file: SourceFile): Promise<Header> {
  const head = await file.read(0, Math.min(file.size, LONGEST_HEADER));
  const source = { file: file.name };
  const layout = dbfLayout(head);
  if (!layout) throw new Fault({ code: 'dbf.bad-header', source });
  const { dialect } = layout;
  const isSecond = dialect === 'dBase II';
  if (!isSecond && head[15] === 1) throw new Fault({ code: 'table.encrypted', source });
  const dataStart = isSecond ? DBASE_II_HEADER : head.readUInt16LE(8);
  const recordLength = head.readUInt16LE(isSecond ? 6 : 10);
  const { fields, usedLength } = readFields(head.subarray(0, dataStart), layout, recordLength);
  if (dataStart > file.size || usedLength > recordLength || (!fields.length && recordLength > 1)) {
    throw new Fault({ code: 'dbf.bad-header', source });
  }
  return {
    version: head[0] as number,
    dialect,
    count: isSecond ? head.readUInt16LE(1) : head.readUInt32LE(4),
    dataStart,
    recordLength,
    usedLength,
    fields,
    languageByte: isSecond ? 0 : (head[29] as number),
    driverName: dialect === 'dBase 7' ? head.toString('latin1', 32, 64) : '',
  };
}

function readFields(head: Buffer, layout: DbfLayout, recordLength: number): { fields: DbfField[]; usedLength: number } {
  const descriptors: Buffer[] = [];
  for (let at = layout.start; at + layout.size <= head.length; at += layout.size) {
    if (head[at] === 0x0d || (head[at] === 0 && head[at + layout.type] === 0)) break;
    descriptors.push(head.subarray(at, at + layout.size));
  }
  const typeOf = (descriptor: Buffer) => String.fromCharCode(descriptor[layout.type] as number).toUpperCase();
  const narrow = descriptors.map((descriptor) => descriptor[layout.length] as number);
  // Clipper and FoxPro keep the high byte of a text length in the decimals, where Excel leaves rubbish.
  const wide = descriptors.map((descriptor) =>
    descriptor.readUIntLE(layout.length, typeOf(descriptor) === 'C' ? 2 : 1),
  );
  const lengths = wide.reduce((sum, length) => sum + length, 1) === recordLength ? wide : narrow;

  let usedLength = 1;
  const fields = descriptors.map((descriptor, index): DbfField => {
    const name = descriptor.subarray(0, layout.type);
    const field = {
      name: name.includes(0) ? name.subarray(0, name.indexOf(0)) : name,
      type: typeOf(descriptor),
      offset: usedLength,
      length: lengths[index] as number,
    };
    usedLength += field.length;
    return field;
  });

  const flags = fields.find((field) => field.type === NULL_FLAGS);
  if (flags) {
    let bit = flags.offset * 8;
    const nextBit = () => (bit < (flags.offset + flags.length) * 8 ? bit++ : undefined);
    fields.forEach((field, index) => {
      if (field.type === 'V' || field.type === 'Q') field.shortBit = nextBit();
      if ((descriptors[index]?.[18] ?? 0) & NULLABLE) field.nullBit = nextBit();
    });
  }
  return { fields: fields.filter((field) => field !== flags), usedLength };
}
