import type { Vocabulary } from '../mapping/vocabulary.js';
import { type ArchiveRecord, addFinding, type Pair } from '../record/record.js';
import { valueIn } from '../values/outcome.js';

const TICK = /^[√✓✔☑]$/;

/** Some forms have a column for each retention or level, and a tick in one. No default or heading may pass over it. */
export function checkTickedColumns(record: ArchiveRecord, unclaimed: readonly Pair[], { roles }: Vocabulary): void {
  for (const [column, text] of unclaimed) {
    if (!TICK.test(text)) continue;
    for (const { name, slot, rule } of [roles.retention, roles.secrecy]) {
      const ticked = valueIn(rule.read(column.replace(name, ''), ''));
      const value = record.values[slot];
      if (ticked && value && ticked !== value)
        addFinding(record, { code: 'column.ticked', field: name, value, params: { column } });
    }
  }
}
