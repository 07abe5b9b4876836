import { Worker } from 'node:worker_threads';
import { Fault } from '../findings/finding.js';
import { stopThread } from '../storage/stop-thread.js';
import type { JobKind, Results, Share } from './jobs.js';
import type { WorkerMessage } from './worker.js';

/** A worker thread that answers shares of work in the order in which it got them. */
export class ContentThread {
  readonly #worker: Worker;
  readonly #waiting: { resolve(results: unknown[]): void; reject(error: unknown): void; cost: number }[] = [];
  readonly #loaded: Promise<unknown>;
  #ended: unknown;

  constructor(progress: (bytes: number) => void) {
    this.#worker = new Worker(new URL('./worker.js', import.meta.url), {
      // The host program's options, such as --input-type, may not suit a worker.
      execArgv: [],
      // Frequent small collections return zlib's buffers promptly.
      resourceLimits: { maxYoungGenerationSizeMb: 4 },
    });
    this.#loaded = new Promise((done) => this.#worker.once('message', done).once('exit', done));
    this.#worker.on('message', ({ bytes, results, fault }: WorkerMessage) => {
      if (bytes > 0) progress(bytes);
      if (results) this.#waiting.shift()?.resolve(results);
      else if (fault) this.#waiting.shift()?.reject(new Fault(fault));
      if (this.#waiting.length === 0 && !this.#ended) this.#worker.unref();
    });
    this.#worker.on('error', (error) => {
      this.#ended ??= error;
    });
    this.#worker.on('exit', () => {
      this.#ended ??= new Error('A content thread ended early');
      for (const { reject } of this.#waiting.splice(0)) reject(this.#ended);
    });
    this.#worker.unref();
  }

  /** The cost of the work that it has yet to answer. */
  get load(): number {
    return this.#waiting.reduce((sum, { cost }) => sum + cost, 0);
  }

  run<Kind extends JobKind>(share: Share<Kind>, cost: number): Promise<Results[Kind][]> {
    if (this.#ended) return Promise.reject(this.#ended);
    return new Promise<unknown[]>((resolve, reject) => {
      this.#worker.postMessage(share);
      this.#waiting.push({ resolve, reject, cost });
      this.#worker.ref();
    }) as Promise<Results[Kind][]>;
  }

  /** Waiting shares fail with `reason`, but only once the thread has stopped writing. */
  async stop(reason: unknown): Promise<void> {
    this.#ended ??= reason;
    if (this.#waiting.length === 0) return stopThread(this.#worker);
    // See `stopThread` for why a thread is not struck while it loads.
    await this.#loaded;
    await this.#worker.terminate();
  }
}
