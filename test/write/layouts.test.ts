import { spawnSync } from 'node:child_process';
import { readFileSync, renameSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { validate } from '../../dist/index.js';
import { avi, jpeg, mp3, pdf } from '../support/content.ts';
import { testWith } from '../support/environment.ts';
import {
  codesIn,
  converted,
  digestsIn,
  edit,
  filesIn,
  folderWith,
  idOf,
  item,
  jsonl,
  md5,
  packaged,
  recordsIn,
  scansFor,
} from '../support/product.ts';

const PACKAGES = ['henan-ygd', 'henan-yj', 'zhejiang-xml', 'zhejiang-dbf', 'neimenggu'];
const rolesOf = (record) => record.files.map((file) => file.fields.文件角色);

test.each(PACKAGES)('bytes, steps and roles cross from %s to every package format', async (from) => {
  const records = [item(1), item(2)];
  const files = scansFor(records);
  const start = await converted(jsonl(records), from, { files });
  for (const to of PACKAGES) {
    const { report, paths } = await converted(start.paths, to, { zip: false, restore: start.restore });
    expect(codesIn(report), to).toEqual([]);
    expect(codesIn(await validate(paths)), to).toEqual([]);
    expect(Object.values(digestsIn(paths[0]))).toEqual(expect.arrayContaining(Object.values(digestsIn(files))));
    const [first] = await recordsIn(paths);
    expect([rolesOf(first), first.events.map((event) => event.业务行为)], to).toEqual([
      ['版式文件', '收文签'],
      ['收文', '阅批'],
    ]);
  }
});

test('a YJ package has the layout and the digests that the manual gives', async () => {
  const [folder] = (
    await packaged([item(1)], 'henan-yj', {
      zip: false,
      replace: { '配置文件.XML': join(folderWith({ own: '<配置信息/>' }), 'own') },
    })
  ).paths;
  const own = '电子档案/J0042/WS/2021/Y/BGS/J0042-WS.2021-Y-BGS-00001/';
  const inItem = [
    '文件元数据.XML',
    '文件校验码.MD5',
    '文件目录.XML',
    '电子全文/J0042-WS.2021-Y-BGS-00001.pdf',
    '电子全文/J0042-WS·2021-Y-BGS-00001_收文签.pdf',
  ];
  expect(filesIn(folder)).toEqual([
    '其他/参数文件.TXT',
    '其他/配置文件.XML',
    '文件目录.XML',
    '格式包校验码.MD5',
    ...inItem.map((path) => own + path),
    '说明文件.TXT',
  ]);
  const { '格式包校验码.MD5': _, ...others } = digestsIn(folder);
  expect(readFileSync(join(folder, '格式包校验码.MD5'), 'utf8')).toBe(md5(Object.values(others).join('')));
  expect(readFileSync(join(folder, '其他', '配置文件.XML'), 'utf8')).toBe('<配置信息/>');
});

testWith('unzip', '-v')('packages split under the limit, each whole and with its own digest', async () => {
  const records = [5, 3, 1, 4, 2].map((n) => item(n));
  const files = scansFor(records, { padding: 20_000 });
  for (const to of ['henan-yj', 'zhejiang-dbf']) {
    const { report, paths } = await converted(jsonl(records), to, { files, maxSize: '80KB', digest: 'sha256' });
    expect(report.outputs.map((output) => `${output.firstNumber}-${output.lastNumber}`)).toEqual([
      '00001-00002',
      '00003-00004',
      '00005-00005',
    ]);
    expect(
      paths.filter((path) => statSync(path).size > 80_000 || spawnSync('unzip', ['-t', path]).status !== 0),
    ).toEqual([]);
    expect(codesIn(await validate(paths))).toEqual([]);
    expect(readFileSync(`${paths[1]}.sha256`, 'utf8')).toMatch(new RegExp(`^[0-9a-f]{64}  ${basename(paths[1])}`));
  }
  const { report } = await converted(jsonl(records), 'henan-yj', { files, maxSize: '25KB' });
  expect(new Set(codesIn(report))).toEqual(new Set(['package.item-too-big']));
});

test("a YGD package as the standard's figure names it, in GBK text, is read", async () => {
  const [folder] = (await packaged([item(1, { 文件标识: 'a1' })], 'henan-ygd', { zip: false })).paths;
  for (const [from, to] of [
    ['元数据.XML', '电子文件元数据.xml'],
    ['版式文件.PDF', '某通知_正文.pdf'],
    ['收文签.PDF', '某通知_附件.pdf'],
  ]) {
    renameSync(join(folder, 'a1', from), join(folder, 'a1', to));
  }
  const steps = readFileSync(join(folder, 'a1', '过程信息.XML'), 'utf8').replace('UTF-8', 'GBK');
  folderWith({ 'a1/过程信息.XML': iconv.encode(steps, 'gbk'), 'a1/Thumbs.db': 'x' }, folder);
  const [record] = await recordsIn(folder);
  expect([rolesOf(record), record.events.length, record.fields.全宗号, record.findings]).toEqual([
    ['版式文件', '附件'],
    2,
    'J0042',
    [],
  ]);
});

test('all eight Inner Mongolia record types get their tables and folders, each 门类 and the classified apart', async () => {
  const common = {
    全宗名称: '示例局',
    密级: '无',
    题名: '甲',
    责任者: '示例局',
    日期: '20210315',
    页数: '1',
    保管期限: '永久',
    年度: '2021',
  };
  const media = {
    工作活动名称: '会议',
    工作活动描述: '年会',
    时间长度: '00:00:01',
    录音者: '记录员',
    摄像者: '记录员',
  };
  const kinds = [
    ['0042-001-0001', {}],
    ['0042-001-0001-001', {}, 'pdf', pdf()],
    ['0042-WS·2021-Y-0001', {}, 'pdf', pdf()],
    ['0042-WS·2021-Y-0002', { 密级: '秘密' }, 'pdf', pdf()],
    ['0042-002-0001', { 门类: 'ZP' }],
    ['0042-002-0001-001', { 门类: 'ZP' }, 'jpg', jpeg()],
    ['0042-ZP·2021-Y-0003-0001', { 照片组题名: '年会' }, 'jpg', jpeg()],
    ['0042-LY·2021-Y-0001', media, 'mp3', mp3()],
    ['0042-LX·2021-Y-0001', media, 'avi', avi()],
  ];
  const files = folderWith(
    Object.fromEntries(kinds.filter((kind) => kind[2]).map(([id, , type, bytes]) => [`${id}.${type}`, bytes])),
  );
  const { report, out, paths } = await converted(
    jsonl(kinds.map(([id, own]) => ({ fields: { ...common, ...own, 档号: id } }))),
    'neimenggu',
    { files },
  );
  expect(codesIn(report)).toEqual([]);
  expect(paths.map((path) => basename(path)).sort()).toEqual([
    '0042-LX',
    '0042-LY',
    '0042-WS',
    '0042-WS-涉密',
    '0042-ZP',
  ]);
  expect(filesIn(join(out, '0042-ZP'))).toEqual([
    '0042-ZP.xml',
    '0042/0042-002/0042-002-0001/0042-002-0001-001/0042-002-0001-001-0001.jpg',
    '0042/0042-ZP·2021/0042-ZP·2021-Y/0042-ZP·2021-Y-0003/0042-ZP·2021-Y-0003-0001/0042-ZP·2021-Y-0003-0001-0001.jpg',
  ]);
  const checked = await validate(paths);
  expect([codesIn(checked), checked.records.read, checked.checks.find(({ id }) => id === 'quality').status]).toEqual([
    [],
    9,
    'passed',
  ]);
  const sheets = await converted(paths, 'neimenggu-table');
  expect([codesIn(await validate(sheets.paths)), sheets.report.records.written]).toEqual([[], 9]);
});

test('an absolute path is read by its tail, and one that climbs out is refused', async () => {
  const { paths, out } = await packaged([item(1)], 'neimenggu');
  const message = join(paths[0], 'J042-WS.xml');
  edit(message, /value="J042\\[^"]+/g, (path) => path.replace('"', '"D:\\移交\\').replaceAll('·', ' • '));
  expect(codesIn(await validate(paths))).toEqual([]);
  folderWith({ 'beside.pdf': pdf('not of this package') }, out);
  edit(message, /D:[^"]+/, '..\\beside.pdf');
  const { report } = await converted(paths, 'jsonl');
  expect(codesIn(report, ['error'])).toEqual(['file.outside', 'file.stray']);
});

test('scans are found however their 档号 is written, in page order, and both kinds of orphan are reported', async () => {
  const pages = [
    'j42 ws.2021-永久-bgs-1/10.jpg',
    'j42 ws.2021-永久-bgs-1/2.jpg',
    'a/J042_WS_2021_Y_BGS_0002-1.jpg',
    'J0042/WS/2021/Y/BGS/3/scan.jpg',
    'b/第4件.jpg',
    `${idOf(11)}.jpg`,
  ];
  const files = folderWith(Object.fromEntries(pages.map((path) => [path, jpeg(300, { text: path })])));
  const one = { 页数: '1' };
  const records = [item(1), item(2, one), item(3, one), item(4, { ...one, 电子文档号: 'b\\第4件' }), item(5)];
  const { report, paths } = await converted(jsonl(records), 'neimenggu', { files, onInvalid: 'skip' });
  expect(codesIn(report)).toEqual(['file.gap', 'file.none', 'file.stray']);
  const stored = Object.entries(digestsIn(paths[0])).filter(([path]) => path.endsWith('.jpg'));
  expect(stored.map(([, digest]) => digest)).toEqual([1, 0, 2, 3, 4].map((index) => digestsIn(files)[pages[index]]));
});

test('names from data are made safe for Windows, and two never become one', async () => {
  const records = ['a/b', 'a\\b', 'CON', '..'].map((key, index) => item(index + 1, { 文件标识: key }));
  const [folder] = (await packaged(records, 'henan-ygd', { zip: false })).paths;
  const folders = new Set(
    filesIn(folder)
      .filter((path) => path.includes('/'))
      .map((path) => path.split('/')[0]),
  );
  expect([...folders].filter((name) => !/[\\:]|^CON$|\.$/.test(name))).toHaveLength(4);
  expect(codesIn(await validate(folder), ['error'])).toEqual([]);
});

test('a doubtful scan is never attached in silence', async () => {
  const names = [
    `${idOf(1)}-1.pdf`,
    `${idOf(1)}.pdf`,
    `${idOf(2)}.pdf`,
    `备份/${idOf(2)}.pdf`,
    '2017/7.pdf',
    '41.pdf',
    '5.pdf',
    '05.pdf',
  ];
  const files = folderWith(Object.fromEntries(names.map((name) => [name, pdf(name)])));
  const references = ['', '', 'D:\\2018\\7.pdf', '41.pdf;42.pdf', '5.pdf'];
  const { report, paths } = await converted(
    jsonl(references.map((电子文档号, at) => item(at + 1, { 电子文档号 }))),
    'jsonl',
    { files, onInvalid: 'keep' },
  );
  expect(codesIn(report, ['error'])).toEqual(['file.ambiguous', 'file.missing', 'file.missing']);
  const attached = (await recordsIn(paths)).map((record) => record.files.map(({ path }) => path));
  expect(attached).toEqual([[names[1], names[0]], [names[2], names[3]], [], ['41.pdf'], ['5.pdf']]);
});
