import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { testWith } from '../support/environment.ts';
import { fieldsIn, folderWith } from '../support/product.ts';
import { visit } from './visit.ts';

const testInBrowser = testWith('chromium');

const HEADINGS = '档号,题名,责任者,备注,主题词';
const ROWS = [
  'J1-WS·2001-Y-1,通知一,甲局,急,水利',
  'J1-WS·2001-Y-2,通知二,同上,平,防汛',
  'J1-WS·2001-Y-3,报告三,乙局,,',
  'J1-WS·2001-Y-4,通知四,同上,,',
  'J1-WS·2001-Y-5,通知五,甲句,缓,抗旱',
];

async function opened(lines, to = 'csv') {
  const cwd = folderWith({ 'a.csv': lines.join('\n'), 'job.yaml': `inputs: [a.csv]\nto: ${to}\n` });
  const visited = await visit({ cwd, args: ['--job', join(cwd, 'job.yaml')] });
  const { page, button, see, save } = visited;
  /** These fields of what 转换 writes. */
  async function written(...fields) {
    await button('转换').click();
    await see('转换完成');
    const path = await save(page.locator('.listing a'));
    return Promise.all(fields.map((field) => fieldsIn(path, field)));
  }
  return { ...visited, cwd, written };
}

testInBrowser('what is written is what the grid and the settings showed', async () => {
  const { page, grid, cell, type, see, press, narrow, checked, written, trouble } = await opened([HEADINGS, ...ROWS]);
  const search = page.getByLabel('查找记录');
  await search.fill('通知');
  await search.press('Enter');
  await cell('报告三').waitFor({ state: 'detached' });
  await cell('甲局').click();
  await page.keyboard.press('Control+d');
  // The second 同上 stands under the hidden 乙局.
  await see('已向下填充 1 格');

  await narrow(/^全部记录 /);
  await type('甲局', cell('甲句'));
  await cell('甲局').click();
  await page.keyboard.press('Control+h');
  await see('3 处将被替换');
  await page.getByLabel('改为').fill('县甲局');
  await page.keyboard.press('Enter');
  await checked();

  await cell('平').click();
  for (const key of ['Shift+ArrowRight', 'Shift+ArrowDown', 'Control+d']) await page.keyboard.press(key);
  await see('已向下填充 2 格');
  await cell('缓').click();
  for (const key of ['Shift+ArrowRight', 'Delete']) await page.keyboard.press(key);
  await cell('抗旱').waitFor({ state: 'detached' });

  // Neither of these is confirmed with Enter.
  await press('设置');
  await press('字段的值');
  await page.getByLabel('统一赋值 字段').selectOption('密级');
  await page.getByLabel('统一赋值 值').fill('秘密');
  await press('完成');
  await checked();
  await cell('通知一').dblclick();
  await grid.getByRole('textbox').fill('新题名');
  expect(await written('题名', '责任者', '备注', '主题词', '密级')).toEqual([
    ['新题名', '通知二', '报告三', '通知四', '通知五'],
    ['县甲局', '县甲局', '乙局', '同上', '县甲局'],
    ['急', '平', '平', undefined, undefined],
    ['水利', '防汛', '防汛', undefined, undefined],
    Array(5).fill('秘密'),
  ]);
  expect(trouble).toEqual([]);
});

testInBrowser(
  'after the source has changed, rows show their present numbers and lost corrections are listed',
  async () => {
    const { page, grid, cwd, cell, type, see, press, narrow, trouble } = await opened([HEADINGS, ...ROWS]);
    await type('改五', cell('通知五'));
    await cell('报告三').click();
    await press('不移交');
    await see('1 条不移交');
    writeFileSync(join(cwd, 'a.csv'), [HEADINGS, ROWS[4], ROWS[2].replace('乙局', '丙局')].join('\n'));
    await press('重新读取');
    await cell('丙局').waitFor();
    expect(await grid.locator('.slick-row', { hasText: '改五' }).locator('.position').innerText()).toBe('2');
    await narrow('改正没有应用');
    expect(await page.locator('.apart-list li').innerText()).toMatch(/^a\.csv 第 4 行\s+不移交$/);
    expect(trouble).toEqual([]);
  },
);

testInBrowser('a table of which no column is known is explained on the page', async () => {
  const { page, press, checked, grid } = await opened(['甲,乙', 'J1-WS·2001-Y-1,通知一'], 'henan-dbf-item');
  await press('打开“设置”');
  await page.getByLabel('甲 含义').selectOption('档号');
  await page.getByLabel('乙 含义').selectOption('题名');
  await press('完成');
  await checked();
  await page.getByRole('heading', { name: '通知一' }).waitFor();
  expect(await grid.locator('.slick-cell.active').innerText()).toBe('J1-WS·2001-Y-1');
});

testInBrowser("a unit's name does not pass unnoticed to another 全宗", async () => {
  const { page, press, see, checked } = await visit();
  async function upload(fonds) {
    const buffer = Buffer.from(`档号,题名\n${fonds}-WS·2001-Y-1,通知`);
    await page.locator('input[type=file]').setInputFiles({ name: 'a.csv', mimeType: 'text/csv', buffer });
    await see('读到的表');
  }
  const begin = () => page.getByRole('button', { name: /^转换目录或移交包/ }).click();
  await begin();
  await upload('J1');
  await page.getByLabel('单位名称').fill('甲局');
  await page.getByLabel('目标格式').selectOption('csv');
  await press('查看记录');
  await see('可以转换');
  await press('首页');
  await begin();
  await upload('J2');
  expect(await page.locator('.note.warning').innerText()).toMatch(/J2.*J1/);
  await page.getByLabel('单位名称').fill('乙局');
  expect(await page.locator('.note.warning').count()).toBe(0);
  await page.getByLabel('目标格式').selectOption('henan-yj');
  await press('查看记录');
  await checked();

  // The upload is asked for again, and a name that is changed then is the one that holds.
  await page.waitForURL(/open=/);
  await page.reload();
  await upload('J2');
  await page.getByLabel('单位名称').fill('丙局');
  await press('查看记录');
  await press('设置');
  await press('字段的值');
  expect(await page.getByLabel('补填空白 立档单位名称').inputValue()).toBe('丙局');

  const job = join(
    folderWith({ 'a.csv': [HEADINGS, ...ROWS].join('\n'), 'job.yaml': 'inputs: [a.csv]\nto: csv\n' }),
    'job.yaml',
  );
  await page.goto(page.url().replace(/\?.*/, `?job=${encodeURIComponent(job)}`));
  await checked();
  await press('设置');
  await page.getByLabel('目标格式').selectOption('henan-yj');
  await press('完成');
  await see('必填项“立档单位名称');
});
