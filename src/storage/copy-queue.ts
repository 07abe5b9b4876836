import type { Copier, CopyJob } from './sink.js';

/** The copies that a sink has yet to make. After one fails, every later `drain` fails too. */
export class CopyQueue {
  #jobs: CopyJob[] = [];
  #copied: Promise<void> = Promise.resolve();

  constructor(private readonly copier: Copier) {}

  add(job: CopyJob): void {
    this.#jobs.push(job);
  }

  drain(): Promise<void> {
    const jobs = this.#jobs;
    this.#jobs = [];
    this.#copied = this.#copied.then(() => this.copier.copy(jobs));
    return this.#copied;
  }

  clear(): void {
    this.#jobs = [];
  }
}
