import { hash } from 'node:crypto';
import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DBFFile } from 'dbffile';
import { expect, test } from 'vitest';
import { inspect, validate } from '../../dist/index.js';
import { pdf } from '../support/content.ts';
import {
  codesIn,
  converted,
  edit,
  filesIn,
  fileWith,
  folderWith,
  item,
  jsonl,
  packaged,
  recordsIn,
  samples,
} from '../support/product.ts';

const mapping = (text) => [fileWith('own.yaml', `version: 1\nid: own\n${text}`)];
const gb = (path) => new TextDecoder('gb18030').decode(readFileSync(path));
const filesOf = (records) => records.map(({ files }) => files.map(({ path }) => path));
const row = (identifier, names = '', tag = '文件') =>
  `<${tag}><顺序号>1</顺序号><档号>${identifier}</档号><责任者>局</责任者><题名>题${identifier}</题名><日期/><密级/><电子档案名称>${names}</电子档案名称><备注/></${tag}>`;
const carrier = (rows, paths, more = {}) =>
  folderWith({
    '文件目录.XML': `<文件目录>${rows.join('')}</文件目录>`,
    '说明文件.TXT': '载体编号：1',
    ...Object.fromEntries(paths.map((path) => [`电子档案/${path}`, pdf(path)])),
    ...more,
  });
const [A, B] = ['B007-WS·2018-Y-005', 'B007-WS·2019-Y-005'];

test('a volume and its items go through both catalogues, numbered in each', async () => {
  const [volume, ...items] = ['B007-001-0002', 'B007-001-0002-002', 'B007-001-0002-001'];
  const volumes = { '案卷目录.XML': `<案卷目录>${row(volume, '', '案卷')}</案卷目录>` };
  const input = carrier(
    items.map((own) => row(own)),
    items.map((own) => `${own}.pdf`),
    volumes,
  );
  const { report, paths } = await converted(input, 'national-2012');
  expect([report.inputs[0].format, codesIn(report), codesIn(await validate(paths))]).toEqual(['national-2012', [], []]);
  expect(gb(join(paths[0], '案卷目录.XML'))).toMatch(/encoding="GB18030".*<顺序号>1<\/顺序号><档号>B007-001-0002</s);
  expect(gb(join(paths[0], '文件目录.XML'))).toMatch(
    />1<\/顺序号><档号>B007-001-0002-001<.*>2<\/顺序号><档号>B007-001-0002-002</s,
  );
  const alone = await converted(input, 'national-2012', { catalogueOnly: true, outEncoding: 'utf-8' });
  expect(readFileSync(join(alone.paths[0], '案卷目录.XML'), 'utf8')).toContain('题B007-001-0002');
  expect((await recordsIn(alone.paths)).map(({ level }) => level).sort()).toEqual(['item', 'item', 'volume']);
});

test('positions start again in each package, whose size stays under the limit', async () => {
  const { paths, report } = await packaged(
    [3, 1, 2].map((n) => item(n)),
    'national-2012',
    { maxSize: 3800 },
  );
  expect(paths.length).toBeGreaterThan(1);
  for (const path of paths) expect(gb(join(path, '文件目录.XML'))).toContain('<顺序号>1<');
  expect(report.outputs.every(({ bytes }) => bytes <= 3800)).toBe(true);
});

test('in a shared folder, a name goes to the longest 档号 that it starts with', async () => {
  const input = carrier([row(A), row(`${A}-0001`)], [`${A}.pdf`, `${A}_附件1.pdf`, `${A}-0001.pdf`, `${A}1.pdf`]);
  const records = await recordsIn(input, { onFinding: () => {} });
  expect(filesOf(records)).toEqual([[`电子档案/${A}.pdf`, `电子档案/${A}_附件1.pdf`], [`电子档案/${A}-0001.pdf`]]);
  expect(codesIn(await validate(input), ['error'])).toEqual(['file.stray']);
});

test("a listed name that two folders hold is the record's own, and never its neighbour's", async () => {
  const rows = [row(A, '正文.pdf'), row(B, '正文.pdf')];
  const input = carrier(rows, ['2018/文书/正文.pdf', '2019/文书/正文.pdf']);
  expect(filesOf(await recordsIn(input))).toEqual([['电子档案/2018/文书/正文.pdf'], ['电子档案/2019/文书/正文.pdf']]);
  rmSync(join(input, '电子档案/2018'), { recursive: true });
  const report = await validate(input);
  expect(report.findings.filter(({ severity }) => severity === 'error').map(({ identifier }) => identifier)).toEqual([
    A,
  ]);
  expect(codesIn(await validate(carrier(rows, ['甲/正文.pdf', '乙/正文.pdf'])))).toContain('file.unplaced');
});

test("Henan's catalogue is told from the national one by its elements", async () => {
  const { paths } = await packaged([item(1)], 'henan-yj', { zip: false });
  for (const name of ['其他', '格式包校验码.MD5']) rmSync(join(paths[0], name), { recursive: true });
  renameSync(paths[0], join(paths[0], '../J042-001'));
  expect((await validate(join(paths[0], '../J042-001'))).inputs[0].format).toBe('henan-yj');
  const other = fileWith(
    '文件目录.XML',
    `<文件目录><文件><档号>${A}</档号><题名>题</题名><页数>3</页数><日期>20180102</日期></文件></文件目录>`,
  );
  expect((await recordsIn(other))[0].fields.页数).toBe('3');
});

test.each(['dat93', 'one-zip-an-item'])('the worked example %s is written, validated and restored', async (id) => {
  const mappings = [join(samples, 'mappings')];
  const records = [item(1, { 信息系统描述: '示例系统' }), item(2, { 信息系统描述: '示例系统' })];
  const there = await packaged(records, id, { mappings });
  const checked = await validate(there.paths, { mappings });
  const back = await converted(there.paths, 'jsonl', { mappings, restore: there.restore });
  expect([codesIn(there.report), codesIn(checked), checked.inputs[0].format]).toEqual([[], [], id]);
  const [before, after] = [await recordsIn(jsonl(records)), await recordsIn(back.paths)];
  expect(after.map(({ fields, events }) => ({ fields, events }))).toMatchObject(
    before.map(({ fields, events }) => ({ fields, events })),
  );
  expect(after.map(({ files }) => files.map(({ fields }) => fields.文件角色))).toEqual(
    Array(2).fill(['版式文件', '收文签']),
  );
});

test('a package a record has a folder a role, and a prefixed digest is checked', async () => {
  const mappings = [join(samples, 'mappings')];
  const { paths } = await packaged([item(7)], 'one-zip-an-item', { mappings, zip: false });
  expect(paths[0]).toMatch(/J042-WS·2021-Y-0007$/);
  expect(
    filesIn(paths[0])
      .map((path) => path.split('/')[0])
      .sort(),
  ).toEqual(['基本信息.xml', '承办单', '材料收取清单.xml', '流程信息.xml', '版式文件'].sort());
  edit(join(paths[0], '材料收取清单.xml'), /MD5:\w{4}/, 'MD5:ffff');
  expect(codesIn(await validate(paths, { mappings }))).toEqual(['digest.file']);
  rmSync(join(paths[0], '基本信息.xml'));
  expect(codesIn(await validate(paths, { mappings }))).toContain('package.entry-missing');
});

test('a description has the first and last 档号, and its required fields both ways', async () => {
  const mappings = [join(samples, 'mappings')];
  const records = [item(10), item(2)];
  expect(codesIn((await packaged(records, 'dat93', { mappings })).report)).toEqual(['field.missing', 'field.missing']);
  const { paths } = await packaged(records, 'dat93', { mappings, zip: false, default: { 信息系统描述: '甲' } });
  const description = join(paths[0], '说明文件.TXT');
  expect(readFileSync(description, 'utf8')).toContain('起止档号：J042-WS·2021·Y·BGS-0002至J042-WS·2021·Y·BGS-0010');
  edit(description, 'BGS-0010', 'BGS-0011');
  edit(description, /移交单位.*/, '');
  expect(codesIn(await validate(paths, { mappings }))).toEqual(['id.gap', 'package.stated', 'package.unstated']);
});

test('XML has shared ancestors, repeated elements, prefixes and date patterns, in its own encoding', async () => {
  const mappings = mapping(`encoding: gbk
output: "{档号}.xml"
identifiers: { item: "{全宗号:4}.{门类}.{年度}.{保管期限}.{件号:3}" }
documents:
  catalogue:
    syntax: xml
    record: r
    fields:
      - { name: a/@v, constant: "1" }
      - { name: a/id, is: 档号, required: true }
      - { name: a/t, is: 题名 }
      - { name: a/d, is: 日期, format: d/M/yyyy }
      - { name: b/p, is: 页数, prefix: 共, suffix: 页 }
      - { name: b/k, is: 主题词, repeat: true }
    events: { element: b/c/s, fields: [{ name: "@at", is: 处理时间, format: "yyyy-MM-dd'T'HH:mm:ssZ" }, { name: text(), is: 业务行为 }] }`);
  const records = [item(1, { 日期: '20210304', 主题词: '档案 法；a&b' }), item(2)];
  const { report, paths } = await converted(jsonl(records), 'own', { mappings });
  expect([codesIn(report), codesIn(await validate(paths, { mappings, from: 'own' }))]).toEqual([[], []]);
  expect(paths[0]).toMatch(/J042\.WS\.2021\.Y\.001\.xml$/);
  expect(gb(paths[0]).replace(/\n */g, '')).toContain(
    '<d>4/3/2021</d></a><b><p>共2页</p><k>档案 法</k><k>a&amp;b</k><c><s at="2021-03-15T09:00:00Z">收文</s><s',
  );
  const [{ fields, events }] = await recordsIn(paths[0], { mappings, from: 'own' });
  expect([fields.日期, fields.页数, fields.主题词, events[0].处理时间]).toEqual([
    '20210304',
    '2',
    '档案 法；a&b',
    '2021-03-15 09:00:00',
  ]);
  expect(codesIn((await converted(jsonl([item(1, { 题名: '𠮷' })]), 'own', { mappings })).report)).toEqual([
    'field.unencodable',
  ]);
});

test('typed DBF columns are what another reader takes them for', async () => {
  const mappings = mapping(`documents:
  catalogue:
    syntax: dbf
    fields:
      - { name: XH, is: $index, column: N, length: 3 }
      - { name: DH, is: 档号 }
      - { name: RQ, is: 日期, column: D }
      - { name: YS, is: 页数, column: N, length: 6, decimals: 2 }
      - { name: KF, is: 开放状态, column: L, codes: { 开放: T, 控制: F } }`);
  const { paths } = await converted(jsonl([item(1), item(2, { 开放状态: '控制' })]), 'own', { mappings });
  const rows = await (await DBFFile.open(paths[0], { encoding: 'gbk' })).readRecords();
  expect(rows[1]).toMatchObject({ XH: 2, RQ: new Date('2021-03-15'), YS: 2, KF: false });
  expect(codesIn(await validate(paths, { mappings, from: 'own' }))).toEqual([]);
  const partial = await converted(jsonl([item(1, { 日期: '20210000' })]), 'own', { mappings });
  expect(codesIn(partial.report)).toEqual(['value.column-type']);
});

test('a field is added to a shipped list and another removed, through two mappings', async () => {
  const folder = folderWith({
    'a.yaml':
      'version: 1\nid: a\nextends: zhejiang-xml\ndocuments: { catalogue: { add: [{ name: MJ, label: 密级, after: TM }] } }',
    'b.yaml':
      'version: 1\nid: b\nextends: a\ndocuments: { catalogue: { add: [{ name: GB, is: 稿本, before: DH }], remove: [YS] } }',
  });
  const { paths } = await converted(jsonl([item(1)]), 'b', { mappings: [folder], catalogueOnly: true });
  const text = readFileSync(join(paths[0], filesIn(paths[0])[0]), 'utf8');
  expect(text.match(/(?<=<)[A-Z]+/g).join()).toBe('LDDWMC,ZRZ,TM,MJ,WJBH,RQ,GB,DH');
});

test('a folder named for the title is never given to two items', async () => {
  const mappings =
    mapping(`documents: { catalogue: { syntax: csv, fields: [{ name: Nr, is: 档号 }, { name: Ti, is: 题名 }] } }
package: { name: P, item: { folder: "{题名}" } }`);
  const { paths } = await packaged([item(1), item(2)], 'own', { mappings });
  expect(filesOf(await recordsIn(paths, { mappings, from: 'own' })).map(({ length }) => length)).toEqual([2, 2]);
  const { report } = await packaged([item(1, { 题名: '通知' }), item(2, { 题名: '通知' })], 'own', { mappings });
  expect(codesIn(report)).toEqual(['package.folder-taken']);
});

test('a ZIP a record needs no top folder, and no 保管期限 where its 档号 has none', async () => {
  const mappings = mapping(`identifiers: { item: "{全宗号}-{年度}-{件号:3}" }
documents: { catalogue: { syntax: xml, record: m, fields: [{ name: "@nr", is: 档号, required: true }, { name: "@ti", is: 题名 }] } }
package: { name: "{档号}", zip: true, topFolder: false, item: { entries: [{ path: m.xml, document: catalogue }] } }`);
  const input = fileWith('list.csv', '全宗号,年度,件号,题名\nB007,2018,1,甲\nB007,2018,2,乙\n');
  const { paths } = await converted(input, 'own', { mappings });
  expect((await inspect(paths[1], { mappings })).entries).toEqual(['m.xml']);
  expect(codesIn(await validate(paths, { mappings }))).toEqual([]);
  expect(codesIn((await converted(paths, 'jsonl', { mappings })).report)).toEqual(['id.kept', 'id.kept']);
});

const shared = (layout, { identifiers = 'identifiers: opaque', more = '' } = {}) =>
  mapping(`${identifiers}
documents:
  catalogue:
    name: list
    syntax: csv
    fields: [{ name: Nr, is: 档号, required: true }, { name: Ti, is: 题名 }, { name: Box, is: 案卷号 }${more}]
package: { name: "P-{serial}", item: { ${layout} } }`);
const listed = (rows, paths) =>
  folderWith({
    'P-001/list.csv': `Nr,Ti,Box\n${rows.join('\n')}\n`,
    ...Object.fromEntries(paths.map((path) => [`P-001/${path}`, pdf(path)])),
  });

test('numbers that differ only in padding get their own files, and a file between them is an error', async () => {
  const options = { mappings: shared('folder: all, fileName: "{档号}"'), from: 'own' };
  const rows = ['A-01,甲,', 'A-1,乙,'];
  const records = await recordsIn(listed(rows, ['all/A-01.pdf', 'all/A-1.pdf']), options);
  expect(filesOf(records)).toEqual([['all/A-01.pdf'], ['all/A-1.pdf']]);
  expect(codesIn(await validate(listed(rows, ['all/A-001.pdf']), options), ['error'])).toContain('file.unplaced');
});

test('a shared folder is not given to the record that has its name', async () => {
  const options = { mappings: shared('folder: "{案卷号}", fileName: "{档号}"'), from: 'own' };
  const records = await recordsIn(listed(['1,甲,1', '2,乙,1'], ['1/1.pdf', '1/2.pdf']), options);
  expect(filesOf(records)).toEqual([['1/1.pdf'], ['1/2.pdf']]);
});

test('files are matched by a part of the 档号, and two records with the same part are refused', async () => {
  const mappings = shared('folder: "{案卷号}", fileName: "{件号}", match: 件号', { identifiers: '' });
  const rows = ['B007-001-001-001,甲,', 'B007-001-001-010,乙,', 'B007-001-010-001,丙,'];
  const input = listed(rows, ['1/1.pdf', '1/10.pdf', '10/1.pdf']);
  expect(filesOf(await recordsIn(input, { mappings, from: 'own' }))).toEqual([['1/1.pdf'], ['1/10.pdf'], ['10/1.pdf']]);
  const twins = listed([rows[0], 'B007-002-001-001,丁,'], ['1/1.pdf']);
  expect(codesIn(await validate(twins, { mappings, from: 'own' }), ['error'])).toContain('file.unplaced');
  const { report } = await converted(join(twins, 'P-001/list.csv'), 'own', {
    mappings,
    from: 'own',
    files: scans(rows),
  });
  expect(codesIn(report, ['error'])).toContain('file.name-shared');
});

function scans(rows) {
  return folderWith(Object.fromEntries(rows.map((own) => [`${own.split(',')[0]}.pdf`, pdf(own)])));
}

/** Opaque records, each with the files of these names. */
function withFiles(byNumber, mappings) {
  const entries = Object.entries(byNumber).map(([档号, names], at) => ({
    fields: { 档号, 档号形式: '原样', 题名: '题', 日期: '20210305' },
    files: names.map((name) => ({ name, path: `${'甲乙'[at]}/${name}`, 文件角色: '版式文件' })),
  }));
  const files = folderWith(
    Object.fromEntries(entries.flatMap((own) => own.files.map(({ path }) => [path, pdf(path)]))),
  );
  return converted(jsonl(entries), 'own', { mappings, files });
}

test("a page is not written under another record's number", async () => {
  const mappings = shared('folder: all, fileName: "{档号}"');
  const { report } = await withFiles({ 5: ['a.pdf', 'b.pdf'], '5-2': [] }, mappings);
  expect(codesIn(report, ['error'])).toEqual(['file.name-shared']);
});

test("a package's CSV has its values bare, and lists a name that holds a semicolon", async () => {
  const more = ', { name: Day, is: 日期, format: yyyy-MM-dd }, { name: Files, is: $fileNames, join: "|" }';
  const mappings = shared('folder: "全 文", fileName: "{original}"', { more });
  const { paths } = await withFiles({ '007': ['一；二.pdf'] }, mappings);
  expect(readFileSync(join(paths[0], 'list.csv'), 'utf8')).toContain('\n007,题,,2021-03-05,一，二');
  expect(codesIn(await validate(paths, { mappings, from: 'own' }), ['error'])).toEqual([]);
});

test('an element that stands twice among its siblings is written and validated', async () => {
  const fields = '{ name: n, is: 档号 }, { name: a/t, is: 题名 }, { name: z, is: 备注 }, { name: a/d, is: 日期 }';
  const mappings = mapping(`documents: { catalogue: { syntax: xml, record: l/r, fields: [${fields}] } }`);
  const { paths } = await converted(jsonl([item(1)]), 'own', { mappings });
  expect(codesIn(await validate(paths, { mappings, from: 'own' }))).toEqual([]);
});

test('a folder of scans that is only named like a national package is none', async () => {
  const input = folderWith({ 'list.csv': `档号,题名\n${A},题\n`, '0057-001-0001/001/1.pdf': pdf('scan') });
  const { report } = await converted(input, 'csv');
  expect([codesIn(report, ['error']), report.records.written]).toEqual([[], 1]);
});

test('SHA-256 and SM3 are written for each file, checked, and passed on without the file', async () => {
  const mappings = mapping(`documents:
  catalogue:
    name: list
    syntax: xml
    record: l/r
    fields: [{ name: n, is: 档号 }, { name: t, is: 题名 }]
    files: { element: f, fields: [{ name: p, is: $path }, { name: a, is: $sha256 }, { name: b, is: $sm3, prefix: "SM3:" }] }
package: { name: "P-{serial}", item: { folder: "{档号}" } }`);
  const options = { mappings, from: 'own' };
  const source = await packaged([item(1)], 'henan-yj');
  const { paths } = await converted(source.paths, 'own', { mappings });
  const list = join(paths[0], 'list.XML');
  const path = join(paths[0], /<p>(.*?)</.exec(readFileSync(list, 'utf8'))[1]);
  const [sha256, sm3] = ['sha256', 'sm3'].map((algorithm) => hash(algorithm, readFileSync(path)));
  expect(readFileSync(list, 'utf8')).toMatch(new RegExp(`<a>${sha256}</a>\\s*<b>SM3:${sm3}</b>`));
  expect(codesIn(await validate(paths, options))).toEqual([]);
  const bare = await converted(fileWith('list.XML', readFileSync(list)), 'jsonl', options);
  expect(readFileSync(bare.paths[0], 'utf8')).toContain(`"sha256":"${sha256}","sm3":"${sm3}"`);
  writeFileSync(path, pdf('another'));
  expect(codesIn(await validate(paths, options), ['error'])).toEqual(['digest.file']);
  expect(codesIn((await converted(paths, 'own', options)).report, ['error'])).toEqual(['digest.file']);
});

test('folders of scans are not taken for packages that have lost their catalogues', async () => {
  const folders = [
    'B007-001/0001/001',
    'B007-2018-001/2018/永久',
    'B007-WS/B007/2018',
    'B007-001-0002/B007-001-0002-001',
  ];
  const input = folderWith({
    'list.csv': `档号,题名\n${A},甲\n`,
    ...Object.fromEntries(folders.map((folder) => [`${folder}/1.pdf`, pdf(folder)])),
  });
  const { report } = await converted(input, 'jsonl', { mappings: [join(samples, 'mappings')] });
  expect(new Set(codesIn(report))).toEqual(new Set(['input.skipped']));
  const lost = folderWith({ 'B007-2018-001/2018/B007-2018-3-00001/版式文件.pdf': pdf('a') });
  expect(codesIn(await validate(lost))).toContain('package.entry-missing');
});

test("a catalogue's path gives its records what they do not state", async () => {
  const mappings = mapping(`
documents: { catalogue: { syntax: xml, record: l/r, fields: [{ name: 件号 }, { name: 题名 }, { name: 日期 }] } }
package:
  name: "M{全宗号}"
  entries: [{ path: "{年度}/{保管期限}/l.xml", document: catalogue }]
  item: { folder: "{年度}/{保管期限}/{件号}" }`);
  const years = ['2018/Y', '2019/D30'].flatMap((folder) => [
    [`MB007/${folder}/l.xml`, '<l><r><件号>1</件号><题名>甲</题名><日期/></r></l>'],
    [`MB007/${folder}/1/a.pdf`, pdf(folder)],
  ]);
  const records = await recordsIn(folderWith(Object.fromEntries(years)), { mappings });
  expect(records.map(({ fields, files }) => [fields.档号, files[0].path])).toEqual([
    ['B0007-2018-Y-00001', '2018/Y/1/a.pdf'],
    ['B0007-2019-D30-00001', '2019/D30/1/a.pdf'],
  ]);
});

test.each(['|', '\t'])('a catalogue is written and read with %j between its columns', async (separator) => {
  const mappings = mapping(`output: list.txt
documents:
  catalogue: { syntax: csv, separator: ${JSON.stringify(separator)}, fields: [{ name: Nr, is: 档号 }, { name: Ti, is: 题名 }, { name: Au, is: 责任者 }] }`);
  const title = `甲${separator}乙`;
  const { paths } = await converted(jsonl([item(1, { 题名: title, 责任者: 'A,B' })]), 'own', { mappings });
  expect(readFileSync(paths[0], 'utf8').split('\r\n')[1]).toBe(
    [item(1).fields.档号, `"${title}"`, 'A,B'].join(separator),
  );
  expect((await recordsIn(paths, { mappings }))[0].fields).toMatchObject({ 题名: title, 责任者: 'A,B' });
});

const FILED = `
identifiers: { volume: "{全宗号:4}-{目录号:2}-{案卷号:3}", filed: "{全宗号:4}-{目录号:2}-{案卷号:3}-{件号:3}" }
output: "{全宗号}.xml"
tables:
  v: { scheme: volume, fields: [{ name: 档号, required: true }, { name: 题名 }] }
  f: { scheme: filed, fields: [{ name: 档号, required: true }, { name: 题名, required: true }] }
documents:
  catalogue:
    syntax: xml
    record: 移交/卷
    items: 卷内/件
    tables: [v, f]
    header: { fields: [{ name: 卷数, is: $volumes }, { name: 件数, is: $records }] }`;
const squeezed = (path) => readFileSync(path, 'utf8').replace(/^<\?xml.*?>|\s/g, '');

test('items stand in their volume under a name of their own, and both are counted in the header', async () => {
  const mappings = mapping(FILED);
  const entry = (number) => `<件><档号>B007-01-002-00${number}</档号><题名>件${number}</题名></件>`;
  const xml = `<移交><卷数>1</卷数><件数>2</件数><卷><档号>B007-01-002</档号><题名>卷</题名><卷内>${entry(1)}${entry(2)}</卷内></卷></移交>`;
  const input = fileWith('a.xml', xml);
  expect((await recordsIn(input, { mappings })).map(({ level, fields }) => level + fields.题名)).toEqual([
    'volume卷',
    'item件1',
    'item件2',
  ]);
  const { paths, report } = await converted(input, 'own', { mappings });
  expect([squeezed(paths[0]), codesIn(report), codesIn(await validate(paths, { mappings }))]).toEqual([xml, [], []]);
  edit(input, entry(2), '');
  expect(codesIn(await validate(input, { mappings }))).toEqual(['package.count']);
  const alone = await converted(fileWith('b.csv', '档号,题名\nB007-01-002-001,件1\n'), 'own', { mappings });
  expect([squeezed(alone.paths[0]), codesIn(alone.report)]).toEqual([
    `<移交><卷数>0</卷数><件数>1</件数>${entry(1)}</移交>`,
    ['volume.missing'],
  ]);
  expect(await recordsIn(alone.paths, { mappings })).toHaveLength(1);
});

const headed = (secrecy) =>
  mapping(`
encoding: gb18030
documents:
  catalogue:
    name: l
    syntax: xml
    record: P/Body/R
    rootAttributes: { fonds: "{全宗号}" }
    header:
      fields:
        - { name: Head/Unit, is: 立档单位名称, required: true }
        - { name: Head/Level, is: 密级${secrecy} }
        - { name: Body/@count, is: $records }
    fields: [{ name: Nr, is: 档号, required: true }, { name: Ti, is: 题名, required: true }]
package: { name: "P{serial}" }`);

test("a header is written from a package's records, and read back into them", async () => {
  const mappings = headed('');
  const { paths } = await packaged([item(1), item(2)], 'own', { mappings });
  expect(gb(join(paths[0], 'l.XML')).replace(/\n */g, '')).toContain(
    '<P fonds="J0042"><Head><Unit>示例局</Unit><Level>公开</Level></Head><Body count="2"><R>',
  );
  expect(codesIn(await validate(paths, { mappings }))).toEqual([]);
  expect((await recordsIn(paths, { mappings }))[1].fields).toMatchObject({ 立档单位名称: '示例局', 密级: '公开' });
  const { report } = await converted(jsonl([item(1, { 立档单位名称: '' })]), 'own', { mappings, catalogueOnly: true });
  expect(codesIn(report)).toEqual(['field.missing']);
  const bare = fileWith(
    'l.xml',
    `<P fonds="B007"><Head><Other>x</Other></Head><Body count="1"><R><Nr>${A}</Nr><Ti>甲</Ti></R></Body></P>`,
  );
  expect(codesIn(await validate(bare, { mappings }))).toEqual(
    expect.arrayContaining(['package.unstated', 'xml.outside']),
  );
});

test("what is said of a whole package never gives a record another's 密级", async () => {
  const levels = async (records, mappings) => {
    const { paths } = await packaged(records, 'own', { mappings });
    return [paths.length, ...(await recordsIn(paths, { mappings })).map(({ fields }) => fields.密级)];
  };
  expect(await levels([item(1), item(2, { 密级: '' })], headed(''))).toEqual([1, undefined, undefined]);
  expect(await levels([item(1), item(2, { 密级: '内部' })], headed(', default: 公开'))).toEqual([2, '公开', '内部']);
});

test('files that are matched by a column of names or paths keep those names, and none is left as nobody’s', async () => {
  const matched = (fileName) =>
    mapping(`
documents: { catalogue: { name: l, syntax: csv, fields: [{ name: Nr, is: 档号 }, { name: Ti, is: 题名 }, { name: Src, is: 电子文档号 }] } }
package: { name: P, item: { folder: f, match: 电子文档号, fileName: "${fileName}" } }`);
  const mappings = matched('{电子文档号}');
  const names = ['a.pdf', 'b.pdf', 'c.pdf', 'd附件.pdf'];
  const input = folderWith({
    'P/l.csv': `Nr,Ti,Src\n${A}1,甲,a.pdf\n${A}2,乙,f\\b.pdf\n${A}3,丙,c.pdf；d附件.pdf\n`,
    ...Object.fromEntries(names.map((name) => [`P/f/${name}`, pdf(name)])),
  });
  const { paths } = await converted(input, 'own', { mappings });
  expect([filesIn(join(paths[0], 'f')), codesIn(await validate(paths, { mappings }), ['error'])]).toEqual([names, []]);
  const { report } = await packaged([item(1)], 'own', { mappings });
  expect(codesIn(report, ['error'])).toContain('file.name-unowned');
});

test('a file keeps its name to show where the format cannot tell its role', async () => {
  const mappings = mapping(`
documents:
  catalogue:
    { name: l, syntax: xml, record: l/r, fields: [{ name: 档号 }, { name: 题名 }], files: { element: f, fields: [{ name: t, is: 显示名称 }, { name: n, is: $name }] } }
package: { name: P, item: { folder: "{档号}", fileName: "{index:3}" } }`);
  const input = folderWith({
    'P/l.XML': `<l><r><档号>${A}</档号><题名>甲</题名><f><t>申请书</t><n>001.pdf</n></f><f><t>决定书</t><n>002.pdf</n></f></r></l>`,
    [`P/${A}/001.pdf`]: pdf('1'),
    [`P/${A}/002.pdf`]: pdf('2'),
  });
  const { paths } = await converted(input, 'own', { mappings, from: 'own' });
  expect(squeezed(join(paths[0], 'l.XML'))).toContain('<t>申请书</t><n>001.pdf</n></f><f><t>决定书</t>');
});

test('a package that is named for a volume holds its items, each with its own file', async () => {
  const mappings = mapping(`${FILED.replace(/output.*/, '')}
package: { name: "{档号}", item: { fileName: "{件号:3}", match: 件号 } }`);
  const items = ['B007-01-002-001', 'B007-01-002-002'];
  const input = fileWith('a.csv', `档号,题名\n${['B007-01-002', ...items].map((own) => `${own},题\n`).join('')}`);
  const files = folderWith(Object.fromEntries(items.map((own) => [`${own}.pdf`, pdf(own)])));
  const { paths } = await converted(input, 'own', { mappings, files });
  expect(filesOf(await recordsIn(paths, { mappings }))).toEqual([[], ['001.pdf'], ['002.pdf']]);
  expect(codesIn(await validate(paths, { mappings }))).not.toContain('record.heading');
});

test('a value on an element around the records is never dropped or given to the wrong ones in silence', async () => {
  const record = (number) => `<R><Nr>${A}${number}</Nr><Ti>甲</Ti></R>`;
  const twice = `<P fonds="B007"><Head><Unit>局</Unit></Head><Body count="2">${record(1)}</Body><Body>${record(2)}</Body></P>`;
  const { report } = await converted(fileWith('l.xml', twice), 'jsonl', { mappings: headed('') });
  expect(codesIn(report)).toEqual(['xml.second-list']);
  const plain = await converted(
    fileWith('a.xml', `<目录 version="1"><组 密级="秘密">${row(A).replace('>1<', '>5<')}</组></目录>`),
    'jsonl',
  );
  expect([codesIn(plain.report), plain.report.findings[0].field]).toEqual([['xml.outside'], '组/@密级']);
});

test('the longest 档号 is found at the start of a name', async () => {
  const long = 'B007-ZY·HJ·HP·2020·D30·BGS-004-002';
  const files = folderWith({ [`${long}.pdf`]: pdf('a'), [`${long}_附件1.pdf`]: pdf('b') });
  const { report } = await converted(fileWith('a.csv', `档号,题名\n${long},甲\n`), 'national-2012', { files });
  expect([codesIn(report), report.outputs[0].files]).toEqual([[], 2]);
});
