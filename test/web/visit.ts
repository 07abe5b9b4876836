import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium } from 'playwright-core';
import { onTestFinished, vi } from 'vitest';
import { scratch } from '../support/environment.ts';
import { main } from '../support/product.ts';

// A whole job starts a browser and several processes, which is slow on a busy machine.
vi.setConfig({ testTimeout: 360_000 });
const DELAY_MILLISECONDS = 200;

/** The command, started in `cwd`, and a browser on its page. Set DANGQIAO_SCREENSHOTS to a folder to keep a picture of each state. */
export async function visit({ cwd = scratch(), home = scratch(), args = [] } = {}) {
  const temp = scratch();
  const server = spawn(process.execPath, [main, 'serve', '--port', '0', '--quiet', ...args], {
    cwd,
    env: { ...process.env, TMPDIR: temp, TEMP: temp, DANGQIAO_HOME: home, DANGQIAO_BROWSER: join(home, 'no-browser') },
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
  page.setDefaultTimeout(90_000);
  const trouble = [];
  const own = new URL('.', url).href;
  page.on(
    'request',
    (sent) => sent.url().startsWith(own) || sent.url().startsWith('blob:') || trouble.push(sent.url()),
  );
  page.on('pageerror', (error) => trouble.push(error.stack));
  page.on('console', (message) => /Content Security Policy/.test(message.text()) && trouble.push(message.text()));
  const shot = (name) =>
    process.env.DANGQIAO_SCREENSHOTS &&
    page.screenshot({ path: join(process.env.DANGQIAO_SCREENSHOTS, `${name}.png`) });
  // Rows and folders come late, as on a slow machine, so that whatever acts before they are there fails every time.
  await page.route(/\/(query$|folder\?)/, (route) =>
    sleep(DELAY_MILLISECONDS)
      .then(() => route.continue())
      .catch(() => {}),
  );
  await page.goto(url);

  const button = (name) => page.getByRole('button', { name, exact: true });
  /** Unlike a click, a key does not wait for its button to be enabled. */
  const press = (name) => button(name).last().and(page.locator(':enabled')).press('Enter');
  const arrived = (part) => page.locator(`${part}[aria-busy=false]`).waitFor({ state: 'attached' });
  const checked = () => page.locator('.standing .pill.error, .standing .pill.good').waitFor();
  const grid = page.locator('.grid');
  return {
    ...{ page, trouble, temp, stop, shot, press, button, checked, grid },
    see: (text) => page.getByText(text).locator('visible=true').first().waitFor(),
    cell: (text) => grid.getByText(text, { exact: true }).first(),
    /** In the open picker: from the folder that the server started in, down these folders, then ticks these files. */
    async pick(folders, files = []) {
      await arrived('.entries');
      for (const name of ['启动位置', ...folders]) {
        await page.locator('.picker > nav, .entries').getByRole('button', { name, exact: true }).click();
        await arrived('.entries');
      }
      for (const name of files) await page.getByRole('checkbox', { name, exact: true }).check();
    },
    /** Narrows the rows to a cause, and waits for the first of them. */
    async narrow(text) {
      await checked();
      await page.getByRole('navigation', { name: '问题' }).getByRole('button', { name: text }).first().click();
      await arrived('.grid-frame');
    },
    /** Types over a cell, by default the active one. */
    async type(text, cell = grid.locator('.slick-cell.active')) {
      await cell.dblclick();
      await grid.getByRole('textbox').fill(text);
      await page.keyboard.press('Enter');
      await checked();
    },
    async save(control) {
      const [download] = await Promise.all([page.waitForEvent('download'), control.click()]);
      const path = join(scratch(), download.suggestedFilename());
      await download.saveAs(path);
      return path;
    },
  };
}
