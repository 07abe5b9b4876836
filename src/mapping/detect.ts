import { fold } from '../values/text.js';
import type { Document, Field, FieldList, Format, Table } from './format.js';

/** How well a source's column or element names fit one table of a format. */
export interface Match {
  readonly document: Document;
  readonly table: Table;
  /** How many of the names it knows. */
  readonly known: number;
  /** All of its required fields are among them. */
  readonly complete: boolean;
  /** Higher is likelier. */
  readonly score: number;
  /** Alike enough to be taken for this format without being told. */
  readonly sure: boolean;
}

const FEWEST_NAMES = 3;
/** A table may lack this share of its format's required columns, if nearly all that it has are the format's. */
const MISSING_SHARE = 0.25;
const KNOWN_SHARE = 0.9;

export function positionIn(list: FieldList, name: string): number | undefined {
  const key = fold(name);
  return list.positions.get(key) ?? list.positions.get(`@${key}`);
}

/** How well these column or element names fit a table. */
export function matchTable(document: Document, table: Table, names: readonly string[]): Match {
  const found = new Set<Field | undefined>();
  let known = 0;
  for (const name of names) {
    const groups = [document.events, document.files].filter((group) => group !== undefined);
    const list = [table, ...groups].find((candidate) => positionIn(candidate, name) !== undefined);
    if (list) found.add(list.fields[positionIn(list, name) as number]);
    if (list || groups.some((group) => group.element === name)) known++;
  }
  const required = table.fields.filter((field) => field.required === true);
  const missing = required.filter((field) => !found.has(field)).length;
  const mostlyKnown = known >= names.length * KNOWN_SHARE;
  const { neutral, detect } = document.source;
  let sure = known >= FEWEST_NAMES && missing === 0 && known * 2 > names.length;
  if (detect === 'strict' || required.length === 0) sure &&= names.length - known <= 1;
  else sure ||= mostlyKnown && known > FEWEST_NAMES && missing <= required.length * MISSING_SHARE;
  if (detect === 'exact') sure &&= names.length - known <= 1 && table.fields.length - found.size <= 1;
  if (neutral) sure = names.some((name) => fold(name) === fold(neutral.level));
  const unused = table.fields.length - found.size;
  const score = neutral && sure ? Number.MAX_SAFE_INTEGER : known - missing / 10 - unused / 1000;
  return {
    document,
    table,
    known,
    complete: missing === 0 && required.length > 0,
    score,
    sure: sure && detect !== 'fallback',
  };
}

export function best<Kind extends Match>(matches: readonly Kind[]): Kind | undefined {
  return matches.reduce<Kind | undefined>((top, match) => (top && top.score >= match.score ? top : match), undefined);
}

export function documentsOf(formats: readonly Format[]): Document[] {
  return formats.flatMap((format) => [...format.documents.values()]);
}

/**
 * The document that a table with these columns is. `told` is for a format that the user named.
 * Any tabular format may come as any kind of table; one of the same syntax wins a tie.
 */
export function detectColumns(
  candidates: readonly Document[],
  columns: readonly string[],
  syntax: string,
  told: boolean,
): Match | undefined {
  const documents = candidates.filter(
    ({ source }) => !source.about && (told || !['xml', 'jsonl'].includes(source.syntax)),
  );
  documents.sort((a, b) => Number(b.syntax === syntax) - Number(a.syntax === syntax));
  const matches = documents.flatMap((document) => document.tables.map((table) => matchTable(document, table, columns)));
  const fallback = matches.filter(({ document }) => told || document.source.detect === 'fallback');
  return best(matches.filter((match) => match.sure)) ?? best(fallback);
}
