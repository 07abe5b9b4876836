import { Ledger } from '../../report/ledger.js';
import { stampOf } from '../../storage/disk/stamps.js';
import type { Output } from '../../write/deliverables/output.js';
import type { Batches } from '../input/batches.js';
import { type Input, unitsOf } from '../input/discover.js';
import type { ConversionContext } from './context.js';
import type { UnitPass } from './read-unit.js';
import { RecordWriter } from './record-writer.js';

type Stages = (pass: UnitPass) => Batches;

/** The state grows with the units, so a long run saves it less often. A resumed one reads the unsaved units again. */
const UNITS_PER_UNSAVED = 100;

/** Takes each unit through the stages, and publishes those that may be. */
export async function writeUnits(context: ConversionContext, stages: Stages): Promise<void> {
  const { reader, ledger, staging } = context;
  const units = new UnitWriter(context, stages);
  const finished = staging?.journal.state.units ?? [];
  const unsaved: boolean[] = [];
  // One unit's packages are written while the next is read and checked.
  let publishing = Promise.resolve();
  try {
    for (const [index, unit] of (await units.arrange()).entries()) {
      if (index < finished.length) {
        await units.replay(unit, index === 0, finished[index] as boolean);
        continue;
      }
      const output = await units.prepare({ unit, ledger, withRestored: index === 0, numbersOnly: false }, false);
      unsaved.push(output !== undefined);
      const saved = unsaved.length > index / UNITS_PER_UNSAVED ? unsaved.splice(0) : undefined;
      const [stores, state] = [reader.takeStores(), saved && ledger.state];
      await publishing;
      publishing = (async () => {
        if (staging) await output?.publish(staging.destination);
        if (saved && state) staging?.journal.finishUnits(saved, state);
      })().finally(() => Promise.all(stores.map((store) => store.close())));
      publishing.catch(() => {});
    }
  } catch (error) {
    await publishing.catch(() => {});
    throw error;
  }
  await publishing;
  reader.throwIfNothingWasRead(ledger);
}

class UnitWriter {
  /** Of each input, before any is read. */
  private readonly stamps: Map<Input, string>;

  constructor(
    private readonly context: ConversionContext,
    private readonly stages: Stages,
  ) {
    this.stamps = new Map(context.inputs.map((input) => [input, stampOf(input.path)]));
  }

  /** Where all input shares its deliverables, the publishable packages go together, and the others each fail alone. */
  async arrange(): Promise<Input[][]> {
    const { inputs, target, options } = this.context;
    const units = unitsOf(inputs);
    // The first to claim a number keeps it, and a package's numbers have been given out already.
    if (options.renumber && units[0]?.[0]?.kind === 'file') units.push(units.shift() as Input[]);
    if (!target.merges || units.length === 1) return units;
    const publishable =
      (options.onInvalid ?? 'fail') === 'fail' ? await this.findPublishable(units) : units.map(() => true);
    const together = units.filter((_, at) => publishable[at]).flat();
    return [together, ...units.filter((_, at) => !publishable[at])].filter((unit) => unit.length);
  }

  /** Checks a unit and prepares its output. Nothing when it may not be published. */
  async prepare(pass: UnitPass, trial: boolean): Promise<Output | undefined> {
    const { run, target, options, numbering, now } = this.context;
    const { unit, ledger } = pass;
    const [rollBackNumbers, rollBackReport] = [numbering.mark(), ledger.mark()];
    const readBefore = ledger.records.read;
    let invalid = false;
    const output = await target.output(now, (finding) => {
      invalid = true;
      ledger.report(finding);
    });
    if (trial) output.stopCollecting();
    const writer = new RecordWriter(target, output, ledger, numbering, options.onInvalid ?? 'fail');
    for await (const batch of this.stages(pass)) {
      await writer.write(batch, run.pool);
      await output.waitForChecks();
    }
    writer.finish();
    await output.finishChecks();
    await run.yieldToEventLoop();
    if (writer.carried && ledger.records.read - readBefore === writer.carried && !trial) {
      ledger.report({
        code: 'record.unholdable',
        params: { target: target.format.id, kind: writer.carriedKind },
        source: { file: unit[0]?.path as string },
      });
    }
    for (const input of unit) {
      if (input.kind === 'folder' || this.stamps.get(input) === stampOf(input.path)) continue;
      // Its records may be partly of each version, so no policy lets them through.
      invalid = true;
      ledger.report({ code: 'io.changed', source: { file: input.path } });
    }
    ledger.endUnit();
    const publishable = !writer.failed && !invalid;
    const { records } = ledger;
    if (publishable && !options.dryRun) {
      records.written += writer.accepted;
      records.carried += writer.carried;
    } else rollBackReport();
    records.withheld = records.read - records.written - records.carried - records.rejected;
    if (!publishable) rollBackNumbers();
    return publishable ? output : undefined;
  }

  /** Tries each unit without a trace, so that a bad package can be left out of a shared output. */
  private async findPublishable(units: readonly Input[][]): Promise<boolean[]> {
    const { run, reader, scanMatcher, numbering } = this.context;
    const rollBackNumbers = numbering.mark();
    const publishable: boolean[] = [];
    for (const unit of units) {
      const pass = { unit, ledger: this.unkeptLedger(), withRestored: false, numbersOnly: false };
      publishable.push((await this.prepare(pass, true)) !== undefined);
      await reader.closeStores();
    }
    rollBackNumbers();
    scanMatcher?.releaseAll();
    run.progress.records = 0;
    return publishable;
  }

  /** Goes through a unit that an interrupted run finished, only to learn the numbers and files that it took. */
  async replay(unit: readonly Input[], withRestored: boolean, published: boolean): Promise<void> {
    const { numbering, ledger } = this.context;
    const rollBackNumbers = numbering.mark();
    // Rejected records gave up their numbers, and only a whole check shows which they were.
    const numbersOnly = !(published && numbering.passesOn && ledger.records.rejected > 0);
    const pass = { unit, ledger: this.unkeptLedger(), withRestored, numbersOnly };
    if (numbersOnly) for await (const _ of this.stages(pass));
    else await this.prepare(pass, true);
    if (!published) rollBackNumbers();
    await this.context.reader.closeStores();
  }

  private unkeptLedger(): Ledger {
    const { registry, language } = this.context.run;
    return new Ledger(registry, language, undefined);
  }
}
