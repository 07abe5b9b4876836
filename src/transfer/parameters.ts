import type { Reporter } from '../findings/finding.js';
import type { Parameter } from './values.js';

const NUMBERED = /^(?:args?|in|param|string_)(\d+)$/i;

/** Our values under the WSDL's names and in its order, or nothing when that would take a guess. */
export function matchParameters(
  ours: readonly Parameter[],
  published: readonly string[],
  report: Reporter,
): Parameter[] | undefined {
  if (published.length !== ours.length) return undefined;
  const valueAt = (position: number): string => ours[position]?.value ?? '';

  if (published.every((name) => NUMBERED.test(name))) {
    const numberOf = (name: string): number => Number(NUMBERED.exec(name)?.[1]);
    const ordered = published.toSorted((a, b) => numberOf(a) - numberOf(b));
    return published.map((name) => ({ name, value: valueAt(ordered.indexOf(name)) }));
  }

  const positions = published.map((name) => ours.findIndex((own) => own.name.toLowerCase() === name.toLowerCase()));
  const stranger = positions.indexOf(-1);
  if (stranger >= 0) {
    // One name spelled otherwise is beyond doubt when all the others stand where they should.
    positions[stranger] = stranger;
    if (positions.some((position, index) => position !== index)) return undefined;
    const params = { expected: ours[stranger]?.name ?? '', actual: published[stranger] ?? '' };
    report({ code: 'wsdl-parameter-renamed', params });
  }
  return published.map((name, index) => ({ name, value: valueAt(positions[index] ?? index) }));
}
