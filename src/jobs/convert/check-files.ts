import { checkBytes } from '../../content/file-findings.js';
import { measureDigests } from '../../content/further-digests.js';
import { inspectJob } from '../../content/inspect-job.js';
import { digestsOf, statesMd5 } from '../../mapping/format.js';
import type { Location } from '../../record/content.js';
import type { ArchiveRecord } from '../../record/record.js';
import type { FurtherDigest } from '../../values/digest.js';
import type { Batches } from '../input/batches.js';
import type { ConversionContext } from './context.js';

/** Reads the files that were attached, on other threads, while the batch before is being written. */
async function* inspectFiles(batches: Batches, context: ConversionContext): Batches {
  const { run, options, target, measuresMedia: media } = context;
  const wanted = digestsOf(target.format);
  // A file that is not copied is carried with its MD5.
  const wantsMd5 = !target.content || statesMd5(target.format);
  const merge = options.pages && (await import('./merge-pages.js')).pageMerger(run);
  const inspect = async (batch: ArchiveRecord[]): Promise<ArchiveRecord[]> => {
    // First, since merging reads the images and leaves none of them to inspect.
    await merge?.(batch);
    const unread = batch.flatMap((record) =>
      record.files.filter((file) => file.location && !file.facts).map((file) => ({ record, file })),
    );
    const facts = await run.pool.inspect(
      unread.map(({ record, file }) => {
        const entry = { path: file.name, location: file.location as Location };
        return inspectJob(entry, true, media, !wantsMd5 && !record.setAside && !file.md5);
      }),
    );
    for (const [at, { file }] of unread.entries()) file.facts = facts[at];
    await measureDigests(
      batch.flatMap(({ files }) => files),
      wanted,
      run.pool,
    );
    for (const { record, file } of unread) checkBytes(record, file, true);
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
async function* assumeSound(batches: Batches, wanted: readonly FurtherDigest[]): AsyncGenerator<ArchiveRecord[]> {
  for await (const batch of batches) {
    for (const file of batch.flatMap((record) => record.files)) {
      if (!file.location) continue;
      for (const algorithm of wanted) file.digests = { ...file.digests, [algorithm]: '0'.repeat(64) };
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
  const { run, options, scanMatcher, target } = context;
  const wanted = digestsOf(target.format);
  if (run.previewOnly) return assumeSound(batches, wanted);
  return (scanMatcher || options.pages || wanted.length) && !options.catalogueOnly
    ? inspectFiles(batches, context)
    : batches;
}
