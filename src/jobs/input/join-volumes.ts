import { countFromPageNumbers } from '../../checks/pages.js';
import { joinFamily } from '../../checks/volume.js';
import { partsOfScheme } from '../../mapping/identifiers.js';
import type { Adjuster } from '../../read/adjust/adjust.js';
import { isRestricted } from '../../read/adjust/strictness.js';
import { type ArchiveRecord, addFinding, isUnread } from '../../record/record.js';
import { packRecord, unpackRecord } from '../../record/serialise.js';
import { SortedSpool } from '../../storage/disk/sorted-spool.js';
import type { RunContext } from '../run-context.js';
import { type Batches, SPOOLED_BATCH_RECORDS } from './batches.js';

export interface JoinOptions {
  /** Absent when records are only checked, not filled. */
  adjuster: Adjuster | undefined;
  /** Whether items that belong in volumes have to wait for them. */
  wanted: () => boolean;
  /** An item without its volume is worth a warning even when the input has no volumes at all. */
  expectsVolumes: boolean;
}

/** Brings each volume and its items together, from any input in any order. A family never spans two batches. */
export async function* joinVolumes(
  batches: Batches,
  run: RunContext,
  joining: JoinOptions,
): AsyncGenerator<ArchiveRecord[]> {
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
  const { pageCount, firstPage } = vocabulary.roles;
  let volumes = 0;
  let countsPages = false;
  for await (const batch of batches) {
    yield batch.filter((record) => {
      const family = familyOf(record);
      const isVolume = family !== undefined && vocabulary.isVolume(record.scheme);
      if (family === undefined && volumeParts.has(record.scheme)) joining.adjuster?.fillDefaults(record, true);
      if (family === undefined) return true;
      // Such an item needs the one after it, volume or no volume.
      countsPages ||= !!joining.adjuster && !record.values[pageCount.slot] && !!record.values[firstPage.slot];
      if (!(isVolume || countsPages || joining.wanted())) return true;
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
    if (joining.adjuster) countFromPageNumbers(volume, items, vocabulary);
    if (volume) joinFamily(volume, items, vocabulary, joining.adjuster !== undefined);
    else if (volumes || joining.expectsVolumes) for (const item of items) addFinding(item, { code: 'volume.missing' });
    for (const record of family) {
      // A volume's level may come from its items, and an item that states none may have its volume's.
      const source = record.values[vocabulary.roles.secrecy.slot] ? record : (volume ?? record);
      if (record.accessImplied && isRestricted(source, vocabulary)) record.values[vocabulary.roles.access.slot] = '';
      joining.adjuster?.fillDefaults(record, true);
    }
    for (const record of [...own.slice(0, 1), ...items, ...repeats]) batch.push(record);
    family = [];
  };
  for (const line of spool.sorted()) {
    const record = unpackRecord(line, vocabulary.blank);
    if (family[0] && familyOf(family[0]) !== familyOf(record)) closeFamily();
    family.push(record);
    if (batch.length < SPOOLED_BATCH_RECORDS) continue;
    yield batch;
    batch = [];
    await run.yieldToEventLoop();
  }
  closeFamily();
  yield batch;
}
