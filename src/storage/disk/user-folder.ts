import { mkdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { attempt } from './io-fault.js';

/** Where this user's own settings are kept. The product's folder may be on a read-only disc. */
export function userFolder(): string {
  const { DANGQIAO_HOME, LOCALAPPDATA, XDG_STATE_HOME } = process.env;
  const base = (process.platform === 'win32' ? LOCALAPPDATA : XDG_STATE_HOME) || join(homedir(), '.local', 'state');
  const folder = DANGQIAO_HOME || join(base, 'dangqiao');
  attempt(folder, () => mkdirSync(folder, { recursive: true, mode: 0o700 }));
  return folder;
}
