import { checkDates } from '../../checks/dates.js';
import { checkHiddenSecrecy, checkMentionedSecrecy } from '../../checks/secrecy.js';
import { checkTickedColumns } from '../../checks/ticked-columns.js';
import type { Adjuster } from '../../read/adjust/adjust.js';
import { numberFiles } from '../../read/normalise/file-numbers.js';
import type { ArchiveRecord } from '../../record/record.js';
import type { ReadBatch } from './record-reader.js';

/** Applies the user's options and what a format implies, and checks that the record still makes sense. */
export async function* adjustRecords(
  batches: AsyncIterable<ReadBatch>,
  adjuster: Adjuster,
  keepsAnyColumn: boolean,
): AsyncGenerator<ArchiveRecord[]> {
  for await (const { records, format, unclaimed } of batches) {
    for (const [at, record] of records.entries()) {
      adjuster.adjust(record, format);
      if (!format) continue;
      // A restore or an option may have changed what they state.
      if (record.files.length) numberFiles(record.files, format.vocabulary);
      const columns = unclaimed[at];
      checkDates(record, format.vocabulary);
      if (columns) checkHiddenSecrecy(record, columns, format.vocabulary, keepsAnyColumn);
      if (columns) checkTickedColumns(record, columns, format.vocabulary);
      checkMentionedSecrecy(record, columns ?? [], format.vocabulary);
    }
    yield records;
  }
}
