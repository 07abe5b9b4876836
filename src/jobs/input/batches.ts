import type { ArchiveRecord } from '../../record/record.js';

/** What each stage takes and gives. */
export type Batches = AsyncIterable<ArchiveRecord[]>;

/** The size of a batch that a stage makes from its spool. */
export const SPOOLED_BATCH_RECORDS = 200;
