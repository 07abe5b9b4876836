import { PageCounts } from '../../checks/pages.js';
import { summariseInto } from '../../checks/volume.js';
import type { ArchiveRecord } from '../../record/record.js';
import type { Batches } from '../input/batches.js';
import type { ConversionContext } from './context.js';

/** Takes each item's number of pages from its files, and then a volume's from the items that follow it. */
export async function* countPages(batches: Batches, { run, options }: ConversionContext): Batches {
  const { vocabulary } = run.registry;
  const { identifier, pageCount } = vocabulary.roles;
  const counts = new PageCounts(vocabulary);
  for await (const batch of batches) {
    let counted = false;
    for (const record of batch) {
      if (options.paper) record.onPaper = true;
      // A preview has read no file, so it can only fill a blank with a likely number.
      if (!(run.previewOnly && record.values[pageCount.slot]) && counts.check(record, true)) counted = true;
    }
    for (let at = 0; counted && at < batch.length; at++) {
      const volume = batch[at] as ArchiveRecord;
      if (volume.setAside || !vocabulary.isVolume(volume.scheme)) continue;
      const first = at + 1;
      while (batch[at + 1]?.volume && batch[at + 1]?.volume === volume.values[identifier.slot]) at++;
      if (at >= first) summariseInto(volume, pageCount, batch.slice(first, at + 1), vocabulary, true);
    }
    yield batch;
  }
}
