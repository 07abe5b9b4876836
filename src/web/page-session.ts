import { type ChildProcess, fork } from 'node:child_process';
import { createWriteStream, mkdirSync, readdirSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { Fault, type Finding } from '../findings/finding.js';
import type { Job } from '../jobs/convert/job-file.js';
import { COMPANION } from '../jobs/input/discover.js';
import { discard, remove } from '../storage/disk/file-operations.js';
import { asFault } from '../storage/disk/io-fault.js';
import { TempFolder } from '../storage/disk/temp-folder.js';
import { safeName } from '../storage/safe-name.js';
import { formatSize } from '../values/size.js';
import { failureOf } from './phrasing.js';
import type { Area, Settings, TaskState } from './protocol.js';
import type { TaskRequest } from './task.js';
import { ReviewProcess } from './workbench/review-process.js';
import type { WorkingJob } from './workbench/working-job.js';

export const UPLOAD_LIMIT = 4 * 2 ** 30;
/** Where results go that are only to be downloaded, from the folder of the uploads. */
export const OWN_OUT = join('..', 'out');
/** How long a cancelled task may take to tidy up. */
const GRACE_MILLISECONDS = 10_000;

/** Windows Explorer's "copy as path" puts quotes around it. */
export const localPath = (typed: string): string => resolve(typed.trim().replace(/^"(.*)"$/, '$1'));

/** One visit's uploads, results and running task, in a temporary folder that goes when the visit ends. */
export class PageSession {
  private readonly temp = new TempFolder();
  readonly folder = this.temp.path;
  state: TaskState = {};
  /** Where the last task wrote, and the job that repeats it. */
  last: { out: string; job: Job } | undefined;
  /** The job on the workbench, as it was last checked or converted. */
  working: WorkingJob | undefined;
  readonly review = new ReviewProcess(join(this.folder, 'inputs'), join(this.folder, 'review'));
  lastUsed = Date.now();
  private uploaded = 0;
  private task: { child: ChildProcess; ended: Promise<void> } | undefined;
  private turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly mappings: readonly string[] | undefined,
    private readonly limit: number,
  ) {
    for (const area of ['inputs', 'scans', 'corrections', 'review']) mkdirSync(join(this.folder, area));
  }

  get busy(): boolean {
    return this.task !== undefined;
  }

  /** Gives the name that it is kept under. */
  async upload(area: Area, name: string, body: Readable): Promise<string> {
    const kept = join(...name.split(/[\\/]/).filter(Boolean).map(safeName));
    const path = join(this.folder, area, kept);
    const before = this.uploaded;
    const count = (bytes: number): void => {
      this.uploaded += bytes;
      if (this.uploaded > this.limit)
        throw new Fault({ code: 'web.too-large', params: { limit: formatSize(this.limit) } });
    };
    async function* counted(): AsyncGenerator<Buffer> {
      // The connection has to stay open for the answer.
      for await (const chunk of body.iterator({ destroyOnReturn: false })) {
        count(chunk.length);
        yield chunk;
      }
    }
    try {
      mkdirSync(dirname(path), { recursive: true });
      await pipeline(counted, createWriteStream(path));
      return kept;
    } catch (error) {
      this.uploaded = before;
      discard(path);
      throw asFault(error, name);
    }
  }

  /** Tasks run in the folder of the uploads, so reports name them as the user knows them. */
  jobOf(settings: Settings): Job {
    const uploads = readdirSync(join(this.folder, 'inputs')).filter((name) => !COMPANION.test(name));
    const hasScans = readdirSync(join(this.folder, 'scans')).length > 0;
    const given = (pairs: Record<string, string>): Record<string, string> | undefined =>
      Object.keys(pairs).length ? pairs : undefined;
    return {
      inputs: settings.inputPath ? [localPath(settings.inputPath)] : uploads.sort(),
      to: settings.to,
      out: settings.outPath ? localPath(settings.outPath) : OWN_OUT,
      catalogueOnly: settings.catalogueOnly || undefined,
      files: settings.catalogueOnly
        ? undefined
        : settings.scansPath
          ? localPath(settings.scansPath)
          : hasScans
            ? join('..', 'scans')
            : undefined,
      encoding: settings.encoding || undefined,
      map: given(settings.map),
      default: given(Object.fromEntries(Object.entries(settings.defaults).filter(([, value]) => value.trim()))),
      renumber: settings.renumber || undefined,
      onInvalid: settings.onInvalid,
      mappings: this.mappings?.map((path) => resolve(path)),
      lang: settings.lang,
    };
  }

  /** Replaces whatever task is running. */
  start(kind: TaskRequest['kind'], job: Job): Promise<unknown> {
    this.turn = this.turn
      .catch(() => {})
      .then(async () => {
        await this.cancel();
        this.launch(kind, job);
      });
    return this.turn;
  }

  private launch(kind: TaskRequest['kind'], job: Job): void {
    const cwd = join(this.folder, 'inputs');
    const state: TaskState = {};
    this.state = state;
    remove(join(this.folder, 'out'));
    this.last = { out: resolve(cwd, job.out as string), job };
    const child = fork(new URL('./task.js', import.meta.url), {
      cwd,
      execArgv: [],
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    });
    child.on('message', (update: TaskState) => Object.assign(state, update));
    const ended = new Promise<void>((done) => {
      const finish = (detail: unknown): void => {
        const finding: Finding = detail
          ? { code: 'run.internal', params: { detail: String(detail) } }
          : { code: 'run.cancelled' };
        if (!state.report && !state.inspection) state.failure ??= failureOf(new Fault(finding), job.lang ?? 'zh');
        if (this.task?.child === child) this.task = undefined;
        done();
      };
      child.once('error', finish);
      // Its last message may still be on the way when it exits.
      child.once('exit', (code) => (child.connected ? child.once('disconnect', () => finish(code)) : finish(code)));
    });
    this.task = { child, ended };
    child.send({ kind, job } satisfies TaskRequest);
  }

  async cancel(): Promise<void> {
    if (!this.task) return;
    const { child, ended } = this.task;
    if (child.connected) child.disconnect();
    const timer = setTimeout(() => child.kill('SIGKILL'), GRACE_MILLISECONDS);
    await ended;
    clearTimeout(timer);
  }

  async end(): Promise<void> {
    await this.turn.catch(() => {});
    await Promise.all([this.cancel(), this.review.end()]);
    this.temp.remove();
  }
}
