import { renameSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { utils, write } from '@e965/xlsx';
import { expect, test } from 'vitest';
import { validate } from '../../../dist/index.js';
import { scratch } from '../../support/environment.ts';
import {
  codesIn,
  converted,
  edit,
  fieldsIn,
  filesIn,
  fileWith,
  idOf,
  item,
  jsonl,
  packaged,
  recordsIn,
} from '../../support/product.ts';

const only = { catalogueOnly: true };
const csv = (...lines) => fileWith('table.csv', lines.join('\n'));
const catalogueIn = ([folder]) => join(folder, filesIn(folder)[0]);

function workbook(sheets) {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets)) utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  return fileWith('lookup.xlsx', write(book, { type: 'buffer', bookType: 'xlsx' }));
}

test.each([
  ['date and 文号', { 日期: '20210601', 文号: '第2号' }],
  ['date', { 日期: '20210601' }],
  ['责任者', { 责任者: '另一局' }],
])('swapped records that differ only in %s keep the secret', async (_, fields) => {
  const alike = { 题名: '纪要', 文号: '第1号' };
  const first = await converted(
    jsonl([item(1, { ...alike, 密级: '机密', 开放状态: '控制' }), item(2, { ...alike, ...fields })]),
    'zhejiang-xml',
    only,
  );
  const back = () => converted(first.paths, 'jsonl', { restore: first.restore });
  expect(codesIn((await back()).report)).toEqual([]);
  edit(catalogueIn(first.paths), /(?<=-3-0000)[12]/g, (digit) => String(3 - Number(digit)));
  const { report, paths } = await back();
  expect([codesIn(report), (await fieldsIn(paths, '密级'))[0]]).toEqual([
    expect.arrayContaining(['restore.doubtful']),
    '机密',
  ]);
});

test('of two reports that hold a 档号, the one that fits the record counts', async () => {
  const own = await converted(jsonl([item(1, { 盒号: '11' })]), 'zhejiang-xml', only);
  const other = await converted(jsonl([item(1, { 盒号: '22', 题名: '乙' })]), 'zhejiang-xml', only);
  const { paths } = await converted(own.paths, 'jsonl', { restore: [own.restore, other.restore] });
  expect(await fieldsIn(paths, '盒号')).toEqual(['11']);
});

test('an empty list of reports is no --restore', async () => {
  const [input, out] = [jsonl([item(1)]), join(scratch(), 'out')];
  const { report } = await converted(input, 'csv', { out });
  expect((await converted(input, 'csv', { out, restore: [], resume: true })).report).toEqual(report);
});

test('a lookup is read from every sheet, and says what it could not use', async () => {
  const lookup = workbook({
    一: [
      ['档号', '盒号', '密级'],
      [idOf(1), '7', '秘密'],
      [idOf(9), '8', ''],
      ['', '9', ''],
    ],
    二: [
      ['档号', '新题名'],
      [idOf(2), '乙'],
    ],
    说明: [
      ['填表人', '电话'],
      ['某', '1'],
    ],
  });
  const input = jsonl([
    item(1, { 盒号: '' }),
    item(2, { 档号: '', 全宗号: 'J42', 门类: 'WS', 年度: '2021', 保管期限: 'Y', 机构: 'BGS', 件号: '2' }),
  ]);
  const { report, paths } = await converted(input, 'jsonl', { lookup: [lookup] });
  expect(codesIn(report).filter((code) => code.startsWith('lookup.'))).toEqual([
    'lookup.differs',
    'lookup.sheet-skipped',
    'lookup.unmatched',
    'lookup.unmatched',
  ]);
  expect((await recordsIn(paths)).map(({ fields }) => fields.盒号 + fields.题名)).toEqual([
    '7关于第1次检查的通知',
    '1乙',
  ]);
});

test('two old codes that become one keep their own rows', async () => {
  const lookup = [csv('机构,新机构,备注', 'AAA,CCC,甲', 'BBB,CCC,乙', 'ZZZ,CCC,丙')];
  const input = jsonl([item(1, { 档号: idOf(1, 'Y-AAA') }), item(2, { 档号: idOf(2, 'Y-BBB') })]);
  const { report, paths } = await converted(input, 'jsonl', { lookup });
  expect([codesIn(report), await fieldsIn(paths, '备注')]).toEqual([[], ['甲', '乙']]);
});

test('a K opens no restricted record, whatever makes it so', async () => {
  const rows = [',K', ',', '国内,', '内部,', '绝密,', ',', ','].map((cells, at) => `${idOf(at + 1)},甲,${cells}`);
  const lookup = [csv('档号,密级,开放状态', `${idOf(6)},秘密,`, `${idOf(7)},,控制`)];
  const { paths } = await converted(csv('档号,题名,密级,控制标识', ...rows), 'jsonl', { lookup });
  expect(await fieldsIn(paths, '开放状态')).toEqual(['控制', '开放', '开放', undefined, undefined, undefined, '控制']);
});

test('a K counts for catalogues given together, and not beyond its package', async () => {
  const marked = csv('档号,题名,控制标识', `${idOf(1)},甲,K`);
  expect(await fieldsIn([csv('档号,题名,控制标识', `${idOf(2)},乙,`), marked], '开放状态')).toEqual(['开放', '控制']);
  const { paths } = await packaged([item(3, { 开放状态: '' })], 'henan-yj');
  expect(await fieldsIn([marked, ...paths], '开放状态')).toEqual(['控制', undefined]);
});

test('a step that is only planned is not shown as done in silence', async () => {
  const record = item(1);
  record.events[1].业务状态 = '计划任务';
  expect(codesIn((await packaged([record], 'zhejiang-xml')).report)).toEqual(['step.withdrawn']);
});

test("a package's name without a year gives the 全宗, and the year is asked for", async () => {
  const [folder] = (await packaged([item(1)], 'henan-ygd', { zip: false })).paths;
  const renamed = join(dirname(folder), 'YGD-J0042-202101020304');
  renameSync(folder, renamed);
  const { report } = await converted(renamed, 'henan-ygd');
  expect(report.counts.filter(({ severity }) => severity === 'error')).toMatchObject([
    { code: 'field.missing', field: '年度' },
  ]);
  const { paths } = await converted(renamed, 'henan-ygd', { default: { 年度: '2021' } });
  expect(paths[0]).toContain('YGD-J0042-2021-');
});

test('an output folder that is named like a carrier is not taken for one', async () => {
  const { out } = await packaged([item(1)], 'zhejiang-xml', { out: join(scratch(), 'J042-WS') });
  expect(codesIn(await validate(out))).toEqual([]);
});

test('tens of thousands of repeats of one element are all kept', async () => {
  const xml = `<文件目录><文件><档号>${idOf(1)}</档号><题名>甲</题名></文件><文件><档号>${idOf(2)}</档号><题名>乙</题名>${'<x>1</x>'.repeat(30_000)}</文件></文件目录>`;
  const [, { extra }] = await recordsIn(fileWith('a.xml', xml));
  expect([Object.keys(extra).length, extra['x#30000']]).toEqual([30_000, '1']);
});

test('a K opens neither a volume with a secret item, nor an unmarked item of a secret volume', async () => {
  const volumes = csv('档号,题名,密级,控制标识', 'J42-001-00001,卷一,,', 'J42-001-00002,卷二,机密,K');
  const items = csv('档号,题名,密级,控制标识', 'J42-001-00001-001,甲,绝密,K', 'J42-001-00002-001,乙,,');
  const { paths } = await converted([volumes, items], 'jsonl');
  expect(await fieldsIn(paths, '开放状态')).toEqual([undefined, '控制', '控制', undefined]);
});

test('a lookup takes no 同上 for a value, and no old value for a new one', async () => {
  const input = jsonl([item(1)]);
  const ditto = { lookup: [csv('档号,新题名', `${idOf(1)},同上`)] };
  await expect(converted(input, 'jsonl', ditto)).rejects.toMatchObject({ code: 'value.ditto' });
  const { report } = await converted(input, 'jsonl', { lookup: [csv('档号,旧题名,新题名', `${idOf(1)},别的题名,`)] });
  expect(codesIn(report)).toEqual(['lookup.differs']);
});

test.each([
  [`档号,新题名\n${idOf(1)},`, '题名'],
  ['机构,新机构\nBGS,', '机构'],
])('two lookups that disagree are reported, and two that agree are not: %s', async (table, field) => {
  const found = async (...values) => {
    const lookup = values.map((value) => fileWith('l.csv', table + value));
    const { report } = await converted(jsonl([item(1)]), 'jsonl', { lookup, default: { 备注: '无' } });
    return report.findings.filter(({ code }) => code === 'lookup.contradicted').map((finding) => finding.field);
  };
  expect([await found('AAA', 'BBB'), await found('AAA', 'AAA')]).toEqual([[field], []]);
});

test("a lookup's own running number is not its key in silence, and # leaves a column out", async () => {
  const input = csv('序号,档号,题名', `1,${idOf(1, 'Y-BBB')},甲`, `2,${idOf(2, 'Y-AAA')},乙`);
  const under = (header) => converted(input, 'jsonl', { lookup: [csv(header, '1,AAA,一科,同上', '2,BBB,二科,')] });
  expect(codesIn((await under('序号,机构,机构名称,#说明')).report)).toEqual(['lookup.numbered']);
  const { report, paths } = await under('#序号,机构,机构名称,#说明');
  expect([codesIn(report), await fieldsIn(paths, '机构名称')]).toEqual([[], ['二科', '一科']]);
});
