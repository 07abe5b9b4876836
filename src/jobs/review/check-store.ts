import { isDeepStrictEqual } from 'node:util';
import type { Language } from '../../findings/definition.js';
import { type Finding, type Place, severityOf, wordPlace } from '../../findings/finding.js';
import type { Term, Vocabulary } from '../../mapping/vocabulary.js';
import type { Location } from '../../record/content.js';
import type { ArchiveRecord, ContentFile } from '../../record/record.js';
import { cellsAtFault, fieldsAtFault, repeatedPlaceOf } from '../../report/corrections/problems.js';
import { MOST_CAUSES, reported, worstFirst } from '../../report/finding-log.js';
import type { LedgerListener } from '../../report/ledger.js';
import { JsonLines } from './json-lines.js';
import type { RowStore } from './row-store.js';
import type { Cause, ShownFile } from './shapes.js';

const MOST_APART = 100;

/** What one check made of a row. */
export interface CheckedRow {
  identifier: string;
  /** Those that are not as the row spells them. */
  values: Record<string, string>;
  findings: [cause: string, finding: Finding][];
  files: (ShownFile & { location?: Location })[];
}

interface Tally {
  first: Finding;
  field: string | undefined;
  count: number;
  varies: boolean;
  rows: number[];
  apart: Finding[];
}

/** Hears one check, and keeps what it found by row and by cause. */
export class CheckStore implements LedgerListener {
  readonly strays: string[] = [];
  readonly withoutFiles: number[] = [];
  private readonly lines: JsonLines<CheckedRow>;
  private readonly tallies = new Map<string, Tally>();
  /** By worded place: the first of a pair has no finding of its own. */
  private readonly repeated = new Map<string, [string, Finding, Place]>();

  /** `replaced` are the fields whose values are wanted even where the corrected row spells them so. */
  constructor(
    path: string,
    private readonly rows: RowStore,
    private readonly vocabulary: Vocabulary,
    private readonly language: Language,
    private readonly replaced: ReadonlySet<Term | undefined>,
  ) {
    this.lines = new JsonLines(path, rows.length);
  }

  private count(finding: Finding, row: number | undefined): string {
    const start = `${finding.code} ${severityOf(finding)}`;
    const isKept = this.tallies.size < MOST_CAUSES || this.tallies.has(`${start} ${finding.field}`);
    const field = isKept ? finding.field : undefined;
    const key = `${start} ${field}`;
    let tally = this.tallies.get(key);
    if (!tally) {
      tally = { first: structuredClone(finding), field, count: 0, varies: false, rows: [], apart: [] };
      this.tallies.set(key, tally);
    }
    tally.count++;
    tally.varies ||= finding.value !== tally.first.value || !isDeepStrictEqual(finding.params, tally.first.params);
    if (row === undefined) {
      if (tally.apart.length < MOST_APART) tally.apart.push(structuredClone(finding));
    } else if (tally.rows.at(-1) !== row) tally.rows.push(row);
    return key;
  }

  finding(finding: Finding): void {
    this.count(finding, undefined);
    // A package's own strays are errors of that package, and cannot be paired.
    if (finding.code === 'file.stray' && finding.value && !this.isInInput(finding)) this.strays.push(finding.value);
  }

  private isInInput({ source }: Finding): boolean {
    return this.rows.packages.some((path) => source?.file.startsWith(path));
  }

  record(record: ArchiveRecord, input: string | undefined): void {
    const { rowNumber, raw } = record;
    const index = input === undefined || rowNumber === undefined ? undefined : this.rows.indexOf(input, rowNumber);
    const findings = record.findings.map((finding): [string, Finding] => {
      const cause = this.count(finding, index);
      const other = repeatedPlaceOf(finding);
      if (other) this.repeated.set(other, [cause, finding, record.place]);
      return [cause, { ...finding, source: undefined, identifier: undefined }];
    });
    if (index === undefined) return;
    const values: Record<string, string> = {};
    for (const term of this.vocabulary.scopes.record) {
      const value = record.values[term.slot];
      if (value && (value !== raw[term.slot] || this.replaced.has(term))) values[term.name] = value;
    }
    const files = record.files.flatMap((file) => this.filesOf(file));
    if (record.sought && !record.setAside && files.length === 0) this.withoutFiles.push(index);
    this.lines.set(index, { identifier: record.identifier, values, findings, files });
  }

  /** A merged PDF is not kept, so its images stand for it. */
  private filesOf(file: ContentFile, merged?: true): CheckedRow['files'] {
    if (file.mergedFrom) return file.mergedFrom.flatMap((image) => this.filesOf(image, true));
    const { name, path, number, size, facts, location, values } = file;
    const role = values[this.vocabulary.roles.fileRole.slot] as string;
    return [{ name, path, role, number, pages: facts?.pages, size, merged, location }];
  }

  /** Once the check is through. */
  finish(): void {
    const firsts = new Map<string, number[]>();
    for (let index = 0; this.repeated.size && index < this.rows.length; index++) {
      const place = wordPlace(this.rows.get(index).place, this.language);
      if (this.repeated.has(place)) firsts.set(place, [...(firsts.get(place) ?? []).slice(0, 1), index]);
    }
    for (const [place, [index, another]] of firsts) {
      const [cause, finding, second] = this.repeated.get(place) as [string, Finding, Place];
      // XML may have all of its records on one line.
      const checked = another === undefined && this.get(index as number);
      if (!checked) continue;
      const params = { ...finding.params, other: wordPlace(second, this.language) };
      checked.findings.push([cause, { ...finding, params }]);
      this.lines.set(index as number, checked);
      this.tallies.get(cause)?.rows.push(index as number);
    }
    for (const tally of this.tallies.values()) tally.rows = [...new Set(tally.rows)].sort((a, b) => a - b);
  }

  get(index: number): CheckedRow | undefined {
    return this.lines.get(index);
  }

  rowsOf(cause: string): readonly number[] {
    return this.tallies.get(cause)?.rows ?? [];
  }

  /** The cells of a row that a finding is about. */
  cellsOf(finding: Finding, table: number, texts: Record<string, string>): string[] {
    const names = this.rows.tables[table]?.columns.map(({ name }) => name) ?? [];
    const problem = { ...finding, fields: fieldsAtFault(finding, this.vocabulary) };
    return cellsAtFault(problem, names, texts, this.vocabulary);
  }

  get causes(): Cause[] {
    const { rows, language } = this;
    const causes = [...this.tallies].map(([key, { first, field, count, varies, apart, ...tally }]): Cause => {
      const counts = rows.tables.map(() => 0);
      for (const row of tally.rows) (counts[rows.tableOf[row] as number] as number)++;
      const [row] = tally.rows;
      const worded = reported(first, language);
      return {
        ...{ key, code: first.code, severity: worded.severity, field, count, rows: counts, first: worded, varies },
        cells: row === undefined ? [] : this.cellsOf(first, rows.tableOf[row] as number, rows.get(row).cells),
        apart: apart.map((finding) => reported(finding, language)),
      };
    });
    return causes.sort(worstFirst);
  }

  remove(): void {
    this.lines.remove();
  }
}
