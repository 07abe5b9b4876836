import { hash } from 'node:crypto';
import { basename, resolve } from 'node:path';
import type { Place } from '../../findings/finding.js';
import { HashIndex } from '../../storage/hash-index.js';
import type { Part, SourceItem } from '../source.js';
import type { RowCorrection, RowIdentity } from './corrections.js';

/** A record as its source spells it. */
export interface SourceRow {
  /** The input's path, and the row's number in that input. These hold for one run; a `RowIdentity` outlasts it. */
  input: string;
  number: number;
  item: SourceItem;
}

const ROWS_IN_A_SOURCE = 2 ** 32;

/** The number of the first row of an input's first, second… source. */
export const firstRowNumber = (source: number): number => source * ROWS_IN_A_SOURCE;

export const placeOf = ({ item }: SourceRow): Place => (item.parts[0] as Part).place;

/** The same from any working folder: the input's own name, and the path inside it. */
export function portablePlace(place: Place, input: string): Place {
  if (place.file === input || !place.file.startsWith(input)) return { ...place, file: basename(place.file) };
  const inside = place.file.slice(input.length).split(/[\\/]/);
  return { ...place, file: [basename(resolve(input)), ...inside].filter(Boolean).join('/') };
}

const digest = (texts: string[]): string => hash('sha1', texts.sort().join('\0'), 'base64url').slice(0, 12);

/** Of the catalogue's entry alone: a package's other documents are found by it. */
export function digestsOf({ parts, hints }: SourceItem): Pick<RowIdentity, 'fields' | 'cells'> {
  const { table, cells, unclaimed = [] } = parts[0] as Part;
  const fields = hints.map(({ term, value }) => `${term.name}\t\t${value}`);
  const all = unclaimed.map(([, value]) => value);
  for (const [at, { term }] of table.fields.entries()) {
    const text = cells[at]?.trim();
    if (!text) continue;
    all.push(`${at}\t${text}`);
    if (term) fields.push(`${term.name}\t${text}`);
  }
  return { fields: digest(fields), cells: digest(all) };
}

/** Gives every row of a run its identity, in two steps, since a row's twin may come after it. */
export class RowCensus {
  /** How many rows have each digest of fields. */
  private readonly counts = new HashIndex();

  private countOf(entry: number): number {
    return entry < 0 ? 0 : this.counts.word(entry, 0);
  }

  add(row: SourceRow): Omit<RowIdentity, 'alike'> {
    const { fields, cells } = digestsOf(row.item);
    const entry = this.counts.add(fields, 1, 0);
    const nth = this.countOf(entry);
    if (nth) this.counts.setWord(entry, 0, nth + 1);
    return { place: portablePlace(placeOf(row), row.input), fields, cells, nth };
  }

  /** Once all rows have been added. */
  complete({ place, fields, cells, nth }: Omit<RowIdentity, 'alike'>): RowIdentity {
    return { place, fields, cells, nth, alike: this.countOf(this.counts.find(fields)) };
  }
}

/** A row that a correction may be for. */
interface Candidate {
  /** Shared by all rows of its table. */
  table: { input: string; file: string; sheet: string | undefined };
  number: number;
  cells: string;
}

/** Where each correction belongs in this run. */
export interface Placement {
  found: { correction: RowCorrection; input: string; number: number }[];
  /** `input` is the one that has a file of the row's name, if any has. */
  lost: { correction: RowCorrection; ambiguous: boolean; input: string | undefined }[];
}

/** Finds the row of each correction. Where there is any doubt, it finds none. */
export async function placeCorrections(
  corrections: readonly RowCorrection[],
  rows: AsyncIterable<SourceRow[]>,
): Promise<Placement> {
  // Most lists would hold one row, so they are made only when there is one, and at their size.
  const byFields = new Map<string, readonly Candidate[]>();
  const byCells = new Map<string, readonly Candidate[]>();
  const none: readonly Candidate[] = [];
  for (const { row } of corrections) {
    byFields.set(row.fields, none);
    byCells.set(row.cells, none);
  }
  const inputs = new Map<string, Set<string>>();
  let [last, table]: [Place?, Candidate['table']?] = [];
  for await (const batch of rows) {
    for (const row of batch) {
      const [{ input, number }, place] = [row, placeOf(row)];
      if (!table || table.input !== input || last?.file !== place.file || last.sheet !== place.sheet) {
        [last, table] = [place, { input, file: portablePlace(place, input).file, sheet: place.sheet }];
        inputs.set(table.file, (inputs.get(table.file) ?? new Set()).add(input));
      }
      const { fields, cells } = digestsOf(row.item);
      const twins = byFields.get(fields) as Candidate[] | undefined;
      if (twins === none) byFields.set(fields, [{ table, number, cells }]);
      else twins?.push({ table, number, cells });
      // Two are enough to show that it is not unique.
      const same = twins ? undefined : byCells.get(cells);
      if (same && same.length < 2) byCells.set(cells, [...same, { table, number, cells }]);
    }
  }
  const rowOf = ({ place, fields, cells, alike, nth }: RowIdentity): Candidate | undefined => {
    const isInPlace = (row?: Candidate): boolean => row?.table.file === place.file && row.table.sheet === place.sheet;
    const twins = byFields.get(fields) ?? none;
    if (twins.length) {
      const twin = twins[nth];
      if (twins.length !== alike) return undefined;
      if (alike === 1) return twin;
      // Order tells twins apart inside one table, but sheets and files may have changed places.
      const isOneTable = twins[0]?.table === twins.at(-1)?.table;
      return twin?.cells === cells && (isOneTable || isInPlace(twin)) ? twin : undefined;
    }
    // Its cells are as they were, but are read otherwise, as after a new `--map`.
    const [same, another] = byCells.get(cells) ?? none;
    return !another && alike === 1 && isInPlace(same) ? same : undefined;
  };
  const placement: Placement = { found: [], lost: [] };
  const taken = new Set<Candidate>();
  for (const correction of corrections) {
    const row = rowOf(correction.row);
    if (row && !taken.has(row)) {
      taken.add(row);
      placement.found.push({ correction, input: row.table.input, number: row.number });
    } else {
      // Two inputs of one name leave it open which was meant.
      const [input, another] = inputs.get(correction.row.place.file) ?? [];
      const ambiguous = !!byFields.get(correction.row.fields)?.length;
      placement.lost.push({ correction, ambiguous, input: another ? undefined : input });
    }
  }
  return placement;
}
