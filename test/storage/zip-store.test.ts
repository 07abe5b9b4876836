import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { crc32 } from 'node:zlib';
import { ZipArchive } from 'archiver';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { Fault } from '../../dist/findings/finding.js';
import { openStore } from '../../dist/storage/open-store.js';
import { zip } from '../support/content.js';
import { scratch, shared, testWithShared } from '../support/environment.js';
import { bytesOf, newPool, noise, open, put, textOf } from '../support/stores.js';

const gbk = (text) => iconv.encode(text, 'gbk');
const named = (...names) => zip(names.map((name) => ({ name, content: 'x' })));

async function byArchiver(files, options) {
  const archive = new ZipArchive(options);
  for (const [name, content] of Object.entries(files)) archive.append(content, { name, date: '2018-08-01T10:30:00Z' });
  const bytes = buffer(archive);
  await archive.finalize();
  return bytes;
}

test.each([{}, { store: true }, { forceZip64: true }])("reads archiver's ZIP with %j", async (options) => {
  const files = { '包/b.bin': noise(3_000_000), '包/a.xml': Buffer.from('<a/>'), '包/empty': Buffer.alloc(0) };
  const { store, paths } = await open(await byArchiver(files, options));
  expect(paths).toEqual(['包/a.xml', '包/b.bin', '包/empty']);
  expect(store.entries[0].modified).toBe('2018-08-01 10:30:00');
  for (const entry of store.entries) expect((await bytesOf(store.open(entry))).equals(files[entry.path])).toBe(true);
});

testWithShared('lists the true names of public archives and reads every entry', async () => {
  const folder = join(shared, 'corpus', 'zip');
  for (const line of readFileSync(join(folder, 'INDEX.tsv'), 'utf8').trim().split('\n').slice(1)) {
    const [file, , , , , encoding, , names] = line.split('\t');
    const { store, refused } = await open(join(folder, file), encoding === 'cp932' ? 'shift_jis' : undefined);
    expect(store.allNames).toEqual(JSON.parse(names));
    expect(refused).toEqual([]);
    for (const entry of store.entries) expect((await bytesOf(store.open(entry))).length).toBe(entry.size);
  }
});

test.each([
  ['GBK', [gbk('电子档案/说明文件.TXT')], ['电子档案/说明文件.TXT']],
  ['GBK that is also valid UTF-8', [gbk('目录.dbf')], ['目录.dbf']],
  ['GBK with a backslash as its second byte', [gbk('档案\\診断.txt'), gbk('运行.txt')], ['档案/診断.txt', '运行.txt']],
  ['unflagged UTF-8', [Buffer.from('说明.txt'), Buffer.from('café.txt')], ['café.txt', '说明.txt']],
  ['both', [gbk('说明文件.txt'), Buffer.from('文件目录.xml')], ['文件目录.xml', '说明文件.txt']],
  ['decomposed UTF-8', ['cafe\u0301.txt'], ['caf\u00e9.txt']],
])('decodes names in %s', async (_, names, expected) => {
  expect((await open(named(...names))).paths).toEqual(expected);
});

test('the option decides unflagged names only', async () => {
  const { paths } = await open(named(iconv.encode('表.txt', 'cp932'), '文章.txt'), 'shift_jis');
  expect(paths).toEqual(['文章.txt', '表.txt']);
});

test('the Unicode path field counts unless the entry was renamed since', async () => {
  const field = (original) => {
    const extra = Buffer.concat([Buffer.from([0x75, 0x70, 8, 0, 1, 0, 0, 0, 0]), Buffer.from('档')]);
    extra.writeUInt32LE(crc32(original), 5);
    return extra;
  };
  const entries = ['a', 'b'].map((name) => ({ name: Buffer.from(name), extra: field('a') }));
  expect((await open(zip(entries))).paths).toEqual(['b', '档']);
});

test('leaves junk out, sorts by UTF-8 bytes, and finds any spelling that is not ambiguous', async () => {
  const junk = ['__MACOSX/._a', 'x/Thumbs.db', '.DS_Store', 'x/Desktop.ini'];
  const { store, paths } = await open(named('𠀀', '（', './x//A.PDF', 'ab', 'AB', ...junk));
  expect(paths).toEqual(['AB', 'ab', 'x/A.PDF', '（', '𠀀']);
  expect(store.allNames).toHaveLength(9);
  expect(['X\\a.pdf', 'ab', 'Ab', '../ab'].map((path) => store.find(path)?.path)).toEqual([
    'x/A.PDF',
    'ab',
    undefined,
    undefined,
  ]);
});

test('leaves out and reports what must not be read', async () => {
  const outside = ['../a', 'a/../../b', '/c', 'C:\\d', '\\\\host\\e', 'f\\..\\..\\g', './C:/h'];
  const link = (name, content) => ({ name, content, mode: 0o120777 });
  const { store, paths, refused } = await open(
    zip([
      ...outside.map((name) => ({ name })),
      { name: 'secret', flags: 1 },
      { name: 'lzma', method: 14 },
      link('d/up', '../../x'),
      link('rooted', '/x'),
      link('loop', 'loop'),
      link('d/inside', '../a..b'),
      { name: 'twice' },
      { name: 'twice' },
      { name: 'a..b', content: 'good' },
    ]),
  );
  expect(paths).toEqual(['a..b', 'd/inside']);
  expect(await textOf(store, 'd/inside')).toBe('good');
  expect(refused).toEqual([
    ...outside.map((name) => `path.outside ${name}`),
    'store.encrypted secret',
    'zip.method lzma',
    'path.outside d/up',
    'path.outside rooted',
    'path.duplicate twice',
    'path.link loop',
  ]);
});

test.each([
  ['zip.overlap', zip([{ name: 'a' }, { name: 'b', offset: 0 }])],
  ['store.expansion', zip([...'abcde'].map((name) => ({ name, method: 8, size: 4e9 })))],
  ['zip.damaged', named('a', 'b').subarray(0, -30)],
  ['zip.damaged', zip([{ name: 'inner.ofd', content: named('OFD.xml') }]).subarray(0, -30)],
  ['store.unknown', Buffer.from('plain text')],
])('refuses with %s', async (code, bytes) => {
  await expect(open(bytes)).rejects.toMatchObject({ code, finding: { source: { file: expect.any(String) } } });
});

test('accepts padding after the end, and a count that wrapped round', async () => {
  expect((await open(Buffer.concat([named('a'), Buffer.alloc(500)]))).paths).toEqual(['a']);
  const many = zip(Array.from({ length: 65_540 }, (_, index) => ({ name: String(index) })));
  expect((await open(many)).paths).toHaveLength(65_540);
});

test.each([
  ['zip.crc', { content: 'abc', crc: 1 }],
  ['zip.crc', { content: noise(2e6), crc: 1 }],
  ['zip.crc', { content: noise(2e6), crc: 1, method: 8 }],
  ['zip.data', { content: Buffer.alloc(5e6), size: 10, method: 8 }],
  ['zip.data', { content: Buffer.alloc(5e6), size: 2e6, method: 8 }],
  ['zip.data', { content: Buffer.alloc(5e6), size: 6e6, method: 8 }],
])('a bad entry gives %s however it is read', async (code, entry) => {
  const { store } = await open(zip([{ name: 'a', ...entry }]));
  const [{ location, size }] = store.entries;
  const file = store.open(store.entries[0]);
  await expect(bytesOf(file)).rejects.toMatchObject({ code, finding: { source: { file: `${store.name}/a` } } });
  await expect(file.read(size - 2, 2)).rejects.toMatchObject({ code });
  const [facts] = await newPool().inspect([{ location, extension: 'pdf', probe: true, media: false }]);
  expect(facts.findings.map((finding) => finding.code)).toEqual([code]);
});

test('a deflated sibling is unpacked once for scattered reads, and removed at the end', async () => {
  const memo = noise(3e6);
  const { store, temp } = await open(zip([{ name: 'x.y/t.dbf' }, { name: 'x.y/T.FPT', content: memo, method: 8 }]));
  const file = await store.open(store.find('x.y/t.dbf')).sibling('fpt');
  expect(await file.read(0, 8)).toEqual(memo.subarray(0, 8));
  expect(readdirSync(temp)).toEqual([]);
  for (const at of [2_999_990, 70_000, 2e6, 5, 4e6])
    expect(await file.read(at, 20)).toEqual(memo.subarray(at, at + 20));
  expect(readdirSync(temp, { recursive: true })).toHaveLength(2);
  await store.close();
  expect(readdirSync(temp)).toEqual([]);
});

test('a damaged ZIP gives true contents or a Fault', async () => {
  const files = { 'a/目录.xml': Buffer.from('<a/>'.repeat(40)), 'a/b.pdf': noise(60), c: Buffer.from('c') };
  const originals = await Promise.all([{}, { store: true }, { forceZip64: true }].map((how) => byArchiver(files, how)));
  const folder = scratch();
  const edits = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.constantFrom(0, 255), fc.nat(255))), { maxLength: 4 });
  const property = fc.asyncProperty(fc.nat(2), edits, fc.option(fc.nat(), { freq: 2 }), async (which, changes, cut) => {
    const bytes = Buffer.from(originals[which]);
    for (const [at, value] of changes) bytes[at % bytes.length] = value;
    const path = put(folder, 'damaged.zip', cut === null ? bytes : bytes.subarray(0, cut % bytes.length));
    let store = null;
    try {
      store = await openStore(path, { report() {}, tempFolder: () => folder });
      for (const entry of store.entries) {
        const content = await bytesOf(store.open(entry));
        expect(Object.values(files)).toContainEqual(content);
      }
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
    } finally {
      await store?.close();
    }
  });
  await fc.assert(property, { seed: 20180801, numRuns: 1500 });
});
