import { expect, test } from 'vitest';
import { codesIn, converted, fileWith, recordsIn } from '../support/product.ts';

const HEAD = '件号,责任者,题名,日期,页数';
const DEFAULTS = { 全宗号: 'J7', 年度: '2001', 保管期限: '短期' };

/** In `lines`, `#` stands for the header and `*` for a record. */
async function read(lines, options = {}) {
  let number = 0;
  const text = lines.map((line) => (line === '#' ? HEAD : line === '*' ? `${++number},某局,通知,,2` : line));
  const input = fileWith('a.csv', `${text.join('\n')}\n`);
  const { report, paths } = await converted(input, 'jsonl', { default: DEFAULTS, onInvalid: 'keep', ...options });
  const records = await recordsIn(paths);
  return { codes: codesIn(report), report, valuesOf: (name) => records.map(({ fields }) => fields[name]) };
}

test.each([
  ['全宗号：J9  年度：2018', { 全宗号: 'J0009', 年度: '2018' }],
  ['全宗号：J9年度：2018年保管期限：永久', { 全宗号: 'J0009', 年度: '2018', 保管期限: '永久' }],
  ['全 宗 号：J9；年　　度：二〇一八', { 全宗号: 'J0009', 年度: '2018' }],
  ['全宗号,J9,期限,10年', { 全宗号: 'J0009', 保管期限: '10年' }],
  ['全宗号J9 密级 秘密', { 全宗号: 'J0009', 密级: '秘密' }],
  ['J9全宗二〇一八年度文件目录', { 全宗号: 'J0009', 年度: '2018' }],
  ['某局永久文件目录（2018年度）', { 年度: '2018', 保管期限: '永久' }],
  ['某局2018年度归档文件目录（2020年编）', { 年度: '2018' }],
  ['建局30年纪念文件目录', { 保管期限: '短期' }],
  ['文件目录（定期15年）', { 保管期限: '15年' }],
  ['全宗号：J9（某局） 保管期限：永久（Y）', { 全宗号: 'J0009', 保管期限: '永久' }],
  ['某局（J043）归档文件目录', { 全宗号: 'J0043' }],
  ['A001盒文件目录', { 全宗号: 'J0007' }],
  ['文件目录（内部）', { 密级: '内部' }],
  ['非涉密文件目录', { 密级: undefined }],
  ['密级：绝密20年', { 密级: '绝密', 保密期限: '20年', 保管期限: '短期' }],
  ['文件目录（秘密★10年）', { 密级: '秘密', 保密期限: '10年', 保管期限: '短期' }],
  ['保管期限：□永久□30年☑10年', { 保管期限: '10年' }],
  ['保管期限：永久（√） 30年（ ）', { 保管期限: '永久' }],
  ['保管期限：,永久,√30年,10年', { 保管期限: '30年' }],
  ['文件目录（□永久 ☑30年）', { 保管期限: '30年' }],
  ['保管期限：永久  第1页,密级：____', { 保管期限: '永久', 密级: undefined }],
  ['文件目录（定期）,保管期限：30年', { 保管期限: '30年' }],
  ['涉密文件目录,密级：机密', { 密级: '机密' }],
  ['全宗号：J9,原全宗号：12,填表日期：2020年3月', { 全宗号: 'J0009', 年度: '2001' }],
])('%s is read, and quietly', async (title, fields) => {
  const { codes, valuesOf } = await read([title, '#', '*']);
  for (const [name, value] of Object.entries(fields)) expect(valuesOf(name), name).toEqual([value]);
  expect(codes).toEqual([]);
});

test.each([
  ['保管期限：待定', 'banner.unreadable'],
  ['保管期限：永久 30年', 'banner.unreadable'],
  ['保管期限：永久√30年', 'banner.unreadable'],
  ['文件目录（定期）', 'banner.unreadable'],
  ['文件目录（永久、30年）', 'banner.unreadable'],
  ['全宗号：J1、J2', 'banner.unreadable'],
  ['所属全宗号：J9', 'banner.unreadable'],
  ['年度：19', 'banner.unreadable'],
  ['某局涉密文件目录', 'banner.unreadable'],
  ['涉密文件目录,密级：公开', 'banner.conflict'],
  ['文件目录（永久）,保管期限：10年', 'banner.conflict'],
])('%s is an error, whatever the default', async (title, code) => {
  expect((await read([title, '#', '*'])).codes).toEqual([code]);
});

test('an unreadable banner is no fault where the rows, --set or a lookup give the value', async () => {
  const title = '保管期限：待定';
  expect((await read([title, `${HEAD},期限`, '1,某局,函,,2,永久'])).codes).toEqual([]);
  expect((await read([title, '#', '*'], { set: { 保管期限: '10年' } })).codes).toEqual([]);
  const lookup = [fileWith('l.csv', '保管期限,保管期限\n待定,30年\n')];
  expect((await read([title, '#', '*'], { lookup })).valuesOf('保管期限')).toEqual(['30年']);
});

test('sections nest, and an outer one ends those inside it', async () => {
  const { valuesOf, codes } = await read(['#', '2018年度', '一、永久', '*', '（二）定期30年', '*', '2019年度', '*']);
  expect(valuesOf('年度')).toEqual(['2018', '2018', '2019']);
  expect(valuesOf('保管期限')).toEqual(['永久', '30年', '短期']);
  expect(codes).toEqual(['banner.ended']);
});

test('a section may begin with its department', async () => {
  const { valuesOf } = await read(['文件目录（永久）', '#', '*', '人事科（30年）', '*']);
  expect(valuesOf('保管期限')).toEqual(['永久', '30年']);
});

test('a label under one table is not taken for the next', async () => {
  const table = (retention) => ['文件目录', '#', '*', `保管期限：${retention}`];
  expect((await read([...table('永久'), ...table('10年')])).codes).toContain('banner.unreadable');
});

test.each([
  ['某事的报告（机密）,,', ['secrecy.mentioned']],
  ['报告,秘密★10年,', ['secrecy.mentioned']],
  ['报告,,是', ['secrecy.mentioned']],
  ['关于保守国家秘密的通知,,否', []],
])('a default that opens the row %s gets %j', async (cells, codes) => {
  const options = { default: { ...DEFAULTS, 密级: '公开' } };
  expect((await read(['件号,题名,备注,是否涉密', `1,${cells}`], options)).codes).toEqual(codes);
});

test('a default does not pass over a tick in the column of another retention', async () => {
  expect((await read(['件号,题名,永久,短期', '1,函,√,', '2,函,,√'])).codes).toEqual(['column.ticked']);
});

test('a heading that cannot be read does not continue the section before', async () => {
  expect((await read(['#', '永久', '*', '待定', '#', '*'])).codes).toEqual(['banner.unreadable']);
});

test.each([
  [['另一份目录', '#'], undefined, 'J0007'],
  [['全宗号：J8', '#'], undefined, 'J0008'],
  [['件号,责任者,题名,日期,张数'], undefined, 'J0007'],
  [['保管期限：10年', '#'], undefined, 'J0009'],
  [['全宗号：J8'], undefined, 'J0008'],
  [['#'], '公开', 'J0009'],
  [['保管期限：10年'], '公开', 'J0009'],
])('after %j, 密级 is %s and 全宗号 %s', async (between, secrecy, fonds) => {
  const { valuesOf } = await read(['文件目录', '全宗号：J9 密级：公开', '#', '*', ...between, '*']);
  expect([valuesOf('密级')[1], valuesOf('全宗号')[1]]).toEqual([secrecy, fonds]);
});

test('the title of the next printed page changes nothing', async () => {
  const { valuesOf, codes } = await read([
    '2018年度目录',
    '密级：机密',
    '#',
    '永久',
    '*',
    '2018年度目录（续）',
    '#',
    '*',
  ]);
  expect([valuesOf('保管期限')[1], valuesOf('密级')[1], codes]).toEqual(['永久', '机密', []]);
});

test('footers are not records, and a second line is pointed out', async () => {
  const { valuesOf, codes } = await read([
    '#',
    '*',
    ',,的函,,',
    '#',
    '*',
    ',,本卷共计2件4页',
    ',接收人,某某',
    '第1页,共1页',
  ]);
  expect(valuesOf('题名')).toEqual(['通知', '的函', '通知']);
  expect(codes.filter((code) => code.startsWith('sheet'))).toEqual([
    ...Array(3).fill('sheet.row-skipped'),
    'sheet.sparse-row',
  ]);
});

test.each([
  [['2018.1', '2018.2'], ['sheet.dropped-zero']],
  [['2018.1', '2018.10'], []],
  [['2018.1', '2018.02', '2018.10'], ['sheet.dropped-zero']],
  [['2018.4、6', '2018、4、6', '2018.0406'], ['date.invalid']],
])('the dates %j give %j', async (dates, codes) => {
  expect(
    (
      await read(['#', ...dates.map((date, at) => `${at + 1},某局,函,${date},1`)], {
        default: { ...DEFAULTS, 年度: '2018' },
      })
    ).codes,
  ).toEqual(codes);
});

test('a form has its labels above their values, and numbers its columns', async () => {
  const { valuesOf, codes } = await read(['文件目录', '全宗号,年度,保管期限', 'J9,2018,永久', '#', '1,2,3,4,5', '*']);
  expect([valuesOf('档号'), codes]).toEqual([['J0009-2018-Y-00001'], ['sheet.row-skipped']]);
});

test('a group in a row of its own still changes what the heading below it means', async () => {
  const { valuesOf } = await read([',,借阅,', '件号,责任者,时间,题名', '1,某局,20010305,通知']);
  expect([valuesOf('日期'), valuesOf('题名')]).toEqual([[undefined], ['通知']]);
});

test('a secrecy that ends with its table is pointed out', async () => {
  expect((await read(['密级：机密', '#', '*', `${HEAD},备注`, '*'])).codes).toEqual(['banner.ended']);
});

test('a record whose title is a label stays a record', async () => {
  const { valuesOf } = await read(['题名,责任者,件号', '通知,某局,1', '年度,某局,2']);
  expect(valuesOf('题名')).toEqual(['通知', '年度']);
});
