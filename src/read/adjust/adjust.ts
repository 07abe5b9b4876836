import { Fault, type Finding } from '../../findings/finding.js';
import type { Format } from '../../mapping/format.js';
import type { Pattern } from '../../mapping/identifiers.js';
import type { Registry } from '../../mapping/registry.js';
import type { Term } from '../../mapping/vocabulary.js';
import { type ArchiveRecord, addFinding, type Entity, isUnread, noteReplaced } from '../../record/record.js';
import { ValueReader } from '../normalise/value-reader.js';
import { noteEdit } from './fed-back.js';
import type { FieldNames } from './field-names.js';
import { GivenValues } from './given-values.js';
import { Lookup } from './lookup.js';
import { codeMeantBy, isLooser, isRestricted, restrictionsOf, stricter } from './strictness.js';

interface Assignment {
  term: Term;
  value: string;
}

export interface Adjustments {
  set?: Readonly<Record<string, string>>;
  default?: Readonly<Record<string, string>>;
  lookup?: readonly string[];
}

function ownersOf(record: ArchiveRecord, { scope }: Term): readonly Entity[] {
  return scope === 'record' ? [record] : scope === 'event' ? record.events : record.files;
}

/** Applies what the user said (lookups, --set, --default), then what the formats imply. */
export class Adjuster {
  readonly reader = new ValueReader();

  private constructor(
    private readonly registry: Registry,
    private readonly target: Format | undefined,
    private readonly sets: readonly Assignment[],
    private readonly defaults: readonly Assignment[],
    private readonly lookups: readonly Lookup[],
  ) {
    for (const { term } of sets) this.reader.replace(term.slot);
    for (const { key, recoding } of lookups)
      if (typeof key !== 'string' && recoding.byValue.size) this.reader.recode(key.slot, recoding);
  }

  static async create(options: Adjustments, registry: Registry, names: FieldNames, target?: Format): Promise<Adjuster> {
    const assignments = (option: string, given: Adjustments['set']): Assignment[] =>
      Object.entries(given ?? {}).flatMap(([name, text]): Assignment[] => {
        const term = names.term(name, option);
        if (term.type === 'identifier') throw new Fault({ code: 'usage.field', value: name, params: { option } });
        const value = names.value(term, String(text), { file: `${option} ${name}` });
        const ends = term.source.ends?.map((end, at) => ({
          term: registry.vocabulary.term(end),
          value: value.split('-')[at] ?? '',
        }));
        return ends ?? [{ term, value }];
      });
    const lookups: Lookup[] = [];
    for (const path of options.lookup ?? []) lookups.push(...(await Lookup.load(path, registry, names)));
    return new Adjuster(
      registry,
      target,
      assignments('--set', options.set),
      assignments('--default', options.default),
      lookups,
    );
  }

  adjust(record: ArchiveRecord, source: Format | undefined): void {
    const { vocabulary } = this.registry;
    const { identifier, access } = vocabulary.roles;
    const { values } = record;
    const adjusts = this.replaces || this.defaults.length > 0;
    if (adjusts && !record.raw[identifier.slot]) record.builtIdentifier = this.identifierFromParts(record);
    const stated = this.replaces ? this.statedRestrictions(record, source) : [];
    // What the user says of a record comes before what other records imply.
    const implied = adjusts && record.accessImplied ? (values[access.slot] as string) : '';
    if (implied) [values[access.slot], record.accessImplied] = ['', undefined];
    const given = this.replaces ? new GivenValues(record) : undefined;
    for (const { term, value } of this.sets) {
      given?.check(term, value, '--set', true);
      for (const owner of ownersOf(record, term)) {
        const present = owner.values[term.slot];
        if (present && present !== value) noteReplaced(record, term.name, present);
        owner.values[term.slot] = value;
      }
    }
    const applied = given && this.lookups.map((lookup) => lookup.apply(record, given));
    const leftBlank = implied && !values[access.slot];
    // A volume's blanks come from its items first: a default must not lower its secrecy.
    this.fillDefaults(record, !vocabulary.isVolume(record.scheme));
    if (given && this.defaults.length)
      for (const [at, lookup] of this.lookups.entries()) lookup.apply(record, given, applied?.[at]);
    if (leftBlank && !isRestricted(record, vocabulary)) [values[access.slot], record.accessImplied] = [implied, true];
    if (source) for (const [{ slot }, value] of source.implied) values[slot] ||= value;
    if (this.target) for (const [{ slot }, value] of this.target.implied) values[slot] ||= value;
    this.rebuildIdentifier(record);
    if (!record.raw[identifier.slot]) record.builtIdentifier ||= values[identifier.slot];
    if (record.fedBack) noteEdit(record, this.registry);
    for (const [term, value] of stated) {
      const after = values[term.slot] as string;
      const code = term === access ? 'access.widened' : 'secrecy.lowered';
      if (isLooser(term, after, value)) addFinding(record, { code, field: term.name, value, params: { after } });
    }
  }

  /** The level and access as the source has them, although a lookup recodes them as they are read. */
  private statedRestrictions(record: ArchiveRecord, source: Format | undefined): [Term, string][] {
    return restrictionsOf(this.registry.vocabulary).map((term) => {
      const [spelled, value] = [record.raw[term.slot] as string, record.values[term.slot] as string];
      if (spelled) return [term, stricter(term, value, codeMeantBy(term, spelled, source))];
      // A heading gave it, and its own words are not kept.
      const origins = this.lookups.flatMap((lookup) => (lookup.key === term ? lookup.recodedTo(value) : []));
      return [term, origins.reduce((top, origin) => stricter(term, top, origin), value)];
    });
  }

  /** It may change values that the source gave. */
  private get replaces(): boolean {
    return this.sets.length > 0 || this.lookups.length > 0;
  }

  /** What the lookups hold and no record used, or that an earlier one overruled. */
  get leftOver(): Finding[] {
    return this.lookups.flatMap((lookup, at) => [
      ...lookup.leftOver(),
      ...this.lookups.slice(0, at).flatMap((earlier) => lookup.contradictedBy(earlier)),
    ]);
  }

  fillDefaults(record: ArchiveRecord, summariesToo: boolean): void {
    for (const { term, value } of this.defaults) {
      if (term.scope !== 'record') for (const owner of ownersOf(record, term)) owner.values[term.slot] ||= value;
      else if (summariesToo || !term.source.summary) record.values[term.slot] ||= value;
    }
  }

  /** The neutral 档号 always follows its parts. One that could not be read stays as it was. */
  rebuildIdentifier(record: ArchiveRecord): void {
    const { slot } = this.registry.vocabulary.roles.identifier;
    if (isUnread(record, slot)) return;
    record.values[slot] = this.identifierFromParts(record);
  }

  private identifierFromParts(record: ArchiveRecord): string {
    const pattern = this.registry.identifiers.own.get(record.scheme) as Pattern;
    const broken = record.unread && pattern.parts.some(({ term }) => isUnread(record, term.slot));
    const text = broken ? undefined : pattern.render(record.values);
    return typeof text === 'string' ? text : '';
  }
}
