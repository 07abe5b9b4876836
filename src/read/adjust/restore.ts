import { realpathSync } from 'node:fs';
import type { Finding } from '../../findings/finding.js';
import { type Format, fieldsOf } from '../../mapping/format.js';
import type { Registry } from '../../mapping/registry.js';
import type { Term, Vocabulary } from '../../mapping/vocabulary.js';
import type { CarriedEntity, CarriedEvent, CarriedRecord } from '../../record/carried.js';
import { markOf } from '../../record/marks.js';
import {
  type ArchiveRecord,
  addExtra,
  addFinding,
  type ContentFile,
  type Entity,
  isUnread,
} from '../../record/record.js';
import { pathSegments } from '../normalise/listed-file.js';
import { CarriedIndex, findCarriedFile } from './carried-index.js';

/** Puts back what earlier conversions carried. */
export class Restorer {
  private readonly reports: CarriedIndex[];
  private readonly vocabulary: Vocabulary;
  private readonly standIns = new Map<Term, Term[]>();

  constructor(places: readonly string[], registry: Registry) {
    this.vocabulary = registry.vocabulary;
    for (const { term, standIns } of registry.formats.flatMap(fieldsOf)) {
      const alike = standIns.filter(
        (other): other is Term => typeof other !== 'string' && other.type === term?.type && other.scope === term.scope,
      );
      if (term && alike.length) this.standIns.set(term, [...(this.standIns.get(term) ?? []), ...alike]);
    }
    const paths = new Map(places.map(findCarriedFile).map((path) => [realpathSync(path), path]));
    this.reports = [...paths.values()].map((path) => new CarriedIndex(path));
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
    // Of two reports that hold a record, the one named later is taken for the newer.
    const carried = this.reports.map((report) => report.fetch(record.raw[format.key.slot] as string)).findLast(Boolean);
    if (!carried) return;
    const { title, date, reference, identifier } = this.vocabulary.roles;
    const marks = carried.marks?.split('.') ?? [];
    const differ = [title, date, reference].map(
      ({ slot }, at) => !!marks[at] && marks[at] !== markOf(record.values[slot] as string),
    );
    if (differ[0] && (differ[1] || differ[2]))
      addFinding(record, { code: differ.includes(false) ? 'restore.doubtful' : 'restore.stranger' });
    if (!differ.includes(false)) return;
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
          ...this.entity(),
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

  private entity(): Entity {
    return { values: this.vocabulary.blank.slice(), raw: this.vocabulary.blank.slice() };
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
    for (const [name, value] of Object.entries(extra)) {
      if (!entity.extra?.some(([taken]) => taken === name)) addExtra(entity, name, value);
    }
  }

  private restoreEvents(record: ArchiveRecord, { events = [], eventsWritten }: CarriedRecord): void {
    if (!eventsWritten && record.events.length === 0) record.events = events.map(() => this.entity());
    else if (!eventsWritten) return;
    const waiting = [...events];
    const inStep = record.events.length === events.length && !this.reordered(record, events);
    for (const event of record.events) {
      const action = event.values[this.vocabulary.roles.action.slot];
      const at = inStep ? 0 : waiting.findIndex((carried) => (carried.action ?? '') === action);
      if (at >= 0) this.putBack(event, waiting.splice(at, 1)[0] as CarriedEvent);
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
    const others = [...record.files];
    const restored = files.flatMap((carried): ContentFile | [] => {
      const at = others.findIndex(
        (file) => pathSegments(file.path).at(-1)?.toUpperCase() === carried.stored?.toUpperCase(),
      );
      if (filesWritten && at < 0) return [];
      const file = others.splice(at, 1)[0] ?? { ...this.entity(), name: '', path: '' };
      this.putBack(file, carried);
      file.name = carried.name;
      const { path, size, md5, modified } = carried;
      return file.location || path === undefined ? file : { ...file, path, size, md5, modified };
    });
    record.files = [...restored, ...others];
  }
}
