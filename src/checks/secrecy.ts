import type { Vocabulary } from '../mapping/vocabulary.js';
import { rankOf } from '../read/adjust/strictness.js';
import { type ArchiveRecord, addFinding, isUnread, type Pair } from '../record/record.js';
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

/** A word that stands apart in a text, as in 某事的报告（机密） or 秘密★10年. */
const MARKING = /(?<=^|[\s(（[【；;，,])\p{sc=Han}{2}(?=[级件]?(?:$|[\s)）\]】★；;，,。\d]))/gu;
const YES = /^[是有√✓Y]$/i;

/** A default or a heading may open a record whose own row says, outside any column for it, that it is classified. */
export function checkMentionedSecrecy(record: ArchiveRecord, unclaimed: readonly Pair[], { roles }: Vocabulary): void {
  const { secrecy, title, note } = roles;
  const { classified = [], vague = '(?!)' } = secrecy.source;
  const level = record.values[secrecy.slot] as string;
  if (!level || record.raw[secrecy.slot] || classified.includes(level) || isUnread(record, secrecy.slot)) return;
  const marked = [title, note].flatMap(({ name, slot }): Pair[] =>
    (record.values[slot]?.match(MARKING) ?? []).flatMap((word) => (classified.includes(word) ? [[name, word]] : [])),
  );
  const [field, value] = marked[0] ?? unclaimed.find(([column, text]) => YES.test(text) && column.match(vague)) ?? [];
  if (field) addFinding(record, { code: 'secrecy.mentioned', field, value, params: { secrecy: secrecy.name, level } });
}
