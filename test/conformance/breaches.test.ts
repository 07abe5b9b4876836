// One breach of a clause at a time, and the code that docs/conformance.md gives for it.
import { cpSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { validate } from '../../dist/index.js';
import { jpeg, pdf, zip } from '../support/content.ts';
import { scratch } from '../support/environment.ts';
import {
  codesIn,
  converted,
  edit,
  filesIn,
  fileWith,
  folderWith,
  idOf,
  item,
  jsonl,
  packaged,
} from '../support/product.ts';

/** Each row has a code, and the fields that give it. */
async function expectOnWriting(to, rows, usual = {}) {
  for (const [code, fields] of rows) {
    const { report } = await converted(jsonl([item(1, { ...usual, ...fields })]), to, { catalogueOnly: true });
    expect.soft(codesIn(report), JSON.stringify(fields)).toContain(code);
  }
}

/** Each row has a code, and what to do to a copy of a good package. */
async function expectOnChecking(format, rows) {
  const [good] = (await packaged([item(1), item(2)], format, { zip: false })).paths;
  for (const [code, damage] of rows) {
    const folder = join(scratch(), basename(good));
    cpSync(good, folder, { recursive: true });
    const all = (pattern) => filesIn(folder).flatMap((path) => (pattern.test(path) ? join(folder, path) : []));
    damage(all);
    expect.soft(codesIn(await validate(folder))).toContain(code);
  }
}

const replace = (files, from, to) => (all) => {
  for (const path of all(files)) edit(path, from, to);
};
const remove = (file) => (all) => rmSync(all(file)[0]);
/** Renames the folder so many levels above a file. */
const move = (file, levels, name) => (all) => {
  const folder = join(all(file)[0], ...Array(levels).fill('..'));
  renameSync(folder, join(dirname(folder), name));
};

test('breaches of the Henan DBF standard', async () => {
  await expectOnWriting('henan-dbf-item', [
    ['field.too-many-bytes', { 责任者: '局'.repeat(31) }],
    ['field.missing', { 稿本: '' }],
    ['id.form', { 档号: '甲字一号' }],
    ['id.disagree', { 件号: '2' }],
    ['date.invalid', { 日期: '20210230' }],
    ['value.not-integer', { 页数: '若干' }],
    ['value.not-year', { 年度: '去年' }],
    ['code.unknown', { 密级: '很密' }],
    ['code.unknown', { 开放状态: '随意' }],
    ['code.unknown', { 保管期限: '很久' }],
  ]);
  const filed = { 档号: 'J0042-002-1-1', 保管期限: '永久', 页号: '1' };
  await expectOnWriting(
    'henan-dbf-file',
    [
      ['id.too-wide', { 档号: '', 全宗号: 'J0042', 目录号: '1234', 案卷号: '1', 件号: '1' }],
      ['id.too-wide', { 档号: '', 全宗号: 'J0042', 目录号: '1', 案卷号: '123456', 件号: '1' }],
      ['id.disagree', { 案卷号: '2' }],
      ['field.missing', { 页号: '' }],
    ],
    filed,
  );
  const apart = jsonl([item(1, filed), item(3, { ...filed, 档号: 'J0042-002-1-3', 页号: '3' })]);
  expect(codesIn((await converted(apart, 'henan-dbf-file')).report)).toEqual(['id.gap']);
});

test('breaches of the Henan package standard', async () => {
  await expectOnWriting('henan-yj', [
    ['field.missing', { 份数: '' }],
    ['field.too-long', { 文号: `${'示'.repeat(50)}1号` }],
    ['field.special', { 题名: 'A<B' }],
    ['field.control', { 题名: 'A\u0007B' }],
    ['date.invalid', { 日期: '20210230' }],
    ['time.invalid', { 定稿时间: '2021-03-15 25:00:00' }],
    ['code.unknown', { 收发文类别: '签报单' }],
    ['id.too-wide', { 档号: idOf(123456) }],
    ['id.form', { 档号: '甲字一号' }],
    ['id.disagree', { 年度: '2020' }],
    ['field.shape', { 分类号: '党务' }],
    ['field.shape', { 档号: idOf(1, 'Y-人事科') }],
  ]);
  await expectOnChecking('henan-yj', [
    ['record.heading', replace(/说明/, 'J0042', 'J0043')],
    ['package.misplaced', move(/00001\.pdf/, 4, 'D30')],
    ['package.entry-missing', remove(/配置文件/)],
    ['file.missing', remove(/00001\.pdf/)],
    ['value.untidy', replace(/文件目录/, /示例局(?=<\/责任者)/g, '甲局 ；乙局')],
    ['value.form', replace(/文件目录/, /20210315/g, '2021.3.15')],
    ['value.form', replace(/文件目录/, /<保管期限>Y/g, '<保管期限>永久')],
    ['value.form', replace(/文件目录/, /<全宗号>J0042/g, '<全宗号>J042')],
    ['field.pattern', replace(/文件元数据/, '<删除标记>0', '<删除标记>2')],
  ]);
  const mappings = [fileWith('small.yaml', 'version: 1\nid: small\nextends: henan-yj\npackage: { limit: 1KB }\n')];
  const { paths } = await packaged([item(1)], 'henan-yj');
  expect(codesIn(await validate(paths, { mappings, from: 'small' }))).toEqual(['package.too-big']);
  await expectOnChecking('henan-ygd', [
    ['file.format', (all) => writeFileSync(all(/收文签/)[0].replace(/PDF$/, 'JPG'), jpeg())],
  ]);
});

test('breaches of the Inner Mongolia standard', async () => {
  await expectOnWriting('neimenggu', [
    ['field.missing', { 责任者: '' }],
    [
      'field.missing',
      { 档号: 'J042-LY·2021-Y-001', 日期: '', 工作活动名称: '会', 工作活动描述: '会', 时间长度: '1', 录音者: '员' },
    ],
    ['field.too-many-bytes', { 文号: `${'示'.repeat(20)}1号` }],
    ['code.unknown', { 密级: '很密' }],
    ['secrecy.open', { 密级: '机密' }],
    ['field.shape', { 档号: idOf(1, 'Y-RS') }],
    ['id.form', { 档号: '甲字一号' }],
    ['id.too-wide', { 档号: idOf(12345) }],
  ]);
  await expectOnChecking('neimenggu', [
    ['package.entry-missing', remove(/xml$/)],
    ['package.misplaced', move(/0001-0001/, 2, '办公室')],
    ['file.missing', remove(/0001-0001/)],
    ['field.pattern', replace(/xml$/, /(?<=聚合层次" value=")件/, '册')],
    ['value.form', replace(/xml$/, /(?<=档号" value="J042-WS·2021-Y-BGS-)0001/, '1')],
    ['id.duplicate', replace(/xml$/, /(?<=(档号|件号)" value="[^"]*)0002/g, '0001')],
    ['record.heading', replace(/xml$/, /target="[^/]*/, 'target="别的局')],
    ['xml.unexpected', replace(/xml$/, '<object', '<备注>另附</备注>$&')],
    ['field.unexpected', replace(/xml$/, '<property', '<property name="库位" value="3"/>$&')],
    [
      'file.misnamed',
      (all) => {
        renameSync(all(/0001-0002/)[0], all(/0001-0002/)[0].replace(/[^\\/]+$/, '处理单.pdf'));
        replace(/xml$/, /J042-WS·2021-Y-BGS-0001-0002/g, '处理单')(all);
      },
    ],
  ]);
  const photo = (group) =>
    item(1, { 档号: `J042-ZP·2021-Y-${group}-0001`, 照片组题名: '会', 文字说明: '会场', 页数: '' });
  const files = folderWith({
    [`${idOf(1)}.pdf`]: pdf(),
    [`${idOf(1)}_附件.zip`]: zip([{ name: 'a.txt', content: 'a' }]),
    'J042-ZP·2021-Y-0001-0001.jpg': jpeg(0),
    'J042-ZP·2021-Y-0003-0001.jpg': jpeg(),
  });
  const records = jsonl([item(1), photo('0001'), photo('0003')]);
  const { report } = await converted(records, 'neimenggu', { files, onInvalid: 'keep' });
  expect(codesIn(report)).toEqual(['file.compressed', 'file.unmeasured', 'id.gap']);
});

test('breaches of the Zhejiang standard', async () => {
  await expectOnWriting('zhejiang-xml', [
    ['field.missing', { 页数: '' }],
    ['code.unknown', { 开放状态: '随意' }],
    ['id.too-wide', { 档号: 'J1042-WS·2021-Y-BGS-00001' }],
  ]);
  await expectOnChecking('zhejiang-xml', [
    ['package.misplaced', move(/版式/, 2, '2019')],
    ['record.disagree', replace(/00001\/元数据/, '第1次', '第9次')],
    ['value.form', replace(/元数据/, /(?<=<QZH[^>]*>)J042/, 'J0042')],
    ['file.format', (all) => writeFileSync(all(/承办单/)[0].replace(/PDF$/, 'TXT'), '同意')],
  ]);
  const [path] = (await packaged([item(1)], 'zhejiang-xml')).paths;
  rmSync(`${path}.md5`);
  expect(codesIn(await validate(path))).toEqual(['digest.absent']);
});
