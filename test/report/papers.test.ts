import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as XLSX from '@e965/xlsx';
import { expect, test } from 'vitest';
import { validate } from '../../dist/index.js';
import { yearRanges } from '../../dist/report/years.js';
import { scratch } from '../support/environment.ts';
import { converted, fileWith, item, jsonl, packaged } from '../support/product.ts';
import { sheetsIn } from '../support/workbook.ts';

const partOf = (path, name) =>
  Buffer.from(XLSX.CFB.find(XLSX.CFB.read(readFileSync(path), { type: 'buffer' }), `/${name}`).content).toString();

async function acceptanceText(input) {
  const out = scratch();
  await validate(input, { out, lang: 'en' });
  return partOf(join(out, 'report', '四性检测报告.docx'), 'word/document.xml')
    .replace(/<\/w:tc>/g, '|')
    .replace(/<[^>]+>/g, '');
}

test('years that follow one another are a range', () => {
  expect(yearRanges(['2016', '2012', '2013', '2014', '', '2012', '2018', '2019'], '、')).toBe(
    '2012—2014、2016、2018—2019',
  );
});

test('the 四性检测报告 names the unit and each check, and passes only what was checked', async () => {
  const { paths } = await packaged([item(1, { 立档单位名称: '示例局[{年度}]' })], 'henan-yj');
  const text = await acceptanceText(paths);
  for (const words of [
    '单位名称|示例局[{年度}]|全宗号|J0042',
    '1 件，信息包 1 个',
    '一、真实性',
    '比对。|通过|',
    '|待人工检测',
    '未发现错误',
    '（签名）',
  ])
    expect(text).toContain(words);
  expect(text).not.toMatch(/henan|[a-z]+\.[a-z]+-|检测通过/);
});

test('a bare catalogue that fails has its report too', async () => {
  const text = await acceptanceText(jsonl([item(1, { 日期: '某日' })]));
  expect(text).toMatch(/单位名称\|示例局\|.*不通过错误 1 处.*检测不通过。/);
});

test('the printed catalogue has the delivered records in order, and the classified apart', async () => {
  const records = [item(2), item(3, { 密级: '机密', 开放状态: '控制' }), item(4, { 日期: '某日' }), item(1)];
  const options = { printCatalogue: true, catalogueOnly: true };
  const { out } = await converted(jsonl(records), 'zhejiang-xml', { ...options, onInvalid: 'skip' });
  const path = join(out, 'report', '归档文件目录.xlsx');
  const [[title, subtitle, headings, ...rows]] = sheetsIn(path);
  expect([title[0], subtitle[0], headings.join()]).toEqual([
    '归档文件目录',
    expect.stringContaining('保管期限：永久'),
    '序号,档号,文号,责任者,题名,日期,密级,页数,备注',
  ]);
  expect(rows.map((cells) => cells.slice(0, 2).join())).toEqual(['1,J042-2021-3-00001', '2,J042-2021-3-00002']);
  expect(
    sheetsIn(join(out, 'report', '归档文件目录（涉密）.xlsx'))[0]
      .slice(3)
      .map((cells) => cells[6]),
  ).toEqual(['机密']);
  expect(partOf(path, 'xl/workbook.xml')).toContain("'归档文件目录'!$1:$3");
  expect(partOf(path, 'xl/worksheets/sheet1.xml')).toContain('paperSize="9"');
  const failed = await converted(jsonl(records), 'zhejiang-xml', options);
  expect(failed.report.files.filter((name) => name.includes('目录'))).toEqual([]);
});

test('volumes and their items are printed as two lists', async () => {
  const source = fileWith('a.csv', '档号,题名,日期\nJ0042-001-00001,案卷,\nJ0042-001-00001-001,文件,19990102\n');
  const { out } = await converted(source, 'jsonl', { printCatalogue: true });
  const rowOf = (name) => sheetsIn(join(out, 'report', `${name}.xlsx`))[0][3];
  expect([rowOf('案卷目录').slice(1, 4), rowOf('卷内文件目录')[4]]).toEqual([
    ['J0042-001-00001', '案卷', '19990102—19990102'],
    '文件',
  ]);
});

test('a printed row is as high as its title needs', async () => {
  const source = jsonl([item(1), item(2, { 题名: '长'.repeat(70) })]);
  const { out } = await converted(source, 'jsonl', { printCatalogue: true });
  const sheet = partOf(join(out, 'report', '归档文件目录.xlsx'), 'xl/worksheets/sheet1.xml');
  expect([...sheet.matchAll(/<row r="[45]" ht="(\d+)"/g)].map(([, height]) => height)).toEqual(['28', '76']);
});
