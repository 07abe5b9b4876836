import type { Finding } from '../../findings/finding.js';
import { type GridRow, isOwn, ownTexts } from './grid.js';
import { findTableStart, headingsOf, headingText, type IsHeading, isKnownHeader, isSubHeader } from './headings.js';
import { type Role, roleOf } from './row-roles.js';

/** The rows of a sheet that share one header. */
export interface Section {
  /** One row, two, or none. */
  header: GridRow[];
  headings: string[];
  /** The columns in which a heading or a value was typed. */
  used: boolean[];
  firstRow: number;
  lastRow: number;
  rowCount: number;
  /** How many records have just as many cells as the header. */
  evenRows: number;
  /** Rows in between that are not records. */
  skipped: Set<number>;
  banners: { row: number; texts: string[] }[];
}

const OPENING_ROWS = 50;
const MOST_UNDECIDED = 20;

export function isBlank(row: GridRow): boolean {
  return !row.findings && !row.cells.some((_, column) => isOwn(row, column));
}

function repeats(row: GridRow, header: GridRow): boolean {
  const agrees = (_: string, column: number) => {
    const text = row.cells[column] ?? '';
    const heading = header.cells[column] ?? '';
    return text[0] === heading[0] && headingText(text) === headingText(heading);
  };
  return header.cells.every(agrees) && row.cells.every(agrees);
}

/** Sorts the rows of a sheet into headers, banners, notes and records, and keeps no record. */
export class Survey {
  private readonly sections: Section[] = [];
  private opening: GridRow[] | undefined = [];
  /** Rows whose part depends on what comes next. */
  private undecided: { row: GridRow; role: Role }[] = [];
  private width = 0;
  private left = 0;

  constructor(
    private readonly isHeading: IsHeading,
    private readonly report: (finding: Finding, row: number) => void,
  ) {}

  add(row: GridRow): void {
    if (isBlank(row)) return;
    if (!this.opening) this.place(row);
    else if (this.opening.push(row) >= OPENING_ROWS) this.begin(this.opening);
  }

  finish(): Section[] {
    if (this.opening?.length) this.begin(this.opening);
    for (const { row, role } of this.undecided) {
      if (role === 'lone' && row.row <= Math.max(this.section.lastRow + 1, this.section.firstRow)) this.addRecord(row);
      else this.addNote(row);
    }
    return this.sections;
  }

  private get section(): Section {
    return this.sections.at(-1) as Section;
  }

  private begin(rows: GridRow[]): void {
    this.opening = undefined;
    const { at, isHeader } = findTableStart(rows, this.isHeading);
    const start = rows[at] as GridRow;
    this.openSection(start, isHeader, []);
    if (!isHeader) this.report({ code: 'sheet.no-header' }, start.row);
    for (const row of rows.slice(0, at)) {
      const texts = ownTexts(row);
      const resemblesRecord = texts.length > 2 && texts.length * 2 > this.width && /^\d/.test(texts[0] as string);
      if (resemblesRecord) this.addNote(row);
      else this.addBanner(row);
    }
    for (const row of rows.slice(isHeader ? at + 1 : at)) this.place(row);
  }

  private openSection(start: GridRow, isHeader: boolean, banners: Section['banners']): void {
    this.sections.push({
      header: [],
      headings: [],
      used: [],
      firstRow: start.row,
      lastRow: 0,
      rowCount: 0,
      evenRows: 0,
      skipped: new Set(),
      banners,
    });
    this.width = ownTexts(start).length;
    this.left = start.cells.findIndex(Boolean);
    if (isHeader) this.addHeader(start);
  }

  private place(row: GridRow): void {
    const { section, isHeading } = this;
    const [top, sub] = section.header;
    if (this.width > 1 && section.header.some((header) => repeats(row, header))) {
      this.waitForChecks('banner');
      this.skip(row);
    } else if (top && !sub && isSubHeader(top, row, isHeading)) {
      this.addHeader(row);
    } else if (isKnownHeader(row, isHeading)) {
      const titles = this.undecided.filter(({ role }) => role !== 'note');
      this.undecided = this.undecided.filter(({ role }) => role === 'note');
      this.waitForChecks('banner');
      this.openSection(row, true, titles.length ? [] : [...section.banners]);
      for (const title of titles) this.addBanner(title.row);
    } else {
      const role = roleOf(row, this.width, this.left, isHeading);
      if (role === 'record' || this.undecided.length >= MOST_UNDECIDED) this.waitForChecks('record');
      if (role === 'record') this.addRecord(row);
      else this.undecided.push({ row, role });
    }
  }

  private waitForChecks(loneIs: 'banner' | 'record'): void {
    if (!this.undecided.length) return;
    for (const { row, role } of this.undecided.splice(0)) {
      if (role === 'note') this.addNote(row);
      else if (role === 'banner' || loneIs === 'banner') this.addBanner(row);
      else this.addRecord(row);
    }
  }

  private addHeader(row: GridRow): void {
    const { section } = this;
    section.header.push(row);
    section.headings = headingsOf(section.header[0] as GridRow, section.header[1], this.isHeading);
    section.firstRow = row.row + 1;
    this.markUsed(row);
    this.width = section.used.filter(Boolean).length;
    this.skip(row);
  }

  private addRecord(row: GridRow): void {
    const { section } = this;
    section.lastRow = row.row;
    section.rowCount++;
    if (row.cells.length === section.headings.length) section.evenRows++;
    this.markUsed(row);
    for (const { column } of row.findings ?? []) if (column !== undefined) section.used[column] = true;
  }

  private addBanner(row: GridRow): void {
    this.section.banners.push({ row: row.row, texts: ownTexts(row) });
    this.skip(row);
  }

  private addNote(row: GridRow): void {
    this.report({ code: 'sheet.row-skipped', value: ownTexts(row).join(' | ') }, row.row);
    this.skip(row);
  }

  private skip(row: GridRow): void {
    this.section.skipped.add(row.row);
    for (const { column: _, ...finding } of row.findings ?? []) this.report(finding, row.row);
  }

  private markUsed(row: GridRow): void {
    const { used } = this.section;
    for (let column = 0; column < row.cells.length; column++) used[column] ||= isOwn(row, column);
  }
}
