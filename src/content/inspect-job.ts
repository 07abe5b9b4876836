import { nameOf, splitName } from '../record/file-names.js';
import type { Entry } from '../storage/store.js';
import type { InspectJob } from './jobs.js';

export function inspectJob(
  entry: Pick<Entry, 'path' | 'location'>,
  probe: boolean,
  media: boolean,
  withoutMd5 = false,
): InspectJob {
  return {
    location: entry.location,
    extension: splitName(nameOf(entry.path)).extension.toLowerCase(),
    probe,
    media: probe && media,
    withoutMd5,
  };
}
