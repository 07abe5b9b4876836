import type { Finding, Place } from '../../findings/finding.js';
import type { Match } from '../../mapping/detect.js';
import type { Document, Group } from '../../mapping/format.js';
import type { Hint } from '../../mapping/name-template.js';
import { type Cells, NO_CELLS, REMARK_MARK } from '../../mapping/rows/cells.js';
import { listFromJson } from '../../mapping/rows/neutral-json.js';
import { unguard } from '../../syntax/csv/formula-guard.js';
import type { Table as RawTable, Row } from '../../syntax/table.js';
import { NO_HINTS, type Part, type ReadOptions, type Source, type SourceItem } from '../source.js';
import { hintsFromBanners } from './banners.js';
import { type Binding, bindColumns } from './bind-columns.js';
import type { ColumnMap } from './column-map.js';

/** The records of a DBF table, a CSV file, a sheet or an Access table. */
export class TableSource implements Source {
  readonly document: Document;
  readonly binding: Binding;
  /** A table with a column for item numbers is of items, even where that is blank. */
  private readonly level: 'item' | undefined;
  /** It is a rejected.csv. */
  readonly isFedBack: boolean;
  private banners: { texts: readonly string[] | undefined; hints: readonly Hint[] } | undefined;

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
    const columns =
      only && this.raw.columns.flatMap((_, at) => (only.some((term) => term === table.fields[at]?.term) ? at : []));
    const keyColumn = table.fields.findIndex((field) => field.term === this.format.key);
    // A record with several process steps takes several rows, so it is held until another begins.
    let held: SourceItem | undefined;
    for await (const rows of this.raw.batches({ report, progress, only: columns })) {
      const items: SourceItem[] = [];
      for (const row of rows) {
        const item = this.item(row);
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
  }

  private place(row?: number): Place {
    return this.raw.name ? { file: this.name, sheet: this.raw.name, row } : { file: this.name, row };
  }

  private item(row: Row): SourceItem {
    const { document } = this;
    const { table, eventColumns } = this.binding;
    const place = this.place(row.row);
    // Saved as a workbook, its cells still have the guards that the CSV reader would take off.
    if (this.isFedBack && this.syntax !== 'csv') row.cells = row.cells.map(unguard);
    const part: Part = { document, table, place, cells: row.cells, events: NO_CELLS, files: NO_CELLS };
    const findings = row.findings?.map(({ column, ...finding }): Finding => {
      return column === undefined ? finding : { ...finding, field: table.fields[column]?.title };
    });
    const item: SourceItem = { parts: [part], hints: this.hints(row.banners), findings, level: this.level };
    const ditto = this.format.writable ? -1 : row.cells.findIndex((cell) => cell === '同上' || cell === '〃');
    if (ditto >= 0)
      item.findings = [
        ...(findings ?? []),
        { code: 'value.ditto', field: table.fields[ditto]?.title, value: row.cells[ditto] },
      ];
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

  private hints(texts: readonly string[] | undefined): readonly Hint[] {
    const names = this.document.source.banners;
    if (!names) return NO_HINTS;
    if (!this.banners || this.banners.texts !== texts) {
      const terms = names.map((name) => this.format.vocabulary.term(name));
      const all = [this.raw.name ?? '', ...(texts ?? [])];
      this.banners = { texts, hints: hintsFromBanners(all, this.document.tables[0] as Part['table'], terms) };
    }
    return this.banners.hints;
  }
}
