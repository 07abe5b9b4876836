import type { Term, Vocabulary } from '../../mapping/vocabulary.js';
import { distinguishingTerms, isRestricted } from '../../read/adjust/strictness.js';
import { CARRIED_VERSION, type CarriedFile } from '../../record/carried.js';
import { markOf, markOfOthers } from '../../record/marks.js';
import {
  type ArchiveRecord,
  type ContentFile,
  type Entity,
  isDerived,
  type Pair,
  underived,
} from '../../record/record.js';
import { type Literal, literal } from '../../syntax/byte-builder.js';
import { JsonBuilder, label } from '../../syntax/json-builder.js';
import type { Projection } from './projection.js';

/** Hears of each source value that is carried. `term` is absent for a column that no field claimed. */
export type CarryListener = (term: Term | undefined, name: string, value: string, record: ArchiveRecord) => void;

/** A field that the output holds, but not as the source had it. */
interface Change {
  slot: number;
  original: string;
  readBack: string;
}

const LINE_START = literal(`{"version":${CARRIED_VERSION}`);
const LINE_END = literal('}\n');
const MARKS_START = literal(',"marks":"');
const KEY = label('key');
const FIELDS = label('fields');
const WRITTEN = label('written');
const EXTRA = label('extra');
const REPLACED = label('replaced');

/** For each entity, what its slots will be read back as. */
type ReadBack = Map<Entity, Map<number, string>>;

function readBackOf({ coarsened }: Projection): ReadBack | undefined {
  if (!coarsened) return undefined;
  const readBack: ReadBack = new Map();
  for (const [entity, slot, value] of coarsened)
    readBack.set(entity, (readBack.get(entity) ?? new Map()).set(slot, value));
  return readBack;
}

function changesOf(entity: Entity, held: Uint8Array, altered: Map<number, string> | undefined): Change[] {
  const changes: Change[] = [];
  if (entity.before)
    for (const { slot, value } of entity.before)
      if (held[slot] && !altered?.has(slot))
        changes.push({ slot, original: value, readBack: entity.values[slot] as string });
  if (altered)
    for (const [slot, readBack] of altered) changes.push({ slot, original: underived(entity, slot), readBack });
  return changes.filter(({ original, readBack }) => original !== readBack);
}

/** Writes, as lines of carried.jsonl, whatever of a record the output does not give back. */
export class CarriedValues {
  private readonly out = new JsonBuilder();
  private readonly labels: Literal[];
  private readonly nothingHeld: Uint8Array;
  private readonly distinguishing: readonly Term[];
  /** Of the record at hand. */
  private readBack: ReadBack | undefined;
  private origin: { file: string; sheet: string | undefined; unit: string; start: Literal } | undefined;

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly listener: CarryListener,
    /** The target holds unclaimed columns too. */
    private readonly keepsExtra: boolean,
  ) {
    this.labels = vocabulary.terms.map(({ name }) => label(name));
    this.distinguishing = distinguishingTerms(vocabulary);
    this.nothingHeld = new Uint8Array(vocabulary.terms.length);
  }

  /** The lines that were added, valid only until the next is. */
  take(): Buffer {
    return this.out.take();
  }

  /** Adds no line when there is nothing to carry. `copied` says that the files' bytes are in the output. */
  add(projection: Projection, key: string, copied: boolean): void {
    const { out } = this;
    const { record, plan } = projection;
    this.readBack = readBackOf(projection);
    const start = out.length;
    out.literal(LINE_START);
    out.string(KEY, key);
    this.source(record);
    this.marks(projection);
    const body = out.length;
    this.entity(record, record, plan.held, plan.unheld);
    if (record.replaced) this.pairs(REPLACED, record.replaced);
    const scheme =
      record.schemeBefore ??
      (record.identifier ? undefined : record.values[this.vocabulary.roles.identifier.slot] && record.scheme);
    if (scheme) out.any('scheme', scheme);
    if (record.events.length) this.events(record, projection);
    if (record.files.length && !this.keepsExtra) this.files(record, projection, copied);
    if (out.length === body) out.cutBack(start);
    else out.literal(LINE_END);
  }

  /** For a record that is not in the output at all. */
  addWhole(record: ArchiveRecord): void {
    const { out } = this;
    out.literal(LINE_START);
    this.source(record);
    out.any('scheme', record.scheme);
    this.entity(record, record, this.nothingHeld, this.vocabulary.scopes.record);
    this.events(record, undefined);
    if (record.files.length) this.files(record, undefined, false);
    out.literal(LINE_END);
  }

  private source({ place: { file, sheet, row, line } }: ArchiveRecord): void {
    const unit = line !== undefined ? 'line' : row !== undefined ? 'row' : '';
    if (this.origin?.file !== file || this.origin.sheet !== sheet || this.origin.unit !== unit) {
      const start = `,"source":${JSON.stringify({ file, sheet }).slice(0, -1)}${unit && `,"${unit}":`}`;
      this.origin = { file, sheet, unit, start: literal(start) };
    }
    this.out.literal(this.origin.start);
    this.out.text(`${line ?? row ?? ''}}`);
  }

  private marks({ record, plan }: Projection): void {
    const altered = this.readBack?.get(record);
    const mark = ({ slot }: Term): string =>
      plan.held[slot] ? markOf(altered?.get(slot) ?? (record.values[slot] as string)) : '';
    const { title, date, reference } = this.vocabulary.roles;
    let marks = `${mark(title)}.${mark(date)}.${mark(reference)}`;
    if (isRestricted(record, this.vocabulary)) {
      const intact = ({ slot }: Term): boolean => !!plan.held[slot] && !altered?.has(slot) && !isDerived(record, slot);
      marks += `.${markOfOthers(this.distinguishing.filter(intact).map(({ slot }) => record.values[slot] as string))}`;
    }
    this.out.literal(MARKS_START);
    this.out.text(`${marks}"`);
  }

  private pairs(name: Literal, pairs: readonly Pair[]): void {
    const start = this.out.open(name);
    for (const [key, value] of pairs) this.out.any(key, value);
    this.out.close(start);
  }

  private field(term: Term, value: string, record: ArchiveRecord): void {
    this.out.string(this.labels[term.slot] as Literal, value);
    this.listener(term, term.name, value, record);
  }

  private entity(record: ArchiveRecord, entity: Entity, held: Uint8Array, unheld: readonly Term[]): void {
    const { out } = this;
    const { values, before, extra } = entity;
    const changes = changesOf(entity, held, this.readBack?.get(entity));
    // Nearly always, only what is written was derived.
    const asRead = before === undefined || before.every(({ slot }) => held[slot]);

    const fields = out.open(FIELDS);
    for (const term of unheld) {
      const value = asRead ? values[term.slot] : underived(entity, term.slot);
      if (value) this.field(term, value, record);
    }
    for (const { slot, original } of changes)
      if (original) this.field(this.vocabulary.terms[slot] as Term, original, record);
    out.close(fields);

    const written = out.open(WRITTEN);
    for (const { slot, readBack } of changes) if (readBack) out.string(this.labels[slot] as Literal, readBack);
    out.close(written);

    if (!extra || (this.keepsExtra && held !== this.nothingHeld)) return;
    this.pairs(EXTRA, extra);
    for (const [name, value] of extra) this.listener(undefined, name, value, record);
  }

  /** Writes a record's steps or files, each after what `identify` gives. Says whether any has a value to carry. */
  private members(
    record: ArchiveRecord,
    scope: 'event' | 'file',
    projection: Projection | undefined,
    identify: (at: number) => object,
  ): boolean {
    const { out } = this;
    const held = projection?.plan.held ?? this.nothingHeld;
    const unheld = this.vocabulary.scopes[scope].filter(({ slot }) => !held[slot]);
    let carries = false;
    out.text(`,"${scope}s":[`);
    for (const [at, entity] of record[`${scope}s`].entries()) {
      out.next();
      out.text(JSON.stringify(identify(at)).slice(0, -1));
      const body = out.length;
      this.entity(record, entity, held, unheld);
      carries ||= out.length > body;
      out.text('}');
    }
    out.text(']');
    return carries;
  }

  private events(record: ArchiveRecord, projection: Projection | undefined): void {
    const isWritten = projection?.plan.holdsEvents ?? false;
    const { slot } = this.vocabulary.roles.action;
    const start = this.out.length;
    this.out.any('eventsWritten', isWritten);
    const identify = (at: number): object => (isWritten ? { action: record.events[at]?.values[slot] } : {});
    if (!this.members(record, 'event', projection, identify)) this.out.cutBack(start);
  }

  private files(record: ArchiveRecord, projection: Projection | undefined, copied: boolean): void {
    this.out.any('filesWritten', projection?.plan.holdsFiles ?? false);
    this.members(record, 'file', projection, (at): CarriedFile => {
      const { name, path, size, md5, facts, digests, statedDigests, modified } = record.files[at] as ContentFile;
      const whereabouts = copied
        ? {}
        : { path, size, md5: facts?.md5 ?? md5, digests: digests ?? statedDigests, modified };
      return { name, stored: projection?.stored[at]?.name, ...whereabouts };
    });
  }
}
