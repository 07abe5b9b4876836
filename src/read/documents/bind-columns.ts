import type { Finding } from '../../findings/finding.js';
import { positionIn } from '../../mapping/detect.js';
import { compileField, namesOf, unclaimedField } from '../../mapping/fields.js';
import type { Document, Field, Table } from '../../mapping/format.js';
import { CARRIED_MARK, REMARK_MARK } from '../../mapping/rows/cells.js';
import type { Term } from '../../mapping/vocabulary.js';
import { fold } from '../../values/text.js';
import type { ColumnMap } from './column-map.js';

/** Which field each column of a source's table is. */
export interface Binding {
  /** Its fields are in column order, followed by those that the source lacks. */
  table: Table;
  /** For each field of a process step, its column or -1; absent when the table has none. */
  eventColumns: number[] | undefined;
  findings: Finding[];
}

/** Headings such as `页数（页）`, `*题名` or `档号!` are their plain word. */
export function plainHeading(heading: string): string {
  return fold(heading).replace(/^[*!※★]+|(?:[*!※★:]|\((?:必填项?|选填项?|[*页份件年])\))+$/g, '');
}

/** Decides which field each column is. Nothing ambiguous is guessed. */
export function bindColumns(document: Document, table: Table, columns: readonly string[], map: ColumnMap): Binding {
  const { format, events, source } = document;
  const { vocabulary } = format;
  const findings: Finding[] = [];
  const skipped = (name: string): Field => compileField({ name, constant: '' }, vocabulary, {});
  const carried = (name: string): Field =>
    unclaimedField(source.neutral && name.startsWith(CARRIED_MARK) ? name.slice(1) : name, vocabulary);
  const ambiguous = new Map(Object.entries(source.ambiguous ?? {}).map(([name, fields]) => [fold(name), fields]));
  const doubtful = new Map<string, string[]>();
  const structural = source.neutral ? [source.neutral.level, source.neutral.events, source.neutral.files] : [];

  const candidates = columns.map((column): { field: Field; rank: number } => {
    const mapped = map.fieldFor(column, table, format);
    if (mapped) return { field: mapped, rank: -1 };
    const isEventField = events && !source.neutral && positionIn(events, column) !== undefined;
    if (
      isEventField ||
      structural.includes(column) ||
      (source.neutral && column.replace(/^'/, '').startsWith(REMARK_MARK))
    ) {
      return { field: skipped(column), rank: 0 };
    }
    const heading = source.neutral ? fold(column) : plainHeading(column);
    // An alias may tell the first of a repeated heading from the second.
    const numbered = columns.includes(`${column}#2`) ? `${heading}#1` : heading;
    const field =
      table.fields[table.positions.get(numbered) ?? table.positions.get(heading.replace(/(?<=.)#\d+$/, '')) ?? -1];
    if (field && !(source.neutral && heading.includes('#'))) {
      const rank = namesOf(field).findIndex((name) => fold(name) === heading || fold(name) === numbered);
      return { field: { ...field, name: column }, rank: rank < 0 ? Number.MAX_SAFE_INTEGER : rank };
    }
    // The standards allow further columns. One that bears a vocabulary name means just that.
    const term = vocabulary.find(heading);
    if (term?.scope === 'record')
      return { field: compileField({ name: column, is: heading }, vocabulary, format.source), rank: 999 };
    const choices = ambiguous.get(heading);
    if (choices) doubtful.set(column, choices);
    return { field: carried(column), rank: 0 };
  });

  const winners = new Map<Term, (typeof candidates)[number]>();
  for (const candidate of candidates) {
    const { term } = candidate.field;
    if (term && candidate.rank < (winners.get(term)?.rank ?? Number.POSITIVE_INFINITY)) winners.set(term, candidate);
  }
  const fields = candidates.map((candidate, index) => {
    const { term } = candidate.field;
    const winner = term && winners.get(term);
    if (!winner || winner === candidate) return candidate.field;
    const column = columns[index] as string;
    const params = { meaning: term.name, other: winner.field.name };
    if (winner.rank >= 0 || candidate.rank < 0) findings.push({ code: 'column.rival', field: column, params });
    return carried(column);
  });
  for (const [column, names] of doubtful) {
    // Where other columns give all that it could be, it is plainly something else.
    const given = (term: Term): boolean =>
      winners.has(term) || (!!term.source.part && winners.has(vocabulary.roles.identifier));
    if (names.every((name) => given(vocabulary.term(name)))) continue;
    findings.push({ code: 'column.ambiguous', field: column, params: { choices: names.join(', ') } });
  }
  const absent = table.fields.filter((field) => field.required && field.term && !winners.has(field.term));
  const eventColumns = events?.fields.map((_, at) => columns.findIndex((column) => positionIn(events, column) === at));
  return {
    table: { ...table, fields: [...fields, ...absent.map((field) => ({ ...field, absent: true as const }))] },
    eventColumns: !source.neutral && eventColumns?.some((column) => column >= 0) ? eventColumns : undefined,
    findings,
  };
}
