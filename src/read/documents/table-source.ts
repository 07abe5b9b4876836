import type { Finding, Place, Reporter } from '../../findings/finding.js';
import type { Match } from '../../mapping/detect.js';
import type { Document, Group } from '../../mapping/format.js';
import type { Hint } from '../../mapping/name-template.js';
import { type Cells, NO_CELLS, REMARK_MARK } from '../../mapping/rows/cells.js';
import { listFromJson } from '../../mapping/rows/neutral-json.js';
import type { Term } from '../../mapping/vocabulary.js';
import { unguard } from '../../syntax/csv/formula-guard.js';
import type { Table as RawTable, Row } from '../../syntax/table.js';
import { isDitto } from '../../values/text.js';
import { NO_HINTS, type Part, type ReadOptions, type Source, type SourceItem } from '../source.js';
import { BannerReader } from './banner-text.js';
import { Banners } from './banners.js';
import { type Binding, bindColumns } from './bind-columns.js';
import type { ColumnMap } from './column-map.js';

const LONGEST_COVER = 50;

/** The records of a DBF table, a CSV file, a sheet or an Access table. */
export class TabularSource implements Source {
  readonly document: Document;
  readonly binding: Binding;
  /** A table with a column for item numbers is of items, even where that is blank. */
  private readonly level: 'item' | undefined;
  /** It is a rejected.csv. */
  readonly isFedBack: boolean;
  /** The columns of dates in which 2019.1 may be October. */
  private readonly monthColumns: readonly number[];

  constructor(
    readonly name: string,
    readonly raw: RawTable,
    match: Match,
    map: ColumnMap,
  ) {
    this.document = match.document;
    this.binding = bindColumns(match.document, match.table, raw.columns, map);
    const { number } = this.format.vocabulary.roles;
    this.level = this.binding.table.fields.some((field) => field.term === number) ? 'item' : undefined;
    this.isFedBack = this.format.neutral && raw.columns.some((column) => unguard(column).startsWith(REMARK_MARK));
    const isDate = (column: number) => ['date', 'period'].includes(this.binding.table.fields[column]?.term?.type ?? '');
    this.monthColumns = raw.mayDropZeros?.filter(isDate) ?? [];
    map.noteSeen(raw.columns);
  }

  get format(): Source['format'] {
    return this.document.format;
  }
  get sheet(): string | undefined {
    return this.raw.name;
  }
  get syntax(): string {
    return this.raw.syntax;
  }
  get encoding(): string | undefined {
    return this.raw.encoding;
  }
  get dialect(): string | undefined {
    return this.raw.dialect;
  }
  get tables(): Source['tables'] {
    return [this.binding.table];
  }

  async *items({ report, progress, only }: ReadOptions): AsyncGenerator<SourceItem[]> {
    const { table, eventColumns, findings } = this.binding;
    for (const finding of findings) report({ ...finding, source: this.place() });
    this.quoteSpareHeadings(report);
    const banners = this.banners(report);
    const columns =
      only && this.raw.columns.flatMap((_, at) => (only.some((term) => term === table.fields[at]?.term) ? at : []));
    const keyColumn = table.fields.findIndex((field) => field.term === this.format.key);
    // A record with several process steps takes several rows, so it is held until another begins.
    let held: SourceItem | undefined;
    for await (const rows of this.raw.batches({ report, progress, only: columns })) {
      const items: SourceItem[] = [];
      for (const row of rows) {
        const item = this.item(row, banners?.hintsAt(row.row) ?? NO_HINTS);
        if (!eventColumns) items.push(item);
        else if (held && row.cells[keyColumn] && held.parts[0]?.cells[keyColumn] === row.cells[keyColumn]) {
          held.parts.push(...item.parts);
          if (item.findings) held.findings = [...(held.findings ?? []), ...item.findings];
        } else {
          if (held) items.push(held);
          held = item;
        }
      }
      yield items;
    }
    if (held) yield [held];
    banners?.finish();
  }

  /** For a table that is left out. Only a sheet is quoted: a database has tables that are nobody's text. */
  async quoteAll(report: Reporter): Promise<void> {
    const { banners, columns, rowCount } = this.raw;
    if (!banners) return;
    // A cover sheet may state what the catalogue beside it lacks.
    const reader = (rowCount ?? 0) <= LONGEST_COVER ? new BannerReader(this.document) : undefined;
    const quote = (cells: readonly string[], row?: number) => {
      const texts = cells.filter(Boolean);
      const severity = texts.some((text) => /[:：]/.test(text)) && reader?.recognises(texts) ? 'warning' : 'info';
      report({ code: 'sheet.text-unused', severity, value: texts.join(' | '), source: this.place(row) });
    };
    for (const { texts, row } of banners) quote(texts, row);
    quote(columns);
    this.quoteSpareHeadings(report);
    for await (const rows of this.raw.batches()) for (const { cells, row } of rows) quote(cells, row);
  }

  private quoteSpareHeadings(report: Reporter): void {
    for (const { row, text } of this.raw.spareHeadings ?? [])
      report({ code: 'sheet.text-unused', value: text, source: this.place(row) });
  }

  private banners(report: Reporter): Banners | undefined {
    const { banners, bannersBefore, name } = this.raw;
    if (!banners?.length && !bannersBefore?.length && !(name && this.document.source.banners)) return undefined;
    const { identifier } = this.format.vocabulary.roles;
    const given = new Set(this.binding.table.fields.filter(({ absent }) => !absent).map(({ term }) => term));
    const hasColumn = (term: Term) => given.has(term) || (!!term.source.part && given.has(identifier));
    return new Banners(this.document, this.raw, this.place(), hasColumn, report);
  }

  /** What is doubtful about a row's cells only once it is known what they mean. */
  private doubts({ cells, repeated, findings }: Row): Finding[] {
    const { fields } = this.binding.table;
    const doubts: Finding[] = [];
    const add = (code: Finding['code'], column: number) =>
      doubts.push({ code, field: fields[column]?.title, value: cells[column] });
    const ditto = this.format.writable ? -1 : cells.findIndex(isDitto);
    if (ditto >= 0) add('value.ditto', ditto);
    // Two records can share an author, but not the same three pages.
    if (repeated)
      for (const column of repeated) if (fields[column]?.term?.source.unit) add('sheet.merged-value', column);
    for (const column of this.monthColumns) {
      const isFlagged = findings?.some((finding) => finding.column === column);
      if (!isFlagged && /^(?:\d\d){1,2}\.1$/.test(cells[column] as string)) add('sheet.dropped-zero', column);
    }
    return doubts;
  }

  private place(row?: number): Place {
    return this.raw.name ? { file: this.name, sheet: this.raw.name, row } : { file: this.name, row };
  }

  private item(row: Row, hints: readonly Hint[]): SourceItem {
    const { document } = this;
    const { table, eventColumns } = this.binding;
    const place = this.place(row.row);
    // Saved as a workbook, its cells still have the guards that the CSV reader would take off.
    if (this.isFedBack && this.syntax !== 'csv') row.cells = row.cells.map(unguard);
    const part: Part = { document, table, place, cells: row.cells, events: NO_CELLS, files: NO_CELLS };
    const findings = row.findings?.map(({ column, ...finding }): Finding => {
      return column === undefined ? finding : { ...finding, field: table.fields[column]?.title };
    });
    const item: SourceItem = { parts: [part], hints, findings, level: this.level };
    const doubts = this.doubts(row);
    if (doubts.length) item.findings = [...(findings ?? []), ...doubts];
    const step = eventColumns?.map((column) => row.cells[column] ?? '');
    if (step?.some(Boolean)) part.events = [{ cells: step }];
    if (document.source.neutral) {
      const { level, levels } = document.source.neutral;
      item.level = row.cells[this.raw.columns.indexOf(level)] === levels.volume ? 'volume' : 'item';
      part.events = this.embedded(document.events as Group, row, item);
      part.files = this.embedded(document.files as Group, row, item);
    }
    return item;
  }

  /** Our own sheets hold process steps and files as JSON in a cell. */
  private embedded(group: Group, row: Row, item: SourceItem): readonly Cells[] {
    const text = row.cells[this.raw.columns.indexOf(group.element)];
    if (!text) return NO_CELLS;
    try {
      return listFromJson(JSON.parse(text), group);
    } catch (error) {
      const params = { detail: (error as Error).message };
      item.findings = [...(item.findings ?? []), { code: 'json.cell', field: group.element, value: text, params }];
      return NO_CELLS;
    }
  }
}
