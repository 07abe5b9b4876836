import type { Finding } from '../../findings/finding.js';
import { type Document, type Format, type Layout, withHeaders } from '../../mapping/format.js';
import { EXTENSIONS } from '../../mapping/layout.js';
import { NameTemplate } from '../../mapping/name-template.js';
import type { Term } from '../../mapping/vocabulary.js';
import { type ArchiveRecord, addFinding, isError, type Values } from '../../record/record.js';
import { safeName } from '../../storage/safe-name.js';
import { readTime } from '../../values/dates/date.js';
import type { Encoder, Written } from '../documents/encoder.js';
import type { Destination } from '../folder/destination.js';
import type { Projection } from '../projection/projection.js';

/** A record, followed by the items that are in it and must stay with it. */
export type Family = readonly Projection[];

/** Collects records, and publishes them as deliverables once all are known to be fit. */
export interface Output {
  /** Gives the reason if the family cannot be taken. */
  add(family: Family): Finding | undefined;
  /** Called after each batch; waits while the XSD check is behind. */
  waitForChecks(): Promise<void>;
  /** Nothing will be published, so only checking is worth doing. */
  stopCollecting(): void;
  /** Waits for the last checks. */
  finishChecks(): Promise<void>;
  publish(destination: Destination): Promise<void>;
}

/** Stands for a blank field in a name. */
const UNKNOWN = '0000';

/** The catalogue that lists the record. */
export const catalogueOf = ({ plan }: Projection): Document => plan.documents[0]?.document as Document;

export function writtenOf({ rows, plain, record, plan }: Projection, document: Document): Written {
  const row = rows[plan.documents.findIndex((own) => own.document === document)] as Written['row'];
  return { row, plain, level: document.format.vocabulary.scheme(record.scheme).level };
}

/** The family as its catalogues list it: whole where items stand inside their volume, and otherwise one by one. */
export function listedFamilies(family: Family): readonly Family[] {
  return family.length === 1 || catalogueOf(family[0] as Projection).nested
    ? [family]
    : family.map((member) => [member]);
}

/** The record's values for filling templates, where the 档号 is as the format spells it. */
export function namingValues({ values, identifier }: ArchiveRecord, { vocabulary }: Format): Values {
  return values.with(vocabulary.roles.identifier.slot, identifier);
}

/** The slots that these documents take from the records, to describe a deliverable. */
export const describedSlots = (encoders: readonly Encoder[]): number[] =>
  encoders
    .flatMap(({ description, xml }) => (description ? [description, ...(xml?.rootTemplates ?? [])] : []))
    .flatMap(({ terms }) => terms.map(({ slot }) => slot));

/** Holds a family to the rules of the descriptions and headers. Gives the reason if it cannot be taken. */
export function checkDescribed(family: Family, encoders: readonly Encoder[]): Finding | undefined {
  // A volume need not repeat what its items say.
  const { values } = (family.at(-1) as Projection).record;
  const findings = encoders.flatMap(({ description }) => [...(description?.findings(values) ?? [])]);
  const refusal = findings.findLast(isError);
  for (const finding of findings) if (finding !== refusal) addFinding((family[0] as Projection).record, finding);
  return refusal;
}

/** What a root or a description cannot leave blank must be true of all its records, so those that differ are parted. */
function statedOfAll(format: Format): Term[] {
  const described = withHeaders(format).flatMap(({ source, tables }) => (source.about && tables[0]?.fields) || []);
  const needed = described.filter(({ required, standIns, source }) => required || standIns.length || source.default);
  const ofRoots = format.catalogues.flatMap(({ source }) => Object.values(source.rootAttributes ?? {}));
  return [
    ...needed.flatMap(({ term }) => term ?? []),
    ...ofRoots.flatMap((text) => new NameTemplate(text, format).terms),
  ].filter(({ type }) => ['code', 'token', 'year', 'serial'].includes(type));
}

/** Which deliverable a record goes to, and what that is called. */
export class Grouping {
  private readonly name: NameTemplate;
  private readonly layout: Layout | undefined;
  private readonly slots: number[];

  constructor(
    private readonly format: Format,
    private readonly firstSerial: string | undefined,
    private readonly now: string,
  ) {
    const { catalogue, source, layout } = format;
    this.layout = layout;
    this.name =
      layout?.name ?? new NameTemplate(source.output ?? `${catalogue.name}.${EXTENSIONS[catalogue.syntax]}`, format);
    const ofPaths = layout?.catalogues.flatMap(({ path }) => path.terms) ?? [];
    this.slots = [...new Set([...this.name.terms, ...ofPaths, ...statedOfAll(format)])].map(({ slot }) => slot);
  }

  private keptApart(values: Values): boolean {
    return this.layout?.classifiedName !== undefined && this.format.vocabulary.isClassified(values);
  }

  keyOf(values: Values): string {
    let key = this.keptApart(values) ? '1' : '0';
    for (const slot of this.slots) key += `\t${values[slot]}`;
    return key;
  }

  keyOfRecord(record: ArchiveRecord): string {
    const byIdentifier = this.slots.includes(this.format.vocabulary.roles.identifier.slot);
    return this.keyOf(byIdentifier ? namingValues(record, this.format) : record.values);
  }

  /** The serial of a group's package number `count`, from 0. A time is counted up in minutes. */
  private serial(count: number): string {
    const shape = this.layout?.source.serial ?? '001';
    const isTime = !/^\d+$/.test(shape);
    const first = this.firstSerial ?? (isTime ? this.now.replace(/\D/g, '').slice(0, shape.length) : shape);
    const time = isTime && first.length === shape.length ? readTime(first.padEnd(14, '0'), '') : undefined;
    if (typeof time !== 'string') return String(BigInt(first) + BigInt(count)).padStart(first.length, '0');
    const later = new Date(Date.parse(`${time.replace(' ', 'T')}Z`) + count * 60_000);
    return later.toISOString().replace(/\D/g, '').slice(0, shape.length);
  }

  /** Each name that a deliverable of this group may take, in turn. */
  candidates(values: Values): (count: number) => string {
    const template = (this.keptApart(values) && this.layout?.classifiedName) || this.name;
    return (count) => {
      const name = safeName(template.render(values, { serial: this.serial(count) }, UNKNOWN));
      if (count === 0 || template.uses('serial')) return name;
      return this.layout ? `${name}-${count + 1}` : name.replace(/(\.\w+)?$/, `-${count + 1}$1`);
    };
  }
}

export function entryPath(template: NameTemplate, values: Values): string {
  return template.segments.map((segment) => safeName(segment.render(values, {}, UNKNOWN))).join('/');
}
