import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { DBFFile } from 'dbffile';
import { expect, test } from 'vitest';
import { validate } from '../../dist/index.js';
import { avi, jpeg, pdf } from '../support/content.ts';
import { buildDbf } from '../support/dbf.ts';
import {
  codesIn,
  converted,
  edit,
  fieldsIn,
  filesIn,
  fileWith,
  folderWith,
  idOf,
  item,
  jsonl,
  packaged,
} from '../support/product.ts';

const checked = (paths) => validate(paths, { lang: 'en' });
const found = async (paths) => codesIn(await checked(paths));
const catalogue = (records, to, options) => converted(jsonl(records), to, { catalogueOnly: true, ...options });
const rowsOf = async ({ paths }) => (await DBFFile.open(paths[0], { encoding: 'gbk' })).readRecords();
const problems = ({ findings }) => findings.filter(({ severity }) => severity !== 'info');
const verdicts = (report) =>
  problems(report)
    .map(({ severity, clause }) => `${severity} ${clause}`)
    .sort();
const statusOf = ({ checks }, id) => checks.find((check) => check.id === id).status;

async function carrier(format, records = [item(1)], options = {}) {
  const { paths, ...rest } = await packaged(records, format, { zip: false, ...options });
  const all = (pattern) =>
    filesIn(paths[0])
      .filter((path) => pattern.test(path))
      .map((path) => join(paths[0], path));
  return { ...rest, folder: paths[0], all, one: (pattern) => all(pattern)[0] };
}

/** An edited YJ package has wrong digests, which are not the point here. */
const besidesDigests = async (folder) => (await found(folder)).filter((code) => !code.startsWith('digest.'));

/** Validates a DBF that we wrote, with some cells changed. */
async function dbfWith(records, to, cells) {
  const { paths } = await catalogue(records, to);
  const file = await DBFFile.open(paths[0], { encoding: 'gbk' });
  const rows = (await file.readRecords()).map((row) => file.fields.map(({ name }) => cells[name] ?? row[name]));
  const columns = file.fields.map(({ name, size }) => [name, 'C', size]);
  return found(fileWith('changed.dbf', buildDbf(columns, rows)));
}

const volume = (number, fields) => ({
  fields: {
    ...{ 档号: `J0042-002-${number}`, 题名: '会议卷', 责任者: '示例局', 保管期限: '永久', 页数: '2', 主题词: '会议' },
    ...{ 起始日期: '20210101', 终止日期: '20211231', 全宗名称: '示例局', 密级: '公开', ...fields },
  },
});
const filed = (id, fields) => item(1, { 档号: `J0042-002-${id}`, 保管期限: '永久', 页号: '1', ...fields });

test('Henan DBF: codes are held to their shapes', async () => {
  const cases = [
    [{ 档号: 'AB042-WS·2021-Y-BGS-1' }, 'error 5.2.3'],
    [{ 档号: idOf(1, 'Y-人事科') }, 'warning 7.2.7'],
    [{ 档号: idOf(1, 'Y-RS') }, 'warning 7.2.7'],
    [{ 档号: 'J0042-KJ·2021-Y-BGS-1' }, 'warning 7.2.4'],
    [{ 档案馆代码: '4410' }, 'warning 6.2.22'],
    [{ 文号: '甲〔2021〕1号 乙〔2021〕2号' }, 'warning 6.2.8'],
  ];
  for (const [fields, verdict] of cases) {
    const { report, paths } = await catalogue([item(1, fields)], 'henan-dbf-item', { onInvalid: 'keep' });
    expect([verdicts(report), verdicts(await checked(paths))]).toEqual([[verdict], [verdict]]);
    expect(codesIn(report)).toEqual(['field.shape']);
  }
});

test('Henan DBF: JG may hold a short name beside the code in the 档号', async () => {
  expect(await dbfWith([item(1)], 'henan-dbf-item', { JG: '办公室' })).toEqual([]);
  expect(await dbfWith([item(1)], 'henan-dbf-item', { JG: '综合治理办公室' })).toEqual(['field.shape']);
});

test('Henan DBF: separators, brackets and padding are written and checked', async () => {
  const fields = { 分类号: 'D1, D2', 主题词: '甲 乙', 责任者: '甲局;乙局', 文号: '示[21]3号', 盒号: '7' };
  expect((await rowsOf(await catalogue([item(1, fields)], 'henan-dbf-item')))[0]).toMatchObject({
    ...{ FLH: 'D1；D2', ZTC: '甲；乙', ZRZ: '甲局；乙局', WJBH: '示〔2021〕3号', HH: '0007', JH: '00001' },
    ...{ DH: 'J0042-WS·2021-Y-BGS-00001', BGQX: 'Y', KZBS: '开放' },
  });
  expect(await dbfWith([item(1)], 'henan-dbf-item', { FLH: 'D1,D2' })).toEqual(['value.untidy']);
  expect(await dbfWith([item(1)], 'henan-dbf-item', { WJXCSJ: '2021.3.5' })).toEqual(['value.form']);
  expect(await dbfWith([volume(1)], 'henan-dbf-volume', { BGQX: 'Y' })).toEqual(['value.form']);
});

test('Henan DBF: zeros are optional only where the standard asks for none', async () => {
  expect(await dbfWith([filed('7-4')], 'henan-dbf-file', { DH: 'J0042-002-7-4', AJH: '7', JH: '4' })).toEqual([]);
  expect(await dbfWith([filed('7-4')], 'henan-dbf-file', { DH: 'J0042-2-00007-004' })).toEqual(['value.form']);
  expect(await dbfWith([item(1)], 'henan-dbf-item', { DH: 'J0042-WS·2021-Y-BGS-1' })).toEqual(['value.form']);
});

test('Henan DBF: a gap in 案卷号 is reported both ways', async () => {
  const { report, paths } = await catalogue([volume(4), volume(7)], 'henan-dbf-volume');
  expect([codesIn(report), await found(paths)]).toEqual([['id.gap'], ['id.gap']]);
  expect(problems(report)[0].message).toContain('案卷号: 5–6');
});

test('Henan DBF: an unknown or converted date is explained in 备注, once', async () => {
  const first = await catalogue([volume(1, { 起始日期: '民国十年1月7日', 终止日期: '19500000' })], 'henan-dbf-volume');
  const again = await converted(first.paths, 'henan-dbf-volume');
  for (const result of [first, again])
    expect((await rowsOf(result))[0].BZ).toBe('原起始日期：民国十年1月7日；止时间不详');
  expect(await dbfWith([volume(1)], 'henan-dbf-volume', { QSJ: '00000728' })).toEqual(['date.unexplained']);
});

test('Henan packages: case and separators are written, checked and restored', async () => {
  const fields = { 纸质文件参见号: 'box-7', 格式信息: 'pdf', 附件: '名单；预算1,000元', 分类号: 'd63' };
  for (const format of ['henan-yj', 'henan-ygd']) {
    const { folder, all, report, restore } = await carrier(format, [item(1, fields)]);
    expect([codesIn(report), await found(folder)]).toEqual([[], []]);
    expect(await fieldsIn(folder, '附件')).toEqual(['名单，预算1,000元']);
    const back = await converted(folder, 'jsonl', { restore });
    expect(JSON.parse(readFileSync(back.paths[0], 'utf8')).fields).toMatchObject(fields);
    for (const path of all(/\/(文件目录|元数据)\.XML|^文件目录/)) edit(path, 'BOX-7', 'box-7');
    expect(await besidesDigests(folder)).toEqual(['value.untidy']);
  }
});

test('a separator inside brackets, a number or Latin text is part of the value', async () => {
  for (const [to, name, given, written] of [
    [
      'henan-yj',
      '附件',
      '；《甲；乙》;表（一,二）,1,000元；Smith,J.文；',
      '《甲；乙》，表（一,二），1,000元，Smith,J.文',
    ],
    ['henan-yj', '附件', '1.名单,2.预算; a.pdf,b.pdf', '1.名单，2.预算，a.pdf，b.pdf'],
    ['henan-dbf-item', '分类号', 'D63(2,3)、F1', 'D63(2,3)；F1'],
  ]) {
    const { paths } = await catalogue([item(1, { [name]: given })], to);
    expect(await fieldsIn(paths, name)).toEqual([written]);
    expect(await found(paths)).not.toContain('value.untidy');
  }
});

test('Zhejiang: a received document has a 承办单, not a 拟稿单', async () => {
  const { folder, one } = await carrier('zhejiang-xml');
  renameSync(one(/承办单/), one(/承办单/).replace('承办单', '拟稿单'));
  expect(await found(folder)).toEqual(['file.role-missing']);
  edit(one(/元数据/), /(?<=<SFWLB[^>]*>)收文/, '');
  expect(await found(folder)).toEqual([]);
  rmSync(one(/拟稿单/));
  expect(await found(folder)).toContain('file.role-missing');
});

test('Henan packages: a signature is never changed', async () => {
  const { folder, report } = await carrier('henan-yj', [item(1, { 电子签名标识: 'c2lnbg==' })]);
  expect([codesIn(report), await found(folder)]).toEqual([['field.lower-case'], ['field.lower-case']]);
  expect(await fieldsIn(folder, '电子签名标识')).toEqual(['c2lnbg==']);
});

test('Henan packages: special characters and Chinese codes get a warning', async () => {
  for (const [fields, verdict] of [
    [{ 题名: 'A<B' }, ['warning 附件B-9']],
    [{ 备注: 'A<B' }, []],
    [{ 分类号: '党务' }, ['warning 附件B-15']],
    [{ 档号: idOf(1, 'Y-人事科') }, ['warning 附件B-7']],
  ])
    expect(verdicts((await catalogue([item(1, fields)], 'henan-yj')).report)).toEqual(verdict);
});

test('YJ: what the table allows is accepted', async () => {
  const { folder, all } = await carrier('henan-yj', [item(1, { 责任者: '甲局；乙局' })]);
  for (const path of all(/文件目录/)) {
    edit(path, '2021-03-15 16:00:00', '20210315');
    edit(path, '甲局；乙局', '甲局;乙局');
  }
  expect(await besidesDigests(folder)).toEqual([]);
});

test('YJ: keys of files and steps, stored names and 参数文件 are checked', async () => {
  const same =
    (element) =>
    ({ one }) =>
      edit(one(/文件元数据/), new RegExp(`(?<=<${element}>\\s*<UUID主键>)\\w+`, 'g'), 'A1');
  for (const [damage, codes] of [
    [same('电子全文'), ['id.duplicate']],
    [same('过程信息'), ['id.duplicate']],
    [({ one }) => edit(one(/文件元数据/), /(?<=<文件真实名称>)[^<]+/, '别名'), ['file.other-name']],
    [({ one }) => edit(one(/文件元数据/), '</文件真实名称>', '.pdf$&'), []],
    [({ one }) => edit(one(/文件元数据/), /(?<=<所属数据ID>)\w+/, 'B2'), ['record.disagree']],
    [({ one }) => rmSync(one(/参数文件/)), ['package.entry-missing']],
  ]) {
    const good = await carrier('henan-yj');
    damage(good);
    expect(await besidesDigests(good.folder)).toEqual(codes);
  }
});

test('Henan packages: the name is checked, also that of the ZIP', async () => {
  for (const format of ['henan-yj', 'henan-ygd']) {
    const [path] = (await packaged([item(1)], format)).paths;
    renameSync(path, join(dirname(path), '最终版.zip'));
    const report = await checked(join(dirname(path), '最终版.zip'));
    expect([codesIn(report), report.findings[0].message.match(/[{}]|serial/)]).toEqual([['package.misnamed'], null]);
  }
});

test('YGD and Zhejiang: documents are held to their formats', async () => {
  for (const [format, name, verdict] of [
    ['henan-ygd', '收文签.jpg', 'error 3.1'],
    ['zhejiang-xml', '收文签.txt', 'warning 附件1-3(5)'],
  ]) {
    const files = folderWith({
      [`${idOf(1)}.pdf`]: pdf(),
      [`${idOf(1)}_${name}`]: name.endsWith('jpg') ? jpeg() : '同意',
    });
    expect(verdicts((await converted(jsonl([item(1)]), format, { files })).report)).toEqual([verdict]);
  }
});

test('Zhejiang: files have the names that the standard gives', async () => {
  const { folder, one } = await carrier('zhejiang-xml');
  renameSync(one(/版式/), join(dirname(one(/版式/)), '正本.PDF'));
  expect(await found(folder)).toEqual(['file.misnamed']);
});

test('Zhejiang: the description is complete, and counts records', async () => {
  const { folder, one } = await carrier('zhejiang-xml');
  edit(one(/说明/), /制作时间.*/, '');
  const report = await checked(folder);
  expect([codesIn(report), report.findings[0].message]).toEqual([
    ['package.unstated'],
    expect.stringContaining('制作时间'),
  ]);
  edit(one(/说明/), '数量:1', '数量:2');
  edit(one(/归档文件目录/), /<文件>[\s\S]*<\/文件>/, '');
  rmSync(dirname(one(/版式/)), { recursive: true });
  expect(codesIn(await checked(folder), ['error'])).toEqual(['package.count']);
});

test('Zhejiang: 起止件号 has a range for each series', async () => {
  const { folder, one } = await carrier('zhejiang-xml', [item(8), item(9), item(2, { 档号: idOf(2, 'D10-BGS') })]);
  const original = readFileSync(one(/说明/), 'utf8');
  expect(original).toContain('起止件号:永久:00008-00009；10年:00002-00002');
  expect((await checked(folder)).packages[0].numbers).toBe('永久:00008-00009；10年:00002-00002');
  for (const [stated, codes] of [
    ['2-2，8-9', []],
    ['00002-00009', []],
    ['J042-2021-3-00008至J042-2021-5-00002', []],
    ['永久:8-8；10年:2-2', ['package.stated']],
    ['见目录', ['package.unclear']],
  ]) {
    writeFileSync(one(/说明/), original.replace(/(?<=起止件号:).*/, stated));
    expect(await found(folder), stated).toEqual(codes);
  }
});

test('a carrier holds one year in Zhejiang, and one 门类 in Inner Mongolia', async () => {
  for (const [format, other] of [
    ['zhejiang-xml', item(1, { 档号: 'J0042-WS·2022-Y-BGS-00001', 日期: '20220101' })],
    ['neimenggu', item(1, { 档号: 'J0042-KJ·2021-Y-BGS-00001' })],
  ]) {
    const { paths } = await packaged([item(1), other], format, { zip: false });
    const files = paths.flatMap((folder) => filesIn(folder).map((path) => [path, readFileSync(join(folder, path))]));
    expect([paths.length, await found(paths)]).toEqual([2, []]);
    expect(await found(folderWith(Object.fromEntries(files)))).toContain('package.mixed');
  }
});

test('a classified record that is open gets a warning, unless its receiver can see that it was declassified', async () => {
  const secret = (fields) => [item(1, { 密级: '机密', ...fields })];
  for (const [records, to, codes] of [
    [secret(), 'jsonl', ['secrecy.open']],
    [secret({ 开放状态: '控制' }), 'zhejiang-xml', []],
    [secret({ 解密标识: '已解密' }), 'neimenggu', []],
    [secret({ 解密标识: '未解密' }), 'neimenggu', ['secrecy.open']],
    [secret({ 解密标识: '已解密' }), 'zhejiang-xml', ['secrecy.open']],
  ]) {
    const { report, paths } = await packaged(records, to);
    expect([codesIn(report), await found(paths)], to).toEqual([codes, codes]);
  }
});

test('classified records pass as kept apart only on a carrier that says so', async () => {
  const records = [item(1, { 密级: '秘密', 开放状态: '控制' })];
  const { folder } = await carrier('neimenggu', records);
  expect(statusOf(await checked(folder), 'classified')).toBe('passed');
  renameSync(folder, folder.replace('-涉密', ''));
  expect(await found(folder.replace('-涉密', ''))).toEqual(['package.unmarked']);
  expect(statusOf(await checked((await catalogue(records, 'henan-dbf-item')).paths), 'classified')).toBe(
    'needs-person',
  );
  const unstated = (number) => item(number, { 密级: '' });
  for (const [some, status] of [
    [[item(1), unstated(2)], 'needs-person'],
    [[unstated(1)], 'skipped'],
  ])
    expect(statusOf(await checked((await catalogue(some, 'henan-dbf-item')).paths), 'classified')).toBe(status);
  const mixed = await packaged([...records, item(2)], 'henan-yj');
  expect([codesIn(mixed.report), await found(mixed.paths)]).toEqual([
    ['package.mixed-secrecy'],
    ['package.mixed-secrecy'],
  ]);
});

test('Inner Mongolia: a 机构 code has three letters or digits', async () => {
  const parts = { 档号: '', 全宗号: 'J042', 年度: '2021', 保管期限: '永久', 件号: '1' };
  const withCode = (code) => catalogue([item(1, { ...parts, 机构: code })], 'neimenggu');
  expect((await withCode('7')).text('crosswalk.csv')).toContain('J042-WS·2021-Y-007-0001');
  expect(verdicts((await withCode('RS')).report)).toEqual(['warning 表A.3-8, B.2']);
  const { report } = await withCode('科');
  expect([verdicts(report), problems(report)[0].remedy]).toEqual([
    ['error 表A.3-8, B.2'],
    expect.stringContaining('--lookup'),
  ]);
});

test('Inner Mongolia: a record is judged by its own table', async () => {
  const photo = await catalogue([item(1, { 档号: 'J042-ZP·2021-Y-0001' })], 'neimenggu');
  expect(problems(photo.report)).toMatchObject([{ code: 'record.other-table', field: '照片组号' }]);
  const blank = item(1, { 档号: '', 全宗号: 'J042', 年度: '2021', 件号: '1' });
  expect(verdicts((await catalogue([blank], 'neimenggu')).report)).toEqual(['error 表A.3-7']);
});

test('Inner Mongolia: a video has sound, and its date becomes 日期', async () => {
  const id = 'J042-LX·2021-Y-BGS-0001';
  const fields = {
    档号: id,
    工作活动名称: '会',
    工作活动描述: '会',
    时间长度: '1',
    摄像者: '员',
    日期: '',
    录制时间: '2021年5月6日',
  };
  const files = folderWith({ [`${id}.avi`]: avi(8_000_000, { audio: false }) });
  const { report, paths } = await converted(jsonl([item(1, fields)]), 'neimenggu', { files, onInvalid: 'keep' });
  expect([codesIn(report), await found(paths)]).toEqual([['file.silent'], ['file.silent']]);
  expect(await fieldsIn((await catalogue([item(1, fields)], 'henan-yj')).paths, '日期')).toEqual(['20210506']);
});

test('Inner Mongolia: a document has its 正本', async () => {
  const { folder, one } = await carrier('neimenggu');
  edit(one(/xml$/), '"正本"', '"附件"');
  expect(await found(folder)).toEqual(['file.role-missing']);
});

test('Inner Mongolia: optional objects are carried, and a step may have a date alone', async () => {
  const { folder, one } = await carrier('neimenggu');
  edit(one(/xml$/), '2021-03-15 09:00:00', '20210315');
  edit(
    one(/xml$/),
    '<object type="电子文件"',
    '<object type="授权"><property name="授权名称" value="内部利用"/></object>$&',
  );
  expect(await found(folder)).toEqual([]);
  expect((await converted(folder, 'neimenggu')).text('carried.jsonl')).toContain('"授权/授权名称":"内部利用"');
});

test('Inner Mongolia: a 机读目录 may stand in for the message, and is held to the tree', async () => {
  const { folder, one } = await carrier('neimenggu', [item(1), item(2)]);
  const [table] = (await converted(folder, 'neimenggu-table')).paths;
  rmSync(one(/xml$/));
  expect((await checked(folder)).findings[0].message).toBe('J042-WS.xml is missing.');
  renameSync(table, join(folder, '机读目录.xlsx'));
  expect(codesIn(await checked(folder), ['error'])).toEqual([]);
  rmSync(dirname(one(/0002-0001/)), { recursive: true });
  expect(codesIn(await checked(folder), ['error'])).toEqual(['file.none']);
});

test('Inner Mongolia: items stand in their own volume, and an album counts its photographs', async () => {
  const album = { 门类: 'ZP', 年度: '2021' };
  const records = [volume(1, { ...album, 张数: '3' }), filed('1-1', album)];
  const { report, paths } = await catalogue(records, 'neimenggu');
  expect(codesIn(report)).toEqual(['volume.total']);
  edit(
    paths[0].endsWith('.xml') ? paths[0] : join(paths[0], filesIn(paths[0])[0]),
    /J042-002-0001-001([\s\S]*?)"0001"/,
    'J042-002-0002-001$1"0002"',
  );
  expect(codesIn(await checked(paths), ['error'])).toEqual(['volume.foreign']);
});

test('Inner Mongolia: an object may turn its rules off', async () => {
  const { folder, one } = await carrier('neimenggu');
  edit(one(/xml$/), /(?<=name="责任者" value=")[^"]+/, '');
  expect(await found(folder)).toEqual(['field.missing']);
  edit(one(/xml$/), 'validate="true"', 'validate=" false "');
  expect(await found(folder)).toEqual(['field.rules-off']);
});
