import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { validate } from '../../dist/index.js';
import { root, testWith } from '../support/environment.ts';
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
  samples,
} from '../support/product.ts';

const lint = (format, name, input) =>
  spawnSync('xmllint', ['--noout', '--schema', join(root, 'schemas', format, `${name}.xsd`), '-'], { input }).status;

async function catalogue(format, records = [item(1), item(2)]) {
  const { paths } = await converted(jsonl(records), format, { catalogueOnly: true });
  return readFileSync(join(paths[0], filesIn(paths[0])[0]), 'utf8');
}

testWith('xmllint')('xmllint accepts every XML file of every package', async () => {
  for (const format of ['henan-ygd', 'henan-yj', 'zhejiang-xml', 'neimenggu']) {
    const [folder] = (await packaged([item(1, { 备注: 'a\r\nb & <c>' })], format, { zip: false })).paths;
    const documents = filesIn(folder).filter((path) => /\.xml$/i.test(path));
    const statuses = documents.map((path) =>
      lint(format, format === 'neimenggu' ? 'archive' : basename(path, '.XML'), readFileSync(join(folder, path))),
    );
    expect(new Set(statuses), format).toEqual(new Set([0]));
  }
});

const SPOILED = [
  ['henan-yj', '文件目录', '>20210315<', '>20210230<', 'date.invalid'],
  ['henan-yj', '文件目录', '>20210315<', '>2021-3-15<', 'value.form'],
  ['henan-yj', '文件目录', '<保管期限>Y<', '<保管期限>永久<', 'value.form'],
  ['henan-yj', '文件目录', '<密级>公开<', '<密级>保密<', 'code.unknown'],
  ['henan-yj', '文件目录', '<责任者>示例局<', '<责任者><', 'field.missing'],
  ['henan-yj', '文件目录', '<责任者>示例局<', `<责任者>${'局'.repeat(201)}<`, 'field.too-long'],
  ['henan-yj', '文件目录', '</份数>', '</份数><库位>1</库位>', 'field.unexpected'],
  ['henan-yj', '文件目录', 'BGS-00001<', 'BGS-1<', 'value.form'],
  ['zhejiang-xml', '归档文件目录', '-3-00001<', '-9-00001<', 'code.digit'],
  ['zhejiang-xml', '归档文件目录', '>2</YS>', '>二</YS>', 'value.not-integer'],
  ['neimenggu', 'archive', 'name="语种" value=""', 'name="语言" value="汉"', 'field.unexpected'],
];

testWith('xmllint')('xmllint refuses a spoiled value', async () => {
  for (const [format, name, from, to] of SPOILED)
    expect(lint(format, name, (await catalogue(format)).replace(from, to)), to).toBe(3);
});

test.each(SPOILED)('in %s %s, %s spoiled to %s gives one finding, %s', async (format, _name, from, to, code) => {
  const report = await validate(fileWith('any.xml', (await catalogue(format)).replace(from, to)));
  expect(codesIn(report)).toEqual([code]);
  expect(report.findings[0].source.line).toBeGreaterThan(2);
});

test('the embedded validator stops what the engine lets through', async () => {
  // In XSD `\w` leaves out the underscore, so only the engine takes this value.
  const mappings = [
    folderWith({
      'odd.yaml': "id: odd\nextends: henan-yj\ntables:\n  item:\n    amend:\n      分类号: { pattern: '\\w+' }\n",
    }),
  ];
  const { report } = await converted(jsonl([item(1), item(2, { 分类号: 'A_1' })]), 'odd', {
    mappings,
    catalogueOnly: true,
    onInvalid: 'skip',
  });
  expect(report.outputs).toEqual([]);
  expect(report.findings[0]).toMatchObject({ code: 'xsd.invalid', source: { line: 2 } });
});

test('aliases and other shapes of the same format are read', async () => {
  const yj = (await catalogue('henan-yj')).replaceAll('关键词>', '关键字>');
  expect(codesIn(await validate(fileWith('a.xml', yj)))).toEqual(['xsd.departure', 'xsd.departure']);
  const values = {
    立档单位名称: '某局',
    责任者: '某局',
    题名: '甲',
    日期: '20140410',
    页数: '8',
    档号: 'J020-2014-4-00024',
  };
  const fields = Object.entries(values).map(([name, value]) => `<field name="${name}">${value}</field>`);
  expect(
    await fieldsIn(fileWith('b.xml', `<data><list><row>${fields.join('')}</row></list></data>`), '保管期限'),
  ).toEqual(['30年']);
});

test('validate="false" skips the rules of that object, and the report says so', async () => {
  const xml = (await catalogue('neimenggu')).replace('"20210315"', '"x"');
  expect(codesIn(await validate(fileWith('a.xml', xml)))).toEqual(['date.invalid']);
  const report = await validate(fileWith('a.xml', xml.replace('"true"', '" false "')));
  expect(codesIn(report)).toEqual(['field.rules-off']);
  expect(report.checks.find(({ id }) => id === 'fields').status).toBe('needs-person');
});

testWith('javac', '-version')('--cross-check asks Xerces and dbffile', async () => {
  const report = await validate([join(samples, 'henan-yj'), join(samples, 'zhejiang-dbf')], { crossCheck: true });
  expect(codesIn(report)).toEqual([]);
  expect(
    report.counts
      .filter(({ code }) => code === 'cross.agreed')
      .map(({ field }) => field)
      .sort(),
  ).toEqual(['Xerces', 'dbffile']);
});

test('--cross-check says plainly when Java is missing', () => {
  const { status, stderr } = dangqiao(['validate', join(samples, 'neimenggu'), '--cross-check'], { env: { PATH: '' } });
  expect([status, stderr.includes('No usable Java')]).toEqual([0, true]);
});
