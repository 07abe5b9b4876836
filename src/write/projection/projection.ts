import type { StoredFile } from '../../mapping/rows/builtins.js';
import type { Row } from '../../mapping/rows/cells.js';
import type { ArchiveRecord } from '../../record/record.js';
import type { CellOutcome } from './column.js';
import type { Plan } from './plan.js';

/** A record as the target writes it. */
export interface Projection extends CellOutcome {
  record: ArchiveRecord;
  plan: Plan;
  /** One for each document that is written. */
  rows: Row[];
  /** The item's folder in its package, and its files there. */
  folder: string;
  stored: readonly StoredFile[];
}
