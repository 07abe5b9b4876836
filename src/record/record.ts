import { type Finding, type Place, severityOf } from '../findings/finding.js';
import type { ContentFacts, Location } from './content.js';
import { nameOf } from './file-names.js';

/** One string a vocabulary slot; blank is ''. An array, because it is several times faster than an object. */
export type Values = string[];

export type Pair = [name: string, value: string];

/** A record, a process step or a content file. */
export interface Entity {
  /** Normalised. A value that could not be read stays as it was, with an error on the record. */
  values: Values;
  /** As the source spelled them. */
  raw: Values;
  /** The slots whose values could not be read or worked out. Each is explained by an error, and gets no other. */
  unread?: number[];
  /** What slots held before a derivation or a renumbering, so that a round trip can undo it. */
  before?: { slot: number; value: string }[];
  /** Source values that no field claimed. */
  extra?: Pair[];
}

/**
 * A document, scan or attachment of a record. Its role, number and order are settled once, on reading, and a record's
 * files stand in that order. `values` has the role, and the number and position only where the source states them.
 */
export interface ContentFile extends Entity {
  /** Among the files of its role: 3 for 附件三, or for page 3. The pages of one attachment share a number. */
  number?: number;
  /** Among all of the record's files, from 1, with the source's gaps: a 序号 or 子件号. */
  position?: number;
  /** Nothing stated its role. */
  roleGuessed?: true;
  name: string;
  /** Inside the package or the folder that it came from. */
  path: string;
  size?: number;
  /** As its source states them; `facts` has what was measured. */
  md5?: string;
  statedDigests?: Digests;
  statedSize?: string;
  statedFormat?: string;
  modified?: string;
  /** Absent when a catalogue describes a file whose bytes are not at hand. */
  location?: Location;
  facts?: ContentFacts;
  /** Measured, where the source or the target has a place for them. */
  digests?: Digests;
  /** The page images that this PDF was made of. */
  mergedFrom?: ContentFile[];
  /** How findings name it. */
  label?: string;
}

/** The neutral record: one volume or item, as every reader makes it and every writer takes it. */
export interface ArchiveRecord extends Entity {
  /** The shape of its 档号, which also says whether it is a volume. */
  scheme: string;
  schemeBefore?: string;
  /** Its 档号 as the target writes it. */
  identifier: string;
  /** The neutral 档号 of the volume record that it was joined to. */
  volume?: string;
  /** The target has no place for it. */
  setAside?: true;
  /** Its files are scans, so rules for born-digital documents do not apply. */
  onPaper?: true;
  /** Its 档号 as the source gave it, whole or in parts, where no column has it. */
  builtIdentifier?: string;
  /** Its source left access blank, and a marker on other records gave that a meaning. */
  accessImplied?: true;
  /** It comes from a rejected.csv, which may show whether the user changed its 档号. */
  fedBack?: true | 'same number' | 'other number';
  /** The fields that a correction of this very row has set. */
  corrected?: string[];
  events: Entity[];
  files: ContentFile[];
  /** The names under which its scans were looked for in vain. */
  sought?: string;
  /** Source spellings that said more than their normal form, or that an option replaced. */
  replaced?: Pair[];
  place: Place;
  /** Which of the run's inputs it came from. */
  input: number;
  /** Which of that input's rows it is, where `place` may be a line that others share. */
  rowNumber?: number;
  findings: Finding[];
}

/** A step, or the start of a record, with a blank for each slot of the vocabulary. */
export function blankEntity({ blank }: { blank: Values }): Entity {
  return { values: blank.slice(), raw: blank.slice() };
}

export function blankFile({ blank }: { blank: Values }, path = '', name = nameOf(path)): ContentFile {
  return { values: blank.slice(), raw: blank.slice(), name, path };
}

export function isError(finding: Finding): boolean {
  return severityOf(finding) === 'error';
}

export function hasErrors(record: ArchiveRecord): boolean {
  return record.findings.length > 0 && record.findings.some(isError);
}

export function isFaulty(record: ArchiveRecord, field: string): boolean {
  return record.findings.some((finding) => finding.field === field && isError(finding));
}

const SEARCHED_FINDINGS = 200;

/** One fault gives one finding: a field that has an error, or this very finding, gets no other. */
export function addFinding(record: ArchiveRecord, finding: Finding): void {
  const { field, code } = finding;
  // No more than the latest are searched, or a record with thousands would take quadratic time.
  const latest =
    record.findings.length > SEARCHED_FINDINGS ? record.findings.slice(-SEARCHED_FINDINGS) : record.findings;
  if (field && latest.some((other) => other.field === field && (isError(other) || other.code === code))) {
    return;
  }
  record.findings.push(finding);
}

/** Beyond this many, names are looked up and not searched for. */
const FEW_EXTRAS = 16;
/** For a long list: each of its first `size` names, with the last number that a repeat of it was given. */
const extraNames = new WeakMap<Pair[], { size: number; repeats: Map<string, number> }>();

/** A name that comes again gets a number: `name#2`. */
export function addExtra(entity: Entity, name: string, value: string): void {
  entity.extra ??= [];
  const { extra } = entity;
  if (extra.length < FEW_EXTRAS && !extra.some(([taken]) => taken === name)) {
    extra.push([name, value]);
    return;
  }
  const known = extraNames.get(extra) ?? { size: 0, repeats: new Map<string, number>() };
  if (known.size === 0) extraNames.set(extra, known);
  const { repeats } = known;
  for (; known.size < extra.length; known.size++) {
    const [taken] = extra[known.size] as Pair;
    repeats.set(taken, repeats.get(taken) ?? 1);
  }
  let unique = name;
  let count = repeats.get(name) ?? 1;
  while (repeats.has(unique)) unique = `${name}#${++count}`;
  repeats.set(name, count);
  extra.push([unique, value]);
}

export function noteReplaced(record: ArchiveRecord, name: string, value: string): void {
  record.replaced ??= [];
  record.replaced.push([name, value]);
}

/** Sets a value that the source did not give. */
export function derive(entity: Entity, slot: number, value: string): void {
  const earlier = { slot, value: entity.values[slot] as string };
  if (!entity.before) entity.before = [earlier];
  else if (!isDerived(entity, slot)) entity.before.push(earlier);
  entity.values[slot] = value;
}

export function isDerived({ before }: Entity, slot: number): boolean {
  return before?.some((earlier) => earlier.slot === slot) ?? false;
}

export function isUnread(entity: Entity, slot: number): boolean {
  return entity.unread?.includes(slot) ?? false;
}

export function markUnread(entity: Entity, slot: number): void {
  if (!isUnread(entity, slot)) entity.unread = [...(entity.unread ?? []), slot];
}

export function underived(entity: Entity, slot: number): string {
  if (entity.before) for (const earlier of entity.before) if (earlier.slot === slot) return earlier.value;
  return entity.values[slot] as string;
}

/** A file's digests besides its MD5, in hex. */
export interface Digests {
  sha256?: string;
  sm3?: string;
}
