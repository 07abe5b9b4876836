import { join } from 'node:path';
import { ResultMemory } from '../../content/result-memory.js';
import { Fault } from '../../findings/finding.js';
import type { Corrections, RowCorrection, RowIdentity } from '../../read/corrections/corrections.js';
import { type Placement, placeCorrections } from '../../read/corrections/row-identity.js';
import { surveyFiles } from '../../storage/disk/stamps.js';
import { checkConversion } from '../convert/convert.js';
import { loadCorrections } from '../convert/correct.js';
import { discover, type Input } from '../input/discover.js';
import { sourceRows } from '../input/source-rows.js';
import type { ConvertOptions, ReadingOptions } from '../options.js';
import { RunContext } from '../run-context.js';
import { CheckStore } from './check-store.js';
import { CheckedRows } from './checked-rows.js';
import { type FileLook, lookAt } from './file-look.js';
import { RowStore } from './row-store.js';
import type { CheckSummary, FileAddress, ReviewTable, RowFilter, ShownRow, Unpaired, ValueCounts } from './shapes.js';
import { sortSources } from './sort-sources.js';

const SELECTIONS_KEPT = 4;
const MEMOS = ['fpt', 'FPT', 'dbt', 'DBT'];

export type ReviewOptions = Omit<ConvertOptions, 'corrections'> & { corrections: Corrections };

/** The sources as they were read once. It holds until they change, or the way that they are read. */
interface Reading {
  stamp: string;
  number: number;
  inputs: Input[];
  rows: RowStore;
  /** The rows of the identities that were given out or found, so that an edit needs no search. */
  placed: Map<string, number>;
}

const keyOf = ({ place, fields, cells, nth, alike }: RowIdentity): string =>
  [place.file, place.sheet, fields, cells, nth, alike].join('\n');

async function withRun<Result>(options: ReadingOptions, use: (run: RunContext) => Promise<Result>): Promise<Result> {
  const run = await RunContext.open(options, (options as ConvertOptions).to);
  return use(run).finally(() => run.close());
}

/** A conversion that is checked again after each change, and whose rows can be paged through meanwhile. */
export class Review {
  private reading: Reading | undefined;
  private checked: { rows: CheckedRows; reading: Reading; options: ReviewOptions } | undefined;
  private readonly selections = new Map<number, number[]>();
  private memory = new ResultMemory();
  private count = 0;

  /** Rows and findings are kept in `folder`. Only one `outline` or `check` may run at a time. */
  constructor(private readonly folder: string) {}

  /** Forgets all that was read, also of files whose size and time are as they were. */
  forget(): void {
    if (this.reading) this.reading.stamp = '';
    this.memory = new ResultMemory();
  }

  sortSources(path: string, options: ReadingOptions): Promise<{ inputs: string[]; files?: string }> {
    return withRun(options, (run) => sortSources(path, run));
  }

  readCorrections(path: string, options: ConvertOptions): Promise<Corrections | undefined> {
    return withRun(options, (run) => loadCorrections(run, { ...options, corrections: path }));
  }

  private async read(paths: readonly string[], { out }: Partial<ConvertOptions>, run: RunContext): Promise<Reading> {
    const { from, encoding, map, mappings } = run.options;
    // A DBF's memo may be given later than the table.
    const read = paths.flatMap((path) => [
      path,
      ...(/\.dbf$/i.test(path) ? MEMOS.map((own) => path.slice(0, -3) + own) : []),
    ]);
    const stamp = JSON.stringify([paths, from, encoding, map, mappings, out, surveyFiles(read, out).digest]);
    if (this.reading?.stamp === stamp) return this.reading;
    const inputs = await discover(paths, run, () => {}, out);
    const number = ++this.count;
    const rows = new RowStore(join(this.folder, `rows-${number}`), inputs);
    try {
      for await (const batch of sourceRows(inputs, run, () => true)) {
        for (const row of batch) rows.add(row);
        run.progress.records = rows.length;
        run.advance(0);
      }
    } catch (error) {
      rows.remove();
      throw error;
    }
    if (this.reading !== this.checked?.reading) this.reading?.rows.remove();
    this.reading = { stamp, number, inputs, rows, placed: new Map() };
    return this.reading;
  }

  /** The tables of the sources, which needs no target. */
  outline(paths: readonly string[], options: ReadingOptions): Promise<ReviewTable[]> {
    return withRun(options, async (run) => (await this.read(paths, options, run)).rows.tables);
  }

  private async place(corrections: RowCorrection[], reading: Reading, run: RunContext): Promise<Placement> {
    const { inputs, rows, placed } = reading;
    const indexes = corrections.map(({ row }) => placed.get(keyOf(row)));
    if (!indexes.includes(undefined) && new Set(indexes).size === indexes.length) {
      const found = corrections.map((correction, at) => ({ correction, ...rows.addressOf(indexes[at] as number) }));
      return { found, lost: [] };
    }
    const placement = await placeCorrections(
      corrections,
      sourceRows(inputs, run, () => false),
    );
    for (const { correction, input, number } of placement.found)
      placed.set(keyOf(correction.row), rows.indexOf(input, number) as number);
    return placement;
  }

  /** With `workbookFolder`, corrections.xlsx is written there as a real run would write it. */
  check(paths: readonly string[], options: ReviewOptions, workbookFolder?: string): Promise<CheckSummary> {
    return withRun(options, async (run) => {
      const { language } = run;
      const { vocabulary } = run.registry;
      const { replacements } = options.corrections;
      const reading = await this.read(paths, options, run);
      const { rows } = reading;
      const placement = await this.place(options.corrections.rows, reading, run);
      const replaced = new Set(replacements.map(({ field }) => vocabulary.find(field)));
      const listener = new CheckStore(join(this.folder, `check-${++this.count}`), rows, vocabulary, language, replaced);
      const watch = { listener, placement, memory: this.memory, workbookFolder };
      const report = await checkConversion(paths, options, watch).catch((error) => {
        listener.remove();
        throw error;
      });
      listener.finish();
      const byIndex = new Map(
        placement.found.map((own) => [rows.indexOf(own.input, own.number) ?? -1, own.correction]),
      );
      const checked = new CheckedRows(rows, listener, byIndex, replacements, vocabulary, language);
      this.show({ rows: checked, reading, options });
      const { causes } = listener;
      const { records, totals, inputs, fields } = report;
      const added = [...Object.keys({ ...options.set, ...options.default }), ...replacements.map(({ field }) => field)];
      return {
        ...{ reading: reading.number, tables: rows.tables, causes, records, totals, inputs, fields },
        columns: checked.columns(
          causes,
          added.filter((name) => vocabulary.find(name)?.scope === 'record'),
        ),
        corrected: checked.corrected,
        leftOut: report.corrections?.leftOut ?? 0,
        lost: placement.lost.map(({ correction }) => correction.row),
        unpaired: { records: listener.withoutFiles.length, files: listener.strays.length },
      };
    });
  }

  private show(checked: NonNullable<Review['checked']>): void {
    const earlier = this.checked;
    this.checked = checked;
    earlier?.rows.check.remove();
    if (!earlier || earlier.reading === checked.reading) return;
    earlier.reading.rows.remove();
    this.selections.clear();
  }

  private get last(): NonNullable<Review['checked']> {
    if (!this.checked) throw new Fault({ code: 'web.expired' });
    return this.checked;
  }

  /** A selection keeps its rows through later checks, so that none moves from under the hand that is correcting it. */
  select(filter: RowFilter): { selection: number; rows: number } {
    const indexes = this.last.rows.select(filter);
    this.selections.set(++this.count, indexes);
    for (const old of [...this.selections.keys()].slice(0, -SELECTIONS_KEPT)) this.selections.delete(old);
    return { selection: this.count, rows: indexes.length };
  }

  private givenOut(rows: ShownRow[]): ShownRow[] {
    for (const { identity, index } of rows) this.last.reading.placed.set(keyOf(identity), index);
    return rows;
  }

  rows(selection: number, from: number, count: number): ShownRow[] {
    const indexes = this.selections.get(selection)?.slice(from, from + count) ?? [];
    return this.givenOut(indexes.map((index) => this.last.rows.row(index)));
  }

  /** As last read, also when the check then failed: unknown columns must be seen to be explained. */
  tables(): ReviewTable[] {
    return this.reading?.rows.tables ?? [];
  }

  values(name: string, asKeys: boolean): ValueCounts {
    return this.last.rows.values(name, asKeys);
  }

  unpaired(recordText: string, fileText: string): Unpaired {
    const unpaired = this.last.rows.unpaired(recordText, fileText);
    this.givenOut(unpaired.records);
    return unpaired;
  }

  /** Only a file that the last check met can be looked at. */
  look(address: FileAddress): Promise<FileLook | undefined> {
    const { rows, options } = this.last;
    return withRun({ encoding: options.encoding }, async (run) => {
      if ('row' in address) {
        const file = rows.check.get(address.row)?.files[address.nth];
        return file?.location && lookAt(file.name, file.location, run);
      }
      if (!options.files || !rows.check.strays.includes(address.stray)) return undefined;
      const store = await run.openStore(options.files, () => {});
      run.onClose(() => store.close());
      const entry = store.find(address.stray);
      return entry && lookAt(entry.path, entry.location, run);
    });
  }
}
