import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Fault } from '../../findings/finding.js';
import { REPORT_FOLDER, removeSpools } from '../../report/assemble.js';
import type { Report } from '../../report/report.js';
import { discard, makeFolder, remove, removeIfEmpty } from '../../storage/disk/file-operations.js';
import { refuseHeld } from '../../storage/disk/held-files.js';
import type { Store } from '../../storage/store.js';
import { Destination, isDamaged } from '../../write/folder/destination.js';
import { Journal } from '../../write/folder/journal.js';
import { earlierReport, publishReport, reportIn } from '../../write/folder/report-folder.js';
import type { Input } from '../input/discover.js';
import type { ConvertOptions } from '../options.js';
import { refuseOutputInside } from '../overlap.js';
import type { RunContext } from '../run-context.js';
import { Fingerprint, filesRead } from './fingerprint.js';

/** The output folder while a conversion works in it. */
export class StagingFolder {
  readonly destination: Destination;
  readonly reportFolder: string;
  private finished = false;

  private constructor(
    private readonly out: string,
    readonly journal: Journal,
    private readonly run: RunContext,
    private readonly inputs: readonly string[],
    private readonly force: boolean,
    private readonly created: boolean,
  ) {
    this.reportFolder = join(journal.folder, REPORT_FOLDER);
    journal.own();
    run.afterClose(() => this.finished || this.abandon());
    const temp = join(journal.folder, 'temp');
    remove(temp);
    for (const folder of [temp, this.reportFolder]) makeFolder(folder);
    run.keepTempIn({ path: temp, remove: () => discard(temp) });
    this.destination = new Destination(out, journal, {
      force,
      inputs,
      tempFile: run.tempFile,
      reserved: REPORT_FOLDER,
    });
  }

  /** Gives the earlier report instead when asked to resume a run that had finished. */
  static open(
    out: string,
    inputs: readonly Input[],
    options: ConvertOptions,
    run: RunContext,
    now: string,
    scans: Store | undefined,
  ): StagingFolder | Report {
    const { resume = false, force = false } = options;
    const source = { file: out };
    refuseOutputInside(out, [...inputs.map(({ path }) => path), options.files]);
    const fingerprint = new Fingerprint(inputs, options, scans);
    const earlier = earlierReport(out);
    let journal = Journal.interrupted(out);
    // Its report is moved into place last, so without that the run had finished.
    if (!journal?.hasProgress || !existsSync(join(journal.folder, REPORT_FOLDER))) journal = undefined;
    if (journal && !resume && !force) throw new Fault({ code: 'output.interrupted', source });
    if (journal && resume && !fingerprint.matches(journal.state.fingerprint, journal.stateFile))
      throw new Fault({ code: 'output.resume-differs', source });
    if (!resume) journal = undefined;
    journal?.goOn(fingerprint.text, (deliverable) => isDamaged(out, deliverable));
    const present = earlier?.outputs.filter(({ path }) => existsSync(join(out, path))) ?? [];
    let [replaces, time] = [force, now];
    if (!journal && present[0] && earlier?.target === options.to) {
      const finished =
        resume &&
        present.length === earlier.outputs.length &&
        fingerprint.matches(earlier.fingerprint, join(out, REPORT_FOLDER, 'report.json'));
      if (finished && !present.some((deliverable) => isDamaged(out, deliverable))) {
        Journal.interrupted(out)?.remove();
        return earlier;
      }
      // The same run again, at the same time, gives the same names and bytes.
      if (finished) [replaces, time] = [true, earlier.time];
      if (!replaces) throw new Fault({ code: 'output.exists', source: { file: join(out, present[0].path) } });
    }
    const replaced = replaces && earlier?.target === options.to ? present.map(({ path }) => path) : [];
    refuseHeld([REPORT_FOLDER, ...replaced].map((path) => join(out, path)));
    const created = !existsSync(out);
    const staging = new StagingFolder(
      out,
      journal ?? Journal.start(out, fingerprint.text, time),
      run,
      filesRead(inputs, options),
      replaces,
      created,
    );
    return staging.finishInterrupted() ?? staging;
  }

  /** A run may have been stopped with its report whole and its spools gone. Then only the move is left to do. */
  private finishInterrupted(): Report | undefined {
    const report = reportIn(this.reportFolder);
    if (!report || this.journal.published.some(({ path }) => !this.journal.isIntact(path))) {
      remove(join(this.reportFolder, 'report.json'));
      return undefined;
    }
    this.finish(report);
    return report;
  }

  /** What an earlier conversion to this format left, and this one did not replace. */
  stale(target: string): string[] {
    const earlier = earlierReport(this.out);
    const paths =
      earlier?.target === target && this.journal.published.length ? earlier.outputs.map(({ path }) => path) : [];
    return paths.filter((path) => existsSync(join(this.out, path)) && !this.journal.hasPublished(path));
  }

  finish(report: Report): void {
    removeSpools(this.reportFolder);
    publishReport(this.reportFolder, this.out, report, this.inputs, this.run.tempFile, this.force);
    this.journal.remove();
    this.finished = true;
  }

  /** After a failure: leaves only what `--resume` can use. */
  private abandon(): void {
    try {
      this.journal.release();
      if (this.created && !this.journal.hasProgress) removeIfEmpty(this.out);
    } catch {
      // The failure that brought us here is the one to report.
    }
  }
}
