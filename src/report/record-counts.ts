import type { Report } from './report.js';

const countOf = ({ counts }: Report, code: string): number => counts.find((cause) => cause.code === code)?.count ?? 0;

/** Records that the target has no place for are held to no rule, so they neither pass nor fail. */
export function passRateOf(report: Report): number {
  const { passRate, records } = report;
  return passRate ?? records.valid / (records.read - countOf(report, 'record.carried') || 1);
}

/** The valid records that were not written. `withheld` also has those that would only have been carried. */
export function unwrittenValid(report: Report): number {
  const { withheld, carried } = report.records;
  return withheld - (countOf(report, 'record.carried') - carried);
}

/** The valid records that other records' errors kept back. */
export function blockedByOthers(report: Report): number {
  return unwrittenValid(report) - countOf(report, 'after.delivered');
}
