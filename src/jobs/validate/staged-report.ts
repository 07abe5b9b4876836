import { join } from 'node:path';
import { REPORT_FOLDER, writeReport } from '../../report/assemble.js';
import type { Ledger } from '../../report/ledger.js';
import type { Report } from '../../report/report.js';
import { Sample } from '../../report/sample.js';
import { makeFolder } from '../../storage/disk/file-operations.js';
import { refuseHeld } from '../../storage/disk/held-files.js';
import { TempFolder } from '../../storage/disk/temp-folder.js';
import { publishReport } from '../../write/folder/report-folder.js';
import type { Input } from '../input/discover.js';
import { refuseOutputInside } from '../overlap.js';
import type { RunContext } from '../run-context.js';

/** A validation's report folder, which grows under a temporary name in the output folder. */
export class StagedReport {
  readonly folder: string;
  readonly sample: Sample;
  private readonly inputs: string[];

  constructor(
    private readonly out: string,
    inputs: readonly Input[],
    private readonly run: RunContext,
  ) {
    this.inputs = inputs.map(({ path }) => path);
    refuseOutputInside(out, this.inputs);
    refuseHeld([join(out, REPORT_FOLDER)]);
    run.keepTempIn(new TempFolder(out));
    this.folder = run.tempFile();
    makeFolder(this.folder);
    this.sample = new Sample(run.registry.vocabulary, run.language, run.tempFile);
  }

  async publish(report: Report, { described }: Ledger): Promise<void> {
    const { folder, run } = this;
    this.sample.write(join(folder, 'sample.csv'));
    await writeReport(report, folder, run.registry, described);
    publishReport(folder, this.out, report, this.inputs, run.tempFile);
  }
}
