import type { Registry } from '../../mapping/registry.js';
import type { Vocabulary } from '../../mapping/vocabulary.js';
import { pathSegments, splitName } from '../../record/file-names.js';
import { type ArchiveRecord, addFinding } from '../../record/record.js';
import { valueIn } from '../../values/outcome.js';

// A row of rejected.csv has been through the options and the numbering, and then through a user's hands.

/** The column with the 档号 that the source gave, where renumbering or an option changed it. It is carried. */
export const FORMER_COLUMN = '重新编号前的档号';
/** The column with the row's 档号 as it was written, which shows whether the user has changed that. */
export const RETURNED_COLUMN = '退回时的档号';

const cellOf = ({ extra }: ArchiveRecord, column: string): string | undefined =>
  extra?.find(([name]) => name === column)?.[1];

/** The 档号 that the first source gave the record, whole or in parts. */
export function sourceIdentifierOf(record: ArchiveRecord, { roles }: Vocabulary): string {
  return cellOf(record, FORMER_COLUMN) || record.raw[roles.identifier.slot] || record.builtIdentifier || '';
}

export function isSameIdentifier(one: string, other: string, { identifiers }: Pick<Registry, 'identifiers'>): boolean {
  return one === other || (identifiers.key(one) ?? one) === (identifiers.key(other) ?? other);
}

/** Notes whether the user changed the 档号, and drops the column that tells. */
export function noteEdit(record: ArchiveRecord, registry: Registry): void {
  const returned = cellOf(record, RETURNED_COLUMN);
  if (!returned) return;
  const own = record.raw[registry.vocabulary.roles.identifier.slot] || record.builtIdentifier || '';
  record.fedBack = isSameIdentifier(own, returned, registry) ? 'same number' : 'other number';
  record.extra = record.extra?.filter(([name]) => name !== RETURNED_COLUMN);
}

/** Whether the files that the row lists are still the record's: they were matched before it was corrected. */
function listsOwnFiles(record: ArchiveRecord, identifier: string, registry: Registry): boolean {
  const key = record.values[registry.vocabulary.roles.key.slot];
  const names = record.files.flatMap(({ path }) => pathSegments(path));
  const isOwn = (name: string): boolean =>
    name === key || [name, splitName(name).stem].some((text) => isSameIdentifier(text, identifier, registry));
  return record.fedBack === 'same number' || names.some(isOwn);
}

/** The record under the 档号 that its source gave it. Its new number may well be the name of another's scan. */
function underFormer(record: ArchiveRecord, former: string, { vocabulary, identifiers }: Registry): ArchiveRecord {
  const [values, raw] = [record.values.slice(), record.raw.slice()];
  // A 门类 that the source left out may yet be in the names of its scans.
  for (const term of vocabulary.scopes.record)
    if (term.source.part && term !== vocabulary.roles.category) values[term.slot] = raw[term.slot] = '';
  const split = identifiers.split(former);
  for (const [at, { term, rule }] of split?.pattern.parts.entries() ?? []) {
    const text = split?.texts[at];
    if (text) values[term.slot] = valueIn(rule.read(text, '')) ?? '';
  }
  values[vocabulary.roles.identifier.slot] = raw[vocabulary.roles.identifier.slot] = former;
  return { ...record, values, raw, scheme: split?.pattern.scheme ?? record.scheme, replaced: undefined };
}

/** Has `attach` find the files of a fed-back record. */
export function attachAgain(record: ArchiveRecord, registry: Registry, attach: (record: ArchiveRecord) => void): void {
  const former = cellOf(record, FORMER_COLUMN);
  if (former && record.fedBack === 'other number') {
    const params = { former: FORMER_COLUMN, returned: RETURNED_COLUMN };
    addFinding(record, { code: 'file.fed-back', value: former, params });
    record.files = [];
    return;
  }
  if (!listsOwnFiles(record, sourceIdentifierOf(record, registry.vocabulary), registry)) record.files = [];
  const sought = former ? underFormer(record, former, registry) : record;
  attach(sought);
  record.files = sought.files;
  record.sought = sought.sought;
}
