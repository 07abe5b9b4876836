import { cpSync, readdirSync, readFileSync, truncateSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect } from 'vitest';
import { validate } from '../../dist/index.js';
import { pdf } from '../support/content.ts';
import { scratch, testWith } from '../support/environment.ts';
import { dangqiao, digestsIn, fieldsIn, filesIn, folderWith, item, packaged, samples } from '../support/product.ts';
import { open } from '../support/stores.ts';
import { workbookWith } from '../support/workbook.ts';
import { visit } from './visit.ts';

const testInBrowser = testWith('chromium');

async function start({ page, press, pick, see }, folder, to) {
  await page.getByRole('button', { name: /^转换目录或移交包/ }).press('Enter');
  await press('选择文件或文件夹…');
  await pick([folder]);
  await press('选择此文件夹');
  await see('读到的表');
  await page.getByLabel('目标格式').selectOption(to);
}

async function fill({ page, narrow, checked }, field, value) {
  await narrow(new RegExp(`必填项“${field}[ ”（]`));
  await page.getByLabel(`${field}的值`).fill(value);
  await page.keyboard.press('Enter');
  await checked();
}

/** Converts, and unpacks the one download. */
async function convertAndSave({ page, press, see, save }) {
  await press('转换');
  await see('四性检测通过');
  const { store } = await open(await save(page.getByRole('link', { name: '下载全部结果' })));
  const files = {};
  for (const entry of store.entries) files[entry.path] = await store.open(entry).read(0, entry.size);
  return folderWith(files);
}

const zipsIn = (folder) => readdirSync(folder).flatMap((name) => (name.endsWith('.zip') ? join(folder, name) : []));

testInBrowser('volumes and items with page scans become a valid transfer', async () => {
  const cwd = folderWith({
    '旧目录/案卷.csv': '全宗号,目录号,案卷号,案卷题名,年度,保管期限,页数\nJ042,1,1,一九八六年通知,1986,永久,6\n',
    '旧目录/卷内.csv': [
      '全宗号,目录号,案卷号,件号,题名,责任者,日期,页号',
      'J042,1,1,1,关于防汛的通知,示例县水利局,19860230,1',
      'J042,1,1,2,关于抗旱的通知,,19860401,3',
      'J042,1,1,3,关于冬修的通知,,19861101,4',
    ].join('\n'),
  });
  cpSync(join(samples, 'volumes', 'scans'), join(cwd, '旧目录', '扫描件'), { recursive: true });
  const before = digestsIn(cwd);
  const visited = await visit({ cwd });
  const { page, press, see, narrow, type, cell, checked, trouble } = visited;
  await start(visited, '旧目录', 'neimenggu');
  await page.getByLabel('单位名称').fill('示例县水利局');
  await page.getByLabel('纸质档案扫描件').check();
  await press('查看记录');
  await narrow('格式不符合要求');
  expect((await page.getByRole('tab').allInnerTexts()).map((text) => text.split(' ')[0]).sort()).toEqual([
    '卷内.csv',
    '案卷.csv',
  ]);
  await page.getByRole('img', { name: '0001.tif' }).waitFor();
  expect(await page.locator('.files li').allInnerTexts()).toEqual([
    expect.stringMatching(/0001\.tif\s+1 页/),
    expect.stringMatching(/0002\.tif/),
  ]);
  await press('勾选“把扫描图像合并为 PDF”');
  await fill(visited, '密级', '无');
  await narrow('不是有效日期');
  await type('19860228');
  await see('这类问题已全部解决');
  await narrow(/^全部记录 /);
  await cell('示例县水利局').click();
  await page.keyboard.press('Control+d');
  await see('已向下填充 2 格');
  await checked();

  const saved = await convertAndSave(visited);
  const carrier = join(saved, 'J042-WS');
  expect((await validate(carrier, { paper: true })).ok).toBe(true);
  expect((await fieldsIn(carrier, '责任者')).slice(1)).toEqual(Array(3).fill('示例县水利局'));
  expect(filesIn(carrier).filter((name) => name.endsWith('.pdf'))).toHaveLength(3);
  expect([trouble, digestsIn(cwd)]).toEqual([[], before]);
});

testInBrowser("a clerk's workbook is corrected, reopened and becomes a valid transfer", async () => {
  const id = (number, department = 'BGS') => `J063-WS·2021-Y-${department}-000${number}`;
  const rows = [
    ['档号', '文号', '责任者', '题名', '日期'],
    [id(1), '民发〔2021〕1号', '示例县民政局', '关于低保核查的通知', '2021.1.5'],
    [id(2), '民发〔2021〕2号', '同上', '关于养老服务的通知', '2021.2.30'],
    [id(3), '民发〔2021〕3号', '民政句', '关于地名普查的通知', '2021.3.9'],
    [id(4, 'CWK'), '民发〔2021〕4号', '民政句', '关于年度预算的请示', '2021.4.1'],
    [id(5, 'CWK'), '民发〔2021〕5号', '示例县民政局', '关于决算的报告', '2021.5.6'],
  ];
  const scans = [id(1), id(2), id(3), '扫描0417'].map((name) => [`归档/PDF/${name}.pdf`, pdf(name.slice(-4))]);
  const cwd = folderWith({ '归档/目录.xlsx': readFileSync(workbookWith([rows])), ...Object.fromEntries(scans) });
  const home = scratch();
  const visited = await visit({ cwd, home });
  const { page, press, see, narrow, type, cell, checked, trouble } = visited;
  await start(visited, '归档', 'henan-yj');
  await page.getByLabel('单位名称').fill('示例县民政局');
  await page.getByLabel('纸质档案扫描件').check();
  await press('查看记录');
  await narrow('必填项“机构名称');
  await press('按另一列对照…');
  await page.getByLabel('BGS 机构名称').fill('办公室');
  await page.getByLabel('CWK 机构名称').fill('财务科');
  await press('确定');
  await fill(visited, '主题词', '民政');
  await fill(visited, '份数', '1');
  await narrow('不是有效日期');
  await type('2021.2.28');
  await narrow('同上');
  await press('全部取上一行的值');
  await narrow(/^全部记录 /);
  await cell('民政句').click();
  await press('全部替换');
  await see('2 处将被替换');
  await page.getByLabel('改为').fill('示例县民政局');
  await page.keyboard.press('Enter');
  await checked();
  await page.getByRole('button', { name: /^文件配对/ }).click();
  await page.getByLabel('关于年度预算的请示').check();
  await page.getByLabel('扫描0417.pdf').check();
  await press('配对');
  await see('没有文件的记录 · 1');
  await page.getByLabel('关于决算的报告').check();
  await page.getByRole('dialog').getByRole('button', { name: '不移交' }).click();
  await see('可以转换');

  // Nothing has to be entered again, and nothing of the records was kept for that.
  await press('关闭');
  await press('首页');
  await page.getByRole('button', { name: /^目录\.xlsx/ }).click();
  await see('可以转换');
  expect(
    filesIn(home)
      .map((name) => readFileSync(join(home, name), 'utf8'))
      .join(),
  ).not.toMatch(/关于|民发/);
  const saved = await convertAndSave(visited);
  const zips = zipsIn(saved);
  expect((await validate(zips, { paper: true })).ok).toBe(true);
  expect(await fieldsIn(zips, '责任者')).toEqual(Array(4).fill('示例县民政局'));
  expect(await fieldsIn(zips, '机构名称')).toEqual(['办公室', '办公室', '办公室', '财务科']);
  expect(trouble).toEqual([]);

  const again = dangqiao(['convert', '--job', join(saved, 'job', 'dangqiao-job.json')]);
  expect([again.status, await fieldsIn(zipsIn(join(saved, 'job', 'out')), '日期')]).toEqual([
    0,
    await fieldsIn(zips, '日期'),
  ]);
});

testInBrowser('packages are renumbered, the damaged one is named, and its repair is added later', async () => {
  const cwd = scratch();
  for (const number of [1, 2, 3]) {
    const { paths } = await packaged([item(number)], 'henan-ygd', { serial: `20240101000${number}` });
    for (const folder of number === 3 ? ['河南包', '修好的'] : ['河南包'])
      cpSync(paths[0], join(cwd, folder, basename(paths[0])));
  }
  const damaged = zipsIn(join(cwd, '河南包')).sort()[2];
  truncateSync(damaged, 500);
  const visited = await visit({ cwd });
  const { page, press, see, pick, narrow, checked, trouble } = visited;
  const writeTo = async (name) => {
    await press('设置');
    await press('输出');
    await press('选择… 输出文件夹');
    await pick([]);
    await page.getByLabel('新建子文件夹').fill(name);
    await press('选择此文件夹');
    await press('完成');
    await checked();
    await press('转换');
    await see('四性检测通过');
  };
  await start(visited, '河南包', 'zhejiang-xml');
  await press('查看记录');
  await narrow('没有“件号”');
  await press('勾选“重编件号”');
  await writeTo('第一批');
  expect(await page.locator('.card', { hasText: '有错误的源文件' }).innerText()).toMatch(
    new RegExp(`${basename(damaged)}\\s+未转换\\s+ZIP 压缩包已损坏`),
  );

  await press('再补一批');
  await press('选择文件或文件夹…');
  await pick(['修好的']);
  await press('选择此文件夹');
  await see('读到的表');
  await press('查看记录');
  await writeTo('第二批');
  const zips = ['第一批', '第二批'].flatMap((name) => zipsIn(join(cwd, name)));
  expect(await validate(zips)).toMatchObject({ ok: true, records: { valid: 3 } });

  await press('首页');
  await page.getByRole('button', { name: /^四性检测/ }).click();
  await press('选择文件或文件夹…');
  await pick(['第一批']);
  await press('选择此文件夹');
  await press('开始检测');
  await see('四性检测通过');
  await visited.shot('validation');
  expect(await visited.save(page.getByRole('link', { name: '四性检测报告' }))).toMatch(/\.docx$/);
  expect(trouble).toEqual([]);
});
