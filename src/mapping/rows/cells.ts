import type { Pair } from '../../record/record.js';
import type { Table } from '../format.js';

/** A text for each field of a list, as a document spells it. */
export interface Cells {
  cells: string[];
  /** Where each was read, in XML. */
  lines?: number[];
  line?: number;
  /** What each was called, in XML that may use any names. */
  names?: string[];
  unclaimed?: Pair[];
  /** The document asks that this object's field rules be skipped. */
  rulesOff?: boolean;
}

/** One record in one document. */
export interface Row extends Cells {
  table: Table;
  events: readonly Cells[];
  files: readonly Cells[];
}

export const NO_CELLS: readonly Cells[] = [];

/** Our own sheets mark remarks for people with this, and a carried column whose name is taken with the other. */
export const REMARK_MARK = '#';
export const CARRIED_MARK = '+';
