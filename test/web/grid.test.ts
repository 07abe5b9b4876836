import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { scratch, testWith } from '../support/environment.ts';
import { converted, fieldsIn, folderWith, main } from '../support/product.ts';
import { visit } from './visit.ts';

const testInBrowser = testWith('chromium');
const MARKUP = '<img src=x onerror=alert(1)>';

function jobOf(count) {
  const rows = Array.from(
    { length: count },
    (_, at) => `J1-WS·2001-Y-${at + 1},${at ? `通知${at + 1}` : MARKUP},${at === 1 ? '20010230' : '20010101'}`,
  );
  const folder = folderWith({
    'a.csv': ['档号,题名,日期', ...rows].join('\n'),
    'job.yaml': 'inputs: [a.csv]\nto: xlsx\n',
  });
  return { input: join(folder, 'a.csv'), job: join(folder, 'job.yaml') };
}

testInBrowser('a job file opens at its records, which the keyboard corrects and the command line repeats', async () => {
  const { input, job } = jobOf(3000);
  const { page, cell, see, checked, narrow, button, save, press, trouble, temp, stop, shot } = await visit({
    args: ['--job', job],
  });
  const keys = async (...names) => {
    for (const name of names) await page.keyboard.press(name);
  };
  await cell(MARKUP).click();
  expect(await page.locator('img').count()).toBe(0);
  await keys('Control+End');
  await cell('通知3000').waitFor();
  expect(await page.locator('.slick-row').count()).toBeLessThan(100);

  await narrow('不是有效日期');
  expect(await page.locator('.cell.error').getAttribute('title')).toContain('不是有效日期');
  await page.getByLabel('查找记录').focus();
  await keys('Tab', 'Enter');
  await page.keyboard.type('20010228');
  await shot('editing');
  await keys('Enter');
  await see('可以转换');
  await keys('Control+z');
  await see('1 个错误');
  await keys('Control+y');
  await see('可以转换');
  await page.reload();
  await see('可以转换');

  const corrections = await save(button('导出改正表'));
  const { paths, report } = await converted(input, 'csv', { corrections });
  expect([report.corrections.changed, (await fieldsIn(paths, '日期'))[1]]).toEqual([1, '20010228']);
  await page.goto(page.url().replace(/\?.*/, `?job=${encodeURIComponent(job)}`));
  await see('1 个错误');
  await page.locator('input[type=file]').setInputFiles(corrections);
  await see('可以转换');
  await press('English');
  await checked();
  await see('3,000 of 3,000 records valid');
  await shot('english');
  expect(trouble).toEqual([]);
  await stop();
  expect(readdirSync(temp)).toEqual([]);
});

testInBrowser('a second launch hands its job to the running page; an upload is asked for again', async () => {
  const { input, job } = jobOf(2);
  const home = scratch();
  const env = { ...process.env, DANGQIAO_HOME: home, DANGQIAO_BROWSER: join(home, 'no-browser') };
  const { page, see, press, shot, trouble } = await visit({ home, args: ['--open'] });
  const first = page.url();
  const second = spawnSync(process.execPath, [main, 'serve', '--open', '--job', job], {
    env,
    encoding: 'utf8',
    timeout: 60_000,
  });
  expect([second.status, second.stdout.startsWith(first)]).toEqual([0, true]);
  await page.goto(second.stdout.trim());
  await see('1 个错误');
  await press('转换');
  await see('有错误，没有转换');
  await shot('not-converted');
  await press('只转换合格的记录');
  await see('写出 1 条');

  await press('首页');
  await page.getByRole('button', { name: /^转换目录或移交包/ }).click();
  const upload = () =>
    page
      .locator('input[type=file]')
      .setInputFiles({ name: 'b.csv', mimeType: 'text/csv', buffer: readFileSync(input) });
  await upload();
  await see('读到的表');
  await page.getByLabel('目标格式').selectOption('csv');
  await press('查看记录');
  await page.getByText('20010230', { exact: true }).click();
  await press('不移交');
  await see('可以转换');
  await page.reload();
  await see('找不到 b.csv');
  await shot('missing');
  await upload();
  await see('读到的表');
  await press('查看记录');
  await see('可以转换');
  await press('首页');
  await press('删除 b.csv');
  await press('删除');
  await see('还没有作业');
  expect(trouble).toEqual([]);
});
