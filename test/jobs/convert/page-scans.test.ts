import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { validate } from '../../../dist/index.js';
import { jpeg, pdf } from '../../support/content.ts';
import { codesIn, converted, fieldsIn, folderWith, idOf, item, jsonl, md5, samples } from '../../support/product.ts';

const sample = (name) => join(samples, 'volumes', name);
const catalogues = [sample('volumes.csv'), sample('items.csv')];
const scans = { files: sample('scans'), renumber: true, default: { 立档单位名称: '示例局' }, paper: true };
const carriedIn = (out) => readFileSync(join(out, 'report', 'carried.jsonl'), 'utf8');
const filed = (number, 页号) => ({ fields: { 档号: `J42-1-1-${number}`, 题名: `第${number}件`, 页号 } });

test('a volume of scans becomes a valid transfer, whose report lists every image', async () => {
  const { report, paths, out } = await converted(catalogues, 'zhejiang-xml', { ...scans, pages: 'pdf' });
  expect(codesIn(report)).toEqual(['record.carried']);
  expect(report.records).toMatchObject({ valid: 3, carried: 1 });
  expect(report.fields.find(({ field }) => field === '页数').filled).toBe(3);
  expect(await fieldsIn(paths, '页数')).toEqual(['2', '1', '3']);
  const listed = readFileSync(join(out, 'report', 'pages.csv'), 'utf8').split('\r\n');
  expect(listed).toHaveLength(8);
  expect(listed[3]).toContain(md5(readFileSync(sample('scans/J042-001-0001/0003.jpg'))));
  const checked = await validate(paths, { paper: true });
  expect(codesIn(checked)).toEqual([]);
  expect(codesIn(checked, ['info'])).toContain('paper.rules-skipped');
  expect(checked.checks.find(({ id }) => id === 'steps').status).toBe('skipped');
  expect(codesIn(await validate(paths))).toContain('steps.none');
});

test('a refused TIFF points to --pages pdf', async () => {
  const { report } = await converted(catalogues, 'zhejiang-xml', scans);
  expect(report.findings.find(({ code }) => code === 'file.format').remedy).toContain('--pages pdf');
});

test('a blank 页数 is counted, and a wrong one is reported by convert and by validate', async () => {
  const records = [item(1, { 页数: '' }), item(2, { 页数: '5' }), item(3, { 页数: '1' })];
  const files = folderWith({
    [`${idOf(1)}/1.jpg`]: jpeg(),
    [`${idOf(1)}/2.jpg`]: jpeg(300, { text: 'second' }),
    [`${idOf(2)}.pdf`]: pdf('two'),
    [`${idOf(3)}.pdf`]: pdf('three'),
    [`${idOf(3)}_附件1.pdf`]: pdf('attached'),
  });
  const { report, paths } = await converted(jsonl(records), 'neimenggu', { files });
  expect(await fieldsIn(paths, '页数')).toEqual(['2', '5', '1']);
  expect(codesIn(report)).toEqual(['pages.count']);
  expect(codesIn(await validate(paths))).toEqual(['pages.count']);
});

test('a damaged page rejects its record alone', async () => {
  const files = folderWith({ [`${idOf(1)}.jpg`]: jpeg().subarray(0, -2), [`${idOf(2)}.jpg`]: jpeg() });
  const options = { files, pages: 'pdf', paper: true, onInvalid: 'skip' };
  const { report } = await converted(jsonl([item(1), item(2, { 页数: '1' })]), 'zhejiang-xml', options);
  expect(codesIn(report, ['error'])).toEqual(['pages.damaged']);
  expect(report.records).toMatchObject({ written: 1, rejected: 1 });
});

test('with no scans, 页数 follows from 页号 only where it is certain', async () => {
  const pagesOf = async (...records) => fieldsIn((await converted(jsonl(records), 'jsonl')).paths, '页数');
  expect(await pagesOf(filed(2, '4'), filed(1, '1'), filed(3, '5-9'))).toEqual(['3', '1', '5']);
  expect(await pagesOf(filed(1, '1'), filed(3, '8'))).toEqual([undefined, undefined]);
  expect(await pagesOf(filed(1, '1'), filed(2, '40'), filed(3, '7'))).toEqual([undefined, undefined, undefined]);
});

test("an item takes its volume's 年度, and the start of its range of 页号", async () => {
  const options = { catalogueOnly: true, default: { 全宗名称: '示例局', 密级: '无' } };
  const { paths, out } = await converted(catalogues, 'neimenggu', options);
  expect((await fieldsIn(paths, '页号')).slice(1)).toEqual(['1', '3', '4']);
  expect(carriedIn(out)).toContain('"页号":"4-6"');
  expect(new Set(await fieldsIn((await converted(catalogues, 'jsonl')).paths, '年度'))).toEqual(new Set(['1986']));
});

test('a line break that the target forbids is closed up, and the original is carried', async () => {
  const records = [item(1, { 题名: '关于防汛\r\n的通知\nFlood\nnotice' })];
  const { report, paths, out } = await converted(jsonl(records), 'henan-yj', { catalogueOnly: true });
  expect(codesIn(report)).toEqual([]);
  expect(await fieldsIn(paths, '题名')).toEqual(['关于防汛的通知 Flood notice']);
  expect(carriedIn(out)).toContain('的通知\\nFlood');
});

test('a page that is there twice is neither counted nor merged twice', async () => {
  const files = folderWith({
    [`${idOf(1)}/JPG/1.jpg`]: jpeg(),
    [`${idOf(1)}/TIF/0001.tif`]: readFileSync(sample('scans/J042-001-0001/0001.tif')),
    [`${idOf(2)}/1.jpg`]: jpeg(),
    [`${idOf(2)}/${idOf(2)}.pdf`]: pdf('the same page'),
  });
  const records = jsonl([item(1, { 页数: '' }), item(2, { 页数: '' })]);
  expect(await fieldsIn((await converted(records, 'jsonl', { files })).paths, '页数')).toEqual(['1', '1']);
  const { report, paths } = await converted(records, 'neimenggu', { files, pages: 'pdf', onInvalid: 'skip' });
  expect(codesIn(report)).toEqual(expect.arrayContaining(['pages.twice', 'pages.beside']));
  expect(await fieldsIn(paths, '页数')).toEqual(['1']);
});
