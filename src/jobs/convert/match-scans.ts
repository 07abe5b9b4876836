import type { ArchiveRecord } from '../../record/record.js';
import type { Batches } from '../input/batches.js';
import type { ConversionContext } from './context.js';

/** Gives each record its files from the folder of `--files`. */
export async function* matchScans(
  batches: Batches,
  { scanMatcher }: ConversionContext,
): AsyncGenerator<ArchiveRecord[]> {
  for await (const batch of batches) {
    if (scanMatcher) for (const record of batch) scanMatcher.attach(record);
    yield batch;
  }
}
