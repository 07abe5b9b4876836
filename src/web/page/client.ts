import type { FileAddress } from '../../jobs/review/shapes.js';
import type { Area, Failure, ReviewQueries, TaskState } from '../protocol.js';
import { words } from './words.js';

const POLL_MILLISECONDS = 200;

export class Refusal extends Error {
  constructor(readonly failure: Failure) {
    super(failure.text);
  }
}

export const failureIn = (error: unknown): Failure =>
  error instanceof Refusal ? error.failure : { code: '', text: String(error) };

/** Addresses are relative, so each carries the token. */
async function send(method: string, path: string, body?: Blob | object): Promise<Response> {
  const isFile = body instanceof Blob;
  const type = isFile ? 'application/octet-stream' : 'application/json';
  const headers = { 'x-language': words.language, ...(body && { 'content-type': type }) };
  const content = isFile ? body : body && JSON.stringify(body);
  const response = await fetch(path, { method, headers, body: content, keepalive: method === 'DELETE' }).catch(
    () => {},
  );
  if (response?.ok) return response;
  const reply = await response?.json().catch(() => {});
  throw new Refusal(reply?.failure ?? { code: 'offline', text: words.offline });
}

export async function call<Reply>(method: string, path: string, body?: Blob | object): Promise<Reply> {
  return (await send(method, path, body)).json();
}

/** Hands the browser a file. It was fetched first, so that a refusal can be shown in place of it. */
export async function saveAs(address: string, name: string): Promise<void> {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(await (await send('GET', address)).blob());
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** The page's side of one piece of work: its uploads, its review and its results. */
export class Work {
  private constructor(private readonly path: string) {}

  static async begin(): Promise<Work> {
    return new Work(`work/${(await call<{ id: string }>('POST', 'work')).id}`);
  }

  /** Removes the uploads and results. */
  end(): void {
    call('DELETE', this.path).catch(() => {});
  }

  call<Reply>(method: string, route: string, body?: object): Promise<Reply> {
    return call(method, `${this.path}/${route}`, body);
  }

  query<Name extends keyof ReviewQueries>(
    name: Name,
    ...args: Parameters<ReviewQueries[Name]>
  ): Promise<ReturnType<ReviewQueries[Name]>> {
    return this.call('POST', 'query', { name, args });
  }

  /** Gives the name that it is kept under. */
  async upload(area: Area, file: File): Promise<string> {
    return (await this.call<{ name: string }>('PUT', `file?${new URLSearchParams({ area, name: file.name })}`, file))
      .name;
  }

  async look(address: FileAddress): Promise<{ kind: string | null; bytes: ArrayBuffer }> {
    const response = await send('POST', `${this.path}/look`, address);
    return { kind: response.headers.get('x-kind'), bytes: await response.arrayBuffer() };
  }

  /** Starts a task, and tells of its state until it has ended. */
  async run(route: 'transfer' | 'validation', body: object, tell: (state: TaskState) => void): Promise<void> {
    tell({});
    try {
      await this.call('POST', route, body);
      for (let state: TaskState = {}; !state.report && !state.failure; tell(state)) {
        await new Promise((done) => setTimeout(done, POLL_MILLISECONDS));
        state = await call('GET', this.path);
      }
    } catch (error) {
      tell({ failure: failureIn(error) });
    }
  }

  addressOf(name: string): string {
    return `${this.path}/download?${new URLSearchParams({ name })}`;
  }
}
