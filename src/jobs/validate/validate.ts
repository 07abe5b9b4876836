import { join } from 'node:path';
import { CrossCheck } from '../../checks/cross-check.js';
import type { Finding } from '../../findings/finding.js';
import { Adjuster } from '../../read/adjust/adjust.js';
import { assembleReport, checkResults, REPORT_FOLDER, writeReport } from '../../report/assemble.js';
import { Ledger } from '../../report/ledger.js';
import type { Report } from '../../report/report.js';
import { Sample, sampleSizeOf } from '../../report/sample.js';
import { makeFolder } from '../../storage/disk/file-operations.js';
import { refuseHeld } from '../../storage/disk/held-files.js';
import { TempFolder } from '../../storage/disk/temp-folder.js';
import { publishReport } from '../../write/folder/report-folder.js';
import { discover, unitsOf } from '../input/discover.js';
import { RecordReader } from '../input/record-reader.js';
import { timeOf, type ValidateOptions } from '../options.js';
import { refuseOverlap } from '../overlap.js';
import { RunContext } from '../run-context.js';
import { RecordChecker } from './record-checker.js';

/** Holds catalogues and packages to the rules of their own formats, and lists the acceptance checks. */
export async function validate(paths: string | readonly string[], options: ValidateOptions = {}): Promise<Report> {
  const { out, virusScan, signal } = options;
  const run = await RunContext.open(options);
  try {
    const { registry, language, tempFile } = run;
    const time = timeOf(options.now);
    const early: Finding[] = [];
    const inputs = await discover([paths].flat(), run, (finding) => void early.push(finding));
    let folder: string | undefined;
    if (out !== undefined) {
      refuseOverlap(
        out,
        inputs.map(({ path }) => path),
      );
      refuseHeld([join(out, REPORT_FOLDER)]);
      run.keepTempIn(new TempFolder(out));
      folder = tempFile();
      makeFolder(folder);
    }
    const ledger = new Ledger(registry, language, folder ? { folder, converting: false } : undefined);
    const log = (finding: Finding): void => ledger.report(finding);
    early.forEach(log);
    const adjuster = await Adjuster.create({}, registry, run.names);
    const reader = new RecordReader(run, inputs, adjuster.reader);
    const cross = options.crossCheck ? new CrossCheck(tempFile, log) : undefined;
    const sample = folder ? new Sample(registry.vocabulary, language, tempFile) : undefined;
    const checker = new RecordChecker(run, reader, adjuster, ledger, { cross, sample, paper: options.paper });
    for (const unit of unitsOf(inputs)) await checker.validate(unit);
    reader.throwIfNothingWasRead(ledger);
    checker.finish();
    if (options.paper) log({ code: 'paper.rules-skipped' });
    await cross?.finish();
    if (virusScan) {
      const { scanForViruses } = await import('../../content/virus-scan.js');
      // All that was named, with the files in a folder that are no catalogue or package.
      (await scanForViruses(virusScan, [paths].flat(), { tempFolder: run.tempFolder, signal })).forEach(log);
      checker.ran.add('viruses');
    }
    const { packages, items, ran } = checker;
    const checks = checkResults(ledger.log, ran, language, checker.leftToPerson);
    const { read, valid } = ledger.records;
    const passRate = items.all ? items.valid / items.all : read ? valid / read : undefined;
    const report = assembleReport(ledger, {
      command: 'validate',
      time,
      packages,
      checks,
      passRate,
      sampleSize: sampleSizeOf(items.all),
    });
    if (folder && out !== undefined) {
      sample?.write(join(folder, 'sample.csv'));
      await writeReport(report, folder, registry, ledger.described);
      publishReport(
        folder,
        out,
        report,
        inputs.map(({ path }) => path),
        tempFile,
      );
    }
    return report;
  } finally {
    await run.close();
  }
}
