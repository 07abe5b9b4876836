import { join } from 'node:path';
import type { Language } from '../findings/definition.js';
import type { Finding, Place } from '../findings/finding.js';
import type { Registry } from '../mapping/registry.js';
import type { SheetState } from '../mapping/rows/sheet-spool.js';
import type { Term } from '../mapping/vocabulary.js';
import type { ArchiveRecord } from '../record/record.js';
import { AppendFile } from '../storage/disk/append-file.js';
import { CSV_BOM, csvCell, csvLine } from '../syntax/csv/writer.js';
import { detach } from '../values/text.js';
import { CorrectionLog, type CorrectionLogState } from './corrections/log.js';
import { problemsOf } from './corrections/problems.js';
import { FindingLog, type LogState } from './finding-log.js';
import { type Flow, FlowTally } from './flows.js';
import { PageList } from './page-list.js';
import { PrintedCatalogue } from './printed-catalogue.js';
import { Rejects } from './rejects.js';
import type { InputSummary, Report } from './report.js';

const CROSSWALK_HEADINGS = {
  zh: ['原档号', '新档号', '来源文件', '行'],
  en: ['old 档号', 'new 档号', 'file', 'row or line'],
};
const MOST_HOLDINGS = 2000;
const MOST_NAMES = 20;

/** Enough to go on from after an interruption. */
export interface LedgerState {
  log: LogState;
  flows: Flow[];
  records: Report['records'];
  inputs: InputSummary[];
  holdings: Report['holdings'];
  sizes: { crosswalk: number; carried: number; printed?: number; pages?: number };
  corrections?: CorrectionLogState;
  rejects: SheetState | undefined;
}

/** Hears of every record once it is checked, with its input's path, and of every finding that is no record's. */
export interface LedgerListener {
  record(record: ArchiveRecord, input: string | undefined): void;
  finding(finding: Finding): void;
}

/** Everything that a run has to report, and the report's files while they grow. Without a folder, only counts. */
export class Ledger {
  listener: LedgerListener | undefined;
  readonly log: FindingLog;
  readonly flows: FlowTally;
  readonly records: Report['records'];
  readonly inputs: InputSummary[];
  readonly rejects: Rejects | undefined;
  readonly corrections: CorrectionLog;
  readonly printed: PrintedCatalogue | undefined;
  /** Whose records a validation saw, by field, for its papers. */
  readonly described: Record<string, string[]> = {};
  private readonly describing: Term[];
  private readonly pages: PageList | undefined;
  private readonly crosswalk: AppendFile | undefined;
  readonly carried: AppendFile | undefined;
  private readonly years = new Map<string, Map<string, Report['holdings'][number]>>();
  private readonly holdings: Report['holdings'] = [];
  private origin = { file: '', cell: '' };
  private unit = { volumes: 0, items: 0 };

  constructor(
    private readonly registry: Registry,
    readonly language: Language,
    private readonly files: { folder: string; converting: boolean; printing?: boolean; merging?: boolean } | undefined,
    state?: LedgerState,
  ) {
    const { vocabulary } = registry;
    this.describing = [vocabulary.roles.fonds, ...vocabulary.source.unitFields.map((name) => vocabulary.term(name))];
    this.log = new FindingLog(language, files && join(files.folder, 'findings.csv'), state?.log);
    this.flows = new FlowTally(vocabulary, state?.flows);
    this.records = state?.records ?? { read: 0, valid: 0, written: 0, rejected: 0, carried: 0, withheld: 0 };
    this.inputs = state?.inputs ?? [];
    for (const { year, retention, records } of state?.holdings ?? []) this.holding(year, retention).records = records;
    this.corrections = new CorrectionLog(files?.converting ? files.folder : undefined, language, state?.corrections);
    if (!files?.converting) return;
    if (files.printing) this.printed = new PrintedCatalogue(files.folder, vocabulary, state?.sizes.printed);
    if (files.merging) this.pages = new PageList(files.folder, language, state?.sizes.pages);
    const csv = registry.formats.find((format) => format.neutral && format.catalogue.syntax === 'csv');
    this.rejects = csv && new Rejects(join(files.folder, 'rejected.csv'), csv.catalogue, language, state?.rejects);
    this.crosswalk = new AppendFile(join(files.folder, 'crosswalk.csv'), state?.sizes.crosswalk);
    this.carried = new AppendFile(join(files.folder, 'carried.jsonl'), state?.sizes.carried);
    if (!state) this.crosswalk.write(CSV_BOM + csvLine(CROSSWALK_HEADINGS[language]));
  }

  private holding(year: string, retention: string): Report['holdings'][number] {
    let holding = this.years.get(year)?.get(retention);
    if (!holding) {
      if (this.holdings.length >= MOST_HOLDINGS && year + retention) return this.holding('', '');
      holding = structuredClone({ year, retention, records: 0 });
      this.holdings.push(holding);
      this.years.set(holding.year, (this.years.get(year) ?? new Map()).set(holding.retention, holding));
    }
    return holding;
  }

  addToCrosswalk(old: string, own: string, { file, row, line }: Place): void {
    if (file !== this.origin.file) this.origin = { file, cell: csvCell(file) };
    this.crosswalk?.write(`${csvCell(old)},${csvCell(own)},${this.origin.cell},${line ?? row ?? ''}\r\n`);
  }

  /** A finding about an input as a whole. */
  report(finding: Finding, input?: number): void {
    this.listener?.finding(finding);
    this.count(finding, input);
  }

  private count(finding: Finding, input: number | undefined): void {
    const before = this.log.errors;
    this.log.add(finding);
    const summary = input === undefined ? undefined : this.inputs[input];
    if (summary?.status === 'ok' && this.log.errors > before) summary.status = 'errors';
  }

  /** Counts a record that has been through every check, and logs its findings. */
  close(record: ArchiveRecord, valid: boolean): void {
    const { vocabulary } = this.registry;
    const { identifier, year, retention } = vocabulary.roles;
    const { values, raw, unread } = record;
    this.records.read++;
    // What is only carried was held to no rule.
    const carried = record.setAside && record.findings.some(({ code }) => code === 'record.carried');
    if (valid && !carried) this.records.valid++;
    this.pages?.add(record);
    if (vocabulary.isVolume(record.scheme)) this.unit.volumes++;
    else {
      this.unit.items++;
      const read = (slot: number): string => (unread?.includes(slot) ? '' : (values[slot] as string));
      this.holding(read(year.slot), read(retention.slot)).records++;
    }
    const summary = this.inputs[record.input];
    if (summary) summary.records++;
    // A new number would mean nothing to someone who looks for the row.
    const former = record.schemeBefore && record.builtIdentifier;
    const known = raw[identifier.slot] || former || record.identifier || values[identifier.slot];
    for (const finding of record.findings) {
      finding.identifier ??= known || undefined;
      finding.source ??= record.place;
      this.count(finding, record.input);
    }
    this.listener?.record(record, summary?.path);
    if (this.files?.converting === false) this.describe(record);
    else if (this.files && record.findings.length && summary && record.rowNumber !== undefined)
      this.corrections.addProblems([summary.path, record.rowNumber, problemsOf(record, vocabulary, this.language)]);
  }

  private describe({ values, raw }: ArchiveRecord): void {
    for (const { name, slot } of this.describing) {
      const value = raw[slot] || values[slot];
      const known = this.described[name] ?? [];
      if (value && known.length < MOST_NAMES && !known.includes(value))
        this.described[name] = [...known, detach(value)];
    }
  }

  endUnit(): void {
    const { volumes, items } = this.unit;
    this.log.endUnit([volumes + items, volumes, items]);
    this.unit = { volumes: 0, items: 0 };
  }

  /** Gives a way to take back the crosswalk, carried and printed lines of records that are not published after all. */
  mark(): () => void {
    const sizes = [this.crosswalk, this.carried, this.printed?.spool, this.pages?.file].map(
      (file) => [file, file?.flush() ?? 0] as const,
    );
    return () => {
      for (const [file, size] of sizes) file?.cutBack(size);
    };
  }

  get state(): LedgerState {
    const holdings = this.holdings.toSorted((a, b) =>
      `${a.year} ${a.retention}` < `${b.year} ${b.retention}` ? -1 : 1,
    );
    return {
      ...structuredClone({ records: this.records, inputs: this.inputs, holdings }),
      log: this.log.state,
      flows: this.flows.state,
      sizes: {
        crosswalk: this.crosswalk?.flush() ?? 0,
        carried: this.carried?.flush() ?? 0,
        printed: this.printed?.spool.flush(),
        pages: this.pages?.file.flush(),
      },
      corrections: this.corrections.state,
      rejects: this.rejects?.state,
    };
  }
}
