import type { Finding } from '../../findings/finding.js';
import { type GridRow, isOwn, ownTexts } from './grid.js';
import {
  findTableStart,
  headingText,
  isGroupRow,
  isKnownHeader,
  isLabelled,
  isSubHeader,
  isValue,
} from './headings.js';
import { isTitle, type KnownWords, numbersColumns, type Role, roleOf, withFormsJoined } from './row-roles.js';
import { Section } from './section.js';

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

/**
 * Sorts the rows of a sheet, and keeps no record. Each ends as a header, a record or a banner of a section, or as a
 * note that is quoted in a finding.
 */
export class Survey {
  private readonly sections: Section[] = [];
  private opening: GridRow[] | undefined = [];
  /** Rows whose part depends on what comes next. */
  private undecided: { row: GridRow; role: Role }[] = [];
  private width = 0;
  private left = 0;
  /** The last record that was not sparse, and how many cells it fills. */
  private usual: GridRow | undefined;
  private usualCount = 0;

  constructor(
    private readonly words: KnownWords,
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
      if (role === 'lone' && this.adjoinsRecords(row)) this.addRecord(row);
      else this.addNote(row);
    }
    return this.sections;
  }

  private get section(): Section {
    return this.sections.at(-1) as Section;
  }

  private adjoinsRecords({ row }: GridRow): boolean {
    return row <= Math.max(this.section.lastRow + 1, this.section.firstRow);
  }

  private begin(opening: GridRow[]): void {
    this.opening = undefined;
    const rows = withFormsJoined(opening, this.words);
    const { at, isHeader } = findTableStart(rows, this.words.isHeading);
    const start = rows[at] as GridRow;
    const groups = isHeader && isGroupRow(rows[at - 1], start) ? rows[at - 1] : undefined;
    this.openSection(start, isHeader, groups);
    if (!isHeader) this.report({ code: 'sheet.no-header' }, start.row);
    for (const row of rows.slice(0, groups ? at - 1 : at)) {
      if (!this.resemblesRecord(row, isHeader)) this.addBanner(row, start.row);
      else if (isHeader) this.addNote(row);
      else {
        this.section.firstRow = Math.min(this.section.firstRow, row.row);
        this.addRecord(row);
      }
    }
    for (const row of rows.slice(isHeader ? at + 1 : at)) this.place(row);
  }

  /** For a row above the first full one. Where no header marks the start of the records, less is enough. */
  private resemblesRecord(row: GridRow, isAboveHeader: boolean): boolean {
    const texts = ownTexts(row);
    const first = texts[0];
    if (!first || isLabelled(texts) || isTitle(first) || this.words.isHeading(headingText(first))) return false;
    if (texts.length > 2 && texts.length * 2 > this.width && texts.some(isValue)) return !/[:：]/.test(first);
    if (this.words.isBanner?.(texts)) return false;
    return texts.length > 1
      ? !isAboveHeader || /^[A-Z]{0,3}\d[^年]*$/.test(first)
      : !isAboveHeader && /^\w[^年]*$/.test(first);
  }

  private openSection(start: GridRow, isHeader: boolean, groups?: GridRow): void {
    this.sections.push(new Section(start.row));
    this.width = ownTexts(start).length;
    this.left = start.cells.findIndex(Boolean);
    this.usual = undefined;
    if (groups) this.addHeader(groups);
    if (isHeader) this.addHeader(start);
  }

  private place(row: GridRow): void {
    const { section } = this;
    const { isHeading } = this.words;
    const [top, sub] = section.header;
    if (this.width > 1 && section.header.some((header) => repeats(row, header))) {
      for (const title of this.takeTitles()) this.addBanner(title, row.row);
      this.skip(row);
    } else if (top && !sub && isSubHeader(top, row, isHeading)) {
      this.addHeader(row);
    } else if (isKnownHeader(row, isHeading)) {
      const groups = isGroupRow(this.undecided.at(-1)?.row, row) ? this.undecided.pop()?.row : undefined;
      const titles = this.takeTitles();
      this.openSection(row, true, groups);
      for (const title of titles) this.addBanner(title, row.row);
    } else {
      const role = this.roleOf(row);
      if (role === 'record' || this.undecided.length >= MOST_UNDECIDED) this.settleAmongRecords();
      if (role === 'record') this.addRecord(row);
      else this.undecided.push({ row, role });
    }
  }

  /** Whether the row is one plain cell, in any column but the first. */
  private isLoneInside(row: GridRow): boolean {
    const [text = '', ...others] = ownTexts(row);
    const column = row.cells.indexOf(text);
    return !others.length && column > this.left && row.copies?.get(column + 1) !== column;
  }

  private roleOf(row: GridRow): Role {
    if (this.section.header.at(-1)?.row === row.row - 1 && numbersColumns(row)) return 'note';
    const role = roleOf(row, this.width, this.left, this.words);
    if (role === 'record' || role === 'note' || !this.isLoneInside(row)) return role;
    const text = ownTexts(row)[0] as string;
    // What is left of a column that was filled down too far says nothing of the rows below.
    if (this.usual?.cells[row.cells.indexOf(text)] === text) return 'record';
    // The second line of a long value may be the last row of a printed page.
    return role === 'lone' && !this.undecided.length && this.adjoinsRecords(row) && !isTitle(text) ? 'record' : role;
  }

  /** A header has come: the rows that waited are its titles, but for the notes that closed the table before. */
  private takeTitles(): GridRow[] {
    const rows = this.undecided.splice(0);
    for (const { row, role } of rows) if (role === 'note') this.addNote(row);
    return rows.filter(({ role }) => role !== 'note').map(({ row }) => row);
  }

  private settleAmongRecords(): void {
    if (!this.undecided.length) return;
    for (const { row, role } of this.undecided.splice(0)) {
      if (role === 'note') this.addNote(row);
      else if (role === 'banner') this.addBanner(row);
      else this.addRecord(row);
    }
  }

  private addHeader(row: GridRow): void {
    this.section.addHeader(row, this.words.isHeading);
    this.width = this.section.used.filter(Boolean).length;
    this.skip(row);
  }

  private addRecord(row: GridRow): void {
    const count = this.section.addRecord(row);
    const { usual, left } = this;
    const lacksFirst = !row.cells[left] && Boolean(usual?.cells[left]);
    const isSparse = (count === 1 || (count === 2 && lacksFirst)) && usual && this.usualCount >= count + 2;
    if (isSparse) this.section.sparse.add(row.row);
    else [this.usual, this.usualCount] = [row, count];
  }

  private addBanner(row: GridRow, headerRow?: number): void {
    const texts = ownTexts(row);
    const isDoubtful =
      this.section.rowCount > 0 && this.isLoneInside(row) && this.adjoinsRecords(row) && !/[:：]/.test(texts[0] ?? '');
    if (texts.length)
      this.section.banners.push({ row: row.row, texts, headerRow, isDoubtful: isDoubtful && !texts.some(isTitle) });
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
}
