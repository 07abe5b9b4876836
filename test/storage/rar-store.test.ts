import { readdirSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { expect, test } from 'vitest';
import { scratch } from '../support/environment.js';
import { open, put, textOf } from '../support/stores.js';

const SYMBOLIC_LINK = 1;
const HARD_LINK = 4;
const FILE_COPY = 5;

const vint = (value) => (value < 128 ? [value] : [(value % 128) + 128, ...vint(Math.floor(value / 128))]);
const counted = (bytes) => [...vint(bytes.length), ...bytes];
const long = (value) => [0, 8, 16, 24].map((shift) => (value >>> shift) & 0xff);
const header = (...bytes) => [...long(crc32(Buffer.from(counted(bytes)))), ...counted(bytes)];

/** A RAR 5 archive of stored entries. */
function rar(entries, archiveFlags = 0) {
  const blocks = entries.flatMap(({ name, content = '', link, crc, size }) => {
    const data = Buffer.from(content);
    const extra = link ? counted([5, link[0], 0, ...counted(Buffer.from(link[1]))]) : [];
    const sizes = [...vint(extra.length), ...vint(data.length), 4, ...vint(size ?? data.length)];
    const rest = [0x20, ...long(crc ?? crc32(data)), 0, 0, ...counted(Buffer.from(name))];
    return [...header(2, 3, ...sizes, ...rest, ...extra), ...data];
  });
  return Buffer.from([
    ...Buffer.from('Rar!\x1a\x07\x01\0'),
    ...header(1, 0, archiveFlags),
    ...blocks,
    ...header(5, 0, 0),
  ]);
}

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
