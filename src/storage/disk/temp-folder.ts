import { lstatSync, mkdtempSync, readdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { discard, makeFolder } from './file-operations.js';
import { attempt } from './io-fault.js';
import { holderOf, takeLock } from './process-lock.js';

const PREFIX = '.dangqiao-temp-';
const OWN_NAME = /^\.dangqiao-temp-\w{6}$/;
const LOCK = 'lock';
/** A folder is without its lock for a moment after it is made. */
const SETTLING_MILLISECONDS = 60_000;

const open = new Set<TempFolder>();
const removeAll = (): void => {
  for (const folder of open) folder.remove();
};

/** A temporary folder. It may hold classified records, so one that its process could not remove is swept later. */
export class TempFolder {
  readonly path: string;
  private readonly unlock: () => void;

  constructor(parent = tmpdir()) {
    makeFolder(parent);
    sweepTempFolders(parent);
    this.path = attempt(parent, () => mkdtempSync(join(parent, PREFIX)));
    this.unlock = attempt(parent, () => takeLock(join(this.path, LOCK)));
    if (open.add(this).size === 1) process.on('exit', removeAll);
  }

  /** Never throws. */
  remove(): void {
    if (!open.delete(this)) return;
    if (open.size === 0) process.off('exit', removeAll);
    this.unlock();
    discard(this.path);
  }
}

function isStale(folder: string): boolean {
  const stats = lstatSync(folder);
  if (!stats.isDirectory() || stats.uid !== (process.getuid?.() ?? stats.uid)) return false;
  const lock = lstatSync(join(folder, LOCK), { throwIfNoEntry: false });
  const settled = !!lock?.size || Date.now() - stats.mtimeMs > SETTLING_MILLISECONDS;
  return settled && !holderOf(join(folder, LOCK));
}

/** Removes the temporary folders of this user's processes that were killed or lost their power. */
export function sweepTempFolders(parent = tmpdir()): void {
  try {
    for (const name of readdirSync(parent).filter((own) => OWN_NAME.test(own)))
      if (isStale(join(parent, name))) discard(join(parent, name));
  } catch {
    // Another process is sweeping too, or the folder cannot be listed. The next run tries again.
  }
}
