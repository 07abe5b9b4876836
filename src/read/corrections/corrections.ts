import { crc32 } from 'node:zlib';
import type { Place } from '../../findings/finding.js';

/** What a user says of a source without changing it. Plain data, whether it comes from a workbook or from memory. */
export interface Corrections {
  rows: RowCorrection[];
  replacements: Replacement[];
}

/** Tells a source row again by what it holds, wherever it stands by then. */
export interface RowIdentity {
  /** Where it stood, with the file's path counted from the input's name. */
  place: Place;
  /** A digest of its fields and of the headings over it. A running number in an unclaimed column is not in it. */
  fields: string;
  /** A digest of all of its cells, which does not depend on what the columns are taken for. */
  cells: string;
  /** How many rows of the run have the same `fields`, and which of them this is, from 0. */
  alike: number;
  nth: number;
}

export interface RowCorrection {
  row: RowIdentity;
  /** By the names that `cellsOf` gives. A field that the source lacks is added; '' clears a cell. */
  edits: Record<string, string>;
  leftOut?: boolean;
  /** The `checksumOf` each edited cell as the user saw it. An edit to a cell that has changed since is refused. */
  seen?: Record<string, string>;
  /** Unedited cells by which a person knows the row, should it not be found. */
  known?: Record<string, string>;
}

/** Corrects a value wherever a field has it. A row's own edit comes first. */
export interface Replacement {
  field: string;
  /** As the source spells it. '' stands for the blanks that nothing else fills, as `--default` does. */
  value: string;
  /** `above` takes the field from the row before. */
  by: string | { above: true };
}

/** One thing that a correction did. Without a field, the row was left out and `old` names it. */
export interface Change {
  source?: Place;
  identifier?: string;
  field?: string;
  old: string;
  new: string;
  /** It comes from a replacement, not from an edit of this row. */
  everywhere?: true;
}

/** The same for a text that a spreadsheet has opened and saved, which may change its line ends. */
export function checksumOf(text: string): string {
  return crc32(text.trim().replace(/\r\n?/g, '\n')).toString(36);
}
