import { checkBytes } from '../checks/content.js';
import { joinFamily } from '../checks/volume.js';
import { partsOfScheme } from '../mapping/identifiers.js';
import type { Adjuster } from '../normalise/adjust.js';
import { inspectJob } from '../package/contents.js';
import type { Numbering } from '../projection/numbering.js';
import type { Location } from '../record/content.js';
import { type ArchiveRecord, addFinding, isUnread } from '../record/record.js';
import { packRecord, unpackRecord } from '../record/serialise.js';
import { SortedSpool } from '../storage/spool.js';
import type { Run } from './run.js';

export type Batches = AsyncIterable<ArchiveRecord[]>;

const BATCH_RECORDS = 200;

export interface Joining {
  /** Absent when records are only checked, not filled. */
  adjuster: Adjuster | undefined;
  /** Whether items that belong in volumes have to wait for them. */
  wanted: () => boolean;
  /** An item without its volume is worth a warning even when the input has no volumes at all. */
  expectsVolumes: boolean;
}

/** Brings each volume and its items together, from any input in any order. A family never spans two batches. */
export async function* joinVolumes(batches: Batches, run: Run, joining: Joining): AsyncGenerator<ArchiveRecord[]> {
  const { vocabulary } = run.registry;
  const schemes = Object.entries(vocabulary.source.schemes).filter(
    ([, { level, within }]) => level === 'volume' || within,
  );
  const volumeParts = new Map(
    schemes.map(([scheme, { within }]) => [scheme, partsOfScheme(vocabulary, within ?? scheme)]),
  );
  const familyOf = (record: ArchiveRecord): string | undefined => {
    const parts = volumeParts.get(record.scheme);
    if (!parts?.every(({ slot }) => record.values[slot] && !isUnread(record, slot))) return undefined;
    return parts.map(({ slot }) => record.values[slot]?.padStart(8)).join();
  };
  const spool = new SortedSpool(run.tempFile);
  let volumes = 0;
  for await (const batch of batches) {
    yield batch.filter((record) => {
      const family = familyOf(record);
      const isVolume = family !== undefined && vocabulary.isVolume(record.scheme);
      if (family === undefined && volumeParts.has(record.scheme)) joining.adjuster?.fillDefaults(record, true);
      if (family === undefined || !(isVolume || joining.wanted())) return true;
      if (isVolume) volumes++;
      spool.add(
        `${family} ${isVolume ? '' : `i${record.values[vocabulary.roles.number.slot]?.padStart(8)}`}`,
        packRecord(record),
      );
      return false;
    });
  }
  let batch: ArchiveRecord[] = [];
  let family: ArchiveRecord[] = [];
  const closeFamily = (): void => {
    const own = family.filter((record) => vocabulary.isVolume(record.scheme));
    const items = family.slice(own.length);
    const [volume, ...repeats] = own;
    if (volume) joinFamily(volume, items, vocabulary, joining.adjuster !== undefined);
    else if (volumes || joining.expectsVolumes) for (const item of items) addFinding(item, { code: 'volume.missing' });
    for (const record of family) joining.adjuster?.fillDefaults(record, true);
    for (const record of [...own.slice(0, 1), ...items, ...repeats]) batch.push(record);
    family = [];
  };
  for (const line of spool.sorted()) {
    const record = unpackRecord(line, vocabulary.blank);
    if (family[0] && familyOf(family[0]) !== familyOf(record)) closeFamily();
    family.push(record);
    if (batch.length < BATCH_RECORDS) continue;
    yield batch;
    batch = [];
    await run.breathe();
  }
  closeFamily();
  yield batch;
}

/** Gives records the target's 档号. Those that need a new number wait until all others have claimed theirs. */
export async function* numbered(
  batches: Batches,
  run: Run,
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
    if (batch.push(record) < BATCH_RECORDS) continue;
    yield batch;
    batch = [];
    await run.breathe();
  }
  yield batch;
}

/** Reads the files that were attached, on other threads, while the batch before is being written. */
export async function* inspected(batches: Batches, run: Run, media: boolean): AsyncGenerator<ArchiveRecord[]> {
  const inspect = async (batch: ArchiveRecord[]): Promise<ArchiveRecord[]> => {
    const unread = batch.flatMap((record) =>
      record.files.filter((file) => file.location && !file.facts).map((file) => ({ record, file })),
    );
    const facts = await run.pool.inspect(
      unread.map(({ file }) => inspectJob({ path: file.name, location: file.location as Location }, true, media)),
    );
    for (const [at, { record, file }] of unread.entries()) {
      file.facts = facts[at];
      checkBytes(record, file, true);
    }
    return batch;
  };
  const ahead: Promise<ArchiveRecord[]>[] = [];
  for await (const batch of batches) {
    const inspecting = inspect(batch);
    // It is awaited below; this keeps an early failure from going unhandled.
    inspecting.catch(() => {});
    if (ahead.push(inspecting) > 2) yield await (ahead.shift() as Promise<ArchiveRecord[]>);
  }
  for (const inspecting of ahead) yield await inspecting;
}

/** A preview does not read content, and must not be put off by that. */
export function assumeSound(batch: readonly ArchiveRecord[]): void {
  for (const file of batch.flatMap((record) => record.files)) {
    if (file.location)
      file.facts = { size: file.location.size, crc32: 0, md5: '0'.repeat(32), findings: [], recognised: true };
  }
}
