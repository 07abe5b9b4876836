import { CellCheck } from '../../checks/cell.js';
import type { Finding } from '../../findings/finding.js';
import type { Document, Field, Table } from '../../mapping/format.js';
import type { Term } from '../../mapping/vocabulary.js';
import type { Values } from '../../record/record.js';
import { type Outcome, valueIn } from '../../values/outcome.js';

/** The derived values of a package, by their `$` names. */
export type PackageFacts = Readonly<Record<string, string>>;

/** Between the first and the last 档号, which hold dashes themselves. */
const RANGE_JOIN = '至';

/** A document or header in which a deliverable describes itself, from its records' values and its derived ones. */
export class Description {
  private readonly table: Table;
  /** The fields that a record can break a rule of. */
  private readonly checks: [Field, CellCheck][];

  constructor(document: Document, encoding: string) {
    this.table = document.tables[0] as Table;
    const narrow = encoding === 'utf-8' ? undefined : encoding;
    const hasRules = ({ term, required, pattern, source }: Field): boolean =>
      !!term && !!(required || pattern || source.length || narrow || document.syntax === 'xml');
    this.checks = this.table.fields.filter(hasRules).map((field) => [field, new CellCheck(field, document, narrow)]);
  }

  /** The fields that it takes from the records. */
  get terms(): Term[] {
    return this.table.fields
      .flatMap(({ term, standIns }) => [term, ...standIns])
      .filter((term) => typeof term === 'object');
  }

  private spell({ term, builtin, standIns, rule, source }: Field, values: Values, facts: PackageFacts): Outcome {
    if (source.constant !== undefined) return source.constant;
    if (builtin === '$identifiers')
      return facts.$firstIdentifier
        ? [facts.$firstIdentifier, facts.$lastIdentifier].join(source.join ?? RANGE_JOIN)
        : '';
    const given = [term ?? builtin ?? '', ...standIns].map((from) =>
      typeof from === 'string' ? facts[from] : values[from.slot],
    );
    const value = given.find(Boolean) ?? (source.default && valueIn(rule.read(source.default, '')));
    return value ? rule.write(value, '') : '';
  }

  /** What would be wrong with the description of a package that had only this record. */
  *findings(values: Values): Generator<Finding> {
    for (const [field, check] of this.checks) {
      const { required, standIns, title, name, source } = field;
      const text = this.spell(field, values, {});
      const lacking = required && !standIns.some((standIn) => typeof standIn === 'string');
      let finding: (Finding & { physical?: unknown }) | undefined;
      if (typeof text !== 'string') finding = { ...(text.finding as Finding), value: values[field.slot] };
      else if (text) finding = check.isPlainlyFine(text) ? undefined : check.fault(text);
      else if (lacking) finding = { code: 'field.missing', severity: required === 'warn' ? 'warning' : undefined };
      if (!finding) continue;
      const { physical: _, ...own } = finding;
      yield { value: valueIn(text) || undefined, ...own, field: title, as: name, clause: source.clause };
    }
  }

  cells(values: Values, facts: PackageFacts): string[] {
    return this.table.fields.map((field) => valueIn(this.spell(field, values, facts)) ?? '');
  }
}
