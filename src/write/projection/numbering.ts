import { knownDate } from '../../checks/dates.js';
import { DuplicateIndex, duplicateFinding, type Earlier } from '../../checks/duplicates.js';
import type { Language } from '../../findings/definition.js';
import type { Format } from '../../mapping/format.js';
import { type Pattern, partsOfScheme } from '../../mapping/identifiers.js';
import type { Registry } from '../../mapping/registry.js';
import type { Term } from '../../mapping/vocabulary.js';
import { plainScheme } from '../../read/normalise/reconcile.js';
import { type ArchiveRecord, addFinding, derive, isUnread } from '../../record/record.js';
import { yearOf } from '../../values/calendar.js';
import { detach } from '../../values/text.js';

/** `set aside`: the target has no place for the record's level. `waits`: it needs a new number. */
export type NamingOutcome = 'named' | 'set aside' | 'waits';

/** Gives each record the target's 档号, and sees that no two get the same. It lasts for a whole run. */
export class Numbering {
  private readonly index: DuplicateIndex;
  /** The highest number in each series of the target. */
  private highest = new Map<string, number>();
  /** By scheme: the parts that the target's 档号 leaves out. */
  private readonly dropped = new Map<string, Term[]>();
  private readonly plain: string;

  constructor(
    private readonly registry: Registry,
    private readonly target: Format,
    private readonly renumber: boolean,
    language: Language,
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

  name(record: ArchiveRecord): NamingOutcome {
    const { vocabulary } = this.registry;
    const { own } = this.target.identifiers;
    const { identifier } = vocabulary.roles;
    const pattern = own.get(record.scheme);
    if (pattern) return this.nameBy(pattern, record);
    const { level, within } = vocabulary.scheme(record.scheme);
    if (level === 'volume' || (within && own.size === 1 && own.has(within))) return 'set aside';
    if (own.size === 0) {
      const neutral = record.values[identifier.slot] as string;
      const earlier = neutral ? this.index.claim(neutral, record.place) : undefined;
      if (earlier)
        addFinding(record, duplicateFinding(identifier.name, record.raw[identifier.slot] || neutral, earlier));
    } else if (own.has(this.plain) && this.renumber && !isUnread(record, identifier.slot)) {
      this.leaveScheme(record);
      return this.nameBy(own.get(this.plain) as Pattern, record);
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

  private nameBy(pattern: Pattern, record: ArchiveRecord): NamingOutcome {
    const { identifier, number, year, date } = this.registry.vocabulary.roles;
    const { values, raw } = record;
    if (
      record.unread &&
      (isUnread(record, identifier.slot) || pattern.parts.some(({ term }) => isUnread(record, term.slot)))
    ) {
      record.identifier = raw[identifier.slot] as string;
      return 'named';
    }
    const numbered = pattern.parts.some(({ term }) => term === number);
    // An item that waited would come too late to stand inside its volume.
    const mayWait = numbered && this.renumber && !(record.volume && this.target.catalogue.nested);
    const wanting = mayWait && !values[number.slot];
    if (wanting && !values[year.slot] && knownDate(record, date.slot))
      derive(record, year.slot, yearOf(values[date.slot] as string));
    const text = pattern.render(values, raw[identifier.slot] !== '');
    if (typeof text !== 'string') {
      const obstacles = text.filter(({ field }) => !wanting || field !== number.name);
      if (obstacles.length === 0) return 'waits';
      this.reportObstacles(record, obstacles);
      record.identifier = raw[identifier.slot] as string;
      return 'named';
    }
    record.identifier = text;
    const dropped = this.dropped.get(record.scheme) as Term[];
    const difference = dropped.length ? dropped.map(({ slot }) => values[slot]).join('\n') : '';
    const earlier = this.index.claim(text, record.place, difference);
    if (!earlier && numbered && this.renumber) {
      const series = this.seriesOf(record);
      if (Number(values[number.slot]) > (this.highest.get(series) ?? 0))
        this.highest.set(detach(series), Number(values[number.slot]));
    }
    return earlier ? this.clash(record, earlier, difference, mayWait) : 'named';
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
      const clause = this.target.catalogue.tables
        .flatMap((table) => table.fields)
        .find(({ term }) => term === identifier)?.source.clause;
      addFinding(record, { ...obstacle, clause, ...(unnumbered && { code: 'id.unnumbered' }) });
    }
  }

  private clash(record: ArchiveRecord, earlier: Earlier, difference: string, mayWait: boolean): NamingOutcome {
    const { identifier } = this.registry.vocabulary.roles;
    const own = record.raw[identifier.slot] || (record.values[identifier.slot] as string);
    if (earlier.difference === difference) {
      // Renumbering settles it, but the same record entered twice is worth a look.
      addFinding(record, {
        ...duplicateFinding(identifier.name, own, earlier),
        severity: mayWait ? 'warning' : undefined,
      });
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
  private seriesOf({ scheme, values }: ArchiveRecord): string {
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
    derive(record, number.slot, String((this.highest.get(this.seriesOf(record)) ?? 0) + 1));
    record.identifier = '';
    this.name(record);
    if (record.identifier) record.findings.push({ code: 'id.renumbered', value: record.identifier });
  }
}
