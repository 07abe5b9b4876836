import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { Ajv } from 'ajv';
import { SaxesParser } from 'saxes';
import { expect, onTestFinished, test, vi } from 'vitest';
import { parse } from 'yaml';
import yauzl from 'yauzl';
import { renderForms } from '../../dist/report/forms/render.js';
import { root } from '../support/environment.js';

const load = (province) => parse(readFileSync(join(root, 'mappings', province, 'forms.yaml'), 'utf8')).forms;
const [zhejiang, neimenggu] = [load('zhejiang'), load('neimenggu')];

const carrier = (path, changes, fields) => ({
  path,
  records: 120,
  volumes: 0,
  files: 300,
  bytes: 112_500_000,
  digest: { algorithm: 'md5', value: `digest of ${path}` },
  fields: { 全宗号: ['J020'], 年度: ['2014'], 保管期限: ['永久'], 立档单位名称: ['浙江省档案局'], ...fields },
  firstNumber: '9',
  lastNumber: '128',
  ...changes,
});
const check = (id, heading, status) => ({ id, heading, status, title: id });
const render = (forms, packages, checks = []) => renderForms(forms, { packages, checks, time: '2015-03-09 10:00:00' });

/** Each row of each table as `cell|cell`. */
async function rowsOf({ bytes }) {
  const zip = await promisify(yauzl.fromBuffer)(bytes);
  const entry = await new Promise((resolve) =>
    zip.on('entry', (e) => e.fileName === 'word/document.xml' && resolve(e)),
  );
  const rows = [];
  let cell = [];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name }) => {
    if (name === 'w:tr') rows.push([]);
    if (name === 'w:tc') cell = [];
  });
  parser.on('closetag', ({ name }) => name === 'w:tc' && rows.at(-1).push(cell.join('\n')));
  parser.on('text', (words) => cell.push(words));
  parser.write(await text(await promisify(zip.openReadStream).call(zip, entry))).close();
  return rows.map((row) => row.join('|'));
}

test('the mappings satisfy their schema, which catches a mistyped placeholder', () => {
  const valid = new Ajv().compile(JSON.parse(readFileSync(join(root, 'schemas', 'forms.schema.json'))));
  const mistyped = JSON.parse(JSON.stringify(zhejiang).replace('{records}', '{record}'));
  expect([zhejiang, neimenggu, mistyped].map((forms) => valid(forms))).toEqual([true, true, false]);
});

test("Zhejiang's register totals the carriers and lists them; each has a label", async () => {
  const second = carrier('out\\J020-2014-007.zip', { numbers: '30年:1-7；10年:129-1000' }, { 保管期限: ['30年'] });
  const [register, labels] = await render(zhejiang, [carrier('J020-2014-006.zip'), second]);
  expect([register.name, labels.name]).toEqual(['电子档案移交接收检验登记表.docx', '载体标签.docx']);
  expect(await rowsOf(register)).toEqual(
    expect.arrayContaining([
      '全宗号|J020|年度|2014',
      '起止件号|J020-2014-006：9—128\nJ020-2014-007：30年:1—7； 10年:129—1000|移交载体\n类型、规格|',
      '电子档案\n数量/数据量|240 件（600 个文件）/214.577 MB|',
      '准确性检验||',
      '1|J020-2014-006|MD5\ndigest of J020-2014-006.zip',
    ]),
  );
  expect((await rowsOf(labels)).slice(5)).toEqual([
    '单位名称：浙江省档案局|全 宗 号：J020',
    '年　　度：2014|保管期限：30年',
    '文件容量：108M|文件数量：0120',
    '载体编号：007|存入日期：20150309',
    '归档人员：',
  ]);
});

test('only what passed is said to have passed', async () => {
  const checks = [
    check('digests', 'authenticity', 'passed'),
    check('signatures', 'authenticity', 'needs-person'),
    check('totals', 'integrity', 'passed'),
    check('content', 'usability', 'failed'),
    check('viruses', 'security', 'skipped'),
    check('carrier', 'security', 'needs-person'),
  ];
  const [form] = await render(neimenggu, [carrier('0239-WS', { volumes: 4 })], checks);
  const rows = await rowsOf(form);
  expect(rows[2]).toContain('116 件，4 卷（300 个电子文件）|移交数据量|0.105 GB');
  expect(rows.slice(6, 11)).toEqual([
    '准确性检验|待人工检验：signatures\n已通过：digests|',
    '完整性检验|通过|',
    '可用性检验|不通过：content|',
    '安全性检验|未检验：viruses|',
    '载体外观检查||',
  ]);
});

test('each fonds has its own copy, what is unknown stays blank, and values stay text', async () => {
  const odd = carrier('renamed', { digest: undefined }, { 全宗号: ['J021'], 立档单位名称: ['<R&D> [{date}]\u0001'] });
  const [register, labels] = await render(zhejiang, [carrier('J020-2014-001.zip'), odd]);
  expect(await rowsOf(register)).toEqual(
    expect.arrayContaining(['全宗号|J021|年度|2014', '|移交单位：<R&D> [{date}]\uFFFD|接收单位：', '1|renamed|']),
  );
  expect(await rowsOf(labels)).toContain('载体编号：|存入日期：20150309');
  expect(await render(zhejiang, [])).toEqual([]);
});

test('the same facts give the same bytes at any time', async () => {
  const first = await render(zhejiang, [carrier('J020-2014-001.zip')]);
  vi.setSystemTime(new Date(2040, 5, 6, 7, 8, 10));
  onTestFinished(() => vi.useRealTimers());
  expect(await render(zhejiang, [carrier('J020-2014-001.zip')])).toEqual(first);
});

test('a SHA-256 digest is set on two lines, which fit its cell', async () => {
  const halves = ['ab'.repeat(16), '01'.repeat(16)];
  const [form] = await render(zhejiang, [
    carrier('a.zip', { digest: { algorithm: 'sha256', value: halves.join('') } }),
  ]);
  expect((await rowsOf(form)).at(-1)).toContain(halves.join('\n'));
});
