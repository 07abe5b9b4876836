import { execFileSync } from 'node:child_process';
import { closeSync, openSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { FolderSink } from '../../dist/storage/disk/folder-sink.js';
import { asFault } from '../../dist/storage/disk/io-fault.js';
import { writeDeflatedZip } from '../../dist/storage/zip/deflated.js';
import { ZIP_END_OVERHEAD, ZipSink, zipEntryOverhead } from '../../dist/storage/zip/sink.js';
import { scratch, testWith } from '../support/environment.js';
import { bytesOf, newPool, noise, onDisk, open, put, textOf } from '../support/stores.js';

const TIME = '2018-08-01 10:30:00';
const sizes = [10, 0, 0, 9e6, 50_000, 5, 2e6, 9e6, 7];
const files = sizes.map((size, index) => [`包/第${index}件/文件.bin`, noise(size, index)]);

/** Every other file is copied from disk. */
async function fill(sink, drainEvery = 4) {
  const folder = scratch();
  for (const [index, [path, content]] of files.entries()) {
    const facts = { size: content.length, crc32: crc32(content) };
    if (index % 2) sink.addFile(path, onDisk(put(folder, String(index), content)), facts);
    else sink.addBytes(path, content);
    if (index % drainEvery === 0) await sink.drain();
  }
  return sink.finish();
}

async function expectFiles(path) {
  const { store, paths } = await open(path);
  expect(paths).toEqual(files.map(([name]) => name));
  for (const [name, content] of files) expect((await bytesOf(store.open(store.find(name)))).equals(content)).toBe(true);
  return store;
}

async function* rows() {
  for (let i = 0; i < 30_000; i++) yield i % 2 ? `<行>${i}</行>` : Buffer.from('<r/>');
}

async function sampleZips() {
  const [mixed, many, deflated] = ['mixed', 'many', 'deflated'].map((name) => join(scratch(), `${name}.zip`));
  await fill(new ZipSink(mixed, newPool(), TIME));
  const sink = new ZipSink(many, newPool(), TIME);
  for (let i = 0; i < 66_000; i++) sink.addBytes(`件${i}`, Buffer.from('x'));
  await sink.finish();
  await writeDeflatedZip(deflated, [{ path: '表.xml', content: rows() }], TIME);
  return [mixed, many, deflated];
}

test('a folder gets every file', async () => {
  const folder = join(scratch(), 'out');
  expect(await fill(new FolderSink(folder, newPool()))).toBe(sizes.reduce((sum, size) => sum + size));
  await expectFiles(folder);
});

test('a ZIP gets every file, within the stated overhead, in the same bytes however it is drained', async () => {
  const [first, second] = ['a.zip', 'b.zip'].map((name) => join(scratch(), name));
  const size = await fill(new ZipSink(first, newPool(), TIME));
  await fill(new ZipSink(second, newPool(), TIME), 100);
  expect(size).toBe(statSync(first).size);
  const bound = files.reduce((sum, [path, { length }]) => sum + length + zipEntryOverhead(path), ZIP_END_OVERHEAD);
  expect(size).toBeLessThanOrEqual(bound);
  expect(readFileSync(first).equals(readFileSync(second))).toBe(true);
  expect((await expectFiles(first)).entries[0].modified).toBe(TIME);
});

test('a sink neither leaves its folder nor overwrites', async () => {
  const folder = scratch();
  const sink = new FolderSink(join(folder, 'out'), newPool());
  expect(() => sink.addBytes('../a', Buffer.from('a'))).toThrow(expect.objectContaining({ code: 'path.outside' }));
  sink.addBytes('a', Buffer.from('a'));
  sink.addFile('a', onDisk(put(folder, 'b', 'b')), { size: 1, crc32: crc32('b') });
  await expect(sink.finish()).rejects.toMatchObject({ code: 'io.exists' });
});

test('a ZIP whose copy failed cannot be finished', async () => {
  const folder = scratch();
  const sink = new ZipSink(join(folder, 'a.zip'), newPool(), TIME);
  sink.addFile('a', onDisk(put(folder, 'a', 'a')), { size: 1, crc32: 0 });
  await expect(sink.drain()).rejects.toMatchObject({ code: 'io.changed' });
  await expect(sink.finish()).rejects.toMatchObject({ code: 'io.changed' });
  sink.abandon();
});

test('a deflated ZIP holds its streamed parts', async () => {
  const path = join(scratch(), 'a.xlsx');
  const parts = [
    { path: 'empty', content: [] },
    { path: 'rows.xml', content: rows() },
  ];
  await writeDeflatedZip(path, parts, TIME);
  let expected = '';
  for await (const row of rows()) expected += row;
  const { store } = await open(path);
  expect([await textOf(store, 'empty'), await textOf(store, 'rows.xml')]).toEqual(['', expected]);
});

test('system errors get their own wording', () => {
  const codes = ['ENOSPC', 'EFBIG', 'EACCES', 'EBUSY', 'EIO'].map((code) => asFault({ code, message: code }, 'a').code);
  expect(codes).toEqual(['io.disk-full', 'io.too-large', 'io.denied', 'io.busy', 'io.failed']);
});

testWith('unzip', '-v')('unzip accepts our ZIPs', async () => {
  for (const path of await sampleZips()) expect(String(execFileSync('unzip', ['-tq', path]))).toMatch(/^No errors/);
});

testWith('python3')("Python's zipfile accepts our ZIPs", async () => {
  const script = `import sys, zipfile, json
zips = [zipfile.ZipFile(path) for path in sys.argv[1:]]
print(json.dumps([[z.testzip(), len(z.namelist()), z.namelist()[0]] for z in zips]))`;
  expect(JSON.parse(execFileSync('python3', ['-c', script, ...(await sampleZips())]))).toEqual([
    [null, files.length, files[0][0]],
    [null, 66_000, '件0'],
    [null, 1, '表.xml'],
  ]);
});

testWith('jar')("Java's ZipInputStream accepts our ZIPs", async () => {
  // On standard input, jar reads through ZipInputStream.
  const count = (path) => {
    const fd = openSync(path, 'r');
    onTestFinished(() => closeSync(fd));
    return String(execFileSync('jar', ['t'], { stdio: [fd] })).match(/\n/g).length;
  };
  expect((await sampleZips()).map(count)).toEqual([files.length, 66_000, 1]);
});
