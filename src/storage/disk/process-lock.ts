import { closeSync, openSync, readFileSync, statSync, writeSync } from 'node:fs';
import { hostname } from 'node:os';
import { discard } from './file-operations.js';
import { isHeld } from './held-files.js';
import { isAlive, startOf } from './live-process.js';

/** Who wrote a lock file, which reads `PID HOST START`. */
export interface LockHolder {
  pid: number;
  /** Of a process on another machine, it cannot be told whether it still runs. */
  local: boolean;
}

const WRITING_MILLISECONDS = 5000;

const isNew = (file: string): boolean =>
  Math.abs(Date.now() - (statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0)) < WRITING_MILLISECONDS;

/**
 * Nothing if there is no lock or its process has ended. A process id alone would not do, since ids are reused: on
 * Windows the holder keeps the file open, and on Linux it notes when it started.
 */
export function holderOf(file: string): LockHolder | undefined {
  let text: string;
  try {
    text = readFileSync(file, 'utf8');
  } catch {
    return undefined;
  }
  const [id, host, start] = text.split(' ');
  const holder = { pid: Number(id), local: host === hostname() };
  // Either it is being written, or a power cut left it empty or full of zeros.
  if (!host || !(holder.pid > 0)) return isNew(file) ? { pid: 0, local: true } : undefined;
  if (!holder.local) return holder;
  if (!isAlive(holder.pid)) return undefined;
  if (process.platform === 'win32') return isHeld(file) ? holder : undefined;
  const actual = startOf(holder.pid);
  return start && actual && start !== actual ? undefined : holder;
}

/** Gives the way to release it. Throws EEXIST if the file is there. */
export function takeLock(file: string): () => void {
  let descriptor: number | undefined = openSync(file, 'wx');
  writeSync(descriptor, `${process.pid} ${hostname()} ${startOf(process.pid)}`);
  return () => {
    if (descriptor === undefined) return;
    closeSync(descriptor);
    descriptor = undefined;
    discard(file);
  };
}
