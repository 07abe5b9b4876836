import type { FormSource } from '../../mapping/source/forms.js';
import type { CheckResult } from '../report.js';

const WORST_FIRST = ['failed', 'needs-person', 'skipped', 'passed'] as const;

/** A plain pass only when every check passed; otherwise each check is named under what became of it. */
export function wordVerdict(checks: readonly CheckResult[], { verdicts, separator }: FormSource): string {
  const relevant = checks.filter(({ id }) => !verdicts?.except?.includes(id));
  if (!verdicts || !relevant.length) return '';
  if (relevant.every(({ status }) => status === 'passed')) return verdicts.allPassed;
  return WORST_FIRST.flatMap((state) => {
    const titles = relevant.filter(({ status }) => status === state).map(({ title }) => title);
    return titles.length ? `${verdicts[state]}${titles.join(separator)}` : [];
  }).join('\n');
}
