import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished, test } from 'vitest';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** Reference cases and public files that may not be redistributed; they sit beside the checkout. */
export const shared = join(root, '..', 'shared');

/** A folder that is removed when the current test ends. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'dangqiao-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

function testWhen(available, what, required) {
  return (name, body) => {
    if (available) return test(name, body);
    if (!required) return test.skip(`${name} (skipped: needs ${what})`, body);
    return test(name, () => {
      throw new Error(`${what} is missing, and DANGQIAO_NO_SKIP allows no skip`);
    });
  };
}

/** A `test` that is skipped, and says so, unless this command runs. */
export function testWith(program, ...args) {
  const result = spawnSync(program, args.length ? args : ['--version'], { stdio: 'ignore' });
  return testWhen(result.status === 0, [program, ...args].join(' '), process.env.DANGQIAO_NO_SKIP);
}

export const testWithShared = testWhen(existsSync(join(shared, 'cases')), 'the reference files', false);
