import type { Area, Failure, Settings, Setup, TaskKind, TaskState } from '../protocol.js';
import { WORDS } from './words.js';

const POLL_MILLISECONDS = 150;

export class Refusal extends Error {
  constructor(readonly failure: Failure) {
    super(failure.text);
  }
}

/** The page's side of one piece of work. Addresses are relative, so each carries the token. */
export class Client {
  language: Settings['lang'] = 'zh';
  private id: string | undefined;
  private tasks = 0;

  private async call<Reply>(method: string, path: string, body?: Blob | object): Promise<Reply> {
    const isFile = body instanceof Blob;
    const type = isFile ? 'application/octet-stream' : 'application/json';
    const headers = { 'x-language': this.language, ...(body && { 'content-type': type }) };
    const reply = await fetch(path, {
      method,
      headers,
      body: isFile ? body : body && JSON.stringify(body),
      keepalive: method === 'DELETE',
    })
      .then(async (response) => ({ ok: response.ok, json: await response.json() }))
      .catch(() => ({ ok: false, json: {} }));
    if (!reply.ok) throw new Refusal(reply.json.failure ?? { code: 'offline', text: WORDS[this.language].offline });
    return reply.json;
  }

  setup(): Promise<Setup> {
    return this.call('GET', 'setup');
  }

  async begin(): Promise<void> {
    await this.end();
    this.id = (await this.call<{ id: string }>('POST', 'work')).id;
  }

  /** Removes the uploads and results. */
  async end(): Promise<void> {
    const { id } = this;
    this.id = undefined;
    this.tasks++;
    if (id) await this.call('DELETE', `work/${id}`).catch(() => {});
  }

  async upload(area: Area, files: readonly File[], progress: (fraction: number) => void): Promise<void> {
    for (const [index, file] of files.entries()) {
      progress(index / files.length);
      await this.call('PUT', `work/${this.id}/file?${new URLSearchParams({ area, name: file.name })}`, file);
    }
  }

  /** Gives nothing if a later task took its place. */
  async run(kind: TaskKind, settings: Settings, progress: (state: TaskState) => void): Promise<TaskState | undefined> {
    const own = ++this.tasks;
    await this.call('POST', `work/${this.id}/task`, { kind, settings });
    for (;;) {
      await new Promise((done) => setTimeout(done, POLL_MILLISECONDS));
      if (own !== this.tasks) return undefined;
      const state = await this.call<TaskState>('GET', `work/${this.id}`);
      if (own !== this.tasks) return undefined;
      if (state.failure) throw new Refusal(state.failure);
      if (state.report || state.inspection) return state;
      progress(state);
    }
  }

  async cancel(): Promise<void> {
    await this.call('DELETE', `work/${this.id}/task`);
  }

  downloadAddress(name: string): string {
    return `work/${this.id}/download?${new URLSearchParams({ name })}`;
  }
}
