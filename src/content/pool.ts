import { availableParallelism } from 'node:os';
import type { ContentFacts, Location } from '../record/content.js';
import type { CopyJob } from '../storage/sink.js';
import {
  type DigestJob,
  type InspectJob,
  type JobKind,
  JobRunner,
  type Jobs,
  type Outcomes,
  type Results,
  type Round,
} from './jobs.js';
import type { ResultMemory } from './result-memory.js';
import { ContentThread } from './thread.js';

const MOST_THREADS = 4;
/** Every thread gets a copy of a round's jobs, so rounds are kept short. */
const JOBS_A_ROUND = 2048;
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
  return job.locations.reduce((cost, { size }) => cost + size + COST_OF_OPENING, 0);
}

/** Hashes, probes, merges and copies content on worker threads, which start only when there is enough work for them. */
export class ContentPool {
  /** Spares reading a file twice. */
  memory: ResultMemory | undefined;
  readonly #signal: AbortSignal | undefined;
  readonly #progress: (bytes: number) => void;
  readonly #threads: ContentThread[] = [];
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

  #recall<Kind extends JobKind>(kind: Kind, jobs: Jobs[Kind][]): Promise<Results[Kind][]> {
    return this.memory?.recall(jobs, (unknown) => this.#run(kind, unknown)) ?? this.#run(kind, jobs);
  }

  async #run<Kind extends JobKind>(kind: Kind, jobs: Jobs[Kind][]): Promise<Results[Kind][]> {
    const results = new Array<Results[Kind]>(jobs.length);
    for (let first = 0; first < jobs.length; first += JOBS_A_ROUND) {
      this.#signal?.throwIfAborted();
      if (this.#closed) throw new Error('The content pool is closed');
      const cursor = new Int32Array(new SharedArrayBuffer(4));
      const shares = this.#share({ kind, jobs: jobs.slice(first, first + JOBS_A_ROUND), cursor });
      // All of them, even after a fault: the caller is about to remove what they write to.
      for (const share of await Promise.allSettled(shares)) {
        if (share.status === 'rejected') throw share.reason;
        for (const [index, result] of share.value) results[first + index] = result;
      }
    }
    return results;
  }

  #share<Kind extends JobKind>(round: Round<Kind>): Promise<Outcomes<Kind>>[] {
    const cost = round.jobs.reduce((sum, job) => sum + costOf(job), 0);
    this.#costSoFar += cost;
    if (cost < COST_OF_MESSAGING || this.#costSoFar < COST_OF_STARTING) {
      this.#runner ??= new JobRunner(this.#progress);
      const runner = this.#runner;
      const outcomes = this.#inline.then(() => runner.run(round));
      this.#inline = outcomes.catch(() => {});
      return [outcomes];
    }
    const busy = this.#threads.filter(({ load }) => load > 0).length;
    const wanted = Math.min(busy + round.jobs.length, availableParallelism(), MOST_THREADS);
    while (this.#threads.length < wanted) this.#threads.push(new ContentThread(this.#progress));
    return this.#threads
      .toSorted((a, b) => a.load - b.load)
      .slice(0, round.jobs.length)
      .map((thread) => thread.run(round));
  }
}
