import { inspectJob } from '../../content/inspect-job.js';
import { attachAgain } from '../../read/adjust/fed-back.js';
import type { PageCounter } from '../../read/scans/scan-folder.js';
import type { ScanMatcher } from '../../read/scans/scan-matcher.js';
import type { Source } from '../../read/source.js';
import type { Location } from '../../record/content.js';
import { isOnePage } from '../../record/file-names.js';
import { type ArchiveRecord, addFinding } from '../../record/record.js';
import { Ledger } from '../../report/ledger.js';
import type { Batches } from '../input/batches.js';
import type { RunContext } from '../run-context.js';
import type { ConversionContext } from './context.js';

/** A file takes far more memory than a row, and those that live long are dear to collect. */
const FILES_A_BATCH = 400;

function pageCounter(run: RunContext): PageCounter {
  return async (files) => {
    const unknown = files.filter(({ name }) => !isOnePage(name));
    const facts = await run.pool.inspect(
      unknown.map(({ name, location }) =>
        inspectJob({ path: name, location: location as Location }, true, false, true),
      ),
    );
    const pages = new Map(unknown.map((file, at) => [file, facts[at]?.pages]));
    return files.map((file) => (pages.has(file) ? pages.get(file) : 1));
  };
}

/** A path beats a 档号, so catalogues that may give paths are read once beforehand. */
async function reserveNamedScans(matcher: ScanMatcher, context: ConversionContext): Promise<void> {
  const { run, options, inputs, reader, adjuster, corrector } = context;
  matcher.hasReserved = true;
  if (run.previewOnly) return;
  const { contentReference } = run.registry.vocabulary.roles;
  const wanted = ({ tables }: Source): boolean =>
    !!corrector ||
    !!options.lookup?.length ||
    tables.some(({ fields }) => fields.some(({ term, absent }) => term === contentReference && !absent));
  const ledger = new Ledger(run.registry, run.language, undefined);
  const catalogues = inputs.filter(({ kind }) => kind === 'file');
  const progress = { ...run.progress };
  const batches = reader.records(catalogues, { ledger, corrector, depth: 'none', media: () => false, wanted });
  for await (const { records, format } of batches) {
    for (const record of records) {
      adjuster.adjust(record, format);
      matcher.reserve(record);
    }
  }
  Object.assign(run.progress, progress);
}

/** Gives each record its files from the folder of `--files`. A volume and its items stand together in one batch. */
export async function* matchScans(batches: Batches, context: ConversionContext): AsyncGenerator<ArchiveRecord[]> {
  const { run, scanMatcher, target } = context;
  if (!scanMatcher) return yield* batches;
  if (!scanMatcher.hasReserved) await reserveNamedScans(scanMatcher, context);
  const { volumes } = scanMatcher;
  const find = (record: ArchiveRecord): void => scanMatcher.attach(record);
  const attach = (record: ArchiveRecord): void =>
    record.fedBack ? attachAgain(record, run.registry, find) : find(record);
  const countPages = pageCounter(run);
  const finish = async (records: ArchiveRecord[]): Promise<ArchiveRecord[]> => {
    for (const record of records) {
      if (record.findings.some(({ code }) => code === 'file.gap'))
        await scanMatcher.folder.closeGaps(record, countPages);
      // A package's own rules say this as an error.
      if (!target.content && record.sought && !record.findings.some(({ code }) => code.startsWith('file.')))
        addFinding(record, { code: 'file.none', value: record.sought, severity: 'warning' });
    }
    return records;
  };
  for await (const batch of batches) {
    const keys = volumes.any ? batch.map((record) => volumes.keyOf(record)) : [];
    let [records, files]: [ArchiveRecord[], number] = [[], 0];
    for (let at = 0, end = 1; at < batch.length; at = end++) {
      while (keys[at] && keys[end] === keys[at]) end++;
      // Copies, so that the batch does not keep every record's files until its last is written.
      const family = batch.slice(at, end).map((record) => ({ ...record }));
      if (keys[at]) await volumes.attach(family, target.format.neutral, attach, countPages);
      else attach(family[0] as ArchiveRecord);
      for (const record of family) {
        records.push(record);
        files += record.files.length;
      }
      if (files < FILES_A_BATCH || batch[end]?.volume) continue;
      yield await finish(records);
      [records, files] = [[], 0];
    }
    yield await finish(records);
  }
}
