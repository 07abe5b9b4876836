import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { Fault } from '../../findings/finding.js';
import type { Progress } from '../../jobs/options.js';
import { WordedFailure } from '../phrasing.js';
import type { ReviewCalls, ReviewMessage } from './review-child.js';

/** How long it may take to tidy up. */
const GRACE_MILLISECONDS = 5000;

/** The server's side of a review's process, which starts when it is first called, and again should it have died. */
export class ReviewProcess {
  progress: Progress | undefined;
  private child: ChildProcess | undefined;
  private readonly waiting = new Map<number, { done(result: unknown): void; fail(error: Error): void }>();
  private count = 0;
  private ended = false;

  constructor(
    private readonly cwd: string,
    private readonly folder: string,
  ) {}

  private start(): ChildProcess {
    const child = fork(new URL('./review-child.js', import.meta.url), [this.folder], {
      cwd: this.cwd,
      execArgv: [],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    });
    child.on('message', (message: ReviewMessage) => {
      if ('progress' in message) {
        this.progress = message.progress;
        return;
      }
      const { id, result, failure } = message;
      if (failure) this.waiting.get(id)?.fail(new WordedFailure(failure));
      else this.waiting.get(id)?.done(result);
      this.waiting.delete(id);
    });
    const gone = (detail: unknown): void => {
      if (this.child !== child) return;
      this.child = undefined;
      for (const { fail } of this.waiting.values())
        fail(
          new Fault(
            this.ended ? { code: 'web.expired' } : { code: 'run.internal', params: { detail: String(detail) } },
          ),
        );
      this.waiting.clear();
    };
    return child.on('error', gone).once('exit', (code, signal) => gone(code ?? signal));
  }

  call<Name extends keyof ReviewCalls>(
    name: Name,
    ...args: Parameters<ReviewCalls[Name]>
  ): Promise<Awaited<ReturnType<ReviewCalls[Name]>>> {
    return new Promise((done, fail) => {
      if (this.ended) throw new Fault({ code: 'web.expired' });
      this.child ??= this.start();
      this.waiting.set(++this.count, { done: done as (result: unknown) => void, fail });
      this.child.send({ id: this.count, name, args });
    });
  }

  async end(): Promise<void> {
    const { child } = this;
    this.ended = true;
    if (!child) return;
    const timer = setTimeout(() => child.kill('SIGKILL'), GRACE_MILLISECONDS);
    const exited = once(child, 'exit').catch(() => {});
    if (child.connected) child.disconnect();
    await exited;
    clearTimeout(timer);
  }
}
