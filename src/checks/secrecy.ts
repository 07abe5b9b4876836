import type { Vocabulary } from '../mapping/vocabulary.js';
import { rankOf } from '../read/adjust/strictness.js';
import { type ArchiveRecord, addFinding, type Pair } from '../record/record.js';
import { valueIn } from '../values/outcome.js';

/** Longer than any spelling of a level with its term. */
const LONGEST_MARKING = 12;

/** A column that nothing claimed may be where the secrecy really is, and then a default would lower it. */
export function checkHiddenSecrecy(
  record: ArchiveRecord,
  unclaimed: readonly Pair[],
  { roles: { secrecy } }: Vocabulary,
  kept: boolean,
): void {
  for (const [column, value] of unclaimed) {
    const level = value.length <= LONGEST_MARKING ? (valueIn(secrecy.rule.read(value, '')) ?? '') : '';
    if (
      !secrecy.source.classified?.includes(level) ||
      rankOf(secrecy, level) <= rankOf(secrecy, record.values[secrecy.slot] as string)
    )
      continue;
    addFinding(record, {
      code: 'secrecy.hidden',
      field: column,
      value,
      params: { secrecy: secrecy.name },
      severity: kept ? 'warning' : undefined,
    });
  }
}
