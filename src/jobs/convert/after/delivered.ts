import { hash } from 'node:crypto';
import { knownDate } from '../../../checks/dates.js';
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
  /** By entry of `found`: how many delivered records with that evidence this run has not come across. */
  private readonly unmet: number[] = [];
  /** The rows of this run that were taken for delivered. A run may read its inputs twice. */
  private readonly met = new HashIndex();
  /** An input has the name of an earlier output's input. */
  hasSameSource = false;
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

  /** A target may respell the rest of a 文号. */
  private serialOf({ values }: ArchiveRecord): string {
    return /(\d+)\D*$/.exec(values[this.reference] ?? '')?.[1] ?? '';
  }

  private content(record: ArchiveRecord, heading = this.heading(record)): string {
    const { values } = record;
    const lists = this.lists.map(({ slot }) => lettersOf(values[slot] as string));
    return [values[this.registry.vocabulary.roles.fonds.slot], heading, this.serialOf(record), ...lists].join('\n');
  }

  /** Its content whole, then without its title, then without its date. */
  private likenesses(record: ArchiveRecord): [string, string, string] {
    const [title, date] = this.heading(record).split('\n');
    const rest = this.content(record, '');
    return [`alike ${this.content(record)}`, `dated ${date} ${rest}`, `titled ${title} ${rest}`];
  }

  private note(evidence: string, place: Place): void {
    const last = this.origins.at(-1);
    if (last?.file !== place.file || last.sheet !== place.sheet) this.origins.push(place);
    const entry = this.found.add(evidence, this.origins.length - 1, place.line ?? place.row ?? 0);
    if (entry < 0) this.unmet.push(1);
    else (this.unmet[entry] as number)++;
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
    for (const evidence of this.likenesses(record)) this.note(evidence, place);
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

  warnIfAlike(record: ArchiveRecord): void {
    const hasSerial = this.serialOf(record) !== '';
    const [alike, ...edited] = this.likenesses(record);
    const evidence = hasSerial || knownDate(record, this.date) ? [alike] : [];
    // Many records share an author and a date. Without a 文号 that is a sign only if a source that is given again
    // has lost such a record.
    const isGivenAgain = this.hasSameSource || this.met.size > 0;
    if (this.keysOf(record).length === 0 && (hasSerial || isGivenAgain)) evidence.push(...edited);
    const likeness = evidence.find((own) => this.isUnmet(own));
    if (!likeness) return;
    const { name, slot } = this.registry.vocabulary.roles.title;
    const params = { other: this.where(likeness) as string };
    addFinding(record, { code: 'after.resembles', field: name, value: record.values[slot], params });
  }

  private isUnmet(evidence: string): boolean {
    return (this.unmet[this.found.find(evidence)] ?? 0) > 0;
  }

  private take(record: ArchiveRecord, evidence: string): boolean {
    const other = this.where(evidence);
    if (!other) return false;
    const value = record.values[this.registry.vocabulary.roles.title.slot];
    const row = `${wordPlace(record.place, 'en')} ${record.rowNumber}`;
    if (this.met.find(row) < 0) {
      const likenesses = this.likenesses(record);
      // Without a key, only the count shows that one of several like records was never delivered.
      if (!evidence.startsWith('same ') && !this.isUnmet(likenesses[0])) {
        addFinding(record, {
          code: 'after.ambiguous',
          field: this.registry.vocabulary.roles.title.name,
          value,
          params: { other },
        });
        return false;
      }
      this.met.add(row, 0, 0);
      for (const likeness of likenesses)
        if (this.isUnmet(likeness)) (this.unmet[this.found.find(likeness)] as number)--;
    }
    Object.assign(record, {
      findings: [{ code: 'after.delivered', value, params: { other } }],
      files: [],
      setAside: true,
    });
    return true;
  }
}
