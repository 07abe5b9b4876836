import { realpathSync } from 'node:fs';
import type { Finding } from '../../findings/finding.js';
import { type Format, fieldsOf } from '../../mapping/format.js';
import type { Registry } from '../../mapping/registry.js';
import type { Term, Vocabulary } from '../../mapping/vocabulary.js';
import type { CarriedEntity, CarriedEvent, CarriedRecord } from '../../record/carried.js';
import { pathSegments } from '../../record/file-names.js';
import { markOf, markOfOthers } from '../../record/marks.js';
import {
  type ArchiveRecord,
  addExtra,
  addFinding,
  blankEntity,
  blankFile,
  type ContentFile,
  type Entity,
  isUnread,
} from '../../record/record.js';
import { addTo } from '../../values/object.js';
import { CarriedIndex, findCarriedFile, type Lookalikes } from './carried-index.js';
import { distinguishingTerms, isLooser, isRestrictedLevel, restrictionsOf } from './strictness.js';

/** The members under each key, so that `pop` takes them in their order. */
function queuesBy<Member, Key>(members: readonly Member[], keyOf: (member: Member) => Key): Map<Key, Member[]> {
  const queues = new Map<Key, Member[]>();
  for (const member of members.toReversed()) addTo(queues, keyOf(member), member);
  return queues;
}

/** Puts back what earlier conversions carried. */
export class Restorer {
  private readonly reports: CarriedIndex[];
  private readonly vocabulary: Vocabulary;
  private readonly restrictions: readonly Term[];
  private readonly distinguishing: readonly Term[];
  private readonly standIns = new Map<Term, Term[]>();

  constructor(places: readonly string[], registry: Registry) {
    this.vocabulary = registry.vocabulary;
    this.restrictions = restrictionsOf(this.vocabulary);
    this.distinguishing = distinguishingTerms(this.vocabulary);
    for (const { term, standIns } of registry.formats.flatMap(fieldsOf)) {
      const alike = standIns.filter(
        (other): other is Term => typeof other !== 'string' && other.type === term?.type && other.scope === term.scope,
      );
      if (term && alike.length) this.standIns.set(term, [...(this.standIns.get(term) ?? []), ...alike]);
    }
    const paths = new Map(places.map(findCarriedFile).map((path) => [realpathSync(path), path]));
    this.reports = [...paths.values()].map((path) => new CarriedIndex(path, this.restrictions));
  }

  get leftOver(): Finding[] {
    return this.reports.flatMap(({ unused: count, path: file }): Finding | [] =>
      count ? { code: 'restore.unused', params: { count }, source: { file } } : [],
    );
  }

  close(): void {
    for (const report of this.reports) report.close();
  }

  restore(record: ArchiveRecord, format: Format): void {
    const { title, date, reference } = this.vocabulary.roles;
    const marks = [title, date, reference].map(({ slot }) => markOf(record.values[slot] as string));
    const joined = marks.join('.');
    const differences = (line: CarriedRecord): number =>
      (line.marks?.split('.', 3) ?? []).filter((mark, at) => mark && mark !== marks[at]).length;
    const lines = this.reports.flatMap((report) => report.fetch(record.raw[format.key.slot] as string, joined) ?? []);
    // Of two reports that hold a key, the one that fits better counts, and then the one named later.
    const carried = lines.reduce<CarriedRecord | undefined>(
      (best, line) => (best && differences(best) < differences(line) ? best : line),
      undefined,
    );
    const differing = carried ? differences(carried) : 0;
    if (differing === marks.length) {
      addFinding(record, { code: 'restore.stranger' });
      this.tighten(record, this.lookalikes(joined));
      return;
    }
    const doubtful = differing > 1 || this.mayBeAnother(record, carried, joined);
    const asRead = { count: 1, strictest: this.restrictions.map(({ slot }) => record.values[slot] as string) };
    if (carried) this.restoreFrom(record, carried);
    if (doubtful) {
      addFinding(record, { code: 'restore.doubtful' });
      this.tighten(record, [asRead, ...this.lookalikes(joined)]);
    }
    for (const line of lines) if (differences(line) === differing) this.reportLoosening(record, line);
  }

  private lookalikes(marks: string): Lookalikes[] {
    return this.reports.flatMap((report) => report.lookalikes(marks) ?? []);
  }

  /** One changed mark is an edit, unless another line fits the record better, or a secret is at stake. */
  private mayBeAnother(record: ArchiveRecord, carried: CarriedRecord | undefined, marks: string): boolean {
    const { secrecy } = this.vocabulary.roles;
    const isSecret = (level?: string): boolean => isRestrictedLevel(secrecy, level);
    const alike = this.lookalikes(marks);
    if (!carried) return !record.values[secrecy.slot] && alike.some(({ strictest }) => isSecret(strictest[0]));
    if (!carried.marks) return false;
    const own = carried.marks.split('.');
    if (own.slice(0, 3).join('.') !== marks) return alike.length > 0 || isSecret(carried.fields?.[secrecy.name]);
    if (!alike.some(({ count }) => count > 1)) return false;
    const held = this.distinguishing.filter(({ name }) => !carried.fields?.[name] && !carried.written?.[name]);
    const all = `${marks}.${markOfOthers(held.map(({ slot }) => record.values[slot] as string))}`;
    // Only a restricted record's line has the fourth mark.
    return own[3] ? carried.marks !== all : this.lookalikes(all).length > 0;
  }

  /** Where it is not certain which record this is, it gets the strictest level and access of those that it may be. */
  private tighten(record: ArchiveRecord, candidates: readonly Lookalikes[]): void {
    for (const [at, term] of this.restrictions.entries()) {
      for (const { strictest } of candidates) {
        const value = strictest[at] as string;
        if (!isUnread(record, term.slot) && isLooser(term, record.values[term.slot] as string, value))
          record.values[term.slot] = record.raw[term.slot] = value;
      }
    }
  }

  private reportLoosening(record: ArchiveRecord, { fields = {} }: CarriedRecord): void {
    for (const term of this.restrictions) {
      const [value = '', after] = [fields[term.name], record.values[term.slot] as string];
      if (isLooser(term, after, value))
        addFinding(record, { code: 'restore.loosened', field: term.name, value, params: { after } });
    }
  }

  private restoreFrom(record: ArchiveRecord, carried: CarriedRecord): void {
    const { identifier } = this.vocabulary.roles;
    this.apply(record, carried);
    // A number that we gave is taken back, and the 档号 that was made from it goes too.
    const taken = Object.keys(carried.written ?? {}).map((name) => this.vocabulary.find(name));
    if (taken.some((term) => term === this.vocabulary.roles.number && !record.values[term.slot]))
      record.raw[identifier.slot] = '';
  }

  /** The records that the earlier target had no place for at all. */
  *wholeRecords(input: number): Generator<ArchiveRecord> {
    for (const report of this.reports)
      for (const carried of report.whole()) {
        const record = {
          ...blankEntity(this.vocabulary),
          scheme: '',
          identifier: '',
          events: [],
          files: [],
          place: carried.source,
          input,
          findings: [],
        };
        this.apply(record, carried);
        yield record;
      }
  }

  private apply(record: ArchiveRecord, carried: CarriedRecord): void {
    this.putBack(record, carried);
    if (carried.scheme && carried.scheme in this.vocabulary.source.schemes) record.scheme = carried.scheme;
    this.restoreEvents(record, carried);
    this.restoreFiles(record, carried);
  }

  /** A value that is no longer what we wrote was edited meanwhile, and wins. */
  private putBack(entity: Entity, { fields = {}, written = {}, extra = {} }: CarriedEntity): void {
    const originals = { ...fields };
    for (const [name, value] of Object.entries(written)) {
      // A field that only stood in for one that the output lacks passes its edit on to that one.
      const term = this.vocabulary.find(name);
      const origin =
        term &&
        !fields[name] &&
        this.standIns.get(term)?.find((other) => fields[other.name] === value && !written[other.name]);
      if (origin && entity.values[term.slot] && !isUnread(entity, term.slot))
        originals[origin.name] = entity.values[term.slot] as string;
    }
    for (const name of new Set([...Object.keys(fields), ...Object.keys(written)])) {
      const term = this.vocabulary.find(name);
      const original = originals[name] ?? '';
      if (!term) addExtra(entity, name, original);
      else if (entity.values[term.slot] === (written[name] ?? '') && !isUnread(entity, term.slot)) {
        entity.values[term.slot] = original;
        if (term.type !== 'identifier') entity.raw[term.slot] = original;
      }
    }
    const taken = entity.extra && new Set(entity.extra.map(([name]) => name));
    for (const [name, value] of Object.entries(extra)) if (!taken?.has(name)) addExtra(entity, name, value);
  }

  private restoreEvents(record: ArchiveRecord, { events = [], eventsWritten }: CarriedRecord): void {
    if (!eventsWritten && record.events.length === 0) record.events = events.map(() => blankEntity(this.vocabulary));
    else if (!eventsWritten) return;
    const waiting = queuesBy(events, ({ action }) => action ?? '');
    const inStep = record.events.length === events.length && !this.reordered(record, events);
    for (const [at, event] of record.events.entries()) {
      const action = event.values[this.vocabulary.roles.action.slot];
      const carried = inStep ? events[at] : waiting.get(action as string)?.pop();
      if (carried) this.putBack(event, carried);
    }
  }

  /** One changed action is an edit; more are steps that moved. */
  private reordered(record: ArchiveRecord, events: readonly CarriedEvent[]): boolean {
    const { slot } = this.vocabulary.roles.action;
    return (
      events.filter(({ action }, at) => action !== undefined && action !== record.events[at]?.values[slot]).length > 1
    );
  }

  private restoreFiles(record: ArchiveRecord, { files = [], filesWritten }: CarriedRecord): void {
    if (!filesWritten && record.files.length) return;
    const others = new Set(record.files);
    const waiting = queuesBy(record.files, ({ path }) => pathSegments(path).at(-1)?.toUpperCase());
    const restored = files.flatMap((carried): ContentFile | [] => {
      const found = waiting.get(carried.stored?.toUpperCase())?.pop();
      if (filesWritten && !found) return [];
      const file = found ?? blankFile(this.vocabulary);
      others.delete(file);
      this.putBack(file, carried);
      file.name = carried.name;
      const { path, size, md5, digests: statedDigests, modified } = carried;
      return file.location || path === undefined ? file : { ...file, path, size, md5, statedDigests, modified };
    });
    record.files = [...restored, ...others];
  }
}
