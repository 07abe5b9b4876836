import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { inspect, validate } from '../../dist/index.js';
import { scratch, testWith } from '../support/environment.ts';
import {
  codesIn,
  converted,
  dangqiao,
  fieldsIn,
  filesIn,
  fileWith,
  folderWith,
  item,
  jsonl,
  packaged,
  recordsIn,
} from '../support/product.ts';

const PROVINCE = `version: 1
id: beihai
vocabulary:
  record:
    库位: {}
lengths: bytes
implied: { 门类: WS }
values:
  保管期限: { codes: { 永久: P, 30年: L, 10年: S } }
  主题词: { join: "|" }
identifiers:
  item: "{全宗号:6}/{年度}/{保管期限}{件号:4}"
documents:
  catalogue:
    name: inventory
    syntax: xml
    namespace: urn:example:beihai
    record: inventory/units/unit
    rootAttributes: { holder: "{立档单位名称}" }
    fields:
      - { name: "@ref", is: 档号, required: true }
      - { name: about/title, is: 题名, required: true, length: 60 }
      - { name: about/terms, is: 主题词 }
      - { name: date, is: 日期, required: true }
      - { name: shelf/@box, is: 盒号 }
      - { name: shelf, is: 库位, pattern: "[A-Z][0-9]+" }
    events:
      element: history/step
      fields:
        - { name: "@action", is: 业务行为, required: true }
        - { name: by, is: 处理人员 }
package:
  name: "BH_{全宗号}_{serial}"
  zip: true
  item: "units/{年度}/{件号:4}"
`;

const province = () => ({ mappings: [folderWith({ 'beihai.yaml': PROVINCE })] });

test('a new province needs only a mapping file', async () => {
  const own = province();
  const there = await packaged([item(1, { 库位: 'A7' }), item(2)], 'beihai', { ...own, zip: false });
  expect(codesIn(there.report)).toEqual([]);
  expect(filesIn(there.paths[0])).toContain('units/2021/0002/J0042-WS·2021-Y-BGS-00002_版式文件.pdf');
  const xml = readFileSync(join(there.paths[0], 'inventory.XML'), 'utf8');
  expect(xml).toMatch(
    /<unit ref="J00042\/2021\/P0001">\s*<about>\s*<title>关于第1次检查的通知<\/title>\s*<terms>档案\|检查</,
  );
  expect(xml).toContain('<shelf box="1">A7</shelf>');
  expect(codesIn(await validate(there.paths, own))).toEqual([]);

  const back = await converted(there.paths, 'henan-yj', { ...own, restore: there.restore });
  expect(codesIn(back.report)).toEqual([]);
  const [first] = await recordsIn(back.paths);
  expect(first.fields).toMatchObject({
    档号: 'J0042-WS·2021-Y-BGS-00001',
    主题词: '档案；检查',
    文号: '示发〔2021〕1号',
    盒号: '1',
  });
  expect(first.events.map((event) => event.业务行为)).toEqual(['收文', '阅批']);
  expect(first.files.map((file) => file.fields.文件角色)).toEqual(['版式文件', '收文签']);
  expect(back.text('carried.jsonl')).toContain('"库位":"A7"');
});

testWith('xmllint')("xmllint holds a new province's XML to its generated XSD", async () => {
  const own = province();
  const schemas = scratch();
  expect(dangqiao(['schema', 'beihai', '--out', schemas, '--mappings', own.mappings[0]]).status).toBe(0);
  const { paths } = await converted(jsonl([item(1, { 库位: 'A7' })]), 'beihai', { ...own, catalogueOnly: true });
  const xml = readFileSync(join(paths[0], 'inventory.XML'), 'utf8');
  const lint = (text) =>
    spawnSync('xmllint', ['--noout', '--schema', join(schemas, 'inventory.xsd'), '-'], { input: text }).status;
  expect([lint(xml), lint(xml.replace('A7', '7A')), lint(xml.replace('/P0001', '/Y0001'))]).toEqual([0, 3, 3]);
});

test('a mapping may extend a shipped format and amend one field', async () => {
  const mappings = [
    folderWith({
      'strict.yaml': 'id: strict\nextends: henan-yj\ntables:\n  item:\n    amend:\n      题名: { length: 5 }\n',
    }),
  ];
  const { report } = await converted(jsonl([item(1)]), 'strict', { mappings, catalogueOnly: true });
  expect(report.findings[0]).toMatchObject({ code: 'field.too-long', field: '题名', clause: '附件B-9' });
});

test.each([
  ['required: true, length: 60', 'requierd: true, length: 60', 22, 'config.unknown-key'],
  ['is: 主题词', 'is: 主提词', 23, 'mapping.unknown-field'],
  ['length: 60', 'length: long', 22, 'config.invalid'],
  ['永久: P', '永远: P', 9, 'mapping.choice'],
  ['{件号:4}"\ndocuments', '{件好:4}"\ndocuments', 12, 'mapping.unknown-field'],
  ['name: date', 'name: the date', 24, 'mapping.bad-xml-name'],
  ['30年: L', '30年: P', 9, 'mapping.lossy-code'],
  ['"[A-Z][0-9]+"', '"^A$"', 26, 'mapping.bad-pattern'],
  ['lengths: bytes', 'extends: ./nowhere.yaml', 6, 'mapping.extends'],
  ['    syntax: xml', '   syntax: xml', 16, 'config.syntax'],
  ['version: 1', 'version: 2', 1, 'config.version'],
])('%s typed as %s is an error at line %i', (right, wrong, line, code) => {
  const path = fileWith('beihai.yaml', PROVINCE.replace(right, wrong));
  const { status, stdout } = dangqiao(['mapping', 'check', path, '--json']);
  expect(status).toBe(2);
  expect(JSON.parse(stdout).findings[0]).toMatchObject({ code, source: { file: path, line } });
});

test('a draft maps columns by their names and values, and works as it stands', async () => {
  const rows = [1, 2, 3].map((n) => `关于第${n}次检查的通知,示发〔2020〕${n}号,2020-03-0${n},示例局,${n},丙`);
  const path = fileWith('old.csv', ['F1,F2,F3,ZRZ,ZS,F6', ...rows].join('\n'));
  const { stdout } = dangqiao(['mapping', 'draft', path]);
  const mappings = [folderWith({ 'old.yaml': stdout })];
  const [table] = (await inspect(path, { mappings })).tables;
  expect(table.format).toBe('my-old');
  expect(table.columns.map(({ field }) => field)).toEqual(['题名', '文号', '日期', '责任者', undefined, undefined]);
  expect(await fieldsIn(path, '日期', { mappings })).toEqual(['20200301', '20200302', '20200303']);
});

test.each(['codes: { 秘密: "" }', 'codes: { 秘密: 公开 }', 'read: { 秘密: 公开 }', 'blank: 机密'])(
  'a state secret cannot be hidden by %s',
  (spelling) => {
    const path = fileWith('own.yaml', `version: 1\nid: own\nextends: henan-yj\nvalues:\n  密级: { ${spelling} }\n`);
    const { status, stderr } = dangqiao(['mapping', 'check', path]);
    expect([status, stderr]).toEqual([2, expect.stringContaining('mapping.lossy-code')]);
  },
);
