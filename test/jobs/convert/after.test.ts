import { cpSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { validate } from '../../../dist/index.js';
import { scratch } from '../../support/environment.ts';
import {
  codesIn,
  converted,
  digestsIn,
  edit,
  fileWith,
  idOf,
  item,
  jsonl,
  packaged,
  recordsIn,
} from '../../support/product.ts';

const only = { catalogueOnly: true };
const renumbering = { ...only, renumber: true };
const numbered = async (paths) => (await recordsIn(paths)).map(({ fields }) => `${fields.件号} ${fields.题名}`);
const titled = (number, 题名, fields = {}) => item(number, { 题名, ...fields });
const other = (题名, fields = {}) => titled(1, 题名, { 档号: idOf(1, 'Y-RSC'), ...fields });
const firstOf = (records, options = renumbering) => converted(jsonl(records), 'zhejiang-xml', options);

test('a later batch of packages goes on from the first, and what that delivered is left out', async () => {
  const [one, two] = [await packaged([titled(1, '甲')], 'henan-ygd'), await packaged([titled(2, '乙')], 'henan-ygd')];
  const first = await converted(one.paths, 'zhejiang-xml', { renumber: true, serial: 4 });
  await validate(first.paths, { out: first.out });
  const before = digestsIn(first.out);
  const second = await converted([...one.paths, ...two.paths], 'zhejiang-xml', { renumber: true, after: first.out });
  expect(codesIn(second.report)).toEqual(['after.delivered']);
  expect([second.paths.map((path) => basename(path)), await numbered(second.paths)]).toEqual([
    ['J042-2021-005.zip'],
    ['2 乙'],
  ]);
  expect(codesIn(await validate([...first.paths, ...second.paths]))).toEqual([]);
  expect(digestsIn(first.out)).toEqual(before);
});

test('a 档号 of an earlier output is a duplicate, also once its deliverable is gone', async () => {
  const { out, paths } = await firstOf([titled(1, '甲'), other('乙')]);
  const later = async (record, options) =>
    codesIn((await firstOf([record], { ...options, after: [out] })).report, ['error']);
  expect(await later(titled(2, '丙'), only)).toEqual(['id.duplicate']);
  expect(await later(other('丙'), renumbering)).toEqual([]);
  rmSync(paths[0], { recursive: true });
  expect(await later(titled(2, '丙'), only)).toEqual(['id.duplicate']);
  expect(await later(other('乙'), renumbering)).toEqual(['id.duplicate']);
});

test("another department's record of the same title and date is not taken for a delivered one", async () => {
  const { out } = await firstOf([titled(1, '总结')]);
  const { report, paths } = await firstOf([other('总结')], { ...renumbering, after: out });
  expect([codesIn(report), await numbered(paths)]).toEqual([['after.resembles'], ['2 总结']]);
});

test.each(['a blank old 档号', 'no report'])('with %s, a renumbered record is known by its content', async (kind) => {
  const { out, restore } = await firstOf([titled(1, '甲'), other('乙')]);
  if (kind === 'no report') rmSync(restore, { recursive: true });
  else edit(join(restore, 'crosswalk.csv'), /^J0042[^,]+/gm, '');
  const { report, paths } = await firstOf([other('乙'), titled(2, '丙')], { ...renumbering, after: out });
  expect([codesIn(report), await numbered(paths)]).toEqual([['after.delivered'], ['3 丙']]);
});

test('--after refuses its own output folder, and a folder with no output', async () => {
  const { out } = await firstOf([item(1)]);
  await expect(firstOf([item(2)], { ...only, out, after: out })).rejects.toMatchObject({ code: 'output.overlaps' });
  await expect(firstOf([item(2)], { ...only, after: scratch() })).rejects.toMatchObject({ code: 'usage.after' });
});

test('a fed-back record gets no number twice', async () => {
  const rows = ['J8,2,3,1,永久,某局,甲,19880101,1', 'J8,2,3,2,永久,某局,乙,19880231,1'];
  const input = fileWith('a.csv', ['全宗号,目录号,案卷号,件号,保管期限,责任者,题名,日期,页数', ...rows].join('\n'));
  const options = { ...renumbering, onInvalid: 'skip', default: { 立档单位名称: '某局' } };
  const first = await converted(input, 'zhejiang-xml', options);
  const [rejected, copy] = [join(first.restore, 'rejected.csv'), join(scratch(), '改正.csv')];
  edit(rejected, ',19880231,', ',19880228,');
  cpSync(rejected, copy);
  expect(await numbered((await converted(rejected, 'zhejiang-xml', options)).paths)).toEqual(['2 乙']);
  expect(codesIn((await converted(copy, 'zhejiang-xml', options)).report, ['error'])).toEqual(['after.needed']);
  const { paths, text } = await converted(copy, 'zhejiang-xml', { ...options, after: first.out });
  expect([basename(paths[0]), text('crosswalk.csv')]).toEqual([
    'J008-1988-002',
    expect.stringContaining('J0008-002-00003-002,J008-1988-3-00002'),
  ]);
});

const numberless = (...rows) =>
  fileWith(
    'a.csv',
    [
      '全宗号,年度,保管期限,责任者,页数,立档单位名称,题名,日期',
      ...rows.map((row) => `J42,2021,永久,某局,1,某局,${row}`),
    ].join('\n'),
  );

test('a numberless record that was edited, or that repeats a delivered one, is not settled in silence', async () => {
  const { out } = await converted(numberless('甲,20210101', '乙,20210102'), 'zhejiang-xml', renumbering);
  const later = async (...rows) =>
    codesIn((await converted(numberless(...rows), 'zhejiang-xml', { ...renumbering, after: out })).report);
  expect(await later('甲的通知,20210101', '乙,20210112')).toEqual(['after.resembles', 'after.resembles']);
  expect(await later('丙,20210101', '甲,20210101')).toEqual(['after.delivered']);
  expect(await later('甲,20210101', '甲,20210101')).toEqual(['after.ambiguous', 'after.delivered']);
});

test('an output that the named one followed counts too, or is asked for', async () => {
  const first = await firstOf([item(1)], only);
  const { out } = await firstOf([item(2)], { ...only, after: first.out });
  const third = async () => codesIn((await firstOf([titled(1, '丙')], { ...only, after: out })).report);
  expect(await third()).toEqual(['id.duplicate']);
  rmSync(first.out, { recursive: true });
  expect(await third()).toEqual(['after.unnamed']);
});
