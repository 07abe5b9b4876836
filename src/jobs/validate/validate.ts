import { CrossCheck } from '../../checks/cross-check.js';
import type { Finding } from '../../findings/finding.js';
import { Adjuster } from '../../read/adjust/adjust.js';
import { assembleReport, checkResults } from '../../report/assemble.js';
import { Ledger } from '../../report/ledger.js';
import type { Report } from '../../report/report.js';
import { sampleSizeOf } from '../../report/sample.js';
import { discover, unitsOf } from '../input/discover.js';
import { RecordReader } from '../input/record-reader.js';
import { timeOf, type ValidateOptions } from '../options.js';
import { RunContext } from '../run-context.js';
import { RecordChecker } from './record-checker.js';
import { StagedReport } from './staged-report.js';

/** Holds catalogues and packages to the rules of their own formats, and lists the acceptance checks. */
export async function validate(paths: string | readonly string[], options: ValidateOptions = {}): Promise<Report> {
  const { out, paper, virusScan } = options;
  const run = await RunContext.open(options);
  try {
    const { registry, language, tempFile } = run;
    const time = timeOf(options.now);
    const skipped: Finding[] = [];
    const inputs = await discover([paths].flat(), run, (finding) => void skipped.push(finding));
    const staged = out === undefined ? undefined : new StagedReport(out, inputs, run);
    const ledger = new Ledger(registry, language, staged && { folder: staged.folder, converting: false });
    const log = (finding: Finding): void => ledger.report(finding);
    skipped.forEach(log);
    const adjuster = await Adjuster.create({}, registry, run.names);
    const reader = new RecordReader(run, inputs, adjuster.reader);
    const cross = options.crossCheck ? new CrossCheck(tempFile, log) : undefined;
    const checker = new RecordChecker(run, reader, adjuster, ledger, { cross, sample: staged?.sample, paper });

    for (const unit of unitsOf(inputs)) await checker.validate(unit);
    reader.throwIfNothingWasRead(ledger);
    checker.finish();
    await cross?.finish();
    // All that was named, with the files in a folder that are no catalogue or package.
    if (virusScan) await checker.scanForViruses(virusScan, [paths].flat());
    const report = reportOf(checker, ledger, time);
    await staged?.publish(report, ledger);
    return report;
  } finally {
    await run.close();
  }
}

function reportOf({ packages, items, ran, leftToPerson }: RecordChecker, ledger: Ledger, time: string): Report {
  const checks = checkResults(ledger.log, ran, ledger.language, leftToPerson);
  const { read, valid } = ledger.records;
  const passRate = items.all ? items.valid / items.all : read ? valid / read : undefined;
  const sampleSize = sampleSizeOf(items.all);
  return assembleReport(ledger, { command: 'validate', time, packages, checks, passRate, sampleSize });
}
