import { needsCorrections } from '../corrections/log.js';
import { percentage } from '../percentage.js';
import { passRateOf, unwrittenValid } from '../record-counts.js';
import type { CheckResult, Report } from '../report.js';
import { type Content, grouped, html, type Markup } from './markup.js';
import type { Wording } from './wording.js';

export function verdictSection(report: Report, words: Wording): Markup {
  const { ok, totals } = report;
  const records = { ...report.records, withheld: unwrittenValid(report) };
  const counted = (state: CheckResult['status']): number =>
    report.checks.filter(({ status }) => status === state).length;
  const [waiting, skipped] = [counted('needs-person'), counted('skipped')];
  const verdict = verdictOf(report, waiting + skipped > 0);
  const remarks = [
    !ok && words.fixErrors,
    needsCorrections(report) && words.useCorrections,
    report.dryRun && words.dryRun,
    records.read === 0 && words.noRecords,
    waiting > 0 && words.needsPerson(waiting),
    skipped > 0 && words.skipped(skipped),
    report.sampleSize && words.sample(report.sampleSize),
  ].filter(Boolean);

  const converting = report.command === 'convert';
  const figure = (label: string, value: string): Markup => html`<div><dt>${label}</dt><dd>${value}</dd></div>`;
  const recordFigure = (key: keyof Report['records']): Content => figure(words.records[key], grouped(records[key]));
  return html`<section class="verdict ${ok ? 'passed' : 'failed'}">
    <h1>${words.verdict[verdict]}</h1>
    ${remarks.length > 0 && html`<p>${remarks.join(' ')}</p>`}
    <dl>
      ${recordFigure('read')}${recordFigure(converting ? 'written' : 'valid')}
      ${converting && (['rejected', 'carried', 'withheld'] as const).filter((key) => records[key]).map(recordFigure)}
      ${records.read > 0 && figure(words.passRate, percentage(passRateOf(report)))}
      ${figure(words.severity.error, grouped(totals.errors))}${figure(words.severity.warning, grouped(totals.warnings))}
    </dl>
  </section>`;
}

function verdictOf({ command, ok, dryRun, outputs, records }: Report, unchecked: boolean): keyof Wording['verdict'] {
  if (command === 'validate') {
    if (!ok) return 'invalid';
    return unchecked ? 'validatedSoFar' : 'validated';
  }
  if (dryRun) return ok ? 'rehearsed' : 'rehearsalFailed';
  if (ok) return 'converted';
  return outputs.length || records.written ? 'partlyConverted' : 'notConverted';
}
