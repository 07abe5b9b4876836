import type { Worker } from 'node:worker_threads';

/**
 * Lets a thread finish what it has and leave; it takes `null` as the word to close its port.
 * `terminate` can abort the whole process when it strikes a thread that is still loading modules.
 */
export function stopThread(worker: Worker): Promise<void> {
  if (worker.threadId < 0) return Promise.resolve();
  return new Promise((done) => {
    worker.once('exit', () => done());
    worker.ref();
    worker.postMessage(null);
  });
}
