import { checkBytes } from '../../content/file-findings.js';
import { inspectJob } from '../../content/inspect-job.js';
import type { Location } from '../../record/content.js';
import type { ArchiveRecord } from '../../record/record.js';
import type { Batches } from '../input/batches.js';
import type { ConversionContext } from './context.js';

/** Reads the files that were attached, on other threads, while the batch before is being written. */
async function* inspectFiles(batches: Batches, { run, options, measuresMedia: media }: ConversionContext): Batches {
  const merge = options.pages && (await import('./merge-pages.js')).pageMerger(run);
  const inspect = async (batch: ArchiveRecord[]): Promise<ArchiveRecord[]> => {
    // First, since merging reads the images and leaves none of them to inspect.
    await merge?.(batch);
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
async function* assumeSound(batches: Batches): AsyncGenerator<ArchiveRecord[]> {
  for await (const batch of batches) {
    for (const file of batch.flatMap((record) => record.files)) {
      if (!file.location) continue;
      file.facts = {
        size: file.location.size,
        crc32: 0,
        md5: '0'.repeat(32),
        findings: [],
        recognised: true,
        pages: 1,
      };
    }
    yield batch;
  }
}

/** Checks the scans that were attached, and merges pages on request. A package's own files were checked as it was read. */
export function checkFiles(batches: Batches, context: ConversionContext): Batches {
  const { run, options, scanMatcher } = context;
  if (run.previewOnly) return assumeSound(batches);
  return (scanMatcher || options.pages) && !options.catalogueOnly ? inspectFiles(batches, context) : batches;
}
