import type { Vocabulary } from '../mapping/vocabulary.js';
import { type ArchiveRecord, addFinding, isUnread } from '../record/record.js';
import { dateSpan, yearOf } from '../values/dates/calendar.js';

/** A date that was read and has a year; otherwise blank. */
export function knownDate(record: ArchiveRecord, slot: number): string {
  const date = record.values[slot] as string;
  return date && !isUnread(record, slot) && !date.startsWith('0') ? date : '';
}

export const hasUnknownPart = (date: string): boolean => /^(0000\d{4}|\d{4}00\d\d|\d{6}00)$/.test(date);

export function checkDates(record: ArchiveRecord, { roles }: Vocabulary): void {
  const year = record.values[roles.year.slot] as string;
  const date = knownDate(record, roles.date.slot);
  if (year && date && !date.startsWith(year) && yearOf(date) && !isUnread(record, roles.year.slot)) {
    addFinding(record, { code: 'date.other-year', field: roles.date.name, value: date, params: { year } });
  }
  const start = knownDate(record, roles.startDate.slot);
  const end = start && knownDate(record, roles.endDate.slot);
  if (end && dateSpan(start)[0] > dateSpan(end)[1]) {
    addFinding(record, { code: 'date.reversed', field: roles.startDate.name, value: start, params: { end } });
  }
}
