import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratch } from '../support/environment.js';
import { rar } from '../support/rar.js';
import { open, put, textOf } from '../support/stores.js';

const SYMBOLIC_LINK = 1;
const HARD_LINK = 4;
const FILE_COPY = 5;

test('unpacks under names of its own, follows links inside, and cleans up', async () => {
  const outside = put(scratch(), 'outside.txt', 'outside');
  const { store, paths, refused, temp } = await open(
    rar([
      { name: '档案/说明.txt', content: '说明' },
      { name: '../climb.txt', content: 'x' },
      { name: '档案/soft', link: [SYMBOLIC_LINK, '说明.txt'] },
      { name: '档案/copy', link: [FILE_COPY, '档案/说明.txt'] },
      { name: 'pull', link: [FILE_COPY, outside] },
      { name: 'hard', link: [HARD_LINK, '../outside.txt'] },
      { name: 'empty' },
      { name: 'last.txt', content: 'last' },
    ]),
  );
  expect(store.kind).toBe('rar');
  expect(paths).toEqual(['empty', 'last.txt', '档案/copy', '档案/soft', '档案/说明.txt']);
  expect(await Promise.all(paths.map((path) => textOf(store, path)))).toEqual(['', 'last', '说明', '说明', '说明']);
  expect(refused).toEqual(['path.outside ../climb.txt', 'path.outside pull', 'path.outside hard']);
  await store.close();
  expect(readdirSync(temp)).toEqual([]);
});

test('archives opened together do not mix', async () => {
  const opened = await Promise.all(['a', 'b', 'c'].map((content) => open(rar([{ name: 'f', content }]))));
  expect(await Promise.all(opened.map(({ store }) => textOf(store, 'f')))).toEqual(['a', 'b', 'c']);
});

test.each([
  ['rar.damaged', rar([{ name: 'a', content: 'abc', crc: 1 }])],
  ['rar.damaged', rar([{ name: 'a', content: 'abc' }]).subarray(0, -8)],
  ['store.expansion', rar([{ name: 'a', content: 'abc', size: 1e12 }])],
  ['store.split', rar([{ name: 'a', content: 'abc' }], 1)],
])('refuses with %s', async (code, bytes) => {
  await expect(open(bytes)).rejects.toMatchObject({ code });
});
