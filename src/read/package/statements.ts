import type { Finding, Reporter } from '../../findings/finding.js';
import type { Document, Table } from '../../mapping/format.js';
import type { Hint } from '../../mapping/name-template.js';
import { readKeyValues } from '../../mapping/rows/key-value.js';
import type { SourceFile } from '../../record/source-file.js';
import { valueIn } from '../../values/outcome.js';
import { formatSize, sizeAgrees } from '../../values/size.js';
import { batchOf } from '../../values/uuid.js';

/** Makers differ on whether a description counts itself and the digests. */
const SIZE_SLACK = 500;

/** The statements in a package's descriptions, to be held against what is really there. */
export class Statements {
  readonly hints: Hint[] = [];
  /** A description that should give the number of records, and does not. */
  private silent: string | undefined;
  private readonly stated = new Map<string, { field: string; value: string; file: string }>();

  async read(file: SourceFile, document: Document, report: Reporter): Promise<void> {
    const cells = await readKeyValues(file, document, { report });
    for (const [at, { name, term, rule, builtin }] of (document.tables[0] as Table).fields.entries()) {
      const text = cells[at];
      const value = text && valueIn(rule.read(text, ''));
      if (term && value) this.hints.push({ term, value, ...(term.type === 'text' && { soft: true }) });
      if (builtin === '$records' && !text) this.silent = file.name;
      if (builtin && text) this.stated.set(builtin, { field: name, value: text, file: file.name });
    }
  }

  /** Our own packages have a batch number that follows from their name. */
  madeByUs(names: readonly string[]): boolean {
    return names.some((name) => this.stated.get('$batch')?.value === batchOf(name));
  }

  /** The standards do not say what is counted or measured, so any of the fair readings passes. */
  *check(counts: number[], sizes: number[], numbers: [number, number] | undefined): Generator<Finding> {
    const finding = (
      builtin: string,
      code: Finding['code'],
      fits: (value: string) => boolean,
      actual: string | number,
    ): Finding[] => {
      const { field, value, file } = this.stated.get(builtin) ?? {};
      return value === undefined || fits(value)
        ? []
        : [{ code, field, value, params: { actual }, source: { file: file as string } }];
    };
    if (this.silent) yield { code: 'package.unstated', source: { file: this.silent } };
    const numbersIn = (value: string): number[] => (value.normalize('NFKC').match(/\d+/g) ?? []).map(Number);
    yield* finding(
      '$records',
      'package.count',
      (value) => counts.includes(numbersIn(value.replaceAll(',', ''))[0] ?? -1),
      counts[0] as number,
    );
    if (sizes[0] !== undefined)
      yield* finding(
        '$packageSize',
        'package.stated',
        (value) => sizes.some((size) => sizeAgrees(value, size, SIZE_SLACK + size / 100)),
        formatSize(sizes[0]),
      );
    if (numbers)
      yield* finding(
        '$numbers',
        'package.stated',
        (value) => numbersIn(value).length !== 2 || numbersIn(value).join() === numbers.join(),
        numbers.join('-'),
      );
  }
}
