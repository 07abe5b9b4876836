import { join } from 'node:path';
import { shorten } from '../findings/finding.js';
import type { Row } from '../mapping/rows/cells.js';
import type { PrintedCatalogueSource } from '../mapping/source/forms.js';
import type { Term, Vocabulary } from '../mapping/vocabulary.js';
import type { ArchiveRecord } from '../record/record.js';
import { SortedSpool } from '../storage/disk/sorted-spool.js';
import { BATCH_ROWS } from '../syntax/table.js';
import { type Column, type Sheet, XLSX_MAX_CELL, xlsxParts } from '../syntax/workbook/xlsx-writer.js';
import { OptionalFile } from './optional-file.js';
import { yearRanges } from './years.js';

const SHEET_ROWS = 1_000_000;
const CLASSIFIED = '（涉密）';
const FOOTER = '第 &P 页　共 &N 页';

type Line = [catalogue: number, classified: boolean, order: string, described: string[], cells: string[]];

/** The delivered records as lists for paper. The vocabulary has their titles and columns. */
export class PrintedCatalogue {
  readonly spool: OptionalFile;
  private readonly catalogues: readonly PrintedCatalogueSource[];
  /** The fields that stand under the title. */
  private readonly described: Term[];

  constructor(
    private readonly folder: string,
    private readonly vocabulary: Vocabulary,
    size?: number,
  ) {
    this.spool = new OptionalFile(join(folder, 'printed.rows'), size);
    this.catalogues = vocabulary.source.printedCatalogues;
    const { fonds, year, retention } = vocabulary.roles;
    this.described = [fonds, year, retention];
  }

  /** As the target has it, so that paper and package agree; but a code of letters or digits is given in words. */
  private spell(term: Term, { values, identifier }: ArchiveRecord, rows: readonly Row[]): string {
    if (term.type === 'identifier' && identifier) return identifier;
    for (const { table, cells } of rows) {
      const text = cells[table.fields.findIndex((field) => field.term === term)];
      if (text && !(term.type === 'code' && /^\w+$/.test(text))) return text;
    }
    return values[term.slot] as string;
  }

  add(record: ArchiveRecord, rows: readonly Row[]): void {
    const { vocabulary } = this;
    const { level, within } = vocabulary.scheme(record.scheme);
    const at = this.catalogues.findIndex(({ of }) => of === (within ? 'filed' : level));
    const cells = this.catalogues[at]?.columns.map(({ heading, fields = [heading] }) => {
      const texts = fields.map((name) => this.spell(vocabulary.term(name), record, rows));
      return shorten(texts.filter(Boolean).join('—'), XLSX_MAX_CELL - 1);
    });
    const order = record.values[vocabulary.roles.identifier.slot] || record.identifier;
    const described = this.described.map((term) => this.spell(term, record, rows));
    const line: Line = [at, vocabulary.isClassified(record.values), order, described, cells ?? []];
    this.spool.write(`${JSON.stringify(line)}\n`);
  }

  /** One workbook for each catalogue that has records. Classified records have workbooks of their own. */
  async write(tempFile: () => string, time: string): Promise<void> {
    const lists = new Map<string, { source: PrintedCatalogueSource; rows: SortedSpool; values: Set<string>[] }>();
    for (const text of this.spool.lines()) {
      const [at, classified, order, described, cells] = JSON.parse(text) as Line;
      const source = this.catalogues[at] as PrintedCatalogueSource;
      const title = source.title + (classified ? CLASSIFIED : '');
      const list = lists.get(title) ?? {
        source,
        rows: new SortedSpool(tempFile),
        values: described.map(() => new Set()),
      };
      lists.set(title, list);
      list.rows.add(order, JSON.stringify(cells));
      for (const [index, value] of described.entries()) if (value) list.values[index]?.add(value);
    }
    const { writeDeflatedZip } = await import('../storage/zip/deflated.js');
    for (const [title, { source, rows, values }] of lists) {
      const subtitle = this.described.flatMap(({ name, type }, at) => {
        const own = [...(values[at] ?? [])];
        return own.length ? `${name}：${type === 'year' ? yearRanges(own, '、') : own.join('、')}` : [];
      });
      const sheets = sheetsOf(source, rows, { title, subtitle: subtitle.join('　　'), footer: FOOTER });
      await writeDeflatedZip(join(this.folder, `${title}.xlsx`), xlsxParts(sheets), time);
    }
  }
}

function sheetsOf(source: PrintedCatalogueSource, spool: SortedSpool, print: NonNullable<Sheet['print']>): Sheet[] {
  const columns: Column[] = [
    { heading: '序号', width: Math.max(6, String(spool.count).length + 2), style: 'ruledCentred' },
    ...source.columns.map(
      ({ heading, width, left }): Column => ({ heading, width, style: left ? 'ruledLeft' : 'ruledCentred' }),
    ),
  ];
  const lines = spool.sorted();
  let number = 0;
  function* rowsUpTo(last: number): Generator<string[][]> {
    while (number < last) {
      const length = Math.min(BATCH_ROWS, last - number);
      yield Array.from({ length }, () => [String(++number), ...JSON.parse(lines.next().value as string)]);
    }
    if (last === spool.count) lines.return(undefined);
  }
  return Array.from({ length: Math.ceil(spool.count / SHEET_ROWS) }, (_, at) => ({
    name: print.title,
    columns,
    rows: rowsUpTo(Math.min(spool.count, (at + 1) * SHEET_ROWS)),
    print,
  }));
}
