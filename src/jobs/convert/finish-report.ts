import type { Finding } from '../../findings/finding.js';
import { assembleReport, writeReport } from '../../report/assemble.js';
import type { Report } from '../../report/report.js';
import type { ConversionContext } from './context.js';
import { reportCorrections, writeCorrectionsWorkbook } from './report-corrections.js';

/** What the user gave and no record used, and what an earlier run left. */
function reportLeftovers({ run, target, scanMatcher, adjuster, restorer, staging, ledger }: ConversionContext): void {
  const report = (finding: Finding): void => ledger.report(finding);
  scanMatcher?.reportUnused(report);
  for (const value of run.map.unseen()) report({ code: 'column.unseen', value });
  for (const finding of adjuster.leftOver) report(finding);
  for (const finding of restorer?.leftOver ?? []) report(finding);
  for (const value of staging?.stale(target.format.id) ?? []) report({ code: 'output.stale', value });
}

function reportMixedSecrecy({ target, staging, ledger }: ConversionContext): void {
  if (!target.content || target.format.layout?.classifiedName) return;
  for (const { path: file, classified: count, records } of staging?.journal.published ?? []) {
    if (count > 0 && count < records)
      ledger.report({ code: 'package.mixed-secrecy', severity: 'warning', params: { count }, source: { file } });
  }
}

/** The last stage. Unless the run is a dry one, the report goes into the output folder. */
export async function finishReport(context: ConversionContext): Promise<Report> {
  const { run, options, target, staging, ledger, now } = context;
  const after = [options.after ?? []].flat();
  reportLeftovers(context);
  if (options.paper && target.content) ledger.report({ code: 'paper.rules-skipped' });
  reportCorrections(context);
  reportMixedSecrecy(context);
  const report = assembleReport(ledger, {
    command: 'convert',
    time: now,
    target: target.format.id,
    dryRun: options.dryRun ?? false,
    fingerprint: staging?.journal.state.fingerprint,
    after: after.length ? after : undefined,
    corrections: context.corrections && ledger.corrections.summary,
    outputs: staging?.journal.published ?? [],
  });
  if (staging) {
    ledger.rejects?.finish();
    await writeCorrectionsWorkbook(context, staging.reportFolder);
    await ledger.printed?.write(run.tempFile, now);
    await writeReport(report, staging.reportFolder, run.registry);
    staging.finish(report);
  }
  return report;
}
