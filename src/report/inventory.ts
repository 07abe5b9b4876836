import { type Format, fieldsOf } from '../mapping/format.js';
import { NumberRanges } from '../mapping/number-ranges.js';
import type { Term } from '../mapping/vocabulary.js';
import type { ArchiveRecord } from '../record/record.js';
import { valueIn } from '../values/outcome.js';
import { makeRule } from '../values/rule.js';
import { detach } from '../values/text.js';
import type { Deliverable } from './report.js';

const MOST_DISTINCT_VALUES = 100;

/** What an inventory needs of a record. */
export interface Counted extends Pick<ArchiveRecord, 'scheme' | 'values'> {
  files: readonly { size?: number }[];
}

/** Counts what goes into one deliverable, for its description, the report and the forms. */
export class Inventory {
  records = 0;
  private volumes = 0;
  private files = 0;
  private contentBytes = 0;
  private classified = 0;
  /** Kept only for a format whose packages state them. */
  readonly numbers: NumberRanges | undefined;
  private first = Number.POSITIVE_INFINITY;
  private last = 0;
  private readonly distinct: { term: Term; last: string; values: Set<string> }[];

  constructor(private readonly format: Format) {
    const { vocabulary } = format;
    if (fieldsOf(format).some(({ builtin }) => builtin === '$numbers')) this.numbers = new NumberRanges(format);
    this.distinct = vocabulary.source.transferFields.map((name) => ({
      term: vocabulary.term(name),
      last: '',
      values: new Set(),
    }));
  }

  add({ scheme, values, files }: Counted, withFiles: boolean): void {
    const { vocabulary } = this.format;
    this.records++;
    if (vocabulary.isVolume(scheme)) this.volumes++;
    if (vocabulary.isClassified(values)) this.classified++;
    const number = Number(values[vocabulary.roles.number.slot]);
    if (number) {
      this.first = Math.min(this.first, number);
      this.last = Math.max(this.last, number);
    }
    if (withFiles) {
      this.numbers?.add(scheme, values);
      this.files += files.length;
      for (const file of files) this.contentBytes += file.size ?? 0;
    }
    for (const field of this.distinct) {
      const value = values[field.term.slot] as string;
      if (value === field.last) continue;
      field.last = value;
      if (value && field.values.size < MOST_DISTINCT_VALUES && !field.values.has(value))
        field.values.add(detach(value));
    }
  }

  /** Padded as the format pads it; codes stay words. */
  private spell(term: Term, value: string): string {
    const width = this.format.source.values?.[term.name]?.width;
    return valueIn(makeRule(term.source, { width }).write(value, '')) ?? value;
  }

  describe(path: string, bytes: number): Deliverable {
    const { records, volumes, files, contentBytes, classified, first, last } = this;
    const { number } = this.format.vocabulary.roles;
    const fields = this.distinct.map(
      ({ term, values }) => [term.name, [...values].sort().map((value) => this.spell(term, value))] as const,
    );
    return {
      path,
      format: this.format.id,
      records,
      volumes,
      files,
      contentBytes,
      bytes,
      fields: Object.fromEntries(fields.filter(([, values]) => values.length)),
      ...(last && { firstNumber: this.spell(number, String(first)), lastNumber: this.spell(number, String(last)) }),
      ...(this.numbers?.text && { numbers: this.numbers.text }),
      classified,
    };
  }
}
