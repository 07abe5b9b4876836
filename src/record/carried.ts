import type { Place } from '../findings/finding.js';
import type { Digests } from './record.js';

// A line of carried.jsonl. Users keep these files, so the shape changes only with the version.

export const CARRIED_VERSION = 1;

type Named = Record<string, string>;

export interface CarriedEntity {
  /** The source's values that the output lacks or holds in another form. */
  fields?: Named;
  /** What the output holds in their place, or where the source had nothing. Any other value there is an edit. */
  written?: Named;
  extra?: Named;
}

export interface CarriedEvent extends CarriedEntity {
  /** Finds the step again when others were added or removed. */
  action?: string;
}

export interface CarriedFile extends CarriedEntity {
  name: string;
  /** Its name in the output. */
  stored?: string;
  /** Where its bytes were, when they were not copied. */
  path?: string;
  size?: number;
  md5?: string;
  digests?: Digests;
  modified?: string;
}

export interface CarriedRecord extends CarriedEntity {
  version: number;
  /** The output's 档号 or other key. Absent when the whole record is here and not in the output. */
  key?: string;
  source: Place;
  /**
   * Marks of the title, date and 文号 as the output has them, between dots: is it still the same record? A restricted
   * record has a fourth, of its lists and counts.
   */
  marks?: string;
  /** Of the source's 档号, where the output's differs. */
  scheme?: string;
  /** For the record only: what an option replaced, and spellings that said more than their normal form. */
  replaced?: Named;
  events?: CarriedEvent[];
  files?: CarriedFile[];
  /** Whether the output has the steps and files, so that these lists only add to them. */
  eventsWritten?: boolean;
  filesWritten?: boolean;
}
