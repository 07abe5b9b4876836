import type { Language } from '../findings/definition.js';
import type { Document, FieldList } from '../mapping/format.js';
import { type ArchiveRecord, addFinding, type Entity, isDerived } from '../record/record.js';
import { DuplicateIndex, duplicateFinding } from './duplicates.js';

/** Fields such as a UUID, which no two records, steps or files of one input may share. */
export class UniqueFields {
  private readonly index: DuplicateIndex;
  private readonly fields = new Map<FieldList, FieldList['fields']>();

  constructor(language: Language) {
    this.index = new DuplicateIndex(language);
  }

  /** Values are compared within `scope`. A value derived from a 档号 is as unique as that is. */
  check(record: ArchiveRecord, table: FieldList, scope: string, derivedToo: boolean): void {
    for (const field of this.uniqueIn(table)) this.claim(record, record, field, scope, derivedToo);
  }

  checkMembers(record: ArchiveRecord, document: Document, scope: string): void {
    for (const key of ['events', 'files'] as const) {
      const group = record[key].length && document[key];
      for (const field of group ? this.uniqueIn(group) : [])
        for (const member of record[key]) this.claim(record, member, field, scope, false);
    }
  }

  private uniqueIn(list: FieldList): FieldList['fields'] {
    let fields = this.fields.get(list);
    if (!fields) {
      fields = list.fields.filter(({ source, term }) => source.unique && term);
      this.fields.set(list, fields);
    }
    return fields;
  }

  private claim(
    record: ArchiveRecord,
    owner: Entity,
    field: FieldList['fields'][number],
    scope: string,
    derivedToo: boolean,
  ): void {
    const { slot, title, name, source } = field;
    const value = owner.values[slot] as string;
    if (!value || (!derivedToo && isDerived(owner, slot))) return;
    // It may name a folder, and Windows takes two that differ in case for one.
    const earlier = this.index.claim(`${scope} ${slot} ${value.toUpperCase()}`, record.place);
    if (earlier) addFinding(record, { ...duplicateFinding(title, value, earlier), as: name, clause: source.clause });
  }
}
