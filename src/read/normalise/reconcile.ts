import type { Finding } from '../../findings/finding.js';
import type { Format } from '../../mapping/format.js';
import { type IdentifierPart, Identifiers, partsOfScheme, type SplitIdentifier } from '../../mapping/identifiers.js';
import type { Level } from '../../mapping/source/mapping.js';
import { type Condition, holds, type Term, type Vocabulary } from '../../mapping/vocabulary.js';
import { isForVolumes } from '../../mapping/xml-shape.js';
import { type ArchiveRecord, addFinding, isUnread, markUnread } from '../../record/record.js';
import { safeName } from '../../storage/safe-name.js';
import { valueIn } from '../../values/outcome.js';
import type { Part, SourceItem } from '../source.js';
import type { ValueReader } from './value-reader.js';

/** A scheme that a record without a 档号 shows by having a part that the plain scheme lacks. */
interface Sign {
  scheme: string;
  level: Level;
  when: Condition;
  /** The last of them must have a value. */
  parts: Term[];
}

export function plainScheme(vocabulary: Vocabulary): string {
  const schemes = Object.entries(vocabulary.source.schemes);
  return schemes.find(([, { level, within, when }]) => level === 'item' && !within && !when)?.[0] as string;
}

/** The values of the field that says that a record's 档号 is kept as typed, or that it has none. */
export function identifierForms({ roles }: Vocabulary): { opaque: string; none: string } {
  const [opaque = '', none = ''] = roles.identifierForm.codes;
  return { opaque, none };
}

export function opaqueScheme({ source }: Vocabulary, level: Level): string {
  return Object.entries(source.schemes).find(([, own]) => own.opaque && own.level === level)?.[0] as string;
}

/** Makes a record's 档号, its parts and its surroundings agree, and decides its scheme. */
export class Reconciler {
  private readonly plain: string;
  private readonly signs: Sign[];
  private readonly forms: ReturnType<typeof identifierForms>;
  private readonly neutral: Identifiers;
  private readonly hasAddedSchemes: boolean;

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly reader: ValueReader,
  ) {
    this.plain = plainScheme(vocabulary);
    const ordinary = partsOfScheme(vocabulary, this.plain);
    this.signs = Object.entries(vocabulary.source.schemes).flatMap(([scheme, { level, when, opaque }]) => {
      const parts = partsOfScheme(vocabulary, scheme).filter((term) => !ordinary.includes(term));
      return parts.length && !opaque ? { scheme, level, when: vocabulary.condition(when), parts } : [];
    });
    this.hasAddedSchemes = Object.values(vocabulary.source.schemes).some(({ added }) => added);
    this.forms = identifierForms(vocabulary);
    this.neutral = new Identifiers(vocabulary, 'usual', {});
  }

  reconcile(record: ArchiveRecord, item: SourceItem): void {
    const { values } = record;
    const first = item.parts[0] as Part;
    const { identifier, identifierForm } = this.vocabulary.roles;
    const { identifiers } = first.document.format;
    // A package that is named for a volume does not name the items inside it.
    const isInner = first.document.nested && !isForVolumes(first.table, first.document);
    const hints = isInner ? item.hints.filter(({ term }) => term !== identifier) : item.hints;
    for (const { term, value } of hints)
      if (term === identifier && !values[term.slot]) values[term.slot] = record.raw[term.slot] = value;
    if (values[identifier.slot]) this.readIdentifier(record, item);
    else if (identifiers.shapes === 'none') values[identifierForm.slot] = this.forms.none;
    for (const { term, value, soft, doubt } of hints) {
      const own = values[term.slot];
      if (
        term === identifier &&
        (identifiers.key(value) === identifiers.key(own as string) || value === safeName(own as string))
      )
        continue;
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
    let shown = { scheme: this.plain, score: Number.NEGATIVE_INFINITY };
    for (const sign of this.signs) {
      if (sign.level !== numbered || !holds(sign.when, values)) continue;
      if (!values[(sign.parts.at(-1) as Term).slot] && level !== 'volume') continue;
      const score = sign.parts.reduce((sum, { slot }) => sum + (values[slot] ? 1 : -1), 0);
      if (score > shown.score) shown = { scheme: sign.scheme, score };
    }
    return shown.scheme;
  }

  /** The parts with their texts, those inside a compound part too. */
  private partsOf({ pattern, texts }: SplitIdentifier): [IdentifierPart, string | undefined][] {
    const parts: [IdentifierPart, string | undefined][] = [];
    for (const [at, part] of pattern.parts.entries()) {
      if (!part.compound) parts.push([part, texts[at]]);
      else
        for (const piece of part.compound.split(texts[at] ?? '')) if (piece.part) parts.push([piece.part, piece.text]);
    }
    return parts;
  }

  /** Whether the record's own field says the same as this part. */
  private confirms({ values }: ArchiveRecord, { term, rule }: IdentifierPart, text: string | undefined): boolean {
    return !!text && !!values[term.slot] && valueIn(this.reader.read(rule, term.slot, text, '')) === values[term.slot];
  }

  /** Where a 档号 can be read in several ways, the record's level decides, and then its other fields. */
  private choose(record: ArchiveRecord, text: string, format: Format, level?: Level): SplitIdentifier | undefined {
    const { identifiers } = format;
    const first = identifiers.split(text);
    const atLevel = ({ pattern }: SplitIdentifier): boolean =>
      !level || this.vocabulary.scheme(pattern.scheme).level === level;
    const usual = (first?.pattern.scheme === this.plain && !this.hasAddedSchemes) || identifiers.own.size === 1;
    if (!first || (usual && !first.dotted && !first.resembles && atLevel(first))) return first;
    const unreadable = this.unreadablePart(first);
    let best: { split: SplitIdentifier; score: number } | undefined;
    identifiers.split(text, (split) => {
      const parts = this.partsOf(split).filter(([, own]) => own !== undefined);
      const confirmed = parts.filter(([part, own]) => this.confirms(record, part, own)).length;
      // A part that cannot be read gives way to a shape that the user declared, or that finds this part elsewhere.
      const rescues =
        unreadable &&
        !this.unreadablePart(split) &&
        (this.vocabulary.scheme(split.pattern.scheme).added ||
          (split.dotted && parts.some(([{ term }]) => term === unreadable)));
      const score = confirmed + (atLevel(split) ? 100 : 0) + (rescues ? 0.5 : 0);
      if (
        (!split.resembles || confirmed === parts.length || this.confirmsYearlike(record, parts)) &&
        score > (best?.score ?? -1)
      )
        best = { split: { ...split, resembles: false }, score };
      return best !== undefined && atLevel(split) && confirmed === parts.length;
    });
    return best?.split ?? first;
  }

  /** A 全宗号 may look like a year, and is believed when its own field agrees. */
  private confirmsYearlike(record: ArchiveRecord, parts: [IdentifierPart, string | undefined][]): boolean {
    const year = new RegExp(`^(?:${this.vocabulary.roles.year.source.sign})$`);
    return parts.some(([part, text]) => year.test(text as string) && this.confirms(record, part, text));
  }

  private readIdentifier(record: ArchiveRecord, item: SourceItem): void {
    const { vocabulary } = this;
    const { identifier, identifierForm } = vocabulary.roles;
    const { document, table } = item.parts[0] as Part;
    const { identifiers } = document.format;
    const text = record.values[identifier.slot] as string;
    const level = table.scheme ? vocabulary.scheme(table.scheme).level : item.level;
    const marked = record.values[identifierForm.slot] === this.forms.opaque;
    const split = marked ? undefined : this.choose(record, text, document.format, level);
    if (split && !split.resembles && !(identifiers.asTyped && this.unreadablePart(split)))
      this.takeParts(record, split);
    else if (marked || identifiers.asTyped) {
      record.scheme = opaqueScheme(vocabulary, level ?? 'item');
      record.values[identifierForm.slot] = this.forms.opaque;
    } else {
      const field = table.fields.find(({ term }) => term === identifier);
      const pattern =
        split?.pattern ?? identifiers.own.get(table.scheme ?? this.plain) ?? [...identifiers.own.values()][0];
      addFinding(record, {
        code: split ? 'id.resembles' : 'id.form',
        field: identifier.name,
        value: text,
        params: { shape: pattern?.text.replace(/:\d+|[{}]/g, '') ?? '', column: field?.name ?? identifier.name },
        clause: field?.source.clause,
      });
      markUnread(record, identifier.slot);
    }
  }

  private unreadablePart(split: SplitIdentifier): Term | undefined {
    return this.partsOf(split).find(
      ([{ term, rule }, text]) => text && valueIn(this.reader.read(rule, term.slot, text, '')) === undefined,
    )?.[0].term;
  }

  private takeParts(record: ArchiveRecord, split: SplitIdentifier): void {
    const { values, raw } = record;
    const { pattern, texts, dotted } = split;
    const whole = values[this.vocabulary.roles.identifier.slot] as string;
    record.scheme = pattern.scheme;
    for (let at = 0; at < pattern.parts.length; at++) {
      const part = pattern.parts[at] as IdentifierPart;
      const { term, compound } = part;
      const text = texts[at];
      if (compound) {
        values[term.slot] = text as string;
        for (const piece of compound.split(text as string))
          if (piece.part) this.takePart(record, piece.part, piece.text, whole);
      } else this.takePart(record, part, text, whole);
      if (!term.doubtful || !text || raw[term.slot] || dotted) continue;
      // 005-1 is more likely item 5, part 1, than item 1 of department 005.
      const beforeShorter = /^\d+$/.test(text) && (texts[at + 1]?.length ?? text.length) < text.length;
      if (beforeShorter || term.doubtful.test(text))
        addFinding(record, { code: 'id.doubtful', field: term.name, value: whole });
    }
    if (record.scheme === this.plain || record.unread) return;
    for (const { term, compound } of this.neutral.own.get(record.scheme)?.parts ?? []) {
      if (!compound || pattern.parts.some((part) => part.term === term)) continue;
      const present = pattern.parts.flatMap((part, at) => (texts[at] ? part.term : []));
      values[term.slot] = compound.compose(values, present);
    }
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
