import type { Banner, Table } from '../table.js';
import { type GridRow, isOwn } from './grid.js';
import { headingsOf, headingText, type IsHeading } from './headings.js';

/** A year and month, typed with a point. */
const YEAR_MONTH = /^(?:19|20)?\d\d\.(0\d|10?)$/;

/** The rows of a sheet that share one header. */
export class Section {
  /** One row, two, or none. */
  readonly header: GridRow[] = [];
  headings: string[] = [];
  /** The columns in which a heading or a value was typed. */
  readonly used: boolean[] = [];
  private readonly filled: boolean[] = [];
  lastRow = 0;
  rowCount = 0;
  /** How many records have just as many cells as the header. */
  evenRows = 0;
  /** Rows in between that are not records. */
  readonly skipped = new Set<number>();
  /** Records with so little in them that they may be something else. */
  readonly sparse = new Set<number>();
  readonly banners: Banner[] = [];
  /** By column: how months are written after a point, among `1`, `10` and `0` for any with a leading zero. */
  private readonly months: Set<string>[] = [];

  constructor(public firstRow: number) {}

  addHeader(row: GridRow, isHeading: IsHeading): void {
    this.header.push(row);
    this.headings = headingsOf(this.header[0] as GridRow, this.header[1], isHeading);
    this.firstRow = row.row + 1;
    for (let column = 0; column < row.cells.length; column++) this.used[column] ||= isOwn(row, column);
  }

  /** Returns how many cells it fills. */
  addRecord(row: GridRow): number {
    const { cells } = row;
    this.lastRow = row.row;
    this.rowCount++;
    if (cells.length === this.headings.length) this.evenRows++;
    let count = 0;
    for (let column = 0; column < cells.length; column++) {
      const text = cells[column] as string;
      if (!text) continue;
      count++;
      if (!this.filled[column] && isOwn(row, column)) this.filled[column] = this.used[column] = true;
      if (text.length < 8 && (text[4] === '.' || text[2] === '.')) this.noteMonth(column, text);
    }
    for (const { column } of row.findings ?? []) if (column !== undefined) this.used[column] = true;
    return count;
  }

  private noteMonth(column: number, text: string): void {
    const month = YEAR_MONTH.exec(text)?.[1];
    if (!month) return;
    this.months[column] ??= new Set();
    this.months[column].add(month[0] === '0' ? '0' : month);
  }

  /** January is not `.1` where September is `.09`, and October may be where no `.10` has survived. */
  mayDropZeros(column: number): boolean {
    const months = this.months[column];
    return months?.has('1') === true && (months.has('0') || !months.has('10'));
  }

  /** The texts of the header that are not known headings, and will not be seen as the name of any value. */
  spareHeadings(isHeading: IsHeading): Table['spareHeadings'] {
    return this.header.flatMap((row) =>
      row.cells.flatMap((text, column) => {
        const isSeen = this.filled[column] && this.headings[column]?.includes(headingText(text));
        return isOwn(row, column) && !isSeen && !isHeading(headingText(text)) ? { row: row.row, text } : [];
      }),
    );
  }
}
