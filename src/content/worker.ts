import { parentPort } from 'node:worker_threads';
import { Fault, type Finding } from '../findings/finding.js';
import { JobRunner, type Share } from './jobs.js';

/** Any number of messages with `bytes` alone, then one that ends the share. */
export interface WorkerMessage {
  bytes: number;
  results?: unknown[];
  fault?: Finding;
}

const PROGRESS_STEP = 1 << 24;

let unreported = 0;

function post(message: Omit<WorkerMessage, 'bytes'>): void {
  parentPort?.postMessage({ ...message, bytes: unreported });
  unreported = 0;
}

const runner = new JobRunner((bytes) => {
  unreported += bytes;
  if (unreported >= PROGRESS_STEP) post({});
});

let previous = Promise.resolve();

parentPort?.on('message', (share: Share | null) => {
  if (!share) return parentPort?.close();
  previous = previous.then(async () => {
    try {
      post({ results: await runner.run(share) });
    } catch (error) {
      // Anything else is a defect, which ends this thread and reaches the pool as its error.
      if (!(error instanceof Fault)) throw error;
      post({ fault: error.finding });
    }
  });
});
// Says that this thread has loaded.
post({});
