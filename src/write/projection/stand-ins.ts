import { hasUnknownPart } from '../../checks/dates.js';
import type { Field } from '../../mapping/format.js';
import { builtinValue, type Subject } from '../../mapping/rows/builtins.js';
import type { Term, Vocabulary } from '../../mapping/vocabulary.js';
import { derive, type Entity, isUnread, markUnread } from '../../record/record.js';
import { yearOf } from '../../values/dates/calendar.js';
import { LIST_SEPARATOR } from '../../values/list.js';
import { valueIn } from '../../values/outcome.js';

export function canBeDerived({ term, standIns, source }: Field): boolean {
  return term !== undefined && (standIns.length > 0 || source.default !== undefined || source.notesZeros !== undefined);
}

function entityOf({ scope }: Term, { record, entity }: Subject): Entity | undefined {
  if (scope === 'record') return record;
  return entity !== record ? entity : scope === 'file' ? record.files[0] : record.events[0];
}

function noteZeros({ slot, source }: Field, owner: Entity, vocabulary: Vocabulary): void {
  for (const [name, words] of Object.entries(source.notesZeros ?? {})) {
    const note = owner.values[slot] as string;
    if (hasUnknownPart(owner.values[vocabulary.term(name).slot] as string) && !note.includes(words))
      derive(owner, slot, note ? note + LIST_SEPARATOR + words : words);
  }
}

/** Fills a blank field as its mapping declares: from another field, a builtin or a default. */
export function deriveField(field: Field, subject: Subject, vocabulary: Vocabulary): void {
  const term = field.term as Term;
  const owner = entityOf(term, subject) as Entity;
  if (field.source.notesZeros) noteZeros(field, owner, vocabulary);
  if (owner.values[term.slot]) return;
  for (const standIn of field.standIns) {
    let value: string | undefined;
    if (typeof standIn === 'string') {
      const text = builtinValue(standIn, subject, vocabulary);
      value = text && valueIn(term.rule.read(text, ''));
    } else {
      const holder = entityOf(standIn, subject);
      const text = holder?.values[standIn.slot];
      if (!text) continue;
      // The stand-in's own error says what is wrong.
      if (isUnread(holder, standIn.slot)) {
        markUnread(owner, term.slot);
        return;
      }
      if (standIn.type === term.type) value = text;
      else value = term.type === 'year' ? yearOf(text) : valueIn(term.rule.read(text, ''));
    }
    if (value) {
      derive(owner, term.slot, value);
      return;
    }
  }
  const fallback = field.source.default && valueIn(field.rule.read(field.source.default, ''));
  if (fallback) derive(owner, term.slot, fallback);
}
