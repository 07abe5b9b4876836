import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { DBFFile } from 'dbffile';
import { expect, test } from 'vitest';
import { buildDbf } from '../../support/dbf.ts';
import { scratch } from '../../support/environment.ts';
import {
  codesIn,
  converted,
  dangqiao,
  digestsIn,
  edit,
  fieldsIn,
  fileWith,
  folderWith,
  idOf,
  item,
  jsonl,
  packaged,
  recordsIn,
  samples,
} from '../../support/product.ts';

const only = { catalogueOnly: true };
const csv = (...lines) => fileWith('table.csv', lines.join('\n'));

test('a messy legacy DBF comes out normalised, grouped by year, with the rest carried', async () => {
  const lookup = [join(samples, 'legacy', 'departments.csv')];
  const { report, paths, text } = await converted(join(samples, 'legacy', 'WSML.DBF'), 'henan-yj', {
    ...only,
    lookup,
    default: { 立档单位名称: '示例局', 份数: '1' },
  });
  expect(report.outputs.map(({ path, records }) => [path, records])).toEqual([
    ['YJ-J0042-2019-202405060708', 4],
    ['YJ-J0042-2020-202405060708', 1],
  ]);
  const records = (await recordsIn(paths)).map(({ fields }) =>
    [fields.档号, fields.日期, fields.页数, fields.开放状态, fields.机构名称].join(' '),
  );
  expect(records.slice(0, 4)).toEqual([
    'J0042-WS·2019-Y-BGS-00001 20190108 2 开放 办公室',
    'J0042-WS·2019-Y-BGS-00002 20190402 11 控制 办公室',
    'J0042-WS·2019-Y-RSC-00001 20191220 4 控制 人事处',
    'J0042-WS·2019-D30-CWC-00001 20190600 3 开放 财务处',
  ]);
  expect(JSON.parse(text('carried.jsonl').split('\n')[0]).extra).toEqual({ KW: '3-2-1' });
  expect(report.fields.find(({ field }) => field === '日期')).toMatchObject({
    source: ['CWRQ'],
    target: '文件形成时间',
    changed: 4,
  });
});

test('a blank is open only in a 全宗 that uses K, even in a later input', async () => {
  const first = csv('档号,题名,KZBS', 'J1-WS·2001-Y-1,甲,', 'J2-WS·2001-Y-1,乙,');
  const second = fileWith('b.xml', '<r><i><档号>J1-WS·2002-Y-1</档号><题名>丙</题名><控制标识>k</控制标识></i></r>');
  expect(await fieldsIn([first, second], '开放状态')).toEqual(['开放', undefined, '控制']);
  const [other] = await recordsIn(csv('档号,题名,KFZT', 'J1-WS·2001-Y-1,甲,K'));
  expect(other.findings[0].code).toBe('code.unknown');
});

test('a field that is missing throughout is said once, with its option', async () => {
  const input = jsonl([1, 2, 3].map((n) => item(n, { 份数: '', 责任者: n === 2 ? '' : '示例局' })));
  const out = join(scratch(), 'out');
  const { status, stderr } = dangqiao(['convert', input, '--to', 'henan-yj', '--catalogue-only', '--out', out]);
  expect(status).toBe(1);
  expect(stderr.match(/--default 份数=/g)).toHaveLength(1);
  expect(readdirSync(out)).toEqual(['report']);
  const rows = parse(readFileSync(join(out, 'report', 'findings.csv')), { bom: true, columns: true });
  expect(rows.map((row) => [row.field, row['row or line']]).sort()).toEqual([
    ['份数', ''],
    ['责任者', '2'],
  ]);
});

test('fail, skip and keep', async () => {
  const long = '题'.repeat(130);
  const input = jsonl([item(1), item(2, { 题名: long }), item(3, { 责任者: '𠮷田' })]);
  const run = async (onInvalid, more) => converted(input, 'henan-dbf-item', { onInvalid, ...more });
  expect((await run('fail')).report.records).toMatchObject({ read: 3, written: 0, rejected: 2, withheld: 1 });
  expect((await run('skip')).report.records).toMatchObject({ written: 1, rejected: 2 });
  const kept = await run('keep');
  expect(kept.report.findings.find(({ code }) => code === 'field.unencodable').remedy).toContain(
    '--out-encoding gb18030',
  );
  const rows = await (await DBFFile.open(kept.paths[0], { encoding: 'gbk' })).readRecords();
  expect(rows.map((row) => row.ZTM)).toEqual(['关于第1次检查的通知', '题'.repeat(127)]);
  expect(kept.text('carried.jsonl')).toContain(long);
  expect(await fieldsIn((await run('keep', { outEncoding: 'gb18030' })).paths, '责任者')).toContain('𠮷田');
});

test('keep never lets the target give a meaning to a code that could not be read', async () => {
  const { paths, text } = await converted(csv('档号,题名,收发文类别', 'J7-WS·2001-Y-5,甲,1'), 'henan-yj', {
    ...only,
    onInvalid: 'keep',
  });
  expect(await fieldsIn(paths, '收发文类别', { from: 'henan-yj' })).toEqual([undefined]);
  expect(text('carried.jsonl')).toContain('"收发文类别":"1"');
});

test('a 档号 that disagrees with its parts is an error, and --set on the part rebuilds it', async () => {
  const input = jsonl([item(1, { 年度: '2020', 日期: '20200101' })]);
  const { report } = await converted(input, 'jsonl');
  expect(codesIn(report)).toEqual(['id.disagree']);
  expect(report.findings[0].message).toMatch(/"2021".*"2020"/);
  const { paths } = await converted(input, 'jsonl', { set: { 年度: '2020', 全宗号: 'Z9' } });
  expect(await fieldsIn(paths, '档号')).toEqual(['Z0009-WS·2020-Y-BGS-00001']);
});

test('a lookup recodes a column and the same part of the 档号', async () => {
  const input = csv('档号,保管期限,题名', 'J7-2001-1-5,1,甲', 'J7-2001-2-5,,乙');
  expect(codesIn((await converted(input, 'jsonl')).report)).toEqual(['code.digit', 'code.digit']);
  const lookup = [csv('保管期限,新保管期限', '1,永久', '2,长期'), csv('旧全宗号,新全宗号', 'J007,J070')];
  expect(await fieldsIn((await converted(input, 'jsonl', { lookup })).paths, '档号')).toEqual([
    'J0070-2001-Y-00005',
    'J0070-2001-C-00005',
  ]);
});

test('an ambiguous column is never guessed, and --map settles it', async () => {
  const input = fileWith(
    't.dbf',
    buildDbf(
      [
        ['DH', 'C', 20],
        ['TM', 'C', 10],
        ['ZS', 'C', 10],
      ],
      [['J1-WS·2001-Y-1', '甲', '各科室']],
    ),
  );
  const { report, paths } = await converted(input, 'jsonl');
  expect(codesIn(report)).toEqual(['column.ambiguous']);
  expect((await recordsIn(paths))[0].extra).toEqual({ ZS: '各科室' });
  expect(await fieldsIn(input, '主送', { map: { ZS: '主送' } })).toEqual(['各科室']);
});

test('banners fill what rows lack, and a later one ends an earlier one', async () => {
  const head = '件号,题名,责任者';
  const input = csv(
    '2019年度归档文件目录',
    '全宗号：J7,,保管期限：永久',
    head,
    '1,甲,某局',
    '保管期限：10年',
    head,
    '1,乙,某局',
  );
  expect(await fieldsIn(input, '档号')).toEqual(['J0007-2019-Y-00001', 'J0007-2019-D10-00001']);
});

test('a 民国 date is noted in 备注, and a term of secrecy gets its own field', async () => {
  const [{ fields }] = await recordsIn(csv('题名,日期,备注,密级', '甲,民国二十年五月三日,破损,秘密★5年'));
  expect(fields).toMatchObject({
    日期: '19310503',
    备注: '破损；原日期：民国二十年五月三日',
    密级: '秘密',
    保密期限: '5年',
  });
});

test('colliding 档号 are an error that names both; --renumber moves only the later ones, by date', async () => {
  const other = (n, date) => item(n, { 档号: idOf(n, 'Y-RSC'), 日期: date });
  const input = jsonl([item(1), other(1, '20210909'), item(2), other(2, '20210101')]);
  const refused = (await converted(input, 'zhejiang-xml', only)).report;
  expect(codesIn(refused)).toEqual(['id.collision', 'id.collision']);
  expect(refused.findings[0].message).toMatch(/RSC-00001.*BGS-00001/);
  const { text } = await converted(input, 'zhejiang-xml', { ...only, renumber: true });
  const pairs = parse(text('crosswalk.csv'), { bom: true, from: 2 }).map(
    ([old, own]) => `${old.slice(-9)} ${own.slice(-1)}`,
  );
  expect(pairs).toEqual(['BGS-00001 1', 'BGS-00002 2', 'RSC-00002 3', 'RSC-00001 4']);
});

test('rejected.csv, once corrected, feeds straight back in', async () => {
  const faulty = item(2, { 日期: '20210230', 档案馆代码: '015001', 备注: '=1+1' });
  const { restore } = await converted(jsonl([item(1), faulty]), 'henan-dbf-item', { onInvalid: 'skip' });
  const rejected = join(restore, 'rejected.csv');
  expect(parse(readFileSync(rejected), { bom: true, columns: true })).toMatchObject([
    { 备注: "'=1+1", 档案馆代码: "'015001" },
  ]);
  edit(rejected, ',20210230,', ',2021/2/28,');
  const [record] = await recordsIn((await converted(rejected, 'jsonl')).paths);
  expect(record.fields).toMatchObject({ ...faulty.fields, 日期: '20210228' });
  expect([record.events, record.extra]).toEqual([faulty.events, {}]);
});

test('a dry run writes nothing, output is replaced only on request, and the same time gives the same bytes', async () => {
  const input = jsonl([item(1)]);
  const dry = await converted(input, 'xlsx', { dryRun: true });
  expect([dry.report.records.valid, existsSync(dry.out)]).toEqual([1, false]);
  const { out } = await converted(input, 'xlsx');
  const first = digestsIn(out);
  await expect(converted(input, 'xlsx', { out })).rejects.toMatchObject({ code: 'output.exists' });
  await converted(input, 'xlsx', { out, force: true });
  expect(digestsIn(out)).toEqual(first);
  await expect(converted(join(out, 'catalogue.xlsx'), 'xlsx', { out, force: true })).rejects.toMatchObject({
    code: 'output.overlaps',
  });
  await converted(input, 'csv', { out });
  expect(readdirSync(out).sort()).toEqual(['catalogue.csv', 'catalogue.xlsx', 'report', 'report-1']);
});

test.each([
  ['2019永久', 'J0007-2019-Y-00001'],
  ['2019.30年', 'J0007-2019-D30-00001'],
  ['2019年度D10', 'J0007-2019-D10-00001'],
  ['2018-2019年长期投资档案', undefined],
])('the title %s gives %s', async (title, identifier) => {
  expect(await fieldsIn(csv(title, '全宗号,件号,题名,责任者', 'J7,1,甲,某局'), '档号')).toEqual([identifier]);
});

test('a year between blocks is a banner, and what closes a page is no record', async () => {
  const input = csv('2018年度', '件号,题名,责任者', '1,甲,某局', '2019年度', '1,乙,某局', ',以下空白,');
  expect(await fieldsIn(input, '年度')).toEqual(['2018', '2019']);
});

test('a default never lowers a secrecy that an unknown column or a banner gives', async () => {
  const rows = ['档号,题名,等级', 'J1-WS·2001-Y-1,甲,机密'];
  const options = {
    ...only,
    dryRun: true,
    default: { 密级: '无', 全宗名称: '某局', 责任者: '某局', 日期: '2001', 页数: '1' },
  };
  expect(codesIn((await converted(csv(...rows), 'neimenggu', options)).report)).toEqual(['secrecy.hidden']);
  expect(codesIn((await converted(csv(...rows), 'neimenggu', { ...options, map: { 等级: '' } })).report)).toEqual([]);
  expect(await fieldsIn(csv('密级：机密', '档号,题名,责任者', 'J1-WS·2001-Y-1,甲,某局'), '密级')).toEqual(['机密']);
});

test('carried values outlive their deliverable, and are not restored to another record', async () => {
  const first = await converted(jsonl([item(1, { 盒号: '99' })]), 'zhejiang-xml', only);
  rmSync(first.paths[0], { recursive: true });
  const other = await converted(jsonl([item(1, { 题名: '乙', 日期: '20210101', 文号: '第9号' })]), 'zhejiang-xml', {
    ...only,
    out: first.out,
  });
  const { report } = await converted(other.paths, 'jsonl', { restore: `${first.restore}-1` });
  expect(codesIn(report)).toEqual(['restore.stranger']);
});

test('a withdrawn step gets a warning where the target would show it as live', async () => {
  const record = item(1);
  record.events[1].删除标记 = '1';
  const codes = async (to) => codesIn((await packaged([record], to)).report);
  expect([await codes('zhejiang-xml'), await codes('henan-yj')]).toEqual([['step.withdrawn'], []]);
});

test('a scan without an extension is named', async () => {
  const files = folderWith({ [idOf(1)]: 'text' });
  const { report } = await converted(jsonl([item(1)]), 'henan-yj', { files });
  expect(report.findings.filter(({ severity }) => severity === 'error')).toMatchObject([
    { code: 'file.no-extension', value: idOf(1) },
  ]);
});

test('a comment above jsonl is one bad line', async () => {
  const { report } = await converted(fileWith('a.jsonl', `// exported\n${JSON.stringify(item(1))}`), 'csv');
  expect([codesIn(report), report.records.read]).toEqual([['json.malformed'], 1]);
});

test('a renumbered record that is rejected keeps its number, and its first 档号 reaches the crosswalk', async () => {
  const input = jsonl([item(1), item(1, { 档号: idOf(1, 'Y-RSC'), 日期: '20210230' })]);
  const first = await converted(input, 'zhejiang-xml', { ...only, renumber: true, onInvalid: 'skip' });
  edit(join(first.restore, 'rejected.csv'), ',20210230,', ',20210228,');
  const { text } = await converted(join(first.restore, 'rejected.csv'), 'zhejiang-xml', only);
  expect(text('crosswalk.csv')).toContain(`${idOf(1, 'Y-RSC')},J042-2021-3-00002`);
});

test('the records of a package keep their numbers when a catalogue is renumbered beside it', async () => {
  const earlier = await converted(jsonl([item(1)]), 'zhejiang-xml', only);
  const late = jsonl([item(1, { 档号: idOf(1, 'Y-RSC'), 题名: '乙', 日期: '20210101' })]);
  const { paths } = await converted([late, ...earlier.paths], 'zhejiang-xml', { ...only, renumber: true });
  expect((await recordsIn(paths)).map(({ fields }) => fields.件号 + fields.题名)).toEqual([
    '1关于第1次检查的通知',
    '2乙',
  ]);
});

test('a lookup that matches nothing gets a warning', async () => {
  const { report } = await converted(jsonl([item(1)]), 'csv', { lookup: [csv('机构,机构名称', 'XYZ,某处')] });
  expect(codesIn(report)).toEqual(['lookup.unused']);
});

test('a second --files is refused, not ignored', () => {
  const { status, stderr } = dangqiao(['convert', 'x', '--files', 'a', '--files', 'b']);
  expect([status, stderr]).toEqual([2, expect.stringContaining('only once')]);
});

test.each([
  [{ catalogOnly: true }, 'usage.library-option'],
  [{ now: new Date(0) }, 'usage.option'],
  [{ lookup: 'a.csv' }, 'usage.option'],
  [{ onInvalid: 'drop' }, 'usage.option'],
])('the library refuses %o', async (options, code) => {
  await expect(converted(jsonl([item(1)]), 'csv', options)).rejects.toMatchObject({ code });
});

test('a first run and its corrected rejects are restored together', async () => {
  const input = jsonl([item(1, { 盒号: '11' }), item(2, { 盒号: '22', 日期: '20210230' })]);
  const first = await converted(input, 'zhejiang-xml', { ...only, onInvalid: 'skip' });
  edit(join(first.restore, 'rejected.csv'), ',20210230,', ',20210228,');
  const second = await converted(join(first.restore, 'rejected.csv'), 'zhejiang-xml', only);
  const out = join(scratch(), 'back');
  const reports = [first.restore, second.restore, first.out].flatMap((place) => ['--restore', place]);
  const { stdout } = dangqiao([
    'convert',
    ...first.paths,
    ...second.paths,
    '--to',
    'jsonl',
    '--out',
    out,
    '--json',
    ...reports,
  ]);
  const report = JSON.parse(stdout);
  expect(codesIn(report)).toEqual([]);
  expect(await fieldsIn(join(out, report.outputs[0].path), '盒号')).toEqual(['11', '22']);
});

test('of two reports that hold a record, the later counts', async () => {
  const [older, newer] = await Promise.all(
    ['11', '22'].map((盒号) => converted(jsonl([item(1, { 盒号 })]), 'zhejiang-xml', only)),
  );
  const job = fileWith(
    'job.yaml',
    JSON.stringify({
      version: 1,
      inputs: newer.paths,
      to: 'jsonl',
      out: 'back',
      restore: [older.restore, newer.restore],
    }),
  );
  const report = JSON.parse(dangqiao(['convert', '--job', job, '--json']).stdout);
  expect(codesIn(report)).toEqual([]);
  expect(await fieldsIn(join(job, '..', 'back', report.outputs[0].path), '盒号')).toEqual(['22']);
});

test('carried values are whole without a last line end, and refused when cut short', async () => {
  const { paths, restore } = await converted(jsonl([item(1, { 盒号: '11' })]), 'zhejiang-xml', only);
  edit(join(restore, 'carried.jsonl'), /\n$/, '');
  expect(await fieldsIn((await converted(paths, 'jsonl', { restore })).paths, '盒号')).toEqual(['11']);
  edit(join(restore, 'carried.jsonl'), /.{9}$/, '');
  await expect(converted(paths, 'jsonl', { restore })).rejects.toMatchObject({ code: 'json.malformed' });
});
