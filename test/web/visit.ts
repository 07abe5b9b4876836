import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { onTestFinished } from 'vitest';
import { scratch } from '../support/environment.ts';
import { main } from '../support/product.ts';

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
  await page.goto(url);

  const button = (name) => page.getByRole('button', { name, exact: true });
  const press = (name) => button(name).last().press('Enter');
  const checked = () => page.locator('.standing .pill.error, .standing .pill.good').waitFor();
  const grid = page.locator('.grid');
  return {
    ...{ page, trouble, temp, stop, shot, press, button, checked, grid },
    see: (text) => page.getByText(text).locator('visible=true').first().waitFor(),
    cell: (text) => grid.getByText(text, { exact: true }).first(),
    /** In the open picker: from the folder that the server started in, down these folders, then ticks these files. */
    async pick(folders, files = []) {
      await page.locator('.entries li').first().waitFor();
      for (const name of ['启动位置', ...folders]) {
        await Promise.all([
          page.waitForResponse(/folder\?/),
          page.locator('.picker > nav, .entries').getByRole('button', { name, exact: true }).click(),
        ]);
      }
      if (folders.length) await page.locator('.trail').getByText(folders.at(-1), { exact: true }).waitFor();
      for (const name of files) await page.getByRole('checkbox', { name, exact: true }).check();
    },
    /** Narrows the rows to a cause, and waits for the first of them. */
    async narrow(text) {
      await checked();
      const rows = page.waitForResponse(
        (reply) => reply.request().postData()?.includes('"rows"') && reply.url().endsWith('query'),
      );
      await page.getByRole('navigation', { name: '问题' }).getByRole('button', { name: text }).first().click();
      await rows;
      await grid.locator('.slick-cell.active .cell').waitFor();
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
