import type { CopyJob } from './content-jobs.js';
import type { ContentPool } from './content-pool.js';

/** The copies that a sink has yet to make. After one fails, every later `drain` fails too. */
export class CopyQueue {
  #jobs: CopyJob[] = [];
  #copied: Promise<void> = Promise.resolve();

  constructor(private readonly pool: ContentPool) {}

  add(job: CopyJob): void {
    this.#jobs.push(job);
  }

  drain(): Promise<void> {
    const jobs = this.#jobs;
    this.#jobs = [];
    this.#copied = this.#copied.then(() => this.pool.copy(jobs));
    return this.#copied;
  }

  clear(): void {
    this.#jobs = [];
  }
}
