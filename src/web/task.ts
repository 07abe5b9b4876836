// One task, in a process of its own, so that the server stays responsive whatever the task does.
import { join } from 'node:path';
import { phraseAllBy } from '../findings/finding.js';
import { convert, previewConversion } from '../jobs/convert/convert.js';
import type { Job } from '../jobs/convert/job-file.js';
import { type Inspection, inspect } from '../jobs/inspect/inspect.js';
import type { ConvertOptions, Progress } from '../jobs/options.js';
import { tuneEngine } from '../jobs/tune-engine.js';
import { validate } from '../jobs/validate/validate.js';
import { loadRegistry } from '../mapping/registry.js';
import { VALIDATION_FOLDER } from './controls.js';
import { failureOf, pagePhrasing } from './phrasing.js';
import type { TaskKind, TaskState } from './protocol.js';

export interface TaskRequest {
  /** A transfer is a conversion, and then a validation of what it wrote. */
  kind: TaskKind | 'transfer';
  job: Job;
}

const PROGRESS_MILLISECONDS = 150;
const MOST_ENTRIES_SHOWN = 20;
const cancel = new AbortController();
const virusScan = process.env.DANGQIAO_VIRUS_SCAN || undefined;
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

async function transfer(inputs: readonly string[], options: ConvertOptions): Promise<TaskState> {
  const report = await convert(inputs, options);
  const { out = '', to, mappings, lang = 'zh', paper, signal, catalogueOnly } = options;
  // A catalogue alone lacks its files by design, and a table for looking at has no rules.
  if (report.outputs.length === 0 || catalogueOnly || (await loadRegistry(mappings)).target(to).neutral)
    return { report };
  await tell({ validating: true });
  const written = report.outputs.map(({ path }) => join(out, path));
  const checking = {
    from: to,
    out: join(out, VALIDATION_FOLDER),
    mappings,
    lang,
    paper,
    signal,
    onProgress,
    virusScan,
  };
  return { report, validation: await validate(written, checking).catch((error) => failureOf(error, lang)) };
}

async function perform({ kind, job: { inputs = [], ...job } }: TaskRequest): Promise<TaskState> {
  const options = { ...job, signal: cancel.signal, onProgress } as ConvertOptions;
  phraseAllBy(pagePhrasing((await loadRegistry(job.mappings)).formats));
  if (kind === 'transfer') return transfer(inputs, options);
  if (kind === 'validate') return { report: await validate(inputs, { ...options, virusScan }) };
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
  const state = await perform(request).catch((error) => ({ failure: failureOf(error, request.job.lang ?? 'zh') }));
  await tell(state);
  if (process.connected) process.disconnect();
});
