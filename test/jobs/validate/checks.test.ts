import { appendFileSync, readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { validate } from '../../../dist/index.js';
import { avi, jpeg, pdf, wav } from '../../support/content.ts';
import { scratch } from '../../support/environment.ts';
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
} from '../../support/product.ts';

async function goodPackage(format, records = [item(1), item(2), item(3)]) {
  const [folder] = (await packaged(records, format, { zip: false })).paths;
  const all = (pattern) =>
    filesIn(folder)
      .filter((path) => pattern.test(path))
      .map((path) => join(folder, path));
  return { folder, all, one: (pattern) => all(pattern)[0] };
}

const inBoth =
  (from, to) =>
  ({ one }) =>
    [/归档文件目录/, /00001\/元数据/].map((pattern) => edit(one(pattern), from, to));
const content =
  (bytes) =>
  ({ one }) => {
    writeFileSync(one(/00001\/版式/), bytes);
    edit(one(/00001\/元数据/), /(<WJDX[^>]*>)[^<]*/, '$1');
    edit(one(/说明/), /文件容量:.*/, '');
  };

test.each([
  ['digests', 'digest.file', 'henan-yj', ({ one }) => appendFileSync(one(/00002\.pdf/), '\n'), '00002.pdf'],
  [
    'digests',
    'digest.folder',
    'henan-yj',
    ({ one }) => edit(one(/00002\/文件元数据/), '同意', '不准'),
    '文件元数据.XML',
  ],
  ['digests', 'digest.folder', 'henan-yj', ({ one }) => edit(one(/参数文件/), '=000', '=001'), '参数文件.TXT'],
  ['agreement', 'file.missing', 'henan-yj', ({ one }) => rmSync(one(/00002\.pdf/)), '00002.pdf'],
  [
    'strays',
    'file.stray',
    'henan-yj',
    ({ one }) => writeFileSync(join(dirname(one(/00002\.pdf/)), '多余.pdf'), pdf()),
    '多余.pdf',
  ],
  ['documents', 'package.entry-missing', 'henan-yj', ({ one }) => rmSync(one(/说明/)), '说明文件.TXT'],
  [
    'identifiers',
    'id.disagree',
    'zhejiang-xml',
    ({ one }) => edit(one(/00001\/元数据/), '>00001<', '>00009<'),
    '00009',
  ],
  [
    'identifiers',
    'id.duplicate',
    'neimenggu',
    ({ one }) => edit(one(/xml$/), /BGS-0003"\/>([\s\S]*?)"0003"/, 'BGS-0002"/>$1"0002"'),
    'BGS-0002',
  ],
  ['fields', 'date.invalid', 'zhejiang-xml', inBoth('>20210315<', '>20210399<'), '20210399'],
  [
    'schema',
    'field.unexpected',
    'zhejiang-xml',
    ({ one }) => edit(one(/00001\/元数据/), '</元数据>', '<KW>1</KW></元数据>'),
    'KW',
  ],
  ['dates', 'date.other-year', 'zhejiang-xml', inBoth('>20210315<', '>20110315<'), '20110315'],
  ['totals', 'package.count', 'zhejiang-xml', ({ one }) => edit(one(/说明/), '数量:3', '数量:4'), '4'],
  ['totals', 'package.stated', 'zhejiang-xml', ({ one }) => edit(one(/说明/), /容量:.*/, '容量:9MB'), '9MB'],
  ['agreement', 'record.disagree', 'zhejiang-xml', ({ one }) => edit(one(/00001\/元数据/), '第1次', '第9次'), '第9次'],
  [
    'agreement',
    'package.folder-missing',
    'henan-ygd',
    ({ one }) => rmSync(dirname(one(/版式/)), { recursive: true }),
    'folder',
  ],
  [
    'documents',
    'file.role-missing',
    'henan-ygd',
    ({ one }) => renameSync(one(/版式/), join(dirname(one(/版式/)), '附件.PDF')),
    '版式文件',
  ],
  ['steps', 'steps.none', 'henan-ygd', ({ one }) => rmSync(one(/过程/)), 'steps'],
  ['readable', 'xml.malformed', 'henan-ygd', ({ one }) => edit(one(/过程/), '</文件>', ''), 'XML'],
  ['content', 'content.empty', 'zhejiang-xml', content(''), '版式文件.PDF'],
  ['content', 'content.truncated', 'zhejiang-xml', content(pdf().subarray(0, 200)), '版式文件.PDF'],
  ['content', 'content.mismatch', 'zhejiang-xml', content(jpeg()), '版式文件.PDF'],
  ['digests', 'digest.missing', 'henan-yj', ({ one }) => rmSync(one(/00002\/文件校验码/)), '文件校验码.MD5'],
  ['totals', 'package.unstated', 'zhejiang-xml', ({ one }) => writeFileSync(one(/说明/), '共三件'), '说明文件'],
  [
    'agreement',
    'file.foreign',
    'neimenggu',
    ({ one }) => edit(one(/xml$/), /BGS-0003\\(\S+)0003-0001/, 'BGS-0002\\$10002-0001'),
    '0002-0001',
  ],
  [
    'agreement',
    'file.size',
    'neimenggu',
    ({ one }) => writeFileSync(one(/0001\.pdf/), pdf('another document')),
    '0001-0001.pdf',
  ],
  [
    'paths',
    'path.outside',
    'neimenggu',
    ({ folder }) => symlinkSync(fileWith('other.pdf', pdf()), join(folder, 'link.pdf')),
    'link.pdf',
  ],
  [
    'formats',
    'file.misnamed',
    'neimenggu',
    ({ one }) => {
      renameSync(one(/0002\.pdf/), join(dirname(one(/0002\.pdf/)), '随便.pdf'));
      edit(one(/xml$/), /J042-WS·2021-Y-BGS-0001-0002/g, '随便');
    },
    '随便',
  ],
  ['encryption', 'content.encrypted', 'zhejiang-xml', content(pdf('', { encrypted: true })), '版式文件.PDF'],
  [
    'classified',
    'package.mixed-secrecy',
    'neimenggu',
    ({ one }) => edit(one(/xml$/), /value="无"([\s\S]*?)value="开放"/, 'value="机密"$1value="控制"'),
    'classified',
  ],
])('the check %s finds %s in %s', async (check, code, format, damage, named) => {
  const good = await goodPackage(format);
  damage(good);
  const report = await validate(good.folder, { lang: 'en' });
  expect(codesIn(report)).toEqual([code]);
  expect(JSON.stringify(report.findings[0])).toContain(named);
  expect(report.checks.find(({ id }) => id === check).status).toBe(report.ok ? 'needs-person' : 'failed');
});

test('a gap in 件号 is found, but a series may start anywhere', async () => {
  const report = await validate(
    (
      await goodPackage(
        'zhejiang-xml',
        [9, 4, 5, 7].map((n) => item(n)),
      )
    ).folder,
    { lang: 'en' },
  );
  expect([codesIn(report), report.findings[0].message.endsWith('6, 8.')]).toEqual([['id.gap'], true]);
});

test.each([
  ['ZP', 'jpg', jpeg(150), 'file.quality'],
  ['LY', 'wav', wav(22050), 'file.quality'],
  ['LX', 'avi', avi(2_000_000), 'file.quality'],
  ['WS', 'wav', wav(), 'file.format'],
])('Inner Mongolia refuses a poor or wrong %s %s', async (category, type, bytes, code) => {
  const id = `J042-${category}·2021-Y-0001${category === 'ZP' ? '-0001' : ''}`;
  const fields = { 档号: id, 工作活动名称: '会', 工作活动描述: '会', 时间长度: '1', 录音者: '员', 摄像者: '员' };
  if (category === 'ZP') Object.assign(fields, { 照片组题名: '会', 文字说明: '会场', 页数: '' });
  const { report, paths } = await converted(jsonl([item(1, fields)]), 'neimenggu', {
    files: folderWith({ [`${id}.${type}`]: bytes }),
    onInvalid: 'keep',
  });
  expect([codesIn(report), codesIn(await validate(paths))]).toEqual([[code], [code]]);
});

test.each([
  [72, 350, 'file.dpi-conflict', /350.*72/],
  [350, 72, 'file.dpi-conflict', /72.*350/],
  [96, 72, 'file.quality', /72 \(EXIF\) \/ 96 \(JFIF\)/],
])('a photograph of %i dpi in JFIF and %i in EXIF is told both', async (dpi, exifDpi, code, both) => {
  const id = 'J042-ZP·2021-Y-0001-0001';
  const record = item(1, { 档号: id, 照片组题名: '会', 文字说明: '会场', 页数: '' });
  const files = folderWith({ [`${id}.jpg`]: jpeg(dpi, { exifDpi }) });
  const { paths } = await converted(jsonl([record]), 'neimenggu', { files, onInvalid: 'keep' });
  for (const lang of ['en', 'zh'])
    expect((await validate(paths, { lang })).findings).toMatchObject([{ code, message: expect.stringMatching(both) }]);
});

test('a file that cannot be looked into leaves its encryption to a person', async () => {
  const { folder, one } = await goodPackage('zhejiang-xml', [item(1)]);
  renameSync(one(/承办单/), one(/承办单/).replace(/PDF$/, 'CEB'));
  expect((await validate(folder)).checks.find(({ id }) => id === 'encryption').status).toBe('needs-person');
});

test('folder digests of an unknown recipe cannot be verified, but in our own packages they fail', async () => {
  const { folder, all, one } = await goodPackage('henan-yj', [item(1)]);
  edit(one(/文件元数据/), '同意', '不准');
  expect(codesIn(await validate(folder))).toEqual(['digest.folder']);
  edit(one(/参数文件/), /批次号=./, '批次号=x');
  for (const path of all(/MD5$/)) writeFileSync(path, 'f'.repeat(32));
  const report = await validate(folder);
  expect([codesIn(report), report.checks[0].status]).toEqual([['digest.unverifiable'], 'needs-person']);
});

test('a changed archive is found by its CRC and by the digest beside it, and is not converted', async () => {
  const [path] = (await packaged([item(1)], 'zhejiang-xml')).paths;
  writeFileSync(path, readFileSync(path, 'latin1').replace('595 842', '595 843'), 'latin1');
  expect(codesIn(await validate(path))).toEqual(['digest.archive', 'zip.crc']);
  expect((await converted(path, 'neimenggu')).paths).toEqual([]);
});

test('nothing is passed that was not checked', async () => {
  const { paths } = await converted(jsonl([item(1)]), 'henan-dbf-item');
  const statuses = Object.fromEntries((await validate(paths)).checks.map(({ id, status }) => [id, status]));
  expect(statuses).toMatchObject({
    fields: 'passed',
    digests: 'skipped',
    schema: 'skipped',
    content: 'skipped',
    viruses: 'needs-person',
    carrier: 'needs-person',
  });
  const scanner = (status) =>
    `"${process.execPath}" "${fileWith('scan.js', `if (${status}) console.log('a.pdf: Test FOUND'); process.exit(${status})`)}"`;
  const scanned = async (status) =>
    (await validate(paths, { virusScan: scanner(status) })).checks.find(({ id }) => id === 'viruses').status;
  expect([await scanned(0), await scanned(1)]).toEqual(['passed', 'failed']);
});

test('the report has the pass rate, the forms, and a sample that does not depend on the order', async () => {
  const records = Array.from({ length: 41 }, (_, index) => item(index + 1));
  const good = await goodPackage('zhejiang-xml', records);
  rmSync(good.one(/版式/));
  const sampleOf = async (input) => {
    const out = scratch();
    const report = await validate(input, { out });
    return {
      report,
      ids: parse(readFileSync(join(out, 'report', 'sample.csv')), { bom: true, from: 2 }).map(([id]) => id),
    };
  };
  const { report, ids } = await sampleOf(good.folder);
  expect([report.passRate, ids.length]).toEqual([40 / 41, 3]);
  expect(report.files.filter((name) => name.endsWith('.docx'))).toEqual([
    '四性检测报告.docx',
    expect.stringContaining('登记表'),
    expect.stringContaining('载体标签'),
  ]);
  expect((await sampleOf(jsonl(records.toReversed()))).ids).toEqual((await sampleOf(jsonl(records))).ids);
});
