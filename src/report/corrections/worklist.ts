import type { Language } from '../../findings/definition.js';
import { wordFinding, wordPlace } from '../../findings/finding.js';
import { tidyIdentifier } from '../../mapping/identifiers.js';
import type { Vocabulary } from '../../mapping/vocabulary.js';
import { checksumOf, type RowCorrection, type RowIdentity } from '../../read/corrections/corrections.js';
import type { Corrector } from '../../read/corrections/corrector.js';
import { cellsOf, fieldOfCell, shownText, textOf } from '../../read/corrections/row-cells.js';
import { placeOf, portablePlace, RowCensus, type SourceRow } from '../../read/corrections/row-identity.js';
import { AppendFile, readLines } from '../../storage/disk/append-file.js';
import { SortedSpool } from '../../storage/disk/sorted-spool.js';
import { detach, isDitto } from '../../values/text.js';
import type { ProblemLine } from './log.js';
import { cellsAtFault, type Problem } from './problems.js';

/** A field that is blank in this many rows is better filled once, so those rows are listed last. */
const COMMON = 20;
const MOST_FAULTY_VALUES = 5000;

const WORDS = {
  zh: {
    repeated: (field: string) => `另有记录的“${field}”与这一行相同。`,
    above: (value: string) => `上一行是“${value}”。`,
    present: '这是该位置现在的记录；原先对此位置的改正没有应用。',
  },
  en: {
    repeated: (field: string) => `Another record has the same ${field}.`,
    above: (value: string) => `The row above has "${value}".`,
    present: 'This record now stands where one stood whose correction was not applied.',
  },
};

/** A source row that is put before the user, with what they have said of it so far. */
export interface WorkRow {
  row: RowIdentity;
  /** The source's path, for people. */
  file: string;
  /** The source's texts that are not blank, by cell name. */
  cells: Record<string, string>;
  edits: Record<string, string>;
  /** For a correction without a row, whose source texts are unknown. */
  seen?: Record<string, string>;
  leftOut: boolean;
  problems: { cells: string[]; error: boolean; message: string }[];
}

/** A value that is at fault, in one row or many. */
export interface FaultyValue {
  field: string;
  value: string;
  count: number;
  message: string;
  isDitto: boolean;
}

/** The rows that need a correction or have one, as their source spells them. */
export class Worklist {
  /** The names of the cells to show, as they were met. */
  readonly columns = new Set<string>();
  readonly faultyValues = new Map<string, FaultyValue>();
  private readonly census = new RowCensus();
  /** In the order in which they are listed. */
  private readonly spools: Record<'lost' | 'own' | 'common', AppendFile>;
  /** By worded place: the first of each pair, which has no finding of its own. */
  private readonly repeated = new Map<string, Problem[]>();
  private readonly blanks = new Map<string, number>();
  private readonly concerned = new Set<string>();
  private readonly vacated = new Set<string>();

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly language: Language,
    private readonly tempFile: () => string,
    private readonly corrector: Corrector | undefined,
  ) {
    const spool = (): AppendFile => new AppendFile(tempFile());
    this.spools = { lost: spool(), own: spool(), common: spool() };
  }

  /** Whether an input may have rows to list. The first of a pair may be in one that has no problem of its own. */
  concerns(input: string): boolean {
    return this.concerned.has(input) || this.repeated.size > 0;
  }

  /** `lines` are the problems' spool. `rows` are all of the run's, input by input in the order of `inputs`. */
  async collect(
    lines: () => Generator<string>,
    inputs: readonly string[],
    rows: AsyncIterable<SourceRow[]>,
  ): Promise<void> {
    const ranks = new Map(inputs.map((input, rank) => [input, rank]));
    const isBefore = ([input, number]: ProblemLine, other: string, otherNumber: number): boolean =>
      input === other ? number < otherNumber : (ranks.get(input) as number) < (ranks.get(other) as number);
    let [last, isInOrder]: [ProblemLine | undefined, boolean] = [undefined, true];
    for (const text of lines()) {
      const line = JSON.parse(text) as ProblemLine;
      this.concerned.add(line[0]);
      this.survey(line[2]);
      isInOrder &&= !last || isBefore(last, line[0], line[1]);
      last = line;
    }
    for (const { input } of this.corrector?.placement.found ?? []) this.concerned.add(input);
    for (const lost of this.corrector?.placement.lost ?? []) this.addLost(lost);
    const waiting = isInOrder ? lines() : this.inRowOrder(lines(), ranks);
    const take = (): ProblemLine | undefined => JSON.parse(waiting.next().value ?? 'null') ?? undefined;
    let next = take();
    let previous: SourceRow | undefined;
    for await (const batch of rows) {
      for (const [at, row] of batch.entries()) {
        while (next && isBefore(next, row.input, row.number)) next = take();
        const own = next?.[0] === row.input && next[1] === row.number ? next[2] : [];
        const above = previous?.input === row.input && previous.number === row.number - 1 ? previous : undefined;
        this.add(row, this.repeated.size ? [...own, ...this.asFirstOfPair(row, [above, batch[at + 1]])] : own, above);
        previous = row;
      }
    }
    waiting.return(undefined);
  }

  /** Joining volumes and numbering change the order in which records end. */
  private inRowOrder(lines: Iterable<string>, ranks: ReadonlyMap<string, number>): Generator<string> {
    const spool = new SortedSpool(this.tempFile);
    for (const line of lines) {
      const [input, number] = JSON.parse(line) as ProblemLine;
      spool.add(`${String(ranks.get(input)).padStart(8, '0')} ${String(number).padStart(16, '0')}`, line);
    }
    return spool.sorted();
  }

  /** Rows with something of their own come first. */
  *rows(): Generator<WorkRow> {
    for (const spool of Object.values(this.spools)) {
      spool.flush();
      for (const [line] of readLines(spool.path)) {
        const row = JSON.parse(line) as WorkRow;
        if (!row.row.alike) row.row = this.census.complete(row.row);
        yield row;
      }
    }
  }

  private survey(problems: readonly Problem[]): void {
    for (const problem of problems) {
      const { code, other, fields } = problem;
      const [field = ''] = fields;
      if (code === 'field.missing') this.blanks.set(field, (this.blanks.get(field) ?? 0) + 1);
      if (!other) continue;
      const listed = this.repeated.get(other) ?? [];
      if (!listed.some(({ value }) => value === problem.value))
        this.repeated.set(other, [...listed, { ...problem, message: WORDS[this.language].repeated(field) }]);
    }
  }

  private asFirstOfPair(row: SourceRow, neighbours: (SourceRow | undefined)[]): Problem[] {
    const place = placeOf(row);
    const problems = this.repeated.get(wordPlace(place, this.language)) ?? [];
    // XML may have all of its records on one line.
    const sharesLine = place.line && neighbours.some((other) => other && placeOf(other).line === place.line);
    if (!problems.length || !sharesLine) return problems;
    const cells = cellsOf(row.item);
    return problems.filter(
      ({ fields: [field = ''], value = '' }) => tidyIdentifier(textOf(cells.get(field))) === tidyIdentifier(value),
    );
  }

  private addLost(lost: Corrector['placement']['lost'][number]): void {
    const { row, edits, seen = {}, known = {}, leftOut = false } = lost.correction;
    const { message, remedy } = wordFinding((this.corrector as Corrector).findingOf(lost), this.language);
    const problems = [{ cells: Object.keys(edits), error: true, message: `${message} ${remedy}` }];
    for (const name of [...Object.keys(known), ...Object.keys(edits)]) this.columns.add(name);
    this.vacated.add(wordPlace(row.place, this.language));
    const lostRow: WorkRow = { row, file: row.place.file, cells: known, edits, seen, leftOut, problems };
    this.spools.lost.write(`${JSON.stringify(lostRow)}\n`);
  }

  private add(row: SourceRow, problems: Problem[], above: SourceRow | undefined): void {
    const identity = this.census.add(row);
    const correction = this.corrector?.correctionOf(row.input, row.number);
    const place = placeOf(row);
    const isInVacated =
      this.vacated.size > 0 && this.vacated.has(wordPlace(portablePlace(place, row.input), this.language));
    if (!problems.length && !correction && !isInVacated) return;
    const source = cellsOf(row.item);
    const cells: Record<string, string> = {};
    for (const [name, own] of source) {
      const disagree = problems.some(({ code, fields }) => code === 'record.disagree' && fields[0] === name);
      // An edit that chose the first of several spellings must stay an edit.
      const text = shownText(own, disagree || correction?.edits[name] === textOf(own));
      if (!text) continue;
      cells[name] = text;
      if (this.vocabulary.find(name)) this.columns.add(name);
    }
    const edits = this.editsThatHold(correction, problems);
    const isCommon = ({ code, fields: [field = ''] }: Problem): boolean =>
      code === 'field.missing' && (this.blanks.get(field) ?? 0) >= COMMON;
    const texts = correction ? { ...cells, ...edits } : cells;
    const located = [...this.withDittos(problems, texts, above)]
      .sort((a, b) => Number(isCommon(a)) - Number(isCommon(b)))
      .map((problem) => {
        const names = cellsAtFault(problem, [...source.keys()], texts, this.vocabulary);
        this.countValue(problem, names[0], cells, edits);
        return { cells: names, error: problem.error, message: problem.message };
      });
    if (isInVacated && !correction) located.push({ cells: [], error: false, message: WORDS[this.language].present });
    for (const name of [...Object.keys(edits), ...located.flatMap((problem) => problem.cells)]) this.columns.add(name);
    const file = wordPlace({ file: place.file, sheet: place.sheet }, this.language);
    const listed = { row: identity, file, cells, edits, leftOut: correction?.leftOut ?? false, problems: located };
    const kind = correction || isInVacated || !problems.every(isCommon) ? 'own' : 'common';
    this.spools[kind].write(`${JSON.stringify(listed)}\n`);
  }

  /** A cell that has changed under its edit is shown as it is now, and its problem quotes the edit. */
  private editsThatHold(correction: RowCorrection | undefined, problems: readonly Problem[]): Record<string, string> {
    if (!correction) return {};
    const refused = problems.flatMap(({ code, fields }) => (code === 'correction.changed' ? fields : []));
    return Object.fromEntries(
      Object.entries(correction.edits).filter(([name]) => !refused.includes(fieldOfCell(name))),
    );
  }

  /** Each ditto mark of the row, with what it may stand for, whichever of them were reported. */
  private *withDittos(
    problems: readonly Problem[],
    texts: Record<string, string>,
    above: SourceRow | undefined,
  ): Generator<Problem> {
    const reported = problems.filter(({ code }) => code === 'value.ditto');
    yield* problems.filter((problem) => !reported.includes(problem));
    for (const field in texts) {
      const value = texts[field] as string;
      if (!isDitto(value) || !this.vocabulary.find(field)) continue;
      if (this.corrector?.replaces(field, value) && !reported.some(({ fields }) => fields[0] === field)) continue;
      const text = above ? textOf(cellsOf(above.item).get(field)) : '';
      const { message } = wordFinding({ code: 'value.ditto', field, value }, this.language);
      const hint = text && !isDitto(text) ? ` ${WORDS[this.language].above(text)}` : '';
      yield { code: 'value.ditto', error: false, fields: [field], value, message: message + hint };
    }
  }

  private countValue(problem: Problem, name: string | undefined, cells: Record<string, string>, edits: object): void {
    const { code, other, message } = problem;
    const isBlank = code === 'field.missing';
    const term = this.vocabulary.find(isBlank ? (problem.fields[0] ?? '') : fieldOfCell(name ?? ''));
    const value = isBlank ? '' : (cells[name ?? ''] ?? '');
    const { identifier, number, title, contentReference } = this.vocabulary.roles;
    // These differ from row to row, so one value for many rows would be wrong.
    const isOwn = [identifier, number, contentReference].some((own) => own === term) || (isBlank && term === title);
    if (!term || other || isOwn || (!isBlank && !value) || (name && name in edits)) return;
    const key = `${term.name}\n${value}`;
    const isDitto = code === 'value.ditto';
    const known = this.faultyValues.get(key);
    if (known?.isDitto === isDitto) known.count++;
    else if (known ? isDitto : isBlank || isDitto || this.faultyValues.size < MOST_FAULTY_VALUES)
      this.faultyValues.set(detach(key), structuredClone({ field: term.name, value, count: 1, message, isDitto }));
  }
}

/** The checksums by which the reader will tell which of these cells were edited. */
export function checksumsOf({ cells, seen }: WorkRow, columns: readonly string[]): Record<string, string> {
  const checksums: Record<string, string> = {};
  for (const name of columns) if (cells[name]) checksums[name] = checksumOf(cells[name]);
  return Object.assign(checksums, seen);
}
