import { createReadStream } from 'node:fs';
import { posix } from 'node:path';
import type { Client } from 'basic-ftp';
import { Fault, type Reporter } from '../findings/finding.js';
import { type PassiveCommands, store } from './ftp-data.js';
import { isRefusal } from './ftp-session.js';
import type { LocalPackage } from './local-package.js';
import type { UploadEntry } from './receipt.js';

export interface Upload {
  local: LocalPackage;
  remotePath: string;
  /** What the receipt says of this destination, and how to change that. */
  entry: () => UploadEntry | undefined;
  record: (entry: UploadEntry | undefined) => Promise<void>;
  /** Replace even a file that looks like a finished delivery. */
  replace: boolean;
  /** Kept from one attempt to the next. */
  passive: PassiveCommands;
  progress?: (done: number, total: number) => void;
  report: Reporter;
}

/** One attempt to make the remote file equal the package. Gives the byte it started from: the size, if none was sent. */
export async function upload(client: Client, job: Upload): Promise<number> {
  const { local, remotePath } = job;
  const { sha256, bytes } = local;
  await client.ensureDir(posix.dirname(remotePath));
  const name = posix.basename(remotePath);

  const present = await sizeOf(client, name);
  let start = present !== undefined && isOurs(present, job) ? present : 0;
  if (start < bytes) {
    const inTheWay = present !== undefined && present > start && !(await clearAway(client, name, present, job));
    // Until a file in the way is gone, a later attempt must not take it for the start of ours.
    await job.record(inTheWay ? undefined : { sha256, state: 'uploading' });
    start = await transmit(client, name, start, job);
  }

  const actual = await sizeOf(client, name);
  if (actual !== bytes) {
    throw new Fault({ code: 'ftp-size-differs', params: { path: remotePath, expected: bytes, actual: actual ?? '—' } });
  }
  await job.record({ sha256, state: 'uploaded' });
  return start;
}

function isOurs(present: number, { local, entry }: Upload): boolean {
  const { sha256, state } = entry() ?? {};
  // A file that was complete and has shrunk since was written by somebody else.
  return sha256 === local.sha256 && (state === 'uploading' ? present <= local.bytes : present === local.bytes);
}

async function sizeOf(client: Client, name: string): Promise<number | undefined> {
  try {
    return await client.size(name);
  } catch (error) {
    if (isRefusal(error)) return undefined;
    throw error;
  }
}

/** Whether the file is gone; an account that may not delete may still overwrite. */
async function clearAway(client: Client, name: string, actual: number, job: Upload): Promise<boolean> {
  const params = { path: job.remotePath, actual };
  const mayBeDelivered = !job.entry() && actual >= job.local.bytes;
  if (mayBeDelivered && !job.replace) throw new Fault({ code: 'ftp-file-exists', params });
  job.report({ code: 'ftp-file-replaced', params });
  await client.remove(name, true);
  return (await sizeOf(client, name)) === undefined;
}

async function transmit(client: Client, name: string, start: number, job: Upload): Promise<number> {
  const { path, bytes } = job.local;
  async function* content(): AsyncIterable<Buffer> {
    let done = start;
    for await (const chunk of createReadStream(path, { start, end: bytes - 1 })) {
      yield chunk;
      done += chunk.length;
      job.progress?.(done, bytes);
    }
  }
  try {
    await store(client.ftp, `${start ? 'APPE' : 'STOR'} ${name}`, content, job.passive);
    return start;
  } catch (error) {
    if (start && isRefusal(error)) return transmit(client, name, 0, job);
    throw error;
  }
}
