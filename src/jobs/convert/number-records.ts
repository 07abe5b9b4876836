import type { Adjuster } from '../../read/adjust/adjust.js';
import type { ArchiveRecord } from '../../record/record.js';
import { packRecord, unpackRecord } from '../../record/serialise.js';
import { SortedSpool } from '../../storage/disk/sorted-spool.js';
import type { Numbering } from '../../write/projection/numbering.js';
import { type Batches, SPOOLED_BATCH_RECORDS } from '../input/batches.js';
import type { RunContext } from '../run-context.js';

/** Gives records the target's 档号. Those that need a new number wait until all others have claimed theirs. */
export async function* numberRecords(
  batches: Batches,
  run: RunContext,
  numbering: Numbering,
  adjuster: Adjuster,
): AsyncGenerator<ArchiveRecord[]> {
  const spool = new SortedSpool(run.tempFile);
  for await (const batch of batches) {
    yield batch.filter((record) => {
      const standing = numbering.name(record);
      if (standing === 'set aside') record.setAside = true;
      if (standing === 'waits') spool.add(numbering.orderOf(record), packRecord(record));
      return standing !== 'waits';
    });
  }
  let batch: ArchiveRecord[] = [];
  for (const line of spool.sorted()) {
    const record = unpackRecord(line, run.registry.vocabulary.blank);
    numbering.assign(record);
    adjuster.rebuildIdentifier(record);
    if (batch.push(record) < SPOOLED_BATCH_RECORDS) continue;
    yield batch;
    batch = [];
    await run.yieldToEventLoop();
  }
  yield batch;
}
