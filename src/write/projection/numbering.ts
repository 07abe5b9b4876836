import { knownDate } from '../../checks/dates.js';
import { DuplicateIndex, duplicateFinding, type Earlier } from '../../checks/duplicates.js';
import type { Language } from '../../findings/definition.js';
import type { Format } from '../../mapping/format.js';
import { type Pattern, partsOfScheme } from '../../mapping/identifiers.js';
import type { Registry } from '../../mapping/registry.js';
import type { Term } from '../../mapping/vocabulary.js';
import { plainScheme } from '../../read/normalise/reconcile.js';
import { type ArchiveRecord, addFinding, derive, isFaulty, isUnread, markUnread } from '../../record/record.js';
import { yearOf } from '../../values/dates/calendar.js';
import { detach } from '../../values/text.js';
import { tableFor } from './plan.js';

/**
 * `set aside`: the target has no place for the record's level. `waits`: it needs a new number.
 * `contends`: it needs a new number unless the record that has its own is rejected.
 */
export type NamingOutcome = 'named' | 'set aside' | 'waits' | 'contends';

/** Knows the records of earlier outputs. Each method says whether this is one, and if so sets it aside. */
export interface DeliveredRecords {
  takeByKey(record: ArchiveRecord): boolean;
  takeByContent(record: ArchiveRecord): boolean;
  /** Warns of a new record that may be a delivered one, edited since. */
  warnIfAlike(record: ArchiveRecord): void;
}

/** Stands for the difference of a record that an earlier output holds. */
const DELIVERED = '\0';

/** Gives each record the target's 档号, and sees that no two get the same. It lasts for a whole run. */
export class Numbering {
  private readonly index: DuplicateIndex;
  /** The highest number in each series of the target. */
  private highest = new Map<string, number>();
  /** By scheme: the parts that the target's 档号 leaves out. */
  private readonly dropped = new Map<string, Term[]>();
  private readonly plain: string;
  /** The key that each record in flight has claimed. */
  private readonly holders = new WeakMap<ArchiveRecord, string>();
  /** The keys of rejected records. */
  private readonly released = new Set<string>();
  /** For records whose number is taken and that can get no other: tries again, once the holder's fate is known. */
  private readonly undecided = new WeakMap<ArchiveRecord, () => void>();
  /** The numbers that were given out before this run are known, so that a fed-back record may get a new one. */
  knowsEarlierNumbers = false;
  delivered: DeliveredRecords | undefined;

  constructor(
    private readonly registry: Registry,
    private readonly target: Format,
    private readonly renumber: boolean,
    language: Language,
    /** Records are published although others are rejected, so the numbers of those pass on. */
    readonly passesOn = false,
  ) {
    this.index = new DuplicateIndex(language);
    this.plain = plainScheme(registry.vocabulary);
    for (const [scheme, { parts }] of target.identifiers.own) {
      const kept = parts.map(({ term }) => term);
      this.dropped.set(
        scheme,
        partsOfScheme(registry.vocabulary, scheme).filter((term) => !kept.includes(term)),
      );
    }
  }

  /** Gives a way back, for when the records that follow are not published after all. */
  mark(): () => void {
    const [size, highest] = [this.index.size, new Map(this.highest)];
    return () => {
      this.index.cutBack(size);
      this.highest = highest;
    };
  }

  /** Takes the number of a record in an earlier output. */
  reserve(record: Pick<ArchiveRecord, 'scheme' | 'values' | 'place'>): void {
    const text = this.target.identifiers.own.get(record.scheme)?.render(record.values, true);
    if (typeof text !== 'string') return;
    this.index.claim(text, record.place, DELIVERED);
    this.noteNumber(record);
  }

  /** The record is rejected, so one that contends for its number may have it. */
  release(record: ArchiveRecord): void {
    const key = this.holders.get(record);
    if (key !== undefined) this.released.add(detach(key));
    this.holders.delete(record);
  }

  /** To be called as a record is about to be written, when all before it have been accepted or released. */
  decide(record: ArchiveRecord): void {
    if (this.passesOn) this.undecided.get(record)?.();
  }

  /** Claims a key, or says who has it. That of a rejected record passes on, though a true duplicate is still told. */
  private claim(key: string, record: ArchiveRecord, difference: string, mayContend: boolean): Earlier | undefined {
    const earlier = this.index.claim(key, record.place, difference);
    if (earlier && (mayContend || !this.released.has(key))) return earlier;
    if (this.released.size) this.released.delete(key);
    if (this.passesOn) this.holders.set(record, key);
    if (earlier?.difference === difference) this.reportDuplicate(record, earlier, 'warning');
    return undefined;
  }

  private reportDuplicate(record: ArchiveRecord, earlier: Earlier, severity?: 'warning'): void {
    const { name, slot } = this.registry.vocabulary.roles.identifier;
    const own = record.raw[slot] || (record.values[slot] as string);
    addFinding(record, { ...duplicateFinding(name, own, earlier), severity });
  }

  private noteNumber(record: Pick<ArchiveRecord, 'scheme' | 'values'>): void {
    if (!this.renumber) return;
    const series = this.seriesOf(record);
    const number = Number(record.values[this.registry.vocabulary.roles.number.slot]);
    if (number > (this.highest.get(series) ?? 0)) this.highest.set(detach(series), number);
  }

  /** With `mayContend`, a record whose number is taken is left to be named again once the holder's fate is known. */
  name(record: ArchiveRecord, mayContend = false): NamingOutcome {
    if (!record.fedBack) this.knowsEarlierNumbers = true;
    if (this.delivered?.takeByKey(record)) return 'set aside';
    const outcome = this.nameInTarget(record, mayContend);
    const keepsNumber = outcome === 'named' && !isFaulty(record, this.registry.vocabulary.roles.identifier.name);
    if (!keepsNumber && this.delivered?.takeByContent(record)) return 'set aside';
    if (outcome === 'named') this.delivered?.warnIfAlike(record);
    return outcome;
  }

  private nameInTarget(record: ArchiveRecord, mayContend: boolean): NamingOutcome {
    const { vocabulary } = this.registry;
    const { own } = this.target.identifiers;
    const { identifier } = vocabulary.roles;
    const pattern = own.get(record.scheme);
    // A repeated volume would go out empty: its items stand inside the first.
    const contends = mayContend && !(this.target.keepsFamilies && vocabulary.isVolume(record.scheme));
    if (pattern) return this.nameBy(pattern, record, contends);
    const { level, within } = vocabulary.scheme(record.scheme);
    if (level === 'volume' || (within && own.size === 1 && own.has(within))) return 'set aside';
    if (own.size === 0) {
      const neutral = record.values[identifier.slot] as string;
      const earlier = neutral ? this.claim(neutral, record, '', contends) : undefined;
      if (earlier && contends) this.undecided.set(record, () => this.nameInTarget(record, false));
      else if (earlier) this.reportDuplicate(record, earlier);
    } else if (own.has(this.plain) && this.renumber && !isUnread(record, identifier.slot)) {
      this.leaveScheme(record);
      return this.nameBy(own.get(this.plain) as Pattern, record, contends);
    } else {
      const params = { target: this.target.id, kind: record.scheme };
      addFinding(record, {
        code: own.has(this.plain) ? 'id.other-scheme' : 'record.unholdable',
        field: identifier.name,
        params,
      });
      return 'set aside';
    }
    return 'named';
  }

  private leaveScheme(record: ArchiveRecord): void {
    const { identifier, formerIdentifier, number } = this.registry.vocabulary.roles;
    const former = record.raw[identifier.slot] || (record.values[identifier.slot] as string);
    if (former && !record.values[formerIdentifier.slot]) derive(record, formerIdentifier.slot, former);
    record.schemeBefore = record.scheme;
    record.scheme = this.plain;
    derive(record, number.slot, '');
  }

  private nameBy(pattern: Pattern, record: ArchiveRecord, contends: boolean): NamingOutcome {
    const { identifier, number, year, date } = this.registry.vocabulary.roles;
    const { values, raw } = record;
    if (
      record.unread &&
      (isUnread(record, identifier.slot) || pattern.parts.some(({ term }) => isUnread(record, term.slot)))
    ) {
      record.identifier = raw[identifier.slot] as string;
      return 'named';
    }
    // It is about to be rejected for that.
    if (!tableFor(this.target.catalogues, record)) return 'named';
    const numbered = pattern.parts.some(({ term }) => term === number);
    // An item that waited would come too late to stand inside its volume.
    const mayWait = numbered && this.renumber && !(record.volume && this.target.keepsFamilies);
    const wanting = mayWait && !values[number.slot];
    if (wanting && !values[year.slot] && knownDate(record, date.slot))
      derive(record, year.slot, yearOf(values[date.slot] as string));
    const text = pattern.render(values, raw[identifier.slot] !== '');
    if (typeof text !== 'string') {
      const obstacles = text.filter(({ field }) => !wanting || field !== number.name);
      if (obstacles.length === 0) return 'waits';
      // It gets its number once these are mended, so that blank is no fault of its own.
      if (wanting) markUnread(record, number.slot);
      this.reportObstacles(record, obstacles);
      record.identifier = raw[identifier.slot] as string;
      return 'named';
    }
    record.identifier = text;
    const dropped = this.dropped.get(record.scheme) as Term[];
    const difference = dropped.length ? dropped.map(({ slot }) => values[slot]).join('\n') : '';
    const earlier = this.claim(text, record, difference, contends);
    if (!earlier) {
      if (numbered) this.noteNumber(record);
      return 'named';
    }
    if (!contends || earlier.difference === DELIVERED) return this.clash(record, earlier, difference, mayWait);
    if (mayWait) return 'contends';
    this.undecided.set(record, () => {
      const holder = this.claim(text, record, difference, false);
      if (holder) this.clash(record, holder, difference, false);
    });
    return 'named';
  }

  private reportObstacles(record: ArchiveRecord, obstacles: Exclude<ReturnType<Pattern['render']>, string>): void {
    const { identifier, number } = this.registry.vocabulary.roles;
    const lacking = obstacles.every(({ code }) => code === 'field.missing');
    if (this.target.neutral && lacking) {
      addFinding(record, {
        code: 'id.absent',
        field: identifier.name,
        params: { parts: obstacles.map(({ field }) => field).join(', ') },
      });
      return;
    }
    for (const obstacle of obstacles) {
      const unnumbered = obstacle.code === 'field.missing' && obstacle.field === number.name;
      const fields = tableFor(this.target.catalogues, record)?.[1].fields;
      const own =
        fields?.find(({ title }) => title === obstacle.field) ?? fields?.find(({ term }) => term === identifier);
      const clause = own?.source.clause;
      addFinding(record, { ...obstacle, clause, ...(unnumbered && { code: 'id.unnumbered' }) });
    }
  }

  private clash(record: ArchiveRecord, earlier: Earlier, difference: string, mayWait: boolean): NamingOutcome {
    const { identifier } = this.registry.vocabulary.roles;
    const own = record.raw[identifier.slot] || (record.values[identifier.slot] as string);
    if (earlier.difference === difference || (earlier.difference === DELIVERED && !mayWait)) {
      // Renumbering settles it, but the same record entered twice is worth a look.
      this.reportDuplicate(record, earlier, mayWait ? 'warning' : undefined);
    } else if (!mayWait) {
      const others = record.values.slice();
      const parts = earlier.difference.split('\n');
      for (const [at, { slot }] of (this.dropped.get(record.scheme) as Term[]).entries())
        others[slot] = parts[at] as string;
      const otherIdentifier = String(this.registry.identifiers.own.get(record.scheme)?.render(others));
      const params = { own, otherIdentifier, other: earlier.where };
      addFinding(record, { code: 'id.collision', field: identifier.name, value: record.identifier, params });
    }
    return mayWait ? 'waits' : 'named';
  }

  /** The records among which a number must be unique in the target. */
  private seriesOf({ scheme, values }: Pick<ArchiveRecord, 'scheme' | 'values'>): string {
    const { number } = this.registry.vocabulary.roles;
    const parts = this.target.identifiers.own.get(scheme)?.parts ?? [];
    return parts.reduce((key, { term }) => (term === number ? key : `${key}-${values[term.slot]}`), scheme);
  }

  /** Records that wait are numbered in this order: by date, the undated last. */
  orderOf(record: ArchiveRecord): string {
    return `${this.seriesOf(record)} ${knownDate(record, this.registry.vocabulary.roles.date.slot) || '9'}`;
  }

  /** Gives a waiting record the next number of its series. */
  assign(record: ArchiveRecord): void {
    const { number } = this.registry.vocabulary.roles;
    if (record.fedBack && !this.knowsEarlierNumbers) {
      addFinding(record, { code: 'after.needed', field: number.name });
      return;
    }
    this.delivered?.warnIfAlike(record);
    derive(record, number.slot, String((this.highest.get(this.seriesOf(record)) ?? 0) + 1));
    record.identifier = '';
    this.nameInTarget(record, false);
    if (record.identifier) record.findings.push({ code: 'id.renumbered', value: record.identifier });
  }
}
