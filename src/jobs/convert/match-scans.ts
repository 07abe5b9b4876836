import { isOnePage } from '../../checks/pages.js';
import { inspectJob } from '../../content/inspect-job.js';
import { attachAgain } from '../../read/adjust/fed-back.js';
import type { PageCounter } from '../../read/scans/volume-scans.js';
import type { Location } from '../../record/content.js';
import { type ArchiveRecord, addFinding } from '../../record/record.js';
import type { Batches } from '../input/batches.js';
import type { RunContext } from '../run-context.js';
import type { ConversionContext } from './context.js';

function pageCounter(run: RunContext): PageCounter {
  return async (files) => {
    const unknown = files.filter(({ name }) => !isOnePage(name));
    const facts = await run.pool.inspect(
      unknown.map(({ name, location }) => inspectJob({ path: name, location: location as Location }, true, false)),
    );
    const pages = new Map(unknown.map((file, at) => [file, facts[at]?.pages]));
    return files.map((file) => (pages.has(file) ? pages.get(file) : 1));
  };
}

/** Gives each record its files from the folder of `--files`. A volume and its items stand together in one batch. */
export async function* matchScans(
  batches: Batches,
  { run, scanMatcher, target }: ConversionContext,
): AsyncGenerator<ArchiveRecord[]> {
  if (!scanMatcher) return yield* batches;
  const { volumes } = scanMatcher;
  const find = (record: ArchiveRecord): void => scanMatcher.attach(record);
  const attach = (record: ArchiveRecord): void =>
    record.fedBack ? attachAgain(record, run.registry, find) : find(record);
  const countPages = pageCounter(run);
  for await (const batch of batches) {
    const keys = volumes.any ? batch.map((record) => volumes.keyOf(record)) : [];
    for (let at = 0, end = 1; at < batch.length; at = end++) {
      while (keys[at] && keys[end] === keys[at]) end++;
      if (keys[at]) await volumes.attach(batch.slice(at, end), target.format.neutral, attach, countPages);
      else attach(batch[at] as ArchiveRecord);
    }
    // A package's own rules say this as an error.
    for (const record of target.content ? [] : batch) {
      if (record.sought && !record.findings.some(({ code }) => code.startsWith('file.')))
        addFinding(record, { code: 'file.none', value: record.sought, severity: 'warning' });
    }
    yield batch;
  }
}
