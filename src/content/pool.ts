import { availableParallelism } from 'node:os';
import type { ContentFacts, Location } from '../record/content.js';
import type { CopyJob } from '../storage/sink.js';
import {
  type DigestJob,
  type InspectJob,
  type JobKind,
  JobRunner,
  type Jobs,
  type Results,
  type Share,
} from './jobs.js';
import type { ResultMemory } from './result-memory.js';
import { ContentThread } from './thread.js';

const MOST_THREADS = 4;
/** More and smaller shares than threads, so that none is left with much when the others have finished. */
const SHARES_A_THREAD = 3;
// Work is weighed in bytes hashed.
const COST_OF_OPENING = 1 << 14;
const COST_OF_MESSAGING = 1 << 18;
const COST_OF_STARTING = 1 << 24;

export interface PoolOptions {
  /** Calls in progress fail with its reason, once nothing is writing any more. */
  signal?: AbortSignal;
  /** Told how many more bytes have been read. */
  progress?: (bytes: number) => void;
}

function costOf(job: Jobs[JobKind]): number {
  if ('location' in job) return job.location.size + COST_OF_OPENING;
  if ('known' in job) return job.size - job.known;
  return job.locations.reduce((cost, { size }) => cost + size + COST_OF_OPENING, 0);
}

/** Hashes, probes, merges and copies content on worker threads, which start only when there is enough work for them. */
export class ContentPool {
  /** Spares reading a file twice. */
  memory: ResultMemory | undefined;
  readonly #signal: AbortSignal | undefined;
  readonly #progress: (bytes: number) => void;
  readonly #threads: ContentThread[] = [];
  readonly #mostThreads = Math.min(availableParallelism(), MOST_THREADS);
  readonly #abort = (): void => void this.#stop(this.#signal?.reason);
  #runner: JobRunner | undefined;
  #inline: Promise<unknown> = Promise.resolve();
  #costSoFar = 0;
  #closed = false;

  constructor({ signal, progress }: PoolOptions = {}) {
    this.#signal = signal;
    this.#progress = progress ?? (() => {});
    signal?.addEventListener('abort', this.#abort);
  }

  /** What is wrong with a file, even that it cannot be read, is a finding in its facts. */
  inspect(files: InspectJob[]): Promise<ContentFacts[]> {
    return this.#recall('inspect', files);
  }

  /** Content whose size or CRC is no longer the one given is a Fault. */
  async copy(jobs: CopyJob[]): Promise<void> {
    await this.#run('copy', jobs);
  }

  /** What is wrong with an image is a finding in its facts. */
  merge(jobs: Jobs['merge'][]): Promise<Results['merge'][]> {
    return this.#recall('merge', jobs);
  }

  /** Of the joined contents, in lower-case hex. */
  async digest(locations: Location[], algorithm: DigestJob['algorithm']): Promise<string> {
    return (await this.#recall('digest', [{ locations, algorithm }]))[0] as string;
  }

  /** Of the first `size` bytes of a file that is being written. Its first `known` bytes were asked for last time. */
  async digestSoFar(job: Jobs['growing']): Promise<string> {
    return (await this.#run('growing', [job]))[0] as string;
  }

  digests(jobs: DigestJob[]): Promise<string[]> {
    return this.#recall('digest', jobs);
  }

  async close(): Promise<void> {
    this.#closed = true;
    this.#signal?.removeEventListener('abort', this.#abort);
    await this.#stop(new Error('The content pool is closed'));
  }

  async #stop(reason: unknown): Promise<void> {
    await Promise.all([this.#inline, ...this.#threads.map((thread) => thread.stop(reason))]);
  }

  #recall<Kind extends 'inspect' | 'merge' | 'digest'>(kind: Kind, jobs: Jobs[Kind][]): Promise<Results[Kind][]> {
    return this.memory?.recall(jobs, (unknown) => this.#run(kind, unknown)) ?? this.#run(kind, jobs);
  }

  async #run<Kind extends JobKind>(kind: Kind, jobs: Jobs[Kind][]): Promise<Results[Kind][]> {
    if (jobs.length === 0) return [];
    this.#signal?.throwIfAborted();
    if (this.#closed) throw new Error('The content pool is closed');
    // All of them, even after a fault: the caller is about to remove what they write to.
    const outcomes = await Promise.allSettled(this.#shareOut(kind, jobs));
    return outcomes.flatMap((outcome) => {
      if (outcome.status === 'rejected') throw outcome.reason;
      return outcome.value;
    });
  }

  #runInline<Kind extends JobKind>(share: Share<Kind>): Promise<Results[Kind][]> {
    this.#runner ??= new JobRunner(this.#progress);
    const runner = this.#runner;
    const results = this.#inline.then(() => runner.run(share));
    this.#inline = results.catch(() => {});
    return results;
  }

  /** An idle thread, else a new one, else the one with the least to do. */
  #freeThread(): ContentThread {
    const [least] = this.#threads.toSorted((a, b) => a.load - b.load);
    if (least && (least.load === 0 || this.#threads.length >= this.#mostThreads)) return least;
    const thread = new ContentThread(this.#progress);
    this.#threads.push(thread);
    return thread;
  }

  /** The results of consecutive shares of the jobs. */
  #shareOut<Kind extends JobKind>(kind: Kind, jobs: Jobs[Kind][]): Promise<Results[Kind][]>[] {
    const costs = jobs.map(costOf);
    const total = costs.reduce((sum, cost) => sum + cost);
    this.#costSoFar += total;
    // The thread that has hashed a file's start is the one that can go on.
    if (kind === 'growing' && this.#threads[0]) return [this.#threads[0].run({ kind, jobs }, total)];
    if (total < COST_OF_MESSAGING || this.#costSoFar < COST_OF_STARTING) return [this.#runInline({ kind, jobs })];
    const enough = Math.max(total / (this.#mostThreads * SHARES_A_THREAD), COST_OF_MESSAGING);
    const results: Promise<Results[Kind][]>[] = [];
    for (let first = 0, end = 0; first < jobs.length; first = end) {
      let cost = 0;
      while (end < jobs.length && cost < enough) cost += costs[end++] as number;
      results.push(this.#freeThread().run({ kind, jobs: jobs.slice(first, end) }, cost));
    }
    return results;
  }
}
