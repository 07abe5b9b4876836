import { Fault, type Finding } from '../../findings/finding.js';
import type { Format } from '../../mapping/format.js';
import type { Restorer } from '../../read/adjust/restore.js';
import type { Corrector } from '../../read/corrections/corrector.js';
import { firstRowNumber } from '../../read/corrections/row-identity.js';
import { TabularSource } from '../../read/documents/table-source.js';
import { AccessMarkers } from '../../read/normalise/access-markers.js';
import { Interpreter } from '../../read/normalise/interpret.js';
import type { ValueReader } from '../../read/normalise/value-reader.js';
import type { Source, SourceItem } from '../../read/source.js';
import type { ArchiveRecord, Pair } from '../../record/record.js';
import type { Ledger } from '../../report/ledger.js';
import type { InputSummary } from '../../report/report.js';
import type { Store } from '../../storage/store.js';
import type { RunContext } from '../run-context.js';
import type { Input } from './discover.js';
import { hintsFromFolder, NOT_A_CATALOGUE, type OpeningOptions, openInput } from './open-input.js';

/** Small batches die young, which is what the garbage collector is quick at. */
const BATCH_RECORDS = 100;
/** Faults of the machine, not of one input. */
const STOPS_THE_RUN = ['io.disk-full', 'io.too-large', 'xsd.failed'];

export interface ReadStageOptions extends Omit<OpeningOptions, 'preview'> {
  ledger: Pick<Ledger, 'inputs' | 'report' | 'flows'> & Partial<Pick<Ledger, 'corrections'>>;
  corrector?: Corrector;
  /** Columns that no field claims are enough for the target. */
  takesAnyColumns?: boolean;
  /** The options recode or renumber, which rejected records have been through already. */
  reusesOptions?: boolean;
  /** The sources that are read. The default is all. */
  wanted?: (source: Source) => boolean;
  /** Sees each record beside what it was read from. */
  each?: (record: ArchiveRecord, item: SourceItem, source: Source) => void;
  /** Sees each source once its records are through. */
  after?: (source: Source, input: number) => Promise<void>;
}

/** Records of one source, as it states them. */
export interface ReadBatch {
  records: ArchiveRecord[];
  /** Absent for records that an earlier conversion carried whole. */
  format: Format | undefined;
  /** For each record, the source's own values that neither a field nor the user accounts for. */
  unclaimed: (Pair[] | undefined)[];
}

/** The first stage: inputs become neutral records. One input that cannot be read does not stop the others. */
export class RecordReader {
  /** Why the first unreadable input was. */
  private firstFault: Fault | undefined;
  /** Whether volume records may yet come in the unit being read. */
  mayHoldVolumes = true;
  private readonly interpreter: Interpreter;
  /** Of the catalogues that stand alone, which count as one. */
  private readonly looseMarkers: AccessMarkers;
  private readonly positions: Map<Input, number>;
  private stores: Store[] = [];

  constructor(
    private readonly run: RunContext,
    inputs: readonly Input[],
    values: ValueReader,
    private readonly restorer?: Restorer,
  ) {
    this.interpreter = new Interpreter(run.registry.vocabulary, values);
    this.looseMarkers = this.markersOf(inputs.filter(({ kind }) => kind === 'file'));
    this.positions = new Map(inputs.map((input, at) => [input, at + 1]));
    run.progress.inputs = inputs.length;
    run.onClose(() => this.closeStores());
  }

  private readonly preview = (item: SourceItem): ArchiveRecord => this.interpreter.interpret(item, 0);

  private markersOf(inputs: readonly Input[]): AccessMarkers {
    return new AccessMarkers(this.run.registry.vocabulary, this.interpreter, () => this.sourcesOf(inputs));
  }

  private async *sourcesOf(inputs: readonly Input[]): AsyncGenerator<Source> {
    for (const input of inputs) {
      const options = { depth: 'none' as const, preview: this.preview };
      // An unreadable input is reported when its own turn comes.
      const opened = await openInput(input, this.run, options, () => {}).catch(() => undefined);
      try {
        yield* opened?.sources ?? [];
      } finally {
        await opened?.store?.close();
      }
    }
  }

  throwIfNothingWasRead({ inputs }: ReadStageOptions['ledger']): void {
    if (this.firstFault && inputs.every(({ status }) => status === 'unreadable')) throw this.firstFault;
  }

  /** Hands over the archives opened so far, for closing once their content is copied. */
  takeStores(): Store[] {
    return this.stores.splice(0);
  }

  async closeStores(): Promise<void> {
    await Promise.all(this.takeStores().map((store) => store.close()));
  }

  async *records(unit: readonly Input[], reading: ReadStageOptions): AsyncGenerator<ReadBatch> {
    const { ledger } = reading;
    for (const input of unit) {
      const summary: InputSummary = { path: input.path, status: 'ok', records: 0 };
      const index = ledger.inputs.push(summary) - 1;
      const report = (finding: Finding): void => ledger.report({ source: { file: input.path }, ...finding }, index);
      const before = this.run.progress.records;
      this.run.progress.input = this.positions.get(input) ?? 0;
      const markers = input.kind === 'file' ? this.looseMarkers : this.markersOf([input]);
      reading.corrector?.lostIn(input.path).forEach(report);
      try {
        const { sources, store } = await openInput(input, this.run, { ...reading, preview: this.preview }, report);
        if (store) this.stores.push(store);
        const usable = this.usable(input, sources, reading, report);
        for (const source of sources)
          if (source instanceof TabularSource && !usable.includes(source)) await source.quoteAll(report);
        const volumes = [...(usable[0]?.format.identifiers.own.keys() ?? [])].some((scheme) =>
          this.run.registry.vocabulary.isVolume(scheme),
        );
        this.mayHoldVolumes = unit.length > 1 || usable.length > 1 || volumes || this.restorer !== undefined;
        for (const source of usable.filter(reading.wanted ?? Boolean)) {
          if (reading.reusesOptions && source instanceof TabularSource && source.isFedBack)
            report({ code: 'input.fed-back' });
          summary.format ??= source.format.id;
          summary.encoding ??= source.encoding;
          yield* this.fromSource(source, index, firstRowNumber(sources.indexOf(source)), markers, reading, report);
          await reading.after?.(source, index);
        }
        if (this.run.progress.records === before && summary.status === 'ok' && !usable[0]?.document.source.about)
          report({ code: 'input.no-records' });
      } catch (error) {
        if (!(error instanceof Fault) || STOPS_THE_RUN.includes(error.code)) throw error;
        if (input.found && NOT_A_CATALOGUE.includes(error.code)) report({ code: 'input.skipped', value: input.path });
        else report({ ...error.finding, severity: 'error' });
        if (this.run.progress.records > before || error.code === 'package.entry-missing') continue;
        summary.status = 'unreadable';
        this.firstFault ??= error.finding.source
          ? error
          : new Fault({ ...error.finding, source: { file: input.path } });
      }
    }
  }

  /** Leaves out sheets that are not catalogues, so long as one is. */
  private usable(
    input: Input,
    sources: Source[],
    { takesAnyColumns }: ReadStageOptions,
    report: (finding: Finding) => void,
  ): Source[] {
    const { identifier, title } = this.run.registry.vocabulary.roles;
    const termsOf = ({ tables }: Source): unknown[] =>
      tables.flatMap(({ fields }) => fields.flatMap(({ term, absent }) => (!absent && term) || []));
    const isCatalogue = (source: Source): boolean =>
      termsOf(source).some((term) => term === identifier || term === title);
    // Beside a real catalogue, a sheet of totals by year is not one.
    const enough = sources.some(isCatalogue) ? isCatalogue : (source: Source): boolean => termsOf(source).length > 0;
    const isUnknown = (source: Source): source is TabularSource => source instanceof TabularSource && !enough(source);
    const unknown = sources.filter(isUnknown).map((source): Finding => {
      return {
        code: 'input.unknown-columns',
        value: source.raw.columns.join(', '),
        source: { file: source.name, sheet: source.sheet },
      };
    });
    const known = sources.filter((source) => !isUnknown(source));
    const usable = known.length || !takesAnyColumns || input.found ? known : sources;
    if (usable.length === 0) throw new Fault(unknown[0] ?? { code: 'input.nothing', source: { file: input.path } });
    for (const finding of unknown) report({ ...finding, severity: 'warning' });
    return usable;
  }

  private async *fromSource(
    source: Source,
    input: number,
    firstNumber: number,
    markers: AccessMarkers,
    reading: ReadStageOptions,
    report: (finding: Finding) => void,
  ): AsyncGenerator<ReadBatch> {
    const { run } = this;
    const isFedBack = source instanceof TabularSource && source.isFedBack;
    const outer = hintsFromFolder(source);
    const progress = (fraction: number): void => {
      run.progress.phase = 'read';
      run.advance(fraction);
    };
    const emptyBatch = (): ReadBatch => ({ records: [], format: source.format, unclaimed: [] });
    let batch = emptyBatch();
    let number = firstNumber;
    const { corrector, ledger } = reading;
    const { path } = ledger.inputs[input] as InputSummary;
    const correct = corrector?.begin(path);
    const corrected =
      corrector && ((item: SourceItem, nth: number) => corrector.editedEntry(path, firstNumber + nth, item));
    try {
      for await (const items of source.items({ report, progress, corrected })) {
        for (const spelled of items) {
          const rowNumber = number++;
          const correction = correct?.(spelled, rowNumber);
          const item = correction?.item ?? spelled;
          if (correction) for (const change of correction.changes) ledger.corrections?.add(change);
          if (outer.length) item.hints = [...item.hints, ...outer];
          for (const part of item.parts) ledger.flows.noteSource(part);
          const record = this.interpreter.interpret(item, input);
          record.rowNumber = rowNumber;
          if (correction) record.corrected = correction.edited;
          run.progress.records++;
          // It was interpreted all the same, so that its package does not take its files for strays.
          if (correction?.leftOut) continue;
          const marked = markers.concerns(record, item);
          batch.unclaimed.push(record.extra?.filter(([column]) => !run.map.has(column)));
          this.restorer?.restore(record, source.format);
          if (marked) await markers.fill(record, marked, source);
          if (isFedBack) record.fedBack = true;
          reading.each?.(record, item, source);
          if (batch.records.push(record) < BATCH_RECORDS) continue;
          yield batch;
          if (run.previewOnly) return;
          batch = emptyBatch();
          run.advance(run.progress.fraction);
          await run.yieldToEventLoop();
        }
      }
    } catch (error) {
      // The records before a fault are as good as any.
      if (error instanceof Fault && batch.records.length) yield batch;
      throw error;
    }
    if (batch.records.length) yield batch;
  }

  /** The records that an earlier conversion carried whole. */
  *restored(): Generator<ReadBatch> {
    for (const record of this.restorer?.wholeRecords(-1) ?? [])
      yield { records: [record], format: undefined, unclaimed: [] };
  }
}
