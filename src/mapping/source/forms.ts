import type { CheckId } from '../../findings/definition.js';

/**
 * One document in the `forms` section of a mapping; schemas/forms.schema.json describes it and lists the placeholders.
 * `{a|b}` is the first of those values that is not blank, and `[…]` is left out when a placeholder in it is blank.
 */
export interface FormSource {
  /** The file's name, without `.docx`. */
  name: string;
  /** A vocabulary field: carriers that differ in it get separate copies of the form, each on a new page. */
  separateBy?: string;
  /** A regular expression whose first group is `{serial}`, read from a carrier's name. */
  serialPattern?: string;
  /** What stands between several values of one placeholder. */
  separator: string;
  verdicts?: VerdictWording;
  blocks: BlockSource[];
}

export interface VerdictWording {
  /** The whole verdict when every check under the heading passed. */
  allPassed: string;
  /** Otherwise each of these leads a line that names the checks in that state. */
  passed: string;
  failed: string;
  skipped: string;
  'needs-person': string;
  /** Checks that have a row of their own, to be filled in by hand. */
  except?: CheckId[];
}

/** A table, with its title above it. */
export interface BlockSource {
  each?: 'carrier';
  title?: string;
  /** Widths in millimetres. */
  columns: number[];
  rows: RowSource[];
}

export interface RowSource {
  each?: 'carrier';
  /** The least height in millimetres. */
  height?: number;
  /** No page ends after it. */
  keepWithNext?: boolean;
  /** A table's first row, repeated as its heading. */
  onEveryPage?: boolean;
  cells: (string | CellSource)[];
}

export interface CellSource {
  text: string;
  /** How many columns, and how many rows, the cell covers. */
  across?: number;
  down?: number;
  align?: 'left' | 'center' | 'right';
  style?: 'heading' | 'small';
}

/** A list for paper, which `--print-catalogue` writes. A running number stands before its columns. */
export interface PrintedCatalogueSource {
  title: string;
  /** `filed` items are those in a volume. */
  of: 'item' | 'volume' | 'filed';
  /** A column holds the field of its heading, or `fields` with a dash between. Widths are in digits. */
  columns: { heading: string; fields?: string[]; width: number; left?: boolean }[];
}
