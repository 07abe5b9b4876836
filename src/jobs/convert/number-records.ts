import type { Format } from '../../mapping/format.js';
import type { Adjuster } from '../../read/adjust/adjust.js';
import type { ArchiveRecord } from '../../record/record.js';
import { packRecord, unpackRecord } from '../../record/serialise.js';
import { SortedSpool } from '../../storage/disk/sorted-spool.js';
import type { Numbering } from '../../write/projection/numbering.js';
import { TypedIdentifiers } from '../../write/projection/typed-identifier.js';
import { type Batches, SPOOLED_BATCH_RECORDS } from '../input/batches.js';
import type { RunContext } from '../run-context.js';

/** More than the later stages hold back between them. */
const BATCHES_IN_FLIGHT = 12;

/** Empty batches push all earlier ones through to the writer, which releases the numbers of those that it rejects. */
function* settle(): Generator<ArchiveRecord[]> {
  for (let count = 0; count < BATCHES_IN_FLIGHT; count++) yield [];
}

/**
 * Gives records the target's 档号. One whose number is taken tries again when it is known whether the holder was
 * rejected. Those that need a new number wait until all others have claimed theirs.
 */
export async function* numberRecords(
  batches: Batches,
  run: RunContext,
  numbering: Numbering,
  adjuster: Adjuster,
  target: Format,
): AsyncGenerator<ArchiveRecord[]> {
  const [contending, waiting] = [new SortedSpool(run.tempFile), new SortedSpool(run.tempFile)];
  const typed = new TypedIdentifiers(target, run.registry.identifiers);
  const goesOn = (record: ArchiveRecord, mayContend: boolean): boolean => {
    typed.admit(record);
    const standing = numbering.name(record, mayContend);
    if (standing === 'named') typed.respell(record);
    if (standing === 'set aside') record.setAside = true;
    if (standing === 'waits') waiting.add(numbering.orderOf(record), packRecord(record));
    if (standing === 'contends') contending.add(numbering.keyOf(record), packRecord(record));
    return standing === 'named' || standing === 'set aside';
  };
  for await (const batch of batches) yield batch.filter((record) => goesOn(record, numbering.skipsInvalid));

  let batch: ArchiveRecord[] = [];
  async function* flush(): AsyncGenerator<ArchiveRecord[]> {
    yield batch;
    batch = [];
    await run.yieldToEventLoop();
  }
  if (contending.count) yield* settle();
  let passedOn: string | undefined;
  for (const line of contending.sorted()) {
    const record = unpackRecord(line, run.registry.vocabulary.blank);
    const key = numbering.keyOf(record);
    if (key === passedOn) {
      yield* flush();
      yield* settle();
    }
    const isNamed = goesOn(record, false);
    passedOn = numbering.holdsNumber(record) ? key : undefined;
    if (isNamed && batch.push(record) >= SPOOLED_BATCH_RECORDS) yield* flush();
  }
  for (const line of waiting.sorted()) {
    const record = unpackRecord(line, run.registry.vocabulary.blank);
    numbering.assign(record);
    adjuster.rebuildIdentifier(record);
    if (batch.push(record) >= SPOOLED_BATCH_RECORDS) yield* flush();
  }
  yield batch;
}
