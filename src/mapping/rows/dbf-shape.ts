import type { DbfColumn } from '../../syntax/dbf/writer.js';
import type { ValueType } from '../../values/rule.js';
import type { Document, Field, Table } from '../format.js';
import type { Row } from './cells.js';

const WIDEST = 254;
/** For a field whose standard gives no length. */
const WIDTHS: Partial<Record<ValueType, number>> = {
  identifier: 50,
  serial: 10,
  token: 50,
  code: 20,
  integer: 10,
  year: 4,
  date: 8,
  time: 19,
  period: 17,
  reference: 100,
};

/** A date or a truth value: the length of its text in a cell, and the bytes of its column. */
const FIXED = { D: { text: 10, bytes: 8 }, L: { text: 5, bytes: 1 } };
const NUMBER_WIDTH = 10;

/** The bytes that a field's text may take in its DBF column. */
export function columnWidth({ source, type }: Field, { format }: Document): number {
  if (source.column === 'N') return source.length ?? NUMBER_WIDTH;
  if (source.column === 'D' || source.column === 'L') return FIXED[source.column].text;
  if (!source.length) return source.prefix || source.suffix || source.format ? WIDEST : (WIDTHS[type] ?? WIDEST);
  return Math.min(format.source.lengths === 'bytes' ? source.length : source.length * 2, WIDEST);
}

/** Where the columns of the process steps go among a table's own. */
function stepsAt({ events }: Document, { fields }: Table): number {
  return fields.findIndex(({ name }) => name === events?.after) + 1 || fields.length;
}

export function dbfColumns(document: Document, table: Table): DbfColumn[] {
  const fields = table.fields.toSpliced(stepsAt(document, table), 0, ...(document.events?.fields ?? []));
  return fields.map((field) => {
    const { column: type, decimals } = field.source;
    const length = type === 'D' || type === 'L' ? FIXED[type].bytes : columnWidth(field, document);
    return { name: field.name, length, type, decimals };
  });
}

/** A row for each process step, with the record's own fields repeated. */
export function addDbfRows(document: Document, { table, cells, events }: Row, rows: string[][]): void {
  if (!document.events) {
    rows.push(cells);
    return;
  }
  const steps = events.length ? events.map((event) => event.cells) : [document.events.fields.map(() => '')];
  for (const step of steps) rows.push(cells.toSpliced(stepsAt(document, table), 0, ...step));
}
