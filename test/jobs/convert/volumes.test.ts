import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { validate } from '../../../dist/index.js';
import { codesIn, converted, dangqiao, fieldsIn, fileWith, item, jsonl, recordsIn } from '../../support/product.ts';

const volume = (n, fields = {}) => ({
  level: 'volume',
  fields: { 档号: `J42-1-${n}`, 题名: `第${n}卷`, 保管期限: '长期', 全宗名称: '示例局', ...fields },
});
const filed = (n, m, fields = {}) => ({
  fields: {
    ...item(m).fields,
    档号: `J42-1-${n}-${m}`,
    日期: `19780${m}01`,
    文号: `示发〔1978〕${m}号`,
    页号: '1',
    ...fields,
  },
});
const only = { catalogueOnly: true };

test('items in any order are nested in their volumes, which take their dates, counts and highest 密级', async () => {
  const inputs = [jsonl([filed(2, 1), filed(1, 2, { 密级: '内部' }), filed(1, 1)]), jsonl([volume(2), volume(1)])];
  const { report, paths } = await converted(inputs, 'neimenggu', { ...only, default: { 密级: '无' } });
  expect(codesIn(report)).toEqual([]);
  const xml = readFileSync(join(paths[0], 'J042-WS.xml'), 'utf8');
  expect(xml.match(/^ +<object type="[^"]+/gm).map((line) => line.replace('<object type="', ''))).toEqual([
    ' 案卷',
    '  件',
    '  件',
    ' 案卷',
    '  件',
  ]);
  const [first, second] = await recordsIn(paths);
  expect(first.fields).toMatchObject({
    起始日期: '19780101',
    终止日期: '19780201',
    件数: '2',
    页数: '4',
    密级: '内部',
    年度: '1978',
  });
  expect(second.fields).toMatchObject({ 档号: 'J0042-001-00001-001', 保管期限: '长期' });
  expect(codesIn(await validate(paths), ['error'])).toEqual([]);
});

test('a volume is held to its items', async () => {
  const input = jsonl([
    volume(1, { 密级: '公开', 件数: '3', 起止日期: '19780101-19780131' }),
    filed(1, 1),
    filed(1, 2, { 密级: '机密', 开放状态: '控制' }),
  ]);
  expect(codesIn(await validate(input))).toEqual(['volume.range', 'volume.secrecy', 'volume.total']);
});

test('the items of a rejected volume are rejected with it', async () => {
  const { report } = await converted(
    jsonl([volume(1, { 题名: '' }), filed(1, 1), volume(2), filed(2, 1)]),
    'neimenggu',
    { ...only, onInvalid: 'skip' },
  );
  expect(codesIn(report)).toEqual(['field.missing', 'volume.rejected']);
  expect(report.records).toMatchObject({ written: 2, rejected: 2 });
});

test('volume-based records go to an item-based format only with --renumber, and come back with --restore', async () => {
  const input = jsonl([volume(1), filed(1, 2), filed(1, 1)]);
  expect(codesIn((await converted(input, 'henan-yj', only)).report, ['error'])).toEqual([
    'id.other-scheme',
    'id.other-scheme',
  ]);
  const there = await converted(input, 'henan-yj', { ...only, renumber: true, default: { 机构: 'BGS' } });
  expect(there.report.records).toMatchObject({ written: 2, carried: 1 });
  expect((await recordsIn(there.paths))[1].fields).toMatchObject({
    档号: 'J0042-WS·1978-C-BGS-00002',
    纸质文件参见号: 'J42-1-1-2',
  });
  const back = await converted(there.paths, 'jsonl', { restore: there.restore });
  expect(await fieldsIn(back.paths, '档号')).toEqual(['J0042-001-00001', 'J0042-001-00001-001', 'J0042-001-00001-002']);
});

test('volumes that are only carried count neither as valid nor against the pass rate', async () => {
  const options = { ...only, renumber: true };
  const { text } = await converted(jsonl([volume(1), filed(1, 1)]), 'zhejiang-xml', options);
  expect(text('report.html')).toMatch(/Pass rate<\/dt><dd>100%/i);
  const input = jsonl([volume(1), filed(1, 1), filed(1, 2, { 责任者: '' })]);
  const { out } = await converted(input, 'zhejiang-xml', options);
  const args = ['convert', input, '--to', 'zhejiang-xml', '--catalogue-only', '--renumber', '--out', out];
  const { stdout, stderr } = dangqiao(args);
  expect(stdout + stderr).toContain('because others have errors: 1.');
});

test('a renumbered item is named by its old 档号, and its number is not asked for', async () => {
  const rows = ['全宗号,目录号,案卷号,件号,保管期限,责任者,题名,日期,页数,立档单位名称'];
  rows.push('J8,2,3,1,永久,,甲,19880101,1,某局', 'J8,2,3,2,,某局,乙,19880102,1,某局');
  const { report } = await converted(fileWith('a.csv', rows.join('\n')), 'zhejiang-xml', { ...only, renumber: true });
  const errors = report.findings.filter(({ severity }) => severity === 'error');
  expect(errors.map(({ identifier, field }) => `${identifier} ${field}`).sort()).toEqual([
    'J0008-002-00003-001 责任者',
    'J0008-002-00003-002 保管期限',
  ]);
});
