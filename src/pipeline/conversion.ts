import { ContentRules } from '../checks/content.js';
import type { Finding } from '../findings/finding.js';
import type { Adjuster } from '../normalise/adjust.js';
import type { Output } from '../output/output.js';
import type { Attacher } from '../package/attach.js';
import { Numbering } from '../projection/numbering.js';
import type { ArchiveRecord } from '../record/record.js';
import { Ledger } from '../report/ledger.js';
import { Committer } from './commit.js';
import type { Input } from './discover.js';
import type { ConvertOptions } from './options.js';
import type { Reading, RecordReader } from './read.js';
import type { Run } from './run.js';
import { assumeSound, type Batches, inspected, joinVolumes, numbered } from './stages.js';
import type { Target } from './target.js';

export interface Means {
  run: Run;
  target: Target;
  options: ConvertOptions;
  reader: RecordReader;
  adjuster: Adjuster;
  attacher: Attacher | undefined;
  now: string;
}

/** Takes units of input through the stages. Numbers and duplicates are shared by all units of a run. */
export class Conversion {
  private readonly numbering: Numbering;
  private readonly media: boolean;
  private restoredWhole = false;

  constructor(private readonly means: Means) {
    const { run, target, options } = means;
    this.numbering = new Numbering(run.registry, target.format, options.renumber ?? false, run.language);
    this.media = target.content && new ContentRules(target.format).measures;
  }

  private named(unit: readonly Input[], ledger: Ledger, depth: Reading['depth'], trial: boolean): Batches {
    const { run, target, reader, adjuster, attacher, options } = this.means;
    const reusesOptions = options.renumber || adjuster.reader.recodes;
    const { nested } = target.format.catalogue;
    const reading: Reading = {
      ledger,
      depth,
      media: () => this.media,
      takesAnyColumns: target.format.neutral,
      reusesOptions,
      edited: options.restore !== undefined,
    };
    const withWhole = !trial && !this.restoredWhole;
    this.restoredWhole ||= withWhole;
    async function* read(): AsyncGenerator<ArchiveRecord[]> {
      for (const batches of [reader.records(unit, reading), withWhole ? reader.restored() : []]) {
        for await (const batch of batches) {
          if (attacher) for (const record of batch) attacher.attach(record);
          yield batch;
        }
      }
    }
    const joined = joinVolumes(read(), run, {
      adjuster,
      wanted: () => nested || reader.mayHoldVolumes,
      expectsVolumes: nested,
    });
    return numbered(joined, run, this.numbering, adjuster);
  }

  /** Checks a unit and prepares its output. Nothing when it is not fit to be published. */
  async prepare(unit: readonly Input[], ledger: Ledger, trial = false): Promise<Output | undefined> {
    const { run, target, options, attacher, now } = this.means;
    const [forget, unwrite] = [this.numbering.mark(), ledger.mark()];
    const before = { ...ledger.records };
    let invalid = false;
    const output = await target.output(now, (finding: Finding) => {
      invalid = true;
      ledger.report(finding);
    });
    if (trial) output.giveUp();
    const committer = new Committer(target, output, ledger, options.onInvalid ?? 'fail');
    const depth = options.catalogueOnly || run.glimpse ? 'none' : 'convert';
    const named = this.named(unit, ledger, depth, trial);
    for await (const batch of attacher && depth !== 'none' ? inspected(named, run, this.media) : named) {
      if (run.glimpse) assumeSound(batch);
      committer.commit(batch);
      await output.settle();
    }
    await output.seal();
    await run.breathe();
    if (committer.carried && ledger.records.read - before.read === committer.carried && !trial) {
      ledger.report({
        code: 'record.unholdable',
        params: { target: target.format.id, kind: committer.carriedKind },
        source: { file: unit[0]?.path as string },
      });
    }
    ledger.endUnit();
    const fit = !committer.failed && !invalid;
    const published = fit && !options.dryRun;
    const { records } = ledger;
    if (published) {
      records.written += committer.accepted;
      records.carried += committer.carried;
    } else unwrite();
    records.withheld = records.read - records.written - records.carried - records.rejected;
    if (!fit) forget();
    return fit ? output : undefined;
  }

  /** Which units would be fit, tried without a trace, so that a bad package can be left out of a shared output. */
  async sift(units: readonly Input[][]): Promise<boolean[]> {
    const { run, reader, attacher } = this.means;
    const forget = this.numbering.mark();
    const fit: boolean[] = [];
    for (const unit of units) {
      fit.push((await this.prepare(unit, new Ledger(run.registry, run.language, undefined), true)) !== undefined);
      for (const store of reader.takeStores()) await store.close();
    }
    forget();
    attacher?.forget();
    run.progress.records = 0;
    return fit;
  }

  /** Goes through a unit that an interrupted run finished, only to learn the numbers and files that it took. */
  async replay(unit: readonly Input[], published: boolean): Promise<void> {
    const { run, reader } = this.means;
    const forget = this.numbering.mark();
    for await (const _ of this.named(unit, new Ledger(run.registry, run.language, undefined), 'none', false));
    if (!published) forget();
    for (const store of reader.takeStores()) await store.close();
  }
}
