import { dirname } from 'node:path';
import { Fault } from '../findings/finding.js';
import { makeFolder, remove } from '../storage/disk/file-operations.js';
import { holderOf, takeLock } from '../storage/disk/process-lock.js';
import { quote } from './connection.js';

function lock(receipt: string): () => void {
  const file = `${receipt}.lock`;
  try {
    makeFolder(dirname(file));
    if (!holderOf(file)) remove(file);
    return takeLock(file);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST')
      throw new Fault({ code: 'send-in-progress', params: { file } });
    throw new Fault({ code: 'receipt-unwritable', params: { file: receipt, detail: quote(error) } });
  }
}

/** Two runs at once would append to the same remote file, and both announce it. */
export async function withReceiptLock<T>(receipt: string, work: () => Promise<T>): Promise<T> {
  const unlock = lock(receipt);
  try {
    return await work();
  } finally {
    unlock();
  }
}
