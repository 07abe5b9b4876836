import type { Format, Table } from '../mapping/format.js';
import type { Term } from '../mapping/vocabulary.js';
import { holds } from '../mapping/vocabulary.js';
import { type ArchiveRecord, addFinding, isUnread } from '../record/record.js';
import { memoise } from '../values/memo.js';
import { valueIn } from '../values/outcome.js';
import { shapeCheck } from './shapes.js';

/** A format's rules for a record as a whole. Writing and checking both apply them, and so cannot disagree. */
export class RecordRules {
  /** By scheme: the parts of the 档号 that have shapes. */
  private readonly parts = new Map<string, { term: Term; faultOf: ReturnType<typeof shapeCheck> }[]>();
  private readonly declassifiers: Term[];

  constructor(private readonly format: Format) {
    for (const [scheme, { parts }] of format.identifiers.own) {
      const shaped = parts.flatMap(({ term, rule }) => {
        const shapes = format.source.values?.[term.name]?.partShapes;
        if (!shapes) return [];
        const check = shapeCheck(shapes);
        return { term, faultOf: memoise((value) => check(valueIn(rule.write(value, '')) ?? value)) };
      });
      if (shaped.length) this.parts.set(scheme, shaped);
    }
    this.declassifiers = format.vocabulary.scopes.record.filter(({ source }) => source.declassifies);
  }

  /** `held` has, by slot, the fields that will be written; without it the record is judged as it was read. */
  check(record: ArchiveRecord, table: Table | undefined, held?: Uint8Array): void {
    const { values } = record;
    for (const { term, faultOf } of this.parts.get(record.scheme) ?? []) {
      const value = values[term.slot];
      const fault = value && !isUnread(record, term.slot) && faultOf(value);
      if (fault) addFinding(record, { ...fault, field: term.name, value });
    }
    if (table) this.checkTable(record, table);
    if (this.format.vocabulary.isClassified(values)) this.checkAccess(record, held);
  }

  private checkTable(record: ArchiveRecord, { refuses, title }: Table): void {
    for (const { when, condition, lacks, severity, clause } of refuses) {
      if (!holds(condition, record.values)) continue;
      const kind = Object.entries(when).flat(2).join(' ');
      addFinding(record, {
        code: 'record.other-table',
        field: lacks,
        params: { table: title, kind },
        severity,
        clause,
      });
    }
  }

  private checkAccess(record: ArchiveRecord, held: Uint8Array | undefined): void {
    const { secrecy, access } = this.format.vocabulary.roles;
    const value = record.values[access.slot] as string;
    if (!access.source.open?.includes(value)) return;
    // Where the target shows the level and the access but not the mark, its receiver sees an open secret.
    const shown = ({ slot }: Term): boolean => !held?.[secrecy.slot] || !held[access.slot] || held[slot] === 1;
    const marks = (term: Term): boolean => !!term.source.declassifies?.includes(record.values[term.slot] as string);
    if (this.declassifiers.some((term) => marks(term) && shown(term))) return;
    const params = { level: record.values[secrecy.slot] as string };
    addFinding(record, { code: 'secrecy.open', field: access.name, value: record.raw[access.slot] || value, params });
  }
}
