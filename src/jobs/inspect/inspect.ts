import { Fault, type Finding, type Reporter, shorten } from '../../findings/finding.js';
import { isUnclaimed } from '../../mapping/fields.js';
import type { Field, FieldList } from '../../mapping/format.js';
import type { Cells } from '../../mapping/rows/cells.js';
import { TabularSource } from '../../read/documents/table-source.js';
import type { Source } from '../../read/source.js';
import { FindingLog } from '../../report/finding-log.js';
import type { ReportedFinding } from '../../report/report.js';
import type { Store } from '../../storage/store.js';
import { detach } from '../../values/text.js';
import { discover } from '../input/discover.js';
import { openForRows } from '../input/open-input.js';
import type { ReadingOptions } from '../options.js';
import { RunContext } from '../run-context.js';

const COMMONEST = 5;
const FIRST_ROWS = 8;
/** Past this many different values, a column's new ones are no longer counted. */
const MOST_VALUES = 2000;
const MOST_COLUMNS = 2000;

export interface ColumnProfile {
  name: string;
  /** The vocabulary's field that it is read as; absent when it is carried. */
  field?: string;
  /** How many rows have a value. */
  filled: number;
  commonest: { value: string; count: number }[];
}

export interface TableProfile {
  file: string;
  sheet?: string;
  format: string;
  /** The format's document that it is. */
  document: string;
  syntax: string;
  dialect?: string;
  encoding?: string;
  records: number;
  columns: ColumnProfile[];
  firstRows: Record<string, string>[];
}

export interface Inspection {
  /** The names in an archive or a package's folder. */
  entries: string[];
  tables: TableProfile[];
  findings: ReportedFinding[];
}

/** A value under the name that the source gives it. */
export type RawCell = [name: string, value: string, field: Field | undefined];

function* cellsOf(
  { fields }: FieldList,
  { cells, names, unclaimed = [] }: Cells,
  prefix: string,
  blanksToo: boolean,
): Generator<RawCell> {
  for (const [at, value] of cells.entries()) {
    const field = fields[at] as Field;
    if (value || blanksToo) yield [prefix + (names?.[at] ?? field.name), value, isUnclaimed(field) ? undefined : field];
  }
  for (const [name, value] of unclaimed) yield [prefix + name, value, undefined];
}

/** Rows as the source spells them. The steps and files of a record are numbered within its row. */
export async function* rawRows(source: Source, report: Reporter): AsyncGenerator<RawCell[][]> {
  if (source instanceof TabularSource) {
    const { raw, binding } = source;
    for (const finding of binding.findings) report({ ...finding, source: { file: source.name, sheet: source.sheet } });
    for await (const rows of raw.batches({ report })) {
      yield rows.map(({ cells, findings = [] }) => {
        findings.forEach(report);
        return raw.columns.map((name, at): RawCell => [name, cells[at] ?? '', binding.table.fields[at]]);
      });
    }
    return;
  }
  for await (const items of source.items({ report })) {
    yield items.map(({ parts, findings = [] }) => {
      findings.forEach(report);
      const row = new Map<string, RawCell>();
      const add = (cells: Iterable<RawCell>): void => {
        for (const cell of cells) if (!row.get(cell[0])?.[1]) row.set(cell[0], cell);
      };
      for (const part of parts) {
        const { document } = part;
        add(
          cellsOf(part.table, part, '', document.format.writable && !document.format.neutral && !part.table.omitBlank),
        );
        for (const key of ['files', 'events'] as const) {
          const group = document[key];
          if (group)
            for (const [at, cells] of part[key].entries())
              add(cellsOf(group, cells, `${Object.values(group.attributes)[0] ?? group.element}[${at + 1}]/`, false));
        }
      }
      return [...row.values()];
    });
  }
}

export const rowObject = (row: readonly RawCell[]): Record<string, string> =>
  Object.fromEntries(row.map(([name, value]) => [name, value]));

export interface OpenedForInspection {
  run: RunContext;
  sources: Source[];
  store: Store | undefined;
  report: Reporter;
}

/** Opens each input for looking at, not for converting, and gives what was found wrong with them. */
export async function withOpenedInput(
  path: string,
  options: ReadingOptions,
  use: (opened: OpenedForInspection) => Promise<void>,
): Promise<ReportedFinding[]> {
  const run = await RunContext.open(options);
  const log = new FindingLog(run.language, undefined);
  // A table can be looked at without its memos.
  const report = (finding: Finding): void =>
    log.add({
      source: { file: path },
      ...finding,
      ...(finding.code === 'dbf.memo-missing' && { severity: 'warning' }),
    });
  try {
    const inputs = await discover([path], run, report);
    for (const input of inputs) {
      let store: Store | undefined;
      try {
        const opened = await openForRows(input, run, report);
        store = opened.store;
        await use({ run, ...opened, report });
      } catch (error) {
        if (!(error instanceof Fault) || inputs.length === 1) throw error;
        report(error.finding);
      } finally {
        await store?.close();
      }
    }
    log.endUnit([]);
    return JSON.parse(JSON.stringify(log.examples));
  } finally {
    await run.close();
  }
}

export async function profile(source: Source, { run, report }: OpenedForInspection): Promise<TableProfile> {
  const columns = new Map<string, { field: Field | undefined; filled: number; values: Map<string, number> }>();
  const column = (name: string, field: Field | undefined): ReturnType<typeof columns.get> => {
    if (!columns.has(name) && columns.size < MOST_COLUMNS)
      columns.set(detach(name), { field, filled: 0, values: new Map() });
    return columns.get(name);
  };
  if (source instanceof TabularSource)
    for (const [at, name] of source.raw.columns.entries()) column(name, source.binding.table.fields[at]);
  const firstRows: Record<string, string>[] = [];
  let records = 0;
  for await (const rows of rawRows(source, report)) {
    for (const row of rows) {
      if (records++ < FIRST_ROWS) firstRows.push(rowObject(row));
      for (const [name, value, field] of row) {
        const tally = column(name.replace(/\[\d+\]\//, '/'), field);
        if (!tally || !value) continue;
        if (!name.includes(']/') || name.includes('[1]/')) tally.filled++;
        const short = shorten(value);
        const count = tally.values.get(short);
        if (count || tally.values.size < MOST_VALUES) tally.values.set(count ? short : detach(short), (count ?? 0) + 1);
      }
    }
    await run.yieldToEventLoop();
  }
  const profiles = [...columns].map(([name, { field, filled, values }]) => {
    const commonest = [...values].sort((a, b) => b[1] - a[1]).slice(0, COMMONEST);
    return {
      name,
      field: field?.term?.name ?? field?.builtin,
      filled,
      commonest: commonest.map(([value, count]) => ({ value, count })),
    };
  });
  const { name: file, sheet, format, document, syntax, dialect, encoding } = source;
  return {
    file,
    sheet,
    format: format.id,
    document: document.name,
    syntax,
    dialect,
    encoding,
    records,
    columns: profiles,
    firstRows,
  };
}

/** What a file is: its format, encoding and columns, how full each is, and the field that it is read as. */
export async function inspect(path: string, options: ReadingOptions = {}): Promise<Inspection> {
  let entries: string[] = [];
  const tables: TableProfile[] = [];
  const findings = await withOpenedInput(path, options, async (opened) => {
    entries = entries.concat(opened.store?.allNames ?? []);
    for (const source of opened.sources) tables.push(await profile(source, opened));
  });
  return { entries, tables, findings };
}
