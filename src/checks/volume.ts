import type { Term, Vocabulary } from '../mapping/vocabulary.js';
import { rankOf } from '../read/adjust/strictness.js';
import { type ArchiveRecord, addFinding, derive, isDerived, isUnread } from '../record/record.js';
import { dateSpan } from '../values/dates/calendar.js';
import { knownDate } from './dates.js';

/** What the items say of their volume; blank when they do not all say. */
function summarise(term: Term, items: readonly ArchiveRecord[], vocabulary: Vocabulary): string {
  const [kind, name] = Object.entries(term.source.summary ?? {})[0] as [string, string];
  const { slot } = vocabulary.term(name);
  const values = items.map((item) => (isUnread(item, slot) ? '' : (item.values[slot] as string)));
  if (kind === 'count') return String(items.length);
  if (kind === 'sum') return values.every(Boolean) ? String(values.reduce((sum, value) => sum + Number(value), 0)) : '';
  if (kind === 'highest') {
    const highest = values.reduce((top, value) => (rankOf(term, value) > rankOf(term, top) ? value : top), '');
    return values.every(Boolean) || rankOf(term, highest) > 0 ? highest : '';
  }
  const dates = items
    .map((item) => knownDate(item, slot))
    .filter(Boolean)
    .sort();
  return (kind === 'earliest' ? dates[0] : dates.at(-1)) ?? '';
}

function compareSummary(volume: ArchiveRecord, term: Term, actual: string): void {
  const value = volume.values[term.slot] as string;
  const { summary } = term.source;
  const about = { field: term.name, value, params: { actual } };
  if (isUnread(volume, term.slot) || value === actual) return;
  if (summary?.highest && rankOf(term, value) < rankOf(term, actual)) {
    addFinding(volume, {
      code: 'volume.secrecy',
      ...about,
      severity: term.source.classified?.includes(actual) ? undefined : 'warning',
    });
  }
  if (summary?.sum || summary?.count) addFinding(volume, { code: 'volume.total', ...about });
}

/** Compares what a volume states of its items with them or, if `fill`, works it out where it states nothing. */
export function summariseInto(
  volume: ArchiveRecord,
  term: Term,
  items: readonly ArchiveRecord[],
  vocabulary: Vocabulary,
  fill: boolean,
): void {
  const actual = summarise(term, items, vocabulary);
  if (!actual) return;
  if (volume.values[term.slot] && !(term.source.summary?.sum && isDerived(volume, term.slot)))
    compareSummary(volume, term, actual);
  else if (fill && !term.source.onlyCompared) derive(volume, term.slot, actual);
}

/** Checks a volume and its items against each other and, if `fill`, lets each fill the other's blanks. */
export function joinFamily(
  volume: ArchiveRecord,
  items: readonly ArchiveRecord[],
  vocabulary: Vocabulary,
  fill: boolean,
): void {
  const { roles, scopes } = vocabulary;
  const [start, end] = [knownDate(volume, roles.startDate.slot), knownDate(volume, roles.endDate.slot)];
  for (const item of items) {
    item.volume = volume.values[roles.identifier.slot] as string;
    const date = knownDate(item, roles.date.slot);
    if (date && ((start && dateSpan(date)[1] < dateSpan(start)[0]) || (end && dateSpan(date)[0] > dateSpan(end)[1]))) {
      addFinding(item, { code: 'volume.range', field: roles.date.name, value: date, params: { start, end } });
    }
  }
  for (const term of items.length ? scopes.record : []) {
    const { slot, source } = term;
    const own = volume.values[slot] as string;
    if (source.summary) summariseInto(volume, term, items, vocabulary, fill);
    if (!fill || !source.inherited || !own || isUnread(volume, slot)) continue;
    for (const item of items) if (!item.values[slot]) derive(item, slot, own);
  }
}
