// One task, in a process of its own, so that the server stays responsive whatever the task does.
import { explain } from '../findings/finding.js';
import { convert, previewConversion } from '../jobs/convert/convert.js';
import type { Job } from '../jobs/convert/job-file.js';
import { findingOf } from '../jobs/failure.js';
import { type Inspection, inspect } from '../jobs/inspect/inspect.js';
import type { ConvertOptions, Progress } from '../jobs/options.js';
import { tuneEngine } from '../jobs/tune-engine.js';
import { validate } from '../jobs/validate/validate.js';
import type { TaskKind, TaskState } from './protocol.js';

export interface TaskRequest {
  kind: TaskKind;
  job: Job;
}

const PROGRESS_MILLISECONDS = 150;
const MOST_ENTRIES_SHOWN = 20;
const cancel = new AbortController();
let lastProgress = 0;

/** The server may have let go unnoticed, and a send that fails without a callback ends the process. */
function tell(state: TaskState): Promise<unknown> {
  return new Promise((sent) => process.send?.(state, sent));
}

function onProgress(progress: Progress): void {
  if (performance.now() - lastProgress < PROGRESS_MILLISECONDS) return;
  lastProgress = performance.now();
  void tell({ progress });
}

async function perform({ kind, job: { inputs = [], ...job } }: TaskRequest): Promise<TaskState> {
  const options = { ...job, signal: cancel.signal, onProgress } as ConvertOptions;
  if (kind === 'validate') return { report: await validate(inputs, options) };
  if (kind === 'preview') return { report: await previewConversion(inputs, options) };
  if (kind !== 'inspect') return { report: await convert(inputs, { ...options, dryRun: kind === 'check' }) };
  const inspection: Inspection = { entries: [], tables: [], findings: [] };
  for (const input of inputs) {
    const { entries, tables, findings } = await inspect(input, options);
    inspection.entries.push(...entries.slice(0, MOST_ENTRIES_SHOWN));
    inspection.tables.push(...tables);
    inspection.findings.push(...findings);
  }
  return { inspection };
}

tuneEngine();
// The server cancels by letting go, which also happens when it dies.
process.once('disconnect', () => cancel.abort());
// Ctrl-C reaches every process of the terminal; the server then lets go.
process.on('SIGINT', () => {});
process.once('message', async (request: TaskRequest) => {
  const state = await perform(request).catch((error): TaskState => {
    const finding = findingOf(error);
    return { failure: { code: finding.code, text: explain(finding, request.job.lang ?? 'zh') } };
  });
  await tell(state);
  if (process.connected) process.disconnect();
});
