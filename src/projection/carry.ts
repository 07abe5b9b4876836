import type { Term, Vocabulary } from '../mapping/vocabulary.js';
import { CARRIED_VERSION, type CarriedFile } from '../record/carried.js';
import { markOf } from '../record/marks.js';
import { type ArchiveRecord, type ContentFile, type Entity, type Pair, underived } from '../record/record.js';
import type { Projection } from './projector.js';

/** Hears of each source value that is carried. `term` is absent for a column that no field claimed. */
export type CarryListener = (term: Term | undefined, name: string, value: string, record: ArchiveRecord) => void;

// Lines are joined from strings, which is several times faster than building objects to serialise.
const NEEDS_ESCAPE = /[^ !#-[\]-\ud7ff\ue000-\uffff]/;
const quote = (text: string): string => (NEEDS_ESCAPE.test(text) ? JSON.stringify(text) : `"${text}"`);
const object = (key: string, members: string): string => members && `,"${key}":{${members}}`;
const and = (members: string, member: string): string => (members ? `${members},${member}` : member);
const pairs = (list: readonly Pair[] | undefined): string =>
  list?.map(([name, value]) => `${quote(name)}:${quote(value)}`).join() ?? '';

/** Writes, as a line of carried.jsonl, whatever of a record the output does not give back. */
export class Carrier {
  /** By slot: the last value that was carried, and its member. Most repeat from one record to the next. */
  private readonly last: { label: string; value: string; member: string }[];
  private readonly nothingHeld: Uint8Array;
  private origin = { file: '', sheet: undefined as string | undefined, text: '' };

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly listener: CarryListener,
    /** The target holds unclaimed columns too. */
    private readonly keepsExtra: boolean,
  ) {
    this.last = vocabulary.terms.map(({ name }) => ({ label: `${quote(name)}:`, value: '', member: '' }));
    this.nothingHeld = new Uint8Array(vocabulary.terms.length);
  }

  /** Empty when there is nothing to carry. `copied` says that the files' bytes are in the output. */
  line(projection: Projection, key: string, copied: boolean): string {
    const { record, plan } = projection;
    let body = this.entity(record, record, plan.held, plan.unheld, projection.coarsened);
    if (record.replaced) body += object('replaced', pairs(record.replaced));
    const scheme =
      record.schemeBefore ??
      (record.identifier ? undefined : record.values[this.vocabulary.roles.identifier.slot] && record.scheme);
    if (scheme) body += `,"scheme":${quote(scheme)}`;
    if (record.events.length) body += this.events(record, projection);
    if (record.files.length && !this.keepsExtra) body += this.files(record, projection, copied);
    return (
      body &&
      `{"version":${CARRIED_VERSION},"key":${quote(key)},"source":${this.source(record)},"marks":"${this.marks(projection)}"${body}}\n`
    );
  }

  private marks({ record, plan, coarsened }: Projection): string {
    const mark = ({ slot }: Term): string => {
      const readBack = coarsened?.find(([owner, own]) => owner === record && own === slot)?.[2];
      return plan.held[slot] ? markOf(readBack ?? (record.values[slot] as string)) : '';
    };
    const { title, date, reference } = this.vocabulary.roles;
    return `${mark(title)}.${mark(date)}.${mark(reference)}`;
  }

  /** For a record that is not in the output at all. */
  wholeLine(record: ArchiveRecord): string {
    const own = this.entity(record, record, this.nothingHeld, this.vocabulary.scopes.record, undefined);
    const members = this.events(record, undefined) + this.files(record, undefined, false);
    return `{"version":${CARRIED_VERSION},"source":${this.source(record)},"scheme":${quote(record.scheme)}${own}${members}}\n`;
  }

  private member(slot: number, value: string): string {
    const last = this.last[slot] as (typeof this.last)[number];
    if (last.value !== value) {
      last.value = value;
      last.member = last.label + quote(value);
    }
    return last.member;
  }

  private source({ place }: ArchiveRecord): string {
    const { file, sheet, row, line } = place;
    if (this.origin.file !== file || this.origin.sheet !== sheet)
      this.origin = { file, sheet, text: JSON.stringify({ file, sheet }).slice(0, -1) };
    return this.origin.text + (line !== undefined ? `,"line":${line}}` : row !== undefined ? `,"row":${row}}` : '}');
  }

  private entity(
    record: ArchiveRecord,
    entity: Entity,
    held: Uint8Array,
    unheld: readonly Term[],
    coarsened: Projection['coarsened'],
  ): string {
    const { values, before, extra } = entity;
    let fields = '';
    let written = '';
    // Nearly always, only what is written was derived.
    const asRead = before === undefined || before.every(({ slot }) => held[slot]);
    for (const term of unheld) {
      const value = asRead ? values[term.slot] : underived(entity, term.slot);
      if (!value) continue;
      fields = and(fields, this.member(term.slot, value));
      this.listener(term, term.name, value, record);
    }
    let altered: Map<number, string> | undefined;
    if (coarsened)
      altered = new Map(coarsened.flatMap(([owner, slot, readBack]) => (owner === entity ? [[slot, readBack]] : [])));
    const differ = (slot: number, original: string, readBack: string): void => {
      if (original === readBack) return;
      if (readBack) written = and(written, this.member(slot, readBack));
      if (!original) return;
      fields = and(fields, this.member(slot, original));
      const term = this.vocabulary.terms[slot] as Term;
      this.listener(term, term.name, original, record);
    };
    if (before)
      for (const { slot, value } of before)
        if (held[slot] && !altered?.has(slot)) differ(slot, value, values[slot] as string);
    if (altered) for (const [slot, readBack] of altered) differ(slot, underived(entity, slot), readBack);
    const unclaimed = extra && !(this.keepsExtra && held !== this.nothingHeld) ? extra : undefined;
    if (unclaimed) for (const [name, value] of unclaimed) this.listener(undefined, name, value, record);
    return object('fields', fields) + object('written', written) + (unclaimed ? object('extra', pairs(unclaimed)) : '');
  }

  private members(record: ArchiveRecord, scope: 'event' | 'file', projection: Projection | undefined): string[] {
    const held = projection?.plan.held ?? this.nothingHeld;
    const unheld = this.vocabulary.scopes[scope].filter(({ slot }) => !held[slot]);
    const entities: readonly Entity[] = scope === 'event' ? record.events : record.files;
    return entities.map((entity) => this.entity(record, entity, held, unheld, projection?.coarsened));
  }

  private events(record: ArchiveRecord, projection: Projection | undefined): string {
    const isWritten = projection?.plan.holdsEvents ?? false;
    const bodies = this.members(record, 'event', projection);
    if (!bodies.some(Boolean)) return '';
    const action = (at: number): string =>
      isWritten ? `,"action":${quote(record.events[at]?.values[this.vocabulary.roles.action.slot] ?? '')}` : '';
    return `,"eventsWritten":${isWritten},"events":[${bodies.map((body, at) => `{${(action(at) + body).slice(1)}}`).join()}]`;
  }

  private files(record: ArchiveRecord, projection: Projection | undefined, copied: boolean): string {
    const list = this.members(record, 'file', projection).map((body, at) => {
      const { name, path, size, md5, facts, modified } = record.files[at] as ContentFile;
      const whereabouts = copied ? {} : { path, size, md5: facts?.md5 ?? md5, modified };
      const identity: CarriedFile = { name, stored: projection?.stored[at]?.name, ...whereabouts };
      return `${JSON.stringify(identity).slice(0, -1)}${body}}`;
    });
    return list.length ? `,"filesWritten":${projection?.plan.holdsFiles ?? false},"files":[${list.join()}]` : '';
  }
}
