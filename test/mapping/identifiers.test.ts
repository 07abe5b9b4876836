import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { validate } from '../../dist/index.js';
import { pdf } from '../support/content.ts';
import { codesIn, converted, fieldsIn, fileWith, folderWith, recordsIn } from '../support/product.ts';

const csv = (...lines) => fileWith('list.csv', `${lines.join('\n')}\n`);
const numbers = (...identifiers) => csv('档号,题名', ...identifiers.map((identifier) => `${identifier},题`));
const mapping = (text) => [fileWith('own.yaml', `version: 1\nid: own\n${text}`)];
const COLUMNS = 'documents: { catalogue: { syntax: csv, fields: [{ name: Nr, is: 档号 }, { name: Ti, is: 题名 }] } }';

test.each([
  ['B007-WS·2016·D25·012-008', { 门类: 'WS', 年度: '2016', 保管期限: '25年', 机构: '012', 件号: '8' }],
  ['B007-WS·2016·D30-012-008', { 年度: '2016', 保管期限: '30年', 机构: undefined, 案卷号: '12', 件号: '8' }],
  ['B007-WS·2016-D30-012-008', { 机构: '012', 案卷号: undefined }],
  ['b007－zp．2016．y－12－8', { 门类: 'ZP', 照片组号: '12', 件号: '8', 机构: undefined }],
  ['B007-ZY·HJ·HP·2020·D100-004-002', { 二级类别号: 'HJ', 三级类别号: 'HP', 保管期限: '100年', 案卷号: '4' }],
  ['B007-KU·2018-003-001', { 门类: 'KU', 年度: '2018', 保管期限: undefined, 案卷号: '3', 件号: '1' }],
  ['B007-SJ·Y·2018·财务处-009', { 保管期限: '永久', 年度: '2018', 机构: '财务处', 件号: '9' }],
  ['B007-KJ·D1·04-003', { 二级类别号: 'D1', 保管期限: undefined }],
  ['B007-WS·2016·Y·1.2-008', { 档号: 'B0007-WS·2016·Y·1·2-00008' }],
  ['B007-KU·2018·PZ·D30-003', { 年度: '2018', 保管期限: '30年', 件号: '3' }],
  ['B007-RS-014-003', { 门类: 'RS', 案卷号: '14', 件号: '3' }],
  ['B007-MT·WX·2022·D10-00031', { 门类: 'MT', 二级类别号: 'WX', 件号: '31' }],
])('%s is read part by part, and the same again from csv', async (identifier, parts) => {
  const { report, paths } = await converted(numbers(identifier), 'csv');
  const [[first], [again]] = [await recordsIn(numbers(identifier)), await recordsIn(paths)];
  expect(codesIn(report)).toEqual([]);
  expect(Object.fromEntries(Object.keys(parts).map((name) => [name, first.fields[name]]))).toEqual(parts);
  expect([again.fields, again.findings]).toEqual([first.fields, []]);
});

test('a column beside the 档号 does not get into its 类别号, but --set changes a piece of it', async () => {
  const input = csv('档号,题名,保管期限', 'B007-KU·02·2018-003-001,题,30年');
  expect(await fieldsIn(input, '档号')).toEqual(['B0007-KU·02·2018-003-001']);
  const { paths } = await converted(input, 'jsonl', { set: { 年度: '2019' } });
  const [{ fields, findings }] = await recordsIn(paths);
  expect([fields.档号, findings]).toEqual(['B0007-KU·02·2019-003-001', []]);
});

test('one number after the 类别号 is a 案卷号 where a column says so', async () => {
  const records = await recordsIn(csv('档号,题名,案卷号', 'B007-KJ·SB·03-005,卷,5', 'B007-KJ·SB·03-006,件,'));
  expect(records.map(({ level }) => level)).toEqual(['volume', 'item']);
});

test.each(['2018-10-4', 'B007-2018-004', '1998.2.7', 'B007-WS-2018-004', '随便/12'])(
  '%s is kept as typed, or refused',
  async (text) => {
    const { report, paths } = await converted(numbers(text), 'xlsx');
    expect([codesIn(report), await fieldsIn(paths, '档号')]).toEqual([['id.kept'], [text]]);
    const refused = await converted(numbers(text), 'neimenggu-table');
    expect([refused.paths, codesIn(refused.report).some((code) => /^id\.(form|resembles)$/.test(code))]).toEqual([
      [],
      true,
    ]);
  },
);

test('a 全宗号 that looks like a year is believed when its column agrees', async () => {
  const [{ level, findings }] = await recordsIn(csv('档号,全宗号,题名', '2018-010-0004,2018,卷'));
  expect([level, findings]).toEqual(['volume', []]);
});

test('a number followed by a shorter one may be a sub-number', async () => {
  const { report } = await converted(numbers('B007-WS·2018-Y-012-2', 'B007-WS·2018-Y-012-0003'), 'jsonl');
  expect(codesIn(report)).toEqual(['id.doubtful']);
});

test('a target says so when it has no place for a period or a 门类', async () => {
  const mappings = mapping(
    `implied: { 门类: WS }\nidentifiers: { item: "{全宗号}-{年度}-{保管期限}-{件号}" }\n${COLUMNS}`,
  );
  const period = await converted(numbers('B007-WS·2018·D25-001'), 'zhejiang-xml', { catalogueOnly: true });
  const category = await converted(numbers('B007-SW·2018·D25-001'), 'own', { mappings });
  expect(codesIn(period.report)).toContain('code.unwritable');
  expect(codesIn(category.report)).toEqual(['record.no-place']);
});

test('an opaque 档号 is never reshaped, also by way of jsonl', async () => {
  const options = { mappings: mapping(`identifiers: opaque\n${COLUMNS}`) };
  const neutral = await converted(csv('Nr,Ti', 'a1-2-3,甲', '文/88 号,乙'), 'jsonl', { ...options, from: 'own' });
  const back = await converted(neutral.paths, 'own', options);
  expect([codesIn(neutral.report), codesIn(back.report)]).toEqual([[], []]);
  expect(readFileSync(back.paths[0], 'utf8')).toMatch(/a1-2-3,甲\s+文\/88 号,乙/);
  expect(codesIn(await validate(back.paths, { ...options, from: 'own' }))).toEqual([]);
});

test('an opaque target keeps a shaped 档号 as typed, and --restore gives its parts back', async () => {
  const options = { mappings: mapping(`identifiers: opaque\n${COLUMNS}`) };
  const there = await converted(numbers('B7-WS.2018-Y-4'), 'own', options);
  const back = await converted(there.paths, 'jsonl', { ...options, from: 'own', restore: there.restore });
  expect(readFileSync(there.paths[0], 'utf8')).toContain('B7-WS.2018-Y-4');
  const [{ fields }] = await recordsIn(back.paths);
  expect([fields.档号, fields.件号]).toEqual(['B0007-WS·2018-Y-00004', '4']);
});

test('a table with no 档号 is written and read without a word', async () => {
  const mappings = mapping(
    'identifiers: none\ndocuments: { catalogue: { syntax: csv, fields: [{ name: Ti, is: 题名 }, { name: Da, is: 日期 }] } }',
  );
  const there = await converted(csv('题名,日期', '甲,20180102', '乙,20180103'), 'own', { mappings });
  const back = await converted(there.paths, 'jsonl', { mappings, from: 'own' });
  expect([codesIn(there.report), codesIn(back.report), await fieldsIn(back.paths, '题名')]).toEqual([
    [],
    [],
    ['甲', '乙'],
  ]);
});

test("a mapping's own scheme is read in a plain table, and written in its spelling", async () => {
  const scheme =
    'vocabulary: { record: { 合同类: { type: token } } }\nschemes: { contract: { pattern: "HT{年度}/{合同类}/{件号:3}" } }';
  const { report, paths } = await converted(numbers('ht2020-cg-7'), 'own', {
    mappings: mapping(`${scheme}\n${COLUMNS}`),
  });
  expect([codesIn(report), readFileSync(paths[0], 'utf8')]).toEqual([[], expect.stringContaining('HT2020/CG/007')]);
});

test('scans are found by a DA/T 13 number, and it reaches the national carrier as typed', async () => {
  const identifiers = ['B007-KJ·JJ·02-005-001', 'B007-KJ·JJ·02-005-002', 'B007-ZP·2016·Y-012-008', '旧字 12'];
  const names = [...identifiers, `${identifiers[0]}_附件1`];
  const files = folderWith(Object.fromEntries(names.map((name) => [`${name}.pdf`, pdf(name)])));
  const { report, paths } = await converted(numbers(...identifiers), 'national-2012', {
    files,
    default: { 全宗号: 'B007' },
  });
  const records = await recordsIn(paths);
  expect([codesIn(report), codesIn(await validate(paths), ['error'])]).toEqual([['id.kept'], []]);
  expect(records.flatMap((record) => record.files.map(({ name }) => name)).sort()).toEqual(
    names.map((name) => `${name}.pdf`).sort(),
  );
});

test('a part is read in the width that its format gives it', async () => {
  const mappings = mapping(
    `identifiers: { photo: "{全宗号}-{门类}·{年度}-{保管期限}-{照片组号:3}-{件号:3}" }\n${COLUMNS}`,
  );
  const [{ fields }] = await recordsIn(csv('Nr,Ti', 'B007-ZP·2018-Y-012-003,题'), { mappings, from: 'own' });
  expect([fields.照片组号, fields.机构]).toEqual(['12', undefined]);
});
