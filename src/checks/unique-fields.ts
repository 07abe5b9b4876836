import type { Language } from '../findings/definition.js';
import type { FieldList } from '../mapping/format.js';
import { type ArchiveRecord, addFinding, isDerived } from '../record/record.js';
import { DuplicateIndex, duplicateFinding } from './duplicates.js';

/** Fields such as a UUID, which no two records of one input may share. */
export class UniqueFields {
  private readonly index: DuplicateIndex;
  private readonly fields = new Map<FieldList, FieldList['fields']>();

  constructor(language: Language) {
    this.index = new DuplicateIndex(language);
  }

  /** Values are compared within `scope`. A value derived from a 档号 is as unique as that is. */
  check(record: ArchiveRecord, table: FieldList, scope: string, derivedToo: boolean): void {
    let fields = this.fields.get(table);
    if (!fields) {
      fields = table.fields.filter(({ source, term }) => source.unique && term);
      this.fields.set(table, fields);
    }
    for (const { slot, title, name, source } of fields) {
      const value = record.values[slot] as string;
      if (!value || (!derivedToo && isDerived(record, slot))) continue;
      // It may name a folder, and Windows takes two that differ in case for one.
      const earlier = this.index.claim(`${scope} ${slot} ${value.toUpperCase()}`, record.place);
      if (earlier) addFinding(record, { ...duplicateFinding(title, value, earlier), as: name, clause: source.clause });
    }
  }
}
