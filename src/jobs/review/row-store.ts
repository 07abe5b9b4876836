import { basename } from 'node:path';
import type { Place } from '../../findings/finding.js';
import type { RowIdentity } from '../../read/corrections/corrections.js';
import { cellsOf, type SourceCell, shownText } from '../../read/corrections/row-cells.js';
import { firstRowNumber, placeOf, RowCensus, type SourceRow } from '../../read/corrections/row-identity.js';
import type { Part } from '../../read/source.js';
import { detach } from '../../values/text.js';
import type { Input } from '../input/discover.js';
import { JsonLines } from './json-lines.js';
import type { ReviewTable, SourceColumn } from './shapes.js';

const LONGEST_EXAMPLE = 60;

/** A row as its source spells it. */
export interface StoredRow {
  identity: Omit<RowIdentity, 'alike'>;
  place: Place;
  /** Those that are not blank. */
  cells: Record<string, string>;
  /** Every spelling of the cells on which a package's documents disagree. */
  disputed?: Record<string, string>;
}

/** The rows of one source stand together. */
interface Stretch {
  input: string;
  firstNumber: number;
  firstIndex: number;
}

/** Every row of a run, by an index that counts through all of its sources. */
export class RowStore {
  readonly tables: ReviewTable[] = [];
  /** Each row's table. */
  readonly tableOf: number[] = [];
  /** The paths of the inputs that are no bare catalogue. */
  readonly packages: string[];
  private readonly lines: JsonLines<StoredRow>;
  private readonly census = new RowCensus();
  private readonly stretches = new Map<string, Stretch[]>();
  private readonly ordered: Stretch[] = [];
  private readonly byKey = new Map<string, { at: number; columns: Map<string, SourceColumn> }>();
  private readonly loose: Set<string>;

  constructor(path: string, inputs: readonly Input[]) {
    this.lines = new JsonLines(path);
    this.packages = inputs.flatMap(({ kind, path: own }) => (kind === 'file' ? [] : own));
    this.loose = new Set(inputs.flatMap(({ kind, path: own }) => (kind === 'file' ? own : [])));
  }

  get length(): number {
    return this.lines.length;
  }

  add(row: SourceRow): void {
    const { input, number } = row;
    const index = this.length;
    if (number % firstRowNumber(1) === 0) {
      const stretch = { input, firstNumber: number, firstIndex: index };
      this.stretches.set(input, [...(this.stretches.get(input) ?? []), stretch]);
      this.ordered.push(stretch);
    }
    const { at, columns } = this.tableFor(row);
    const table = this.tables[at] as ReviewTable;
    const stored: StoredRow = { identity: this.census.add(row), place: placeOf(row), cells: {} };
    for (const [name, cells] of cellsOf(row.item)) {
      let column = columns.get(name);
      if (!column) {
        const { field, owner, at: position } = cells[0] as SourceCell;
        column = { name, heading: detach(owner.names?.[position] ?? field.name), example: '' };
        columns.set(name, column);
        table.columns.push(column);
      }
      const text = shownText(cells);
      if (!text) continue;
      stored.cells[name] = text;
      column.example ||= detach(text.slice(0, LONGEST_EXAMPLE));
      const all = cells.length > 1 ? shownText(cells, true) : text;
      if (all !== text) stored.disputed = { ...stored.disputed, [name]: all };
    }
    table.rows++;
    this.tableOf.push(at);
    this.lines.set(index, stored);
  }

  private tableFor(row: SourceRow): { at: number; columns: Map<string, SourceColumn> } {
    const { document, table, place } = row.item.parts[0] as Part;
    const { format } = document;
    const ofPackages = !this.loose.has(row.input) && format.layout !== undefined;
    const key = ofPackages ? `${format.id}\n${document.id}\n${table.id}` : `${place.file}\n${place.sheet}`;
    let known = this.byKey.get(key);
    if (!known) {
      const part = format.catalogues.length > 1 ? document.name : document.tables.length > 1 ? table.title : '';
      const names = ofPackages ? [format.title, part] : [basename(place.file), place.sheet];
      const title = names.filter(Boolean).join(' · ');
      known = { at: this.tables.length, columns: new Map() };
      this.tables.push({ title, format: format.id, ofPackages, rows: 0, columns: [] });
      this.byKey.set(key, known);
    }
    return known;
  }

  get(index: number): StoredRow {
    return this.lines.get(index) as StoredRow;
  }

  identityOf(row: StoredRow): RowIdentity {
    return this.census.complete(row.identity);
  }

  indexOf(input: string, number: number): number | undefined {
    const stretch = this.stretches.get(input)?.findLast(({ firstNumber }) => firstNumber <= number);
    const index = stretch && stretch.firstIndex + number - stretch.firstNumber;
    return index !== undefined && index < this.length ? index : undefined;
  }

  addressOf(index: number): { input: string; number: number } {
    const { input, firstNumber, firstIndex } = this.ordered.findLast((own) => own.firstIndex <= index) as Stretch;
    return { input, number: firstNumber + index - firstIndex };
  }

  remove(): void {
    this.lines.remove();
  }
}
