import type { Vocabulary } from '../mapping/vocabulary.js';
import { type ArchiveRecord, addFinding } from '../record/record.js';

/** A withdrawn step would pass for a live one in a target that has no place for its mark. */
export function checkWithdrawnSteps(record: ArchiveRecord, held: Uint8Array, { scopes, roles }: Vocabulary): void {
  for (const { name, slot, source } of scopes.event) {
    if (source.withdraws === undefined || held[slot]) continue;
    const withdrawn = record.events.filter(({ values }) => values[slot] === source.withdraws);
    const value = withdrawn.map(({ values }) => values[roles.action.slot]).join(', ');
    if (withdrawn.length) addFinding(record, { code: 'step.withdrawn', field: name, value });
  }
}
