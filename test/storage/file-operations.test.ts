import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { replaceTogether, withRetries } from '../../dist/storage/disk/file-operations.js';
import { holderOf, takeLock } from '../../dist/storage/disk/process-lock.js';
import { sweepTempFolders, TempFolder } from '../../dist/storage/disk/temp-folder.js';
import { scratch } from '../support/environment.ts';
import { digestsIn, folderWith } from '../support/product.ts';

const busy = () => Object.assign(new Error('in use'), { code: 'EBUSY' });

test('a file in use is tried again, but not for ever', () => {
  let tries = 0;
  const thirdTime = () => {
    if (++tries < 3) throw busy();
    return 'done';
  };
  expect(withRetries(['a'], thirdTime)).toBe('done');
  const never = () => {
    throw busy();
  };
  expect(() => withRetries(['a.zip'], never, 30)).toThrow(/a\.zip: Another program/);
});

test('a replacement that fails half way leaves the old package with its own digest', () => {
  const folder = folderWith({ 'a.zip': 'old', 'a.zip.md5': 'old digest', 'new.md5': 'new digest' });
  const before = digestsIn(folder);
  let count = 0;
  const replacements = [
    { path: join(folder, 'a.zip'), staged: join(folder, 'gone.zip') },
    { path: join(folder, 'a.zip.md5'), staged: join(folder, 'new.md5') },
  ];
  expect(() => replaceTogether(replacements, () => join(folder, `${++count}.part`))).toThrow();
  expect(digestsIn(folder)).toEqual(before);
});

test('a lock holds while its process runs, and not after a power cut', () => {
  const file = join(scratch(), 'lock');
  const unlock = takeLock(file);
  expect(holderOf(file)).toEqual({ pid: process.pid, local: true });
  unlock();
  expect(existsSync(file)).toBe(false);
  writeFileSync(file, Buffer.alloc(20));
  utimesSync(file, 1, 1);
  expect(holderOf(file)).toBeUndefined();
});

test.skipIf(process.platform === 'darwin')(
  'a process that has the id of the dead holder does not hold its lock',
  () => {
    const file = join(scratch(), 'lock');
    writeFileSync(file, `${process.pid} ${hostname()} earlier:1`);
    expect(holderOf(file)).toBeUndefined();
  },
);

test("a killed process's temporary folder is swept, and no other", () => {
  const parent = scratch();
  const own = new TempFolder(parent);
  mkdirSync(join(parent, 'dangqiao-backup'));
  const module = new URL('../../dist/storage/disk/temp-folder.js', import.meta.url);
  const script = `import { writeFileSync } from 'node:fs'; import { TempFolder } from '${module}';
    writeFileSync(process.argv[1] + '/name', new TempFolder(process.argv[1]).path); process.kill(process.pid, 'SIGKILL');`;
  spawnSync(process.execPath, ['--input-type=module', '-e', script, parent]);
  const stale = readFileSync(join(parent, 'name'), 'utf8');
  expect(existsSync(stale)).toBe(true);
  sweepTempFolders(parent);
  expect([stale, own.path, join(parent, 'dangqiao-backup')].map(existsSync)).toEqual([false, true, true]);
  own.remove();
});
