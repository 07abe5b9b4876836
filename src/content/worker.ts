import { parentPort } from 'node:worker_threads';
import { Fault, type Finding } from '../findings/finding.js';
import { JobRunner, type Outcomes, type Round } from './jobs.js';

/** Any number of messages with `bytes` alone, then one that ends the round. */
export interface WorkerMessage {
  bytes: number;
  outcomes?: Outcomes;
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

parentPort?.on('message', (round: Round | null) => {
  if (!round) return parentPort?.close();
  previous = previous.then(async () => {
    try {
      post({ outcomes: await runner.run(round) });
    } catch (error) {
      // Anything else is a defect, which ends this thread and reaches the pool as its error.
      if (!(error instanceof Fault)) throw error;
      post({ fault: error.finding });
    }
  });
});
// Says that this thread has loaded.
post({});
