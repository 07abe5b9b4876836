import type { Language } from '../../findings/definition.js';
import { severityOf, wordFinding } from '../../findings/finding.js';
import type { Vocabulary } from '../../mapping/vocabulary.js';
import { checksumOf, type Replacement, type RowCorrection } from '../../read/corrections/corrections.js';
import { fieldOfCell } from '../../read/corrections/row-cells.js';
import type { CheckStore } from './check-store.js';
import type { RowStore } from './row-store.js';
import type { Cause, RowFilter, ShownCell, ShownRow, Unpaired, ValueCounts } from './shapes.js';

const MOST_VALUES = 1000;
const MOST_UNPAIRED = 300;

/** The rows of a run beside their corrections and what one check made of them. */
export class CheckedRows {
  private readonly replacements: Map<string, Replacement['by']>;

  constructor(
    readonly rows: RowStore,
    readonly check: CheckStore,
    private readonly corrections: ReadonlyMap<number, RowCorrection>,
    replacements: readonly Replacement[],
    private readonly vocabulary: Vocabulary,
    private readonly language: Language,
  ) {
    this.replacements = new Map(replacements.map(({ field, value, by }) => [`${field}\n${value}`, by]));
  }

  /** For each table: the 档号, the columns that hold anything, and those that have a problem or were given a value. */
  columns(causes: readonly Cause[], given: readonly string[]): string[][] {
    const { tables, tableOf } = this.rows;
    const { identifier, title } = this.vocabulary.roles;
    const shown = tables.map(({ columns }, at) => {
      const filled = columns.flatMap(({ name, example }) => (example ? name : []));
      const atFault = causes.flatMap(({ rows, cells, severity }) => (rows[at] && severity !== 'info' ? cells : []));
      return new Set([identifier.name, title.name, ...filled, ...atFault, ...given]);
    });
    for (const [index, { edits }] of this.corrections)
      for (const name of Object.keys(edits)) shown[tableOf[index] as number]?.add(name);
    const isOfMember = (name: string): number => Number(/#\d+$/.test(name));
    return shown.map((names) => [...names].sort((a, b) => isOfMember(a) - isOfMember(b)));
  }

  get corrected(): number[] {
    const counts = this.rows.tables.map(() => 0);
    for (const index of this.corrections.keys()) (counts[this.rows.tableOf[index] as number] as number)++;
    return counts;
  }

  private holds(index: number, text: string): boolean {
    const texts = Object.values({ ...this.rows.get(index).cells, ...this.corrections.get(index)?.edits });
    return [...texts, this.check.get(index)?.identifier ?? ''].some((own) => own.toLowerCase().includes(text));
  }

  select({ table, cause, corrected, text }: RowFilter): number[] {
    const { tableOf } = this.rows;
    const edited = (): number[] => [...this.corrections.keys()].sort((a, b) => a - b);
    const candidates = cause ? this.check.rowsOf(cause) : corrected ? edited() : [...tableOf.keys()];
    const sought = text?.trim().toLowerCase();
    return candidates.filter((index) => tableOf[index] === table && (!sought || this.holds(index, sought)));
  }

  /** What an edit or a replacement puts in a cell, if any does. */
  private correctedText(index: number, name: string, spelled: string): string | undefined {
    const by = spelled ? this.replacements.get(`${fieldOfCell(name)}\n${spelled}`) : undefined;
    const edit = this.corrections.get(index)?.edits[name];
    return edit ?? (typeof by === 'object' ? this.check.get(index)?.values[name] : by);
  }

  row(index: number): ShownRow {
    const stored = this.rows.get(index);
    const correction = this.corrections.get(index);
    const { edits = {}, leftOut = false } = correction ?? {};
    const { identifier = '', values = {}, findings = [], files = [] } = this.check.get(index) ?? {};
    const cells: Record<string, ShownCell> = {};
    for (const name of Object.keys({ ...stored.cells, ...edits, ...values })) {
      const spelled = stored.cells[name] ?? '';
      const isDisputed = findings.some(([, { code, field }]) => code === 'record.disagree' && field === name);
      // An edit that chose the first of several spellings must stay an edit.
      const source = ((isDisputed || name in edits) && stored.disputed?.[name]) || spelled;
      const text = this.correctedText(index, name, spelled) ?? source;
      const result = name === this.vocabulary.roles.identifier.name ? identifier || values[name] : values[name];
      cells[name] = { text, source, seen: checksumOf(source), result: result === text ? undefined : result };
    }
    const texts = { ...stored.cells, ...edits };
    const problems = findings.map(([cause, finding]) => ({
      cause,
      severity: severityOf(finding),
      cells: this.check.cellsOf(finding, this.rows.tableOf[index] as number, texts),
      ...wordFinding(finding, this.language),
    }));
    const identity = correction?.row ?? this.rows.identityOf(stored);
    const shownFiles = files.map(({ location: _, ...file }) => file);
    return { index, identity, place: stored.identity.place, identifier, leftOut, cells, problems, files: shownFiles };
  }

  /** The values of a column. `asKeys` counts them as a lookup meets them; otherwise as the cells show them. */
  values(name: string, asKeys: boolean): ValueCounts {
    const field = fieldOfCell(name);
    const counts = new Map<string, number>();
    let more = false;
    const count = (value: string): void => {
      if (counts.has(value) || counts.size < MOST_VALUES) counts.set(value, (counts.get(value) ?? 0) + 1);
      else more = true;
    };
    for (let index = 0; index < this.rows.length; index++) {
      const { edits = {}, leftOut } = this.corrections.get(index) ?? {};
      if (leftOut) continue;
      if (asKeys) {
        const cell = this.row(index).cells[name];
        count(cell?.text || cell?.result || '');
        continue;
      }
      const { cells } = this.rows.get(index);
      const names = Object.keys({ ...cells, ...edits }).filter((own) => fieldOfCell(own) === field);
      for (const own of names.length ? names : [name]) {
        const spelled = cells[own] ?? '';
        count(this.correctedText(index, own, spelled) ?? spelled);
      }
    }
    const values = [...counts].map(([value, times]) => ({ value, count: times }));
    return { values: values.sort((a, b) => b.count - a.count), more };
  }

  unpaired(recordText: string, fileText: string): Unpaired {
    const [record = '', file = ''] = [recordText, fileText].map((text) => text.trim().toLowerCase());
    const { withoutFiles, strays } = this.check;
    const indexes = withoutFiles.filter((index) => !record || this.holds(index, record)).sort((a, b) => a - b);
    return {
      records: indexes.slice(0, MOST_UNPAIRED).map((index) => this.row(index)),
      files: strays.filter((path) => path.toLowerCase().includes(file)).slice(0, MOST_UNPAIRED),
    };
  }
}
