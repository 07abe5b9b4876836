import type { Finding } from '../../findings/finding.js';
import { type Part as IdentifierPart, partsOfScheme } from '../../mapping/identifiers.js';
import type { Level } from '../../mapping/source/mapping.js';
import { type Condition, holds, type Term, type Vocabulary } from '../../mapping/vocabulary.js';
import { type ArchiveRecord, addFinding, isUnread, markUnread } from '../../record/record.js';
import { valueIn } from '../../values/outcome.js';
import type { Part, SourceItem } from '../source.js';
import type { ValueReader } from './value-reader.js';

/** A scheme that a record without a 档号 shows by having a part that the plain scheme lacks. */
interface Sign {
  scheme: string;
  level: Level;
  when: Condition;
  part: Term;
}

export function plainScheme(vocabulary: Vocabulary): string {
  const schemes = Object.entries(vocabulary.source.schemes);
  return schemes.find(([, { level, within, when }]) => level === 'item' && !within && !when)?.[0] as string;
}

/** Makes a record's 档号, its parts and its surroundings agree, and decides its scheme. */
export class Reconciler {
  private readonly plain: string;
  private readonly signs: Sign[];

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly reader: ValueReader,
  ) {
    this.plain = plainScheme(vocabulary);
    const ordinary = partsOfScheme(vocabulary, this.plain);
    this.signs = Object.entries(vocabulary.source.schemes).flatMap(([scheme, { level, when }]) => {
      const part = partsOfScheme(vocabulary, scheme).findLast((term) => !ordinary.includes(term));
      return part ? { scheme, level, when: vocabulary.condition(when), part } : [];
    });
  }

  reconcile(record: ArchiveRecord, item: SourceItem): void {
    const { values } = record;
    const first = item.parts[0] as Part;
    if (values[this.vocabulary.roles.identifier.slot]) this.takeParts(record, first);
    for (const { term, value, soft, doubt } of item.hints) {
      const own = values[term.slot];
      if (doubt) this.takeDoubt(record, term, value, doubt);
      else if (!own) values[term.slot] = valueIn(this.reader.read(term.rule, term.slot, value, '')) ?? value;
      else if (own !== value && !soft && !isUnread(record, term.slot) && !this.reader.isReplaced(term.slot)) {
        if (own === valueIn(this.reader.read(term.rule, term.slot, value, ''))) continue;
        addFinding(record, {
          code: 'record.heading',
          field: term.name,
          value: own,
          params: { stated: value },
          ...(term.source.classified?.includes(value) &&
            !term.source.classified.includes(own) && { severity: 'error' }),
        });
      }
    }
    for (const { term, values: allowed } of first.table.when) values[term.slot] ||= allowed[0] as string;
    record.scheme ||= this.schemeOf(record, item);
  }

  /** The text takes the place of a value, so that no default fills it. Only the user's recoding can read it. */
  private takeDoubt(record: ArchiveRecord, { slot, rule, source }: Term, text: string, doubt: Finding): void {
    const own = record.values[slot];
    if (this.reader.isReplaced(slot)) return;
    if (own) {
      const isOpen = source.classified && !source.classified.includes(own) && !isUnread(record, slot);
      if (isOpen)
        addFinding(record, { code: 'record.heading', field: doubt.field, value: own, params: { stated: text } });
      return;
    }
    const recoded = valueIn(this.reader.read(rule, slot, text, ''));
    const isRecoded = recoded !== undefined && recoded !== valueIn(rule.read(text, ''));
    record.values[slot] = isRecoded ? recoded : text;
    if (isRecoded) return;
    markUnread(record, slot);
    addFinding(record, { ...doubt });
  }

  private schemeOf({ values }: ArchiveRecord, { parts, level }: SourceItem): string {
    const { table, document } = parts[0] as Part;
    const { own } = document.format.identifiers;
    if (table.scheme || own.size === 1) return table.scheme ?? (own.keys().next().value as string);
    const numbered = level ?? (values[this.vocabulary.roles.number.slot] ? 'item' : 'volume');
    const shown = this.signs.find(
      (sign) => sign.level === numbered && (values[sign.part.slot] || level === 'volume') && holds(sign.when, values),
    );
    return shown?.scheme ?? this.plain;
  }

  private takeParts(record: ArchiveRecord, { document, table }: Part): void {
    const { identifier } = this.vocabulary.roles;
    const text = record.values[identifier.slot] as string;
    const { identifiers } = document.format;
    const split = identifiers.split(text);
    if (!split) {
      const field = table.fields.find(({ term }) => term === identifier);
      const shape = (identifiers.own.get(table.scheme ?? this.plain) ?? [...identifiers.own.values()][0])?.text ?? '';
      const params = { shape: shape.replace(/:\d+|[{}]/g, ''), column: field?.name ?? identifier.name };
      addFinding(record, {
        code: 'id.form',
        field: identifier.name,
        value: text,
        params,
        clause: field?.source.clause,
      });
      markUnread(record, identifier.slot);
      return;
    }
    record.scheme = split.pattern.scheme;
    const { parts } = split.pattern;
    for (let at = 0; at < parts.length; at++) this.takePart(record, parts[at] as IdentifierPart, split.texts[at], text);
  }

  private takePart(
    record: ArchiveRecord,
    { term, rule }: IdentifierPart,
    text: string | undefined,
    whole: string,
  ): void {
    const { values, raw } = record;
    const { slot, name } = term;
    if (text === raw[slot]) return;
    const inField = values[slot] as string;
    const outcome = text === undefined ? '' : this.reader.read(rule, slot, text, '');
    if (outcome === inField) return;
    const value = valueIn(outcome);
    if (!raw[slot]) {
      values[slot] = value ?? (text as string);
      if (value && term.doubtful?.test(value)) {
        addFinding(record, { code: 'id.doubtful', field: name, value: whole });
      }
      if (typeof outcome === 'string' || value !== undefined) return;
      markUnread(record, slot);
      addFinding(record, { code: 'id.form', ...outcome.finding, field: name, value: text });
      return;
    }
    if (value === inField || isUnread(record, slot) || this.reader.isReplaced(slot)) return;
    const field = this.vocabulary.roles.identifier.name;
    const params = { part: name, inIdentifier: text ?? '', inField: raw[slot] as string };
    const spelledOut = term.source.spelledOut && this.vocabulary.term(term.source.spelledOut).slot;
    if (text === undefined) addFinding(record, { code: 'id.part-absent', field, params: { part: name } });
    else if (typeof outcome === 'object' && outcome.finding?.code === 'code.digit') {
      addFinding(record, { code: 'id.unverified', field, value: whole, params });
    } else if (spelledOut && !values[spelledOut] && /^\w+$/.test(value ?? '') && /\p{sc=Han}/u.test(inField)) {
      values[spelledOut] = raw[spelledOut] = inField;
      values[slot] = value as string;
    } else {
      addFinding(record, { code: 'id.disagree', field, value: whole, params });
      markUnread(record, this.vocabulary.roles.identifier.slot);
    }
  }
}
