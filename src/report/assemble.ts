import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CHECKS } from '../findings/checks.js';
import type { CheckId, Language } from '../findings/definition.js';
import type { Registry } from '../mapping/registry.js';
import { remove } from '../storage/disk/file-operations.js';
import { attempt } from '../storage/disk/io-fault.js';
import { sum } from '../values/numbers.js';
import type { FindingLog } from './finding-log.js';
import type { DescribedFields } from './forms/acceptance-report.js';
import type { RenderedForm } from './forms/render.js';
import { renderHtml } from './html/page.js';
import type { Ledger } from './ledger.js';
import type { CheckResult, Report } from './report.js';

export const REPORT_FOLDER = 'report';

/** A check passes only if it was made and found nothing. A warning, or a part that no program can judge, leaves it to a person. */
export function checkResults(
  log: FindingLog,
  ran: ReadonlySet<CheckId>,
  language: Language,
  leftToPerson?: ReadonlySet<CheckId>,
): CheckResult[] {
  return Object.entries(CHECKS).map(([key, check]) => {
    const id = key as CheckId;
    const [errors, warnings] = [log.countFor(id, 'error'), log.countFor(id, 'warning')];
    // A digest that failed because of another fault is reported as information, and has failed all the same.
    const failed = errors > 0 || (id === 'digests' && log.countFor(id, 'info') > 0);
    const clean = ran.has(id) ? 'passed' : check.byHand ? 'needs-person' : 'skipped';
    return {
      id,
      heading: check.heading,
      title: check[language],
      status: failed ? 'failed' : warnings || leftToPerson?.has(id) ? 'needs-person' : clean,
      errors,
      warnings,
    };
  });
}

export function assembleReport(ledger: Ledger, own: Pick<Report, 'command' | 'time'> & Partial<Report>): Report {
  const { log, flows, language } = ledger;
  for (const [finding, count] of flows.findings()) log.add(finding, count);
  ledger.endUnit();
  const { records, inputs, holdings } = ledger.state;
  const { counts } = log;
  const fields = flows.flows;
  const ofSeverity = (severity: string): number =>
    sum(counts.filter((cause) => cause.severity === severity).map((cause) => cause.count));
  const ofKind = (kind: 'changed' | 'filled' | 'carried'): number => sum(fields.map((flow) => flow[kind]));
  const totals = {
    errors: ofSeverity('error'),
    warnings: ofSeverity('warning'),
    changed: ofKind('changed'),
    filled: ofKind('filled'),
    carried: ofKind('carried'),
  };
  const report = {
    version: 1,
    language,
    ok: totals.errors === 0,
    dryRun: false,
    inputs,
    records,
    outputs: [],
    packages: [],
    totals,
    checks: [],
    ...own,
  };
  return JSON.parse(JSON.stringify({ ...report, counts, findings: log.examples, fields, holdings, files: [] }));
}

async function writeForms(
  report: Report,
  folder: string,
  registry: Registry,
  described: DescribedFields,
): Promise<void> {
  const save = ({ name, bytes }: RenderedForm): void => attempt(name, () => writeFileSync(join(folder, name), bytes));
  if (report.command === 'validate') {
    const { acceptanceReport } = await import('./forms/acceptance-report.js');
    const { renderFilled } = await import('./forms/render.js');
    save(await renderFilled(acceptanceReport(report, described, registry)));
  }
  // The forms are Chinese whatever the language of the messages.
  const checks = report.checks.map((check) => ({ ...check, title: CHECKS[check.id].zh }));
  const all = [...report.outputs, ...report.packages].filter(({ files }) => files > 0);
  const byForms = new Map<string, typeof all>();
  for (const deliverable of all) {
    const key = JSON.stringify(registry.format(deliverable.format).source.forms ?? []);
    byForms.set(key, [...(byForms.get(key) ?? []), deliverable]);
  }
  byForms.delete('[]');
  for (const [forms, packages] of byForms) {
    const { renderForms } = await import('./forms/render.js');
    const facts = { packages, checks, time: report.time, yearField: registry.vocabulary.roles.year.name };
    (await renderForms(JSON.parse(forms), facts)).forEach(save);
  }
}

const isSpool = (name: string): boolean => name.endsWith('.rows');

/** Once the report is whole, so that no resumed run needs them. */
export function removeSpools(folder: string): void {
  for (const name of readdirSync(folder).filter(isSpool)) remove(join(folder, name));
}

/** Completes the report's folder. report.json comes last, and shows that the rest is whole. */
export async function writeReport(
  report: Report,
  folder: string,
  registry: Registry,
  described: DescribedFields = {},
): Promise<void> {
  await writeForms(report, folder, registry, described);
  const own = ['report.html', 'report.json'];
  const others = readdirSync(folder).filter((name) => !isSpool(name) && !own.includes(name));
  report.files = ['report.json', ...others.sort()];
  attempt(folder, () => {
    writeFileSync(join(folder, 'report.html'), renderHtml(report));
    writeFileSync(join(folder, 'report.json'), `${JSON.stringify(report, null, 2)}\n`);
  });
}
