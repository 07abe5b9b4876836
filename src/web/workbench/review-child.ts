// One visit's review, in a process of its own, so that a long check does not hold up the server.
import { phraseAllBy } from '../../findings/finding.js';
import type { Job } from '../../jobs/convert/job-file.js';
import type { ConvertOptions, Progress } from '../../jobs/options.js';
import { Review, type ReviewOptions } from '../../jobs/review/review.js';
import type { FileAddress } from '../../jobs/review/shapes.js';
import { tuneEngine } from '../../jobs/tune-engine.js';
import { loadRegistry } from '../../mapping/registry.js';
import { failureOf, pagePhrasing } from '../phrasing.js';
import type { Failure } from '../protocol.js';

const PROGRESS_MILLISECONDS = 200;
const review = new Review(process.argv[2] as string);
let turn: Promise<unknown> = Promise.resolve();
let latest = new AbortController();
let language: 'zh' | 'en' = 'zh';
let phrasedFor: string | undefined;
let lastProgress = 0;

const tell = (message: ReviewMessage): void => void process.send?.(message, () => {});

function onProgress(progress: Progress): void {
  if (performance.now() - lastProgress < PROGRESS_MILLISECONDS) return;
  lastProgress = performance.now();
  tell({ progress });
}

/** Runs after whatever came before it. */
function inTurn<Result>(
  { inputs = [], ...job }: Job,
  work: (inputs: readonly string[], options: ReviewOptions) => Promise<Result>,
  signal?: AbortSignal,
): Promise<Result> {
  const result = turn.then(async () => {
    signal?.throwIfAborted();
    language = job.lang ?? language;
    if (phrasedFor !== String(job.mappings)) phraseAllBy(pagePhrasing((await loadRegistry(job.mappings)).formats));
    phrasedFor = String(job.mappings);
    return work(inputs, { ...job, signal, onProgress } as ReviewOptions);
  });
  turn = result.catch(() => {});
  return result;
}

/** Stops the check or outline before it, whose answer nobody wants any more. */
function superseding(): AbortSignal {
  latest.abort();
  latest = new AbortController();
  return latest.signal;
}

const calls = {
  outline: (job: Job) => inTurn(job, (inputs, options) => review.outline(inputs, options), superseding()),
  check: (job: Job, afresh: boolean) =>
    inTurn(
      job,
      (inputs, options) => {
        if (afresh) review.forget();
        return review.check(inputs, options);
      },
      superseding(),
    ),
  stop: () => void superseding(),
  workbook: (job: Job, folder: string) => inTurn(job, (inputs, options) => review.check(inputs, options, folder)),
  sortSources: (job: Job, path: string) => inTurn(job, (_, options) => review.sortSources(path, options)),
  readCorrections: (job: Job, path: string) =>
    inTurn(job, (_, options) => review.readCorrections(path, options as ConvertOptions)),
  select: review.select.bind(review),
  rows: review.rows.bind(review),
  tables: review.tables.bind(review),
  values: review.values.bind(review),
  unpaired: review.unpaired.bind(review),
  look: (address: FileAddress) => review.look(address),
};

export type ReviewCalls = typeof calls;
export type ReviewMessage = { progress: Progress } | { id: number; result?: unknown; failure?: Failure };

tuneEngine();
process.once('disconnect', () => {
  latest.abort();
  void turn.then(() => process.exit());
});
// Ctrl-C reaches every process of the terminal; the server then lets go.
process.on('SIGINT', () => {});
process.on('message', async ({ id, name, args }: { id: number; name: keyof ReviewCalls; args: unknown[] }) => {
  try {
    tell({ id, result: await (calls[name] as (...given: unknown[]) => unknown)(...args) });
  } catch (error) {
    tell({ id, failure: failureOf(error, language) });
  }
});
