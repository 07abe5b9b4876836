import type { Finding, Reporter } from '../../findings/finding.js';
import type { Document, Field, Table } from '../../mapping/format.js';
import type { Hint } from '../../mapping/name-template.js';
import type { NumberRanges } from '../../mapping/number-ranges.js';
import { readKeyValues } from '../../mapping/rows/key-value.js';
import type { SourceFile } from '../../record/source-file.js';
import { valueIn } from '../../values/outcome.js';
import { formatSize, sizeAgrees } from '../../values/size.js';
import { batchOf } from '../../values/uuid.js';
import type { ItemsSeen } from './items-seen.js';

/** Makers differ on whether a description counts itself and the digests. */
const SIZE_SLACK = 500;

const numbersIn = (value: string): number[] => (value.normalize('NFKC').match(/\d+/g) ?? []).map(Number);

/** The statements in a package's descriptions, to be held against what is really there. */
export class Statements {
  readonly hints: Hint[] = [];
  /** What a description should give, and does not. */
  private readonly unstated: { field: Field; file: string }[] = [];
  private readonly stated = new Map<string, { field: string; value: string; file: string }>();

  async read(file: SourceFile, document: Document, report: Reporter): Promise<void> {
    this.add(await readKeyValues(file, document, { report }), document, file.name, report);
  }

  add(cells: readonly string[], document: Document, file: string, report: Reporter): void {
    for (const [at, field] of (document.tables[0] as Table).fields.entries()) {
      const { name, term, rule, builtin, required } = field;
      const text = cells[at];
      const value = text && valueIn(rule.read(text, ''));
      if (term && value) this.hints.push({ term, value, ...(term.type === 'text' && { soft: true }) });
      if (text && field.pattern?.test(text) === false) {
        const params = { pattern: field.source.pattern as string };
        report({
          code: 'field.pattern',
          field: name,
          value: text,
          params,
          severity: 'warning',
          source: { file },
        });
      }
      if (!text && (required || builtin === '$records')) this.unstated.push({ field, file });
      if (builtin && text) this.stated.set(builtin, { field: name, value: value || text, file });
    }
  }

  get statesIdentifiers(): boolean {
    return ['$identifiers', '$firstIdentifier', '$lastIdentifier'].some((builtin) => this.stated.has(builtin));
  }

  /** Our own packages have a batch number that follows from their name. */
  madeByUs(names: readonly string[]): boolean {
    return names.some((name) => this.stated.get('$batch')?.value === batchOf(name));
  }

  /** One finding for all that is left out. A conversion writes a new description, and misses only the count. */
  *omissions(validating: boolean, measurable: boolean): Generator<Finding> {
    const missed = this.unstated.filter(
      ({ field: { builtin } }) => builtin === '$records' || (validating && (measurable || builtin !== '$packageSize')),
    );
    if (!missed[0]) return;
    yield {
      code: 'package.unstated',
      params: { fields: missed.map(({ field }) => field.name).join(', ') },
      severity: validating && missed.some(({ field }) => field.required === true) ? 'error' : undefined,
      clause: missed[0].field.source.clause,
      source: { file: missed[0].file },
    };
  }

  private unless(
    builtin: string,
    code: Finding['code'],
    fits: (value: string) => boolean,
    actual: string | number,
  ): Finding[] {
    const { field, value, file } = this.stated.get(builtin) ?? {};
    return value === undefined || fits(value)
      ? []
      : [{ code, field, value, params: { actual }, source: { file: file as string } }];
  }

  /** The first of `counts` is the one that we would state. */
  checkCount(builtin: '$records' | '$volumes', counts: number[]): Finding[] {
    const fits = (value: string): boolean => counts.includes(numbersIn(value.replaceAll(',', ''))[0] ?? -1);
    return this.unless(builtin, 'package.count', fits, counts[0] as number);
  }

  /** The standards do not say what is counted or measured, so any of the fair readings passes. */
  *check(counts: number[], sizes: number[], numbers: NumberRanges | undefined, items: ItemsSeen): Generator<Finding> {
    const finding = this.unless.bind(this);
    yield* this.checkCount('$records', counts);
    if (sizes[0] !== undefined)
      yield* finding(
        '$packageSize',
        'package.stated',
        (value) => sizes.some((size) => sizeAgrees(value, size, SIZE_SLACK + size / 100)),
        formatSize(sizes[0]),
      );
    yield* finding(
      '$fileCount',
      'package.stated',
      (value) => !numbers || counts.slice(1).includes(numbersIn(value)[0] ?? -1),
      counts[1] ?? 0,
    );
    const { first, last } = items;
    if (numbers && first) {
      yield* finding('$firstIdentifier', 'package.stated', (value) => items.startsWith(value), first);
      yield* finding('$lastIdentifier', 'package.stated', (value) => items.endsWith(value), last);
      yield* finding('$identifiers', 'package.stated', (value) => items.span(value), `${first} – ${last}`);
    }
    if (!numbers?.text) return;
    yield* finding('$numbers', 'package.unclear', (value) => numbers.agreeWith(value) !== undefined, numbers.text);
    yield* finding('$numbers', 'package.stated', (value) => numbers.agreeWith(value) !== false, numbers.text);
  }
}
