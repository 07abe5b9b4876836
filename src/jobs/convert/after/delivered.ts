import { hash } from 'node:crypto';
import type { Language } from '../../../findings/definition.js';
import { type Place, wordPlace } from '../../../findings/finding.js';
import type { Format } from '../../../mapping/format.js';
import type { Registry } from '../../../mapping/registry.js';
import type { Term } from '../../../mapping/vocabulary.js';
import { sourceIdentifierOf } from '../../../read/adjust/fed-back.js';
import { type ArchiveRecord, addFinding } from '../../../record/record.js';
import { HashIndex } from '../../../storage/hash-index.js';
import type { DeliveredRecords } from '../../../write/projection/numbering.js';

/** Two 32-bit numbers that stand for a 档号 in any spelling, or for a UUID. */
type Digest = readonly [number, number];

const NO_DIGEST: Digest = [0, 0];
const lettersOf = (text: string): string => text.replace(/[^\p{L}\p{N}]/gu, '');

/**
 * Recognises the records that earlier outputs hold. One is the same if it has the same title and date, and the same
 * 档号 or UUID as its source gave it. Where either side has none, its 文号 and lists must agree too.
 */
export class Delivered implements DeliveredRecords {
  /** The digest of each old key, by the new one. */
  private readonly crosswalk = new HashIndex();
  /** Where each was found, by kinds of evidence. */
  private readonly found = new HashIndex();
  private readonly origins: Place[] = [];
  /** The fields that a record keeps as they are on its way into the target's catalogue. */
  private readonly lists: Term[];
  /** Slots; -1 where that catalogue lacks the field. */
  private readonly title: number;
  private readonly date: number;
  private readonly reference: number;

  constructor(
    private readonly registry: Registry,
    target: Format,
    private readonly renumber: boolean,
    private readonly language: Language,
  ) {
    const tables = target.catalogues.flatMap((document) => document.tables);
    const holds = (term: Term): boolean => tables.every(({ fields }) => fields.some((field) => field.term === term));
    const derivable = tables.flatMap(({ fields }) =>
      fields.filter(({ standIns, source }) => standIns.length || source.default),
    );
    this.lists = registry.vocabulary.scopes.record.filter(
      (term) => term.type === 'list' && holds(term) && !derivable.some((field) => field.term === term),
    );
    const { title, date, reference } = registry.vocabulary.roles;
    const slotOf = (term: Term): number => (holds(term) ? term.slot : -1);
    [this.title, this.date, this.reference] = [slotOf(title), slotOf(date), slotOf(reference)];
  }

  private digestOf(key: string): Digest {
    const bytes = hash('md5', this.registry.identifiers.key(key) ?? key.toUpperCase(), 'buffer');
    return [bytes.readInt32LE(0), bytes.readInt32LE(4)];
  }

  private heading({ values }: ArchiveRecord): string {
    return `${lettersOf(values[this.title] ?? '')}\n${values[this.date] ?? ''}`;
  }

  private content(record: ArchiveRecord): string {
    const { values } = record;
    // A target may respell the rest of a 文号.
    const serial = /(\d+)\D*$/.exec(values[this.reference] ?? '')?.[1];
    const lists = this.lists.map(({ slot }) => lettersOf(values[slot] as string));
    return [values[this.registry.vocabulary.roles.fonds.slot], this.heading(record), serial, ...lists].join('\n');
  }

  private note(evidence: string, place: Place): void {
    const last = this.origins.at(-1);
    if (last?.file !== place.file || last.sheet !== place.sheet) this.origins.push(place);
    this.found.add(evidence, this.origins.length - 1, place.line ?? place.row ?? 0);
  }

  private where(evidence: string): string | undefined {
    const entry = this.found.find(evidence);
    if (entry < 0) return undefined;
    const origin = this.origins[this.found.word(entry, 0)] as Place;
    const position = origin.line === undefined ? 'row' : 'line';
    return wordPlace({ ...origin, [position]: this.found.word(entry, 1) }, this.language);
  }

  /** A row of a crosswalk. These come before the records. */
  addCrossing(old: string, own: string, place: Place): void {
    if (!old) return;
    const digest = this.digestOf(old);
    if (own) this.crosswalk.add(`${this.digestOf(own)}`, ...digest);
    this.note(`listed ${digest}`, place);
  }

  /** A record of a deliverable, with its key there. */
  addRecord(record: ArchiveRecord, key: string): void {
    const own = key ? this.digestOf(key) : NO_DIGEST;
    const entry = this.crosswalk.find(`${own}`);
    const old = entry < 0 ? undefined : [this.crosswalk.word(entry, 0), this.crosswalk.word(entry, 1)];
    const { place } = record;
    if (key) this.note(`same ${own} ${this.heading(record)}`, place);
    if (key && key !== record.raw[this.registry.vocabulary.roles.identifier.slot]) this.note(`read ${own}`, place);
    this.note(`alike ${this.content(record)}`, place);
    if (!old) this.note(`keyless ${this.content(record)}`, place);
    else for (const evidence of [`same ${old} ${this.heading(record)}`, `read ${old}`]) this.note(evidence, place);
  }

  private keysOf(record: ArchiveRecord): [Term, string][] {
    const { vocabulary } = this.registry;
    const { identifier, key } = vocabulary.roles;
    const keys: [Term, string][] = [
      [identifier, sourceIdentifierOf(record, vocabulary)],
      [key, record.raw[key.slot] as string],
    ];
    return keys.filter(([, value]) => value);
  }

  /** Before a record is named: whether its own key shows it delivered. One that only shares the key is a duplicate. */
  takeByKey(record: ArchiveRecord): boolean {
    const keys = this.keysOf(record);
    if (keys.length === 0) return this.take(record, `alike ${this.content(record)}`);
    const digests = keys.map(([, value]) => this.digestOf(value));
    if (digests.some((digest) => this.take(record, `same ${digest} ${this.heading(record)}`))) return true;
    for (const [at, [term, value]] of keys.entries()) {
      const read = this.where(`read ${digests[at]}`);
      const other = read ?? this.where(`listed ${digests[at]}`);
      if (!other) continue;
      // A new number settles it only if this is known to be another record, and has not taken that one's scans.
      const settled = read && term.type === 'identifier' && (record.fedBack ? !record.files.length : this.renumber);
      const severity = settled ? 'warning' : undefined;
      addFinding(record, { code: 'id.duplicate', field: term.name, value, params: { other }, severity });
    }
    return false;
  }

  /** For a record that cannot keep its number: whether it was given another, by a run that did not list its old one. */
  takeByContent(record: ArchiveRecord): boolean {
    return this.take(record, `keyless ${this.content(record)}`);
  }

  private take(record: ArchiveRecord, evidence: string): boolean {
    const other = this.where(evidence);
    if (!other) return false;
    const value = record.values[this.registry.vocabulary.roles.title.slot];
    Object.assign(record, {
      findings: [{ code: 'after.delivered', value, params: { other } }],
      files: [],
      setAside: true,
    });
    return true;
  }
}
