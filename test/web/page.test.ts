import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readdirSync } from 'node:fs';
import { request } from 'node:http';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { startServer } from '../../dist/web/server.js';
import { scratch, testWith } from '../support/environment.ts';
import { dangqiao, fieldsIn, filesIn, fileWith, folderWith, main, samples } from '../support/product.ts';

const legacy = (name) => join(samples, 'legacy', name);
const testInBrowser = testWith('chromium');

/** The command and a browser on its page. Set DANGQIAO_SCREENSHOTS to a folder to keep a picture of each state. */
async function visit() {
  const temp = scratch();
  const server = spawn(process.execPath, [main, 'serve', '--port', '0', '--quiet'], {
    env: { ...process.env, TMPDIR: temp, TEMP: temp },
  });
  const exited = once(server, 'exit');
  const url = String((await once(server.stdout, 'data'))[0]).trim();
  const executablePath = process.env.PATH.split(delimiter)
    .map((folder) => join(folder, 'chromium'))
    .find(existsSync);
  const browser = await chromium.launch({
    executablePath,
    args: ['--disable-background-networking', '--disable-quic'],
  });
  const stop = () => server.kill('SIGINT') && exited;
  onTestFinished(() => Promise.all([browser.close(), stop()]));
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  const trouble = [];
  page.on('request', (sent) => sent.url().startsWith(url) || trouble.push(sent.url()));
  page.on('pageerror', (error) => trouble.push(error.message));
  await page.goto(url);
  const shot = (name) =>
    process.env.DANGQIAO_SCREENSHOTS &&
    page.screenshot({ path: join(process.env.DANGQIAO_SCREENSHOTS, `${name}.png`) });
  const press = (name) => page.getByRole('button', { name, exact: true }).press('Enter');
  return { page, trouble, temp, stop, shot, press };
}

testInBrowser('a messy legacy DBF goes through all five steps to a valid package', async () => {
  const { page, trouble, temp, stop, shot, press } = await visit();
  await page.getByText('把目录或移交包拖到这里').waitFor();
  await shot('1-choose');
  await page.locator('input[type=file]').setInputFiles([legacy('WSML.DBF'), legacy('WSML.FPT')]);
  await page.getByText('关于成立档案工作领导小组的通知').waitFor();
  await shot('2-look');
  await page.getByLabel('换一种编码').selectOption('windows-1252');
  await page.getByText('编码: CP1252').waitFor();
  await shot('2-wrong-encoding');
  await page.getByLabel('换一种编码').selectOption('gbk');
  await page.getByText('原件第2页有水渍').waitFor();
  await press('下一步');

  await page.getByLabel('目标格式').selectOption('henan-yj');
  await page.getByLabel('立档单位名称', { exact: true }).fill('示例县水利局');
  await page.getByLabel('份数', { exact: true }).fill('1');
  await page.getByLabel('KW 含义').selectOption('分类号');
  await page.getByText('→ 分类号').waitFor();
  await page.getByLabel('只生成目录').uncheck();
  await page
    .locator('input[type=file]')
    .setInputFiles(readdirSync(legacy('scans')).map((name) => join(legacy('scans'), name)));
  await page.getByText('已选 6 个').waitFor();
  await press('下一步');
  await shot('4-run');
  await press('开始转换');
  await page.getByText('有错误，没有输出').waitFor();
  await shot('5-errors');

  await press('上一步');
  await press('上一步');
  await page.getByLabel('机构名称', { exact: true }).fill('办公室');
  await page.locator('[aria-busy=false]').getByText('→ 室编档号').waitFor();
  await page.waitForTimeout(process.env.DANGQIAO_SCREENSHOTS ? 2000 : 0);
  await shot('3-target');
  await press('下一步');
  await press('开始转换');
  await page.getByText('转换完成').waitFor();
  await shot('5-result');
  const saved = folderWith({});
  for (const name of [/^YJ-J0042-2019/, '作业文件', '报告（可打印）']) {
    const [download] = await Promise.all([page.waitForEvent('download'), page.getByRole('link', { name }).click()]);
    await download.saveAs(join(saved, download.suggestedFilename()));
  }
  const zip = join(
    saved,
    filesIn(saved).find((name) => name.endsWith('.zip')),
  );
  expect(dangqiao(['validate', zip]).status).toBe(0);
  expect(await fieldsIn(zip, '分类号')).toEqual(['3-2-3', '3-2-1', '3-2-1', '3-2-2']);
  cpSync(legacy(''), saved, { recursive: true });
  expect(dangqiao(['convert', '--job', join(saved, 'dangqiao-job.json')]).stdout).toContain('5 written');

  expect([trouble, readdirSync(temp).length]).toEqual([[], 1]);
  await stop();
  expect(readdirSync(temp)).toEqual([]);
});

testInBrowser('errors are shown, data stays text, and a long job can be cancelled', async () => {
  const { page, trouble, shot, press } = await visit();
  await press('English');
  const open = async (path) => {
    await page.getByLabel('For a large transfer').fill(path);
    await press('Open');
  };
  await open(join(scratch(), 'nowhere'));
  await page.getByRole('alert').getByText('does not exist').waitFor();
  await shot('1-error');
  const rows = Array.from({ length: 150_000 }, (_, index) => `J1-WS·2001-Y-${index + 1},<img src=x onerror=alert(1)>`);
  await open(fileWith('long.csv', ['档号,题名', ...rows].join('\n')));
  await page.getByText('<img src=x onerror=alert(1)>').first().waitFor();
  expect(await page.locator('img').count()).toBe(0);
  await press('Next');
  await page.getByLabel('Target format').selectOption('xlsx');
  await press('Next');
  await press('Convert');
  await page.getByText(/Reading · \d+ records/).waitFor();
  await shot('4-progress');
  await press('Cancel');
  await page.getByText('Cancelled.').waitFor();
  await shot('4-cancelled');
  expect(trouble).toEqual([]);
});

test('the server refuses a wrong token, Host or Origin, an upload past its limit, and files that no report lists', async () => {
  const server = await startServer({ port: 0, uploadLimit: 1000 });
  onTestFinished(server.close);
  const status = (url, headers = {}) =>
    new Promise((done) => request(url, { headers }, (reply) => done(reply.resume().statusCode)).end());
  const { origin, port, hostname } = new URL(server.url);
  const others = [
    [`${origin}/`],
    [`${origin}/${'x'.repeat(24)}/`],
    [server.url, { host: `other.invalid:${port}` }],
    [server.url, { origin: 'http://other.invalid' }],
  ];
  expect([hostname, await status(server.url), ...(await Promise.all(others.map((other) => status(...other))))]).toEqual(
    ['127.0.0.1', 200, 403, 403, 403, 403],
  );
  const work = `${server.url}work/${(await (await fetch(`${server.url}work`, { method: 'POST' })).json()).id}`;
  const upload = async (size) =>
    (
      await fetch(`${work}/file?area=inputs&name=a.csv`, {
        method: 'PUT',
        headers: { 'content-type': 'application/octet-stream' },
        body: Buffer.alloc(size),
      })
    ).status;
  expect([await upload(600), await upload(600), await status(`${work}/download?name=../inputs/a.csv`)]).toEqual([
    200, 413, 404,
  ]);
});
