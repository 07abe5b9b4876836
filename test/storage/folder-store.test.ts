import { execFileSync } from 'node:child_process';
import { appendFileSync, mkdirSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { openDiskFile } from '../../dist/storage/disk/disk-file.js';
import { scratch } from '../support/environment.js';
import { bytesOf, noise, open, put, textOf } from '../support/stores.js';

const testOnLinux = test.runIf(process.platform === 'linux');

test('lists files with their sizes and local times', async () => {
  const folder = scratch();
  const time = new Date(2018, 7, 1, 10, 30, 5);
  utimesSync(put(folder, '卷/a.PDF', 'abc'), time, time);
  put(folder, '卷/Thumbs.db', '');
  const { store } = await open(`${folder}/`);
  expect(store.entries).toMatchObject([{ path: '卷/a.PDF', size: 3, modified: '2018-08-01 10:30:05' }]);
  expect(store.allNames).toEqual(['卷/', '卷/Thumbs.db', '卷/a.PDF']);
  expect(store.open(store.find('卷/A.pdf')).name).toBe(`${folder}/卷/a.PDF`);
});

test('a linked folder outside is refused', async () => {
  const folder = scratch();
  put(folder, 'package-2/secret', 'secret');
  put(folder, 'package/a', 'a');
  symlinkSync(join(folder, 'package-2'), join(folder, 'package', 'out'), 'junction');
  expect(await open(join(folder, 'package'))).toMatchObject({ paths: ['a'], refused: ['path.outside out'] });
});

testOnLinux('follows links inside, and neither loops nor waits on a pipe', async () => {
  const root = join(scratch(), 'package');
  put(root, 'd/a', 'a');
  put(root, '../secret', 'secret');
  const links = { file: 'd/a', folder: 'd', 'd/up': '..', gone: 'nothing', out: '../secret' };
  for (const [name, target] of Object.entries(links)) symlinkSync(target, join(root, name));
  execFileSync('mkfifo', [join(root, 'pipe')]);
  const { paths, refused } = await open(root);
  expect(paths).toEqual(['d/a', 'file', 'folder/a']);
  expect(refused).toEqual([
    'path.link gone',
    'path.outside out',
    'io.not-a-file pipe',
    'path.link d/up',
    'path.link folder/up',
  ]);
  await expect(open(join(root, 'pipe'))).rejects.toMatchObject({ code: 'io.not-a-file' });
});

testOnLinux('reads names that lie on disk in GBK', async () => {
  const folder = scratch();
  const raw = (path) => Buffer.concat([Buffer.from(folder), iconv.encode(path, 'gbk')]);
  mkdirSync(raw('/电子档案'));
  writeFileSync(raw('/电子档案/说明文件.TXT'), 'text');
  expect(await textOf((await open(folder)).store, '电子档案/说明文件.TXT')).toBe('text');
});

test('a disk file streams, reads anywhere and finds its sibling', async () => {
  const folder = scratch();
  const content = noise(2_500_000);
  put(folder, 'T.FPT', 'memo');
  const file = await openDiskFile(put(folder, 't.dbf', content));
  expect((await bytesOf(file)).equals(content)).toBe(true);
  expect(await file.read(2_499_990, 100)).toEqual(content.subarray(-10));
  expect(String(await bytesOf(await file.sibling('fpt')))).toBe('memo');
  expect(await file.sibling('dbt')).toBeUndefined();
  appendFileSync(file.name, 'more');
  await expect(bytesOf(file)).rejects.toMatchObject({ code: 'io.changed' });
  await expect(openDiskFile(join(folder, 'none'))).rejects.toMatchObject({ code: 'io.missing' });
});
