import { join } from 'node:path';
import { expect, test } from 'vitest';
import { KeyIndex } from '../../dist/read/scans/key-index.js';
import { splitPages } from '../../dist/read/scans/split-pages.js';
import { jpeg, pdf } from '../support/content.ts';
import { codesIn, converted, folderWith, idOf, jsonl, recordsIn } from '../support/product.ts';

/** Two pages of one grey pixel. */
function twoPageTiff() {
  const tags = Object.entries({ 256: 1, 257: 1, 258: 8, 259: 1, 262: 1, 273: 8, 278: 1, 279: 1 });
  const size = 2 + tags.length * 12 + 4;
  const bytes = Buffer.alloc(10 + 2 * size);
  bytes.write('II*\0\x0a', 'latin1');
  for (const start of [10, 10 + size]) {
    bytes.writeUInt16LE(tags.length, start);
    for (const [at, [tag, value]] of tags.entries())
      for (const [half, word] of [Number(tag), 3, 1, 0, value].entries())
        bytes.writeUInt16LE(word, start + 2 + at * 12 + half * 2);
  }
  bytes.writeUInt32LE(10 + size, 10 + size - 4);
  return bytes;
}

/** `@` stands for the first record's 档号. Gives each record's files as `path role number`, and the findings. */
async function attached(names, records, options = {}, to = 'jsonl') {
  const bytes = (name) =>
    name.endsWith('.tif') ? twoPageTiff() : name.endsWith('.jpg') ? jpeg(300, { text: name }) : pdf(name);
  const files = folderWith(Object.fromEntries(names.map((name) => [name.replaceAll('@', idOf(1)), bytes(name)])));
  const { report, paths } = await converted(jsonl(records), to, { files, onInvalid: 'keep', ...options });
  const shown = ({ path, fields, number }) => `${path.replaceAll(idOf(1), '@')} ${fields.文件角色}${number}`;
  const read = to === 'jsonl' ? await recordsIn(paths) : [];
  return { report, codes: codesIn(report), files: read.map((record) => record.files.map(shown)) };
}

const one = (fields = {}) => [{ fields: { 档号: idOf(1), 题名: '防汛通知', ...fields } }];
const UNSTATED = 'file.role-unstated';

test.each([
  [['@/第一页.jpg 版式文件1', '@/第2页.jpg 版式文件2', '@/附件（二）.pdf 附件2', '@/附件十一：名单.pdf 附件11'], []],
  [['@/正文/1.jpg 版式文件1', '@/正文/3.jpg 版式文件3', '@/附件2/1.jpg 附件2', '@/附件2/2.jpg 附件2'], ['file.gap']],
  [['@/2.jpg 版式文件2', '@/3.jpg 版式文件3'], ['file.gap']],
  [['@/7-1.jpg 版式文件1', '@/7-2.jpg 版式文件2'], []],
  [['@/IMG_2031.jpg 版式文件1', '@/IMG_2035.jpg 版式文件2'], []],
  [['@关于某事的函.pdf 版式文件1', '@附件一览表.pdf 附件1'], []],
  [['@防汛通知.pdf 版式文件1', '@值班表.pdf 附件1'], [UNSTATED]],
  [['@.pdf 版式文件1', '@补.pdf 附件1'], [UNSTATED]],
  [['@.pdf 版式文件1', '@(2).pdf 附件1'], [UNSTATED]],
  [['@.pdf 版式文件1', '旧-@.pdf 附件1'], [UNSTATED]],
  [
    ['@/a.pdf 附件1', '@/b.pdf 附件2'],
    [UNSTATED, UNSTATED],
  ],
  [['@/2021-03-05.pdf 版式文件1'], []],
  [[`${idOf(2)}/@.pdf 版式文件1`], ['file.doubtful-word']],
  [['@/@-1.jpg 版式文件1', `${idOf(2)}/@-2.jpg 版式文件2`], ['file.doubtful-word']],
  [['作废/@.pdf 版式文件1'], ['file.doubtful-word']],
  [['@（送审稿）.pdf 版式文件1'], ['file.doubtful-word']],
  [['@-002.jpg 版式文件2'], ['file.gap']],
  [['@/扫描.jpg 版式文件1', '@/扫描0001.jpg 版式文件2'], []],
  [['@.pdf 版式文件1', '@_附件1-1.jpg 附件1', '@_附件1-3.jpg 附件1'], ['file.gap']],
])('scans are read as %j, with %j', async (expected, codes) => {
  const names = expected.map((text) => text.split(' ')[0]);
  expect(await attached(names, one())).toMatchObject({ files: [expected], codes });
});

test('the 附件 field names and numbers attachments', async () => {
  const result = await attached(['@/通知.pdf', '@/值班表.pdf', '@/清单.pdf'], one({ 附件: '1.清单；3.值班表' }));
  expect(result).toMatchObject({
    codes: [],
    files: [['@/通知.pdf 版式文件1', '@/清单.pdf 附件1', '@/值班表.pdf 附件3']],
  });
});

test.each([
  ['2021/永久/1.pdf', ['2020/永久/1.pdf'], []],
  ['1.pdf', ['J043/1.pdf'], []],
  ['办公室\\1.pdf', ['人事科/1.pdf'], []],
  ['1.pdf', ['2020/1.pdf', '2021/1.pdf'], ['2021/1.pdf']],
  ['"D:\\扫描\\2021\\永久\\1.pdf"', ['2021/Y/1.pdf', '2021/D30/1.pdf'], ['2021/Y/1.pdf']],
  ['甲/乙', ['甲/乙/1.jpg', '丙/乙/1.jpg'], ['甲/乙/1.jpg']],
  ['别的.pdf', ['别的.pdf', '@.pdf'], ['别的.pdf']],
])('the path %s takes, of %j, %j', async (电子文档号, names, expected) => {
  const { files, codes } = await attached(names, one({ 电子文档号 }));
  expect(files[0].map((text) => text.split(' ')[0])).toEqual(expected);
  expect(codes).toEqual(expected.length ? ['file.stray'] : ['file.missing', 'file.stray']);
});

const two = (first, second) => [...one(first), ...one({ 档号: idOf(2), ...second })];

test.each([0, 150])('a path beats the 档号 of a record %i rows before it, which is told', async (between) => {
  const others = Array.from({ length: between }, (_, at) => one({ 档号: idOf(at + 3) })[0]);
  const [first, last] = two({}, { 电子文档号: `${idOf(1)}.pdf` });
  const { files, codes } = await attached(['@.pdf'], [first, ...others, last]);
  expect([files[0], files.at(-1)]).toEqual([[], ['@.pdf 版式文件1']]);
  expect(codes.filter((code) => code !== 'file.none')).toEqual(['file.named-by-another']);
});

test('files of several pages that are named for their first leave no gap, unless one is missing', async () => {
  const files = [['@/1.tif 版式文件1', '@/3.tif 版式文件2', '@/5.jpg 版式文件3']];
  expect(await attached(['@/1.tif', '@/3.tif', '@/5.jpg'], one())).toMatchObject({ files, codes: [] });
  expect((await attached(['@/1.tif', '@/4.tif'], one())).codes).toEqual(['file.gap']);
});

test('page numbers may run on from the item before', async () => {
  const names = (...pages) => ['@/1.jpg', '@/2.jpg', ...pages.map((page) => `${idOf(2)}/${page}.jpg`)];
  expect((await attached(names(3, 4), two())).codes).toEqual([]);
  expect((await attached(names(4, 5), two())).codes).toEqual(['file.gap']);
});

test("--set never brings a record the scan of its new 档号's holder", async () => {
  const [other, set] = [`${idOf(1, 'D30-BGS')}.pdf`, { 保管期限: '30年' }];
  expect((await attached(['@.pdf', other], one(), { set })).files).toEqual([['@.pdf 版式文件1']]);
  const { report, files } = await attached([other], one(), { set });
  expect(files).toEqual([[]]);
  expect(report.findings).toContainEqual(expect.objectContaining({ code: 'file.none', value: idOf(1) }));
});

test('a 机构 that an option adds does not hide the scan of a 档号 in parts', async () => {
  const records = [{ fields: { 全宗号: 'J42', 年度: '2021', 保管期限: '永久', 件号: '1', 题名: '甲' } }];
  const result = await attached(['J42-WS·2021-Y-1.pdf'], records, { default: { 门类: 'WS', 机构: 'BGS' } });
  expect(result).toMatchObject({ codes: [], files: [['J42-WS·2021-Y-1.pdf 版式文件1']] });
});

test('nor does it when that record is rejected and fed back', async () => {
  const fields = { 全宗号: 'J42', 年度: '2021', 保管期限: '永久', 件号: '1', 题名: '甲' };
  const options = { files: folderWith({}), onInvalid: 'skip', default: { 门类: 'WS', 机构: 'BGS' } };
  const { restore } = await converted(jsonl([{ fields }]), 'neimenggu', options);
  const files = folderWith({ 'J42-WS·2021-Y-1.pdf': pdf() });
  const { paths } = await converted(join(restore, 'rejected.csv'), 'jsonl', { files });
  expect((await recordsIn(paths))[0].files).toHaveLength(1);
});

const parts = { 全宗号: '42', 目录号: '1', 案卷号: '3', 题名: '甲' };
const volume = (starts, 页数 = '5') => [
  { level: 'volume', fields: { ...parts, 页数 } },
  ...starts.map((页号, at) => ({ fields: { ...parts, 件号: String(at + 1), 页号 } })),
];
const images = (start, names) => names.map((name) => `${start}${name}.jpg`);

test.each(['0042-001-0003/000', '42/1/3/第', '0042-001-0003-00'])(
  "a volume's pages under %s are split by 页号",
  async (start) => {
    const pages = images(start, [1, 2, 3, 4, 5]);
    const { files, codes } = await attached([...pages, '42-1-3/封面.jpg'], volume(['1', '3', '4-5']));
    expect(codes).toEqual([]);
    expect(files.map((own) => own.map((text) => text.split(' ')[0]))).toEqual([
      ['42-1-3/封面.jpg'],
      pages.slice(0, 2),
      pages.slice(2, 3),
      pages.slice(3),
    ]);
  },
);

test.each([
  [[1, 2, 3, 4, 5, 6], '1-6, 6 pages'],
  [[1, 2, '2a', 3, 4, 5], '1-5, 2a.jpg, 6 pages'],
  [[1, 3, 4, 5], '1, 3-5, 4 pages'],
])('the images %j are not split, and the error shows both sides', async (names, shown) => {
  const { files, codes, report } = await attached(images('42-1-3/', names), volume(['1', '3', '4-5']));
  expect([files.flat(), codes]).toEqual([[], Array(3).fill('file.pages-disagree')]);
  expect(report.findings[0].message).toMatch(new RegExp(`1, 3, 4-5, 5 pages.*${shown}`));
});

test.each(['42-1-3/00#/', '42-1-3-00#/', '42-1-3-00#-'])('items under %s may be named for pages', async (shape) => {
  const under = (numbers) => numbers.flatMap((number) => images(shape.replace('#', number), [1, 2]));
  const records = volume(['1', '3', '5'], '6');
  const { report } = await attached(under([1, 3, 5]), records);
  expect(codesIn(report, ['error'])).toEqual(Array(2).fill('file.named-for-pages'));
  expect((await attached(under([1, 2, 3]), records)).codes).toEqual([]);
  expect(codesIn((await attached(under([1, 3]), records)).report, ['error'])).toEqual([]);
});

test.each(['IMG_000', '正文/'])("a volume's pages may all have %s before their numbers", async (word) => {
  const names = [...images(`42-1-3/${word}`, [1, 2, 3, 4, 5]), '42-1-3/封面.jpg'];
  const { files, codes } = await attached(names, volume(['1', '3', '4-5']));
  expect([files.slice(1).map((own) => own.map((text) => /(\d)\.jpg/.exec(text)[1]).join('')), codes]).toEqual([
    ['12', '3', '45'],
    [],
  ]);
  const short = await attached(names.slice(1), volume(['1', '3', '4-5']));
  const attachments = await attached(images('42-1-3/附件', [1, 2, 3, 4, 5]), volume(['1', '3', '4-5']));
  expect([short.files.slice(1).flat(), attachments.files.flat()]).toEqual([[], []]);
});

test("a gap in 件号 does not make a volume's pages pass for its items", async () => {
  const records = volume(['1', '3', '4-5']);
  records[3].fields.件号 = '4';
  const { files } = await attached(images('42-1-3-', [1, 2, 3, 4, 5]), records);
  expect(files.map((own) => own.map((text) => text[7]).join(''))).toEqual(['', '12', '3', '45']);
});

test('PDFs that are named for their first pages are not taken for the items of those numbers', async () => {
  const { files } = await attached(['42-1-3-1.pdf', '42-1-3-3.pdf', '42-1-3-4.pdf'], volume(['1', '3', '4-5']));
  expect(files.flat()).toEqual([]);
});

test("an unscanned item is told where it was looked for, and volumes' own images are mentioned once", async () => {
  const names = images('42-1-3/', [1, 2, 4, 5, '封面', '卷内目录1', '备考表']);
  const { report } = await attached(names, volume(['1', '3', '4-5']), {}, 'neimenggu');
  expect(
    report.findings
      .filter(({ code }) => code.startsWith('file.'))
      .map(({ code }) => code)
      .sort(),
  ).toEqual(['file.none', 'file.volume-parts']);
  const { report: neutral } = await attached(names, volume(['1', '3', '4-5']));
  expect(neutral.findings.find(({ code }) => code === 'file.none').value).toBe('42-1-3-2, 42-1-3 页号 3');
});

test('a file of several pages is split only at its ends', () => {
  const items = [{ first: 1 }, { first: 4 }];
  const files = (...pairs) => pairs.map(([number, pages]) => ({ number, pages }));
  expect(splitPages(files([1, 2], [2, 1], [3, 2]), items, 5)).toEqual([[0, 1], [2]]);
  expect(splitPages(files([1, 3], [4, 2]), items, 5)).toEqual([[0], [1]]);
  expect(splitPages(files([1, 2], [2, 3]), items, 5)).toBeUndefined();
  expect(splitPages(files([1, 3]), items, 5)).toBeUndefined();
});

test('the index of names gives back what it was given, as it grows', () => {
  const index = new KeyIndex();
  for (let n = 0; n < 5000; n++) index.add(`J42-${n % 2000}`, n);
  expect([index.get('J42-7'), index.get('J42-2000')]).toEqual([[7, 2007, 4007], []]);
});
