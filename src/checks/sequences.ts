import type { Finding } from '../findings/finding.js';
import type { Field, Table } from '../mapping/format.js';
import type { Vocabulary } from '../mapping/vocabulary.js';
import type { ArchiveRecord, Values } from '../record/record.js';
import { parseTemplate, placeholders } from '../values/template.js';
import { GapFinder } from './gaps.js';

/** Finds gaps in 件号, and in the fields that a mapping calls `consecutive`. */
export class Sequences {
  private readonly numbers = new GapFinder();
  private readonly others = new Map<Table, { field: Field; within: number[]; gaps: GapFinder }[]>();

  constructor(private readonly vocabulary: Vocabulary) {}

  /** `key` is the same for the records of a series, but for the number at its end. False when nothing is numbered. */
  add({ scheme, values, place }: ArchiveRecord, table: Table, key: string, identifier: string): boolean {
    const { vocabulary } = this;
    const serial = vocabulary.isVolume(scheme) ? 0 : Number(values[vocabulary.roles.number.slot]);
    if (serial) {
      let end = key.length;
      while (key.charCodeAt(end - 1) >= 48 && key.charCodeAt(end - 1) <= 57) end--;
      this.numbers.add(key.slice(0, end), serial, identifier, place, () => this.widerSeries(table, scheme, values));
    }
    const others = this.othersOf(table);
    for (const { field, within, gaps } of others) {
      const number = Number(values[field.slot]);
      if (number) gaps.add(within.map((slot) => values[slot]).join(), number, identifier, place);
    }
    return serial > 0 || others.length > 0;
  }

  /** Many units count on through their departments: the part before the number, where a 档号 may do without it. */
  private widerSeries(table: Table, scheme: string, values: Values): string | undefined {
    const { vocabulary } = this;
    const parts = placeholders(parseTemplate(vocabulary.scheme(scheme).patterns[0] as string));
    if (!parts.at(-2)?.optional) return undefined;
    const shared = parts.slice(0, -2).map(({ name }) => values[vocabulary.term(name).slot]);
    return [table.id, scheme, ...shared].join('\n');
  }

  private othersOf(table: Table): { field: Field; within: number[]; gaps: GapFinder }[] {
    let others = this.others.get(table);
    if (!others) {
      others = table.fields.flatMap((field) => {
        const within = field.source.consecutive?.map((name) => this.vocabulary.term(name).slot);
        return within ? { field, within, gaps: new GapFinder() } : [];
      });
      this.others.set(table, others);
    }
    return others;
  }

  *findings(): Generator<Finding> {
    yield* this.numbers.findings(this.vocabulary.roles.number.name);
    for (const { field, gaps } of [...this.others.values()].flat())
      for (const finding of gaps.findings(field.title)) yield { ...finding, clause: field.source.clause };
  }
}
