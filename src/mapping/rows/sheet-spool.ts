import type { Pair } from '../../record/record.js';
import { AppendFile, readLines } from '../../storage/disk/append-file.js';
import { CSV_BOM, CSV_DELIMITERS, csvLine } from '../../syntax/csv/writer.js';
import { encodeText } from '../../syntax/encoding/encode.js';
import { detach, fold } from '../../values/text.js';
import type { Document, Field } from '../format.js';
import type { Level } from '../source/mapping.js';
import type { Row } from './cells.js';
import { CARRIED_MARK, REMARK_MARK } from './cells.js';
import { cellsToJson } from './neutral-json.js';

const ROWS_AT_ONCE = 500;

/** A record as a row of a sheet, by column name. */
export function sheetRow(document: Document, row: Row, level: Level): Pair[] {
  const { neutral } = document.source;
  const pairs: Pair[] = neutral ? [[neutral.level, neutral.levels[level]]] : [];
  const { cells, table } = row;
  for (let at = 0; at < cells.length; at++)
    if (cells[at]) pairs.push([table.fields[at]?.name as string, cells[at] as string]);
  if (!neutral) return pairs;
  for (const [name, value] of row.unclaimed ?? []) {
    const taken = row.table.positions.has(fold(name)) || [neutral.level, neutral.events, neutral.files].includes(name);
    const marked = taken || name.startsWith(CARRIED_MARK) || name.startsWith(REMARK_MARK) || /\s/.test(name);
    pairs.push([marked ? CARRIED_MARK + name : name, value]);
  }
  for (const key of ['events', 'files'] as const) {
    const group = document[key];
    if (group && row[key].length)
      pairs.push([group.element, JSON.stringify(row[key].map((member) => cellsToJson(member, group)))]);
  }
  return pairs;
}

export interface SheetState {
  used: string[];
  size: number;
  rows: number;
}

/** Holds a sheet's rows on disk until it is known which columns they use. */
export class SheetSpool {
  private readonly file: AppendFile;
  private readonly used: Map<string, number>;
  rows: number;

  /** `order` lists the known columns; others follow as they come. */
  constructor(
    path: string,
    private readonly order: readonly string[],
    state: SheetState,
  ) {
    this.file = new AppendFile(path, state.size);
    this.used = new Map(state.used.map((name, at) => [name, at]));
    this.rows = state.rows;
  }

  add(pairs: readonly Pair[]): void {
    const cells: (number | string)[] = [];
    for (const [name, value] of pairs) {
      if (!this.used.has(name)) this.used.set(detach(name), this.used.size);
      cells.push(this.used.get(name) as number, value);
    }
    this.file.write(`${JSON.stringify(cells)}\n`);
    this.rows++;
  }

  get state(): SheetState {
    return { used: [...this.used.keys()], size: this.file.flush(), rows: this.rows };
  }

  get columns(): string[] {
    return [
      ...this.order.filter((name) => this.used.has(name)),
      ...[...this.used.keys()].filter((name) => !this.order.includes(name)),
    ];
  }

  *batches(): Generator<string[][]> {
    this.file.flush();
    const { columns } = this;
    const positions = new Map(columns.map((name, at) => [name, at]));
    const places = [...this.used.keys()].map((name) => positions.get(name));
    const blank = columns.map(() => '');
    let batch: string[][] = [];
    for (const [line] of readLines(this.file.path)) {
      const cells = JSON.parse(line) as (number | string)[];
      const row = blank.slice();
      for (let at = 0; at < cells.length; at += 2) row[places[cells[at] as number] as number] = cells[at + 1] as string;
      if (batch.push(row) < ROWS_AT_ONCE) continue;
      yield batch;
      batch = [];
    }
    yield batch;
  }

  /** `plain` names the columns that survive a spreadsheet without help. */
  writeCsv(path: string, encoding: string, plain: readonly string[], delimiter?: string): void {
    const csv = new AppendFile(path);
    const write = (text: string): void =>
      csv.writeBytes(encoding === 'utf-8' ? Buffer.from(text) : encodeText(text, encoding));
    const flags = this.columns.map((name) => plain.includes(name));
    write((encoding === 'utf-8' ? CSV_BOM : '') + csvLine(this.columns, undefined, delimiter));
    for (const batch of this.batches()) write(batch.map((row) => csvLine(row, flags, delimiter)).join(''));
  }
}

export function sheetOrder(document: Document, table: Row['table']): string[] {
  const { neutral } = document.source;
  return [...(neutral ? [neutral.level] : []), ...table.fields.map(({ name }) => name)];
}

/** Whether a CSV cell needs no guard. A package is for a receiver's program, and a `format` is the user's own word. */
export function isPlain({ type, source }: Field, { format }: Document): boolean {
  return type === 'serial' || type === 'code' || !!source.format || !!format.layout;
}

export function plainColumns(document: Document): string[] {
  return document.tables.flatMap((table) =>
    table.fields.filter((field) => isPlain(field, document)).map(({ name }) => name),
  );
}

export const delimiterOf = ({ source }: Document): string | undefined =>
  CSV_DELIMITERS.find((delimiter) => delimiter === source.separator);
