import { spawn } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { discard } from '../storage/disk/file-operations.js';
import { holderOf, takeLock } from '../storage/disk/process-lock.js';
import { userFolder } from '../storage/disk/user-folder.js';

const files = (): { lock: string; address: string } => ({
  lock: join(userFolder(), 'page.lock'),
  address: join(userFolder(), 'page.address'),
});

/** The address of the page that this user has launched already. */
export function runningPage(): string | undefined {
  try {
    const { lock, address } = files();
    return holderOf(lock)?.local ? readFileSync(address, 'utf8') : undefined;
  } catch {
    return undefined;
  }
}

/** Lets later launches find this page. Gives the way to take that back. */
export function announcePage(url: string): () => void {
  try {
    const { lock, address } = files();
    if (!holderOf(lock)?.local) discard(lock);
    const unlock = takeLock(lock);
    // The address holds the token.
    writeFileSync(address, url, { mode: 0o600 });
    return () => {
      discard(address);
      unlock();
    };
  } catch {
    // Then a second launch only starts a second page.
    return () => {};
  }
}

/** If no browser opens, the address is printed anyway. */
export function openBrowser(url: string): void {
  const system =
    process.platform === 'win32'
      ? [join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', 'rundll32.exe'), 'url.dll,FileProtocolHandler']
      : [process.platform === 'darwin' ? 'open' : 'xdg-open'];
  const [program = '', ...args] = process.env.DANGQIAO_BROWSER ? [process.env.DANGQIAO_BROWSER] : system;
  spawn(program, [...args, url], { stdio: 'ignore', detached: true })
    .on('error', () => {})
    .unref();
}
