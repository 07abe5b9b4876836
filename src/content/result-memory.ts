import { stampOf } from '../storage/disk/stamps.js';
import type { Jobs } from './jobs.js';

/** What the pool has learnt of files that have not changed since. Only for runs that write nothing. */
export class ResultMemory {
  readonly #results = new Map<string, string>();

  /** Leaves to `work` the jobs whose result is not known. */
  async recall<Job extends Jobs['inspect' | 'merge' | 'digest'], Result>(
    jobs: Job[],
    work: (jobs: Job[]) => Promise<Result[]>,
  ): Promise<Result[]> {
    const keys = jobs.map((job) => {
      const locations = 'location' in job ? [job.location] : job.locations;
      // A merge's own `path` is new in every run.
      return JSON.stringify([{ ...job, path: undefined }, locations.map(({ path }) => stampOf(path))]);
    });
    const unknown = [...keys.keys()].filter((at) => !this.#results.has(keys[at] as string));
    const results = await work(unknown.map((at) => jobs[at] as Job));
    for (const [nth, at] of unknown.entries()) this.#results.set(keys[at] as string, JSON.stringify(results[nth]));
    return keys.map((key) => JSON.parse(this.#results.get(key) as string));
  }
}
