import type { Format } from '../../mapping/format.js';
import type { Adjuster } from '../../read/adjust/adjust.js';
import type { ArchiveRecord } from '../../record/record.js';
import { packRecord, unpackRecord } from '../../record/serialise.js';
import { SortedSpool } from '../../storage/disk/sorted-spool.js';
import type { Numbering } from '../../write/projection/numbering.js';
import { TypedIdentifiers } from '../../write/projection/typed-identifier.js';
import { type Batches, SPOOLED_BATCH_RECORDS } from '../input/batches.js';
import type { RunContext } from '../run-context.js';

/**
 * Gives records the target's 档号, in rounds. The caller takes each round all the way to the writer before it asks for
 * the next, so a round knows which numbers the rejected records of earlier rounds have released. First come the
 * records that keep their numbers, then those whose numbers were taken, and last those that need new ones.
 */
export function* numberingRounds(
  batches: Batches,
  run: RunContext,
  numbering: Numbering,
  adjuster: Adjuster,
  target: Format,
): Generator<Batches> {
  const [contending, waiting] = [new SortedSpool(run.tempFile), new SortedSpool(run.tempFile)];
  const typed = new TypedIdentifiers(target, run.registry.identifiers);
  const goesOn = (record: ArchiveRecord, mayContend: boolean): boolean => {
    typed.admit(record);
    const standing = numbering.name(record, mayContend);
    if (standing === 'named') typed.respell(record);
    if (standing === 'set aside') record.setAside = true;
    if (standing === 'waits') waiting.add(numbering.orderOf(record), packRecord(record));
    if (standing === 'contends') contending.add(record.identifier, packRecord(record));
    return standing === 'named' || standing === 'set aside';
  };
  async function* asRead(): Batches {
    for await (const batch of batches) yield batch.filter((record) => goesOn(record, numbering.passesOn));
  }
  function* recordsIn(spool: SortedSpool): Generator<ArchiveRecord, undefined> {
    for (const line of spool.sorted()) yield unpackRecord(line, run.registry.vocabulary.blank);
  }
  const contenders = recordsIn(contending);
  let next: ArchiveRecord | undefined;
  /** Ends before a record that wants the number which the one before it has just been given. */
  function* retried(): Generator<ArchiveRecord> {
    let given: string | undefined;
    for (; next && next.identifier !== given; next = contenders.next().value) {
      const wanted = next.identifier;
      if (!goesOn(next, false)) continue;
      given = wanted;
      yield next;
    }
  }
  function* renumbered(): Generator<ArchiveRecord> {
    for (const record of recordsIn(waiting)) {
      numbering.assign(record);
      adjuster.rebuildIdentifier(record);
      yield record;
    }
  }

  yield asRead();
  next = contenders.next().value;
  while (next) yield inBatches(retried(), run);
  if (waiting.count) yield inBatches(renumbered(), run);
}

async function* inBatches(records: Iterable<ArchiveRecord>, run: RunContext): Batches {
  let batch: ArchiveRecord[] = [];
  for (const record of records) {
    if (batch.push(record) < SPOOLED_BATCH_RECORDS) continue;
    yield batch;
    batch = [];
    await run.yieldToEventLoop();
  }
  yield batch;
}
