import { mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { dirname } from 'node:path';
import { Fault } from '../findings/finding.js';
import { isAlive } from '../storage/disk/live-process.js';
import { quote } from './connection.js';

/** Two runs at once would append to the same remote file, and both announce it. */
export async function withReceiptLock<T>(receipt: string, work: () => Promise<T>): Promise<T> {
  const file = `${receipt}.lock`;
  try {
    await mkdir(dirname(file), { recursive: true });
    if (await isAbandoned(file)) await rm(file, { force: true });
    await writeFile(file, `${process.pid} ${hostname()}`, { flag: 'wx' });
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (code === 'EEXIST' && syscall === 'open') throw new Fault({ code: 'send-in-progress', params: { file } });
    throw new Fault({ code: 'receipt-unwritable', params: { file: receipt, detail: quote(error) } });
  }
  try {
    return await work();
  } finally {
    await rm(file, { force: true });
  }
}

async function isAbandoned(file: string): Promise<boolean> {
  const [pid, host] = (await readFile(file, 'utf8').catch(() => '')).split(' ');
  return host === hostname() && !isAlive(Number(pid));
}
