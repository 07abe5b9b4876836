import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { validate } from '../../dist/index.js';
import { dangqiao, digestsIn, filesIn, item, NOW, packaged } from '../support/product.ts';
import { start, unpack, until } from './unpacked.ts';

const { base, folder } = unpack('win-x64');
const env = {
  ...process.env,
  WINEPREFIX: process.env.DANGQIAO_WINEPREFIX ?? join(base, 'wine'),
  WINEDLLOVERRIDES: 'mscoree,mshtml=',
  WINEPATH: `Z:${folder.replaceAll('/', '\\')}`,
  WINEDEBUG: '-all',
  LC_ALL: 'C.UTF-8',
  DANGQIAO_HOME: 'home',
  DANGQIAO_BROWSER: 'hostname.exe',
};
const windowsPath = (path) => `Z:${path.replaceAll('/', '\\')}`;
const wine = (...args) => start('wine', args, { base, env });
const node = (...args) => wine(join(folder, 'runtime', 'node.exe'), ...args);
const command = (...args) => node(windowsPath(join(folder, 'app', 'dist', 'cli', 'main.js')), ...args, '--lang', 'en');
const launcher = (name, ...args) => wine('cmd', '/c', name, ...args);
const deliverables = (out) => Object.entries(digestsIn(join(base, out))).filter(([path]) => !path.startsWith('report'));
const succeeded = { status: 0 };

beforeAll(async () => {
  cpSync(join(folder, 'samples'), join(base, 'samples'), { recursive: true });
  if (!process.env.DANGQIAO_WINEPREFIX) {
    await wine('wineboot', '-i').ended;
    await wine('winecfg', '-v', 'win10').ended;
  }
  // While one program runs, Wine does not start its services afresh for each.
  const idle = node('-e', 'console.log("ready"); setInterval(() => {}, 1000)');
  await until(() => idle.text().includes('ready'));
});
afterAll(() => start('wineserver', ['-k'], { base, env }).ended);

/** Keeps a file open, so that nobody may rename or remove it, until the returned function is called. */
async function hold(path) {
  const stop = join(base, 'stop');
  rmSync(stop, { force: true });
  const holder = node(
    '-e',
    `const fs = require('fs'); fs.openSync(process.argv[1], 0x10000000); console.log('held');
     setInterval(() => fs.existsSync('stop') && process.exit(), 50);`,
    path,
  );
  await until(() => holder.text().includes('held'));
  const release = () => {
    writeFileSync(stop, '');
    return holder.ended;
  };
  onTestFinished(release);
  return release;
}

test('dangqiao.cmd takes a DBF with scans to a package that validates', async () => {
  const job = ['convert', '--job', 'samples\\legacy\\job.yaml', '--out', '结果 (1)'];
  expect(await launcher('dangqiao.cmd', ...job).ended).toMatchObject(succeeded);
  expect(await launcher('dangqiao.cmd', 'validate', '结果 (1)', '--out', 'checked').ended).toMatchObject(succeeded);
  expect(await launcher('dangqiao.cmd', 'validate', 'nowhere').ended).toMatchObject({ status: 2 });
});

test.each([
  ['henan-yj', 'zhejiang-xml'],
  ['zhejiang-xml', 'zhejiang-dbf'],
  ['zhejiang-dbf', 'henan-ygd'],
  ['henan-ygd', 'jsonl'],
  ['neimenggu', 'neimenggu'],
  ['henan-yj', 'henan-yj'],
  ['xlsx', 'henan-dbf-item'],
  ['henan-dbf-item', 'csv'],
])('%s → %s gives the same bytes as on Linux', async (from, to) => {
  const args = (out) => ['convert', `samples/${from}`, '--to', to, '--out', out, '--now', NOW, '--on-invalid', 'keep'];
  const [onLinux, onWindows] = [`${from}-${to}-linux`, `${from}-${to}-windows`];
  const { status } = dangqiao(args(onLinux), { cwd: base });
  expect(await command(...args(onWindows)).ended).toMatchObject({ status });
  expect(deliverables(onLinux)).not.toEqual([]);
  expect(deliverables(onWindows)).toEqual(deliverables(onLinux));
});

test('a killed bulk run resumes, though its process id is in use again and its state is held for a while', async () => {
  for (let number = 1; number <= 25; number++) {
    const { paths } = await packaged([item(number)], 'henan-yj', { serial: number });
    cpSync(paths[0], join(base, 'bulk', `${number}.zip`));
  }
  const args = (out) => ['convert', 'bulk', '--to', 'zhejiang-xml', '--out', out, '--now', NOW];
  const first = command(...args('resumed'));
  await until(() => existsSync(join(base, 'resumed')) && readdirSync(join(base, 'resumed')).length > 3);
  first.child.kill('SIGKILL');
  await first.ended;
  const work = join(base, 'resumed', '.dangqiao-work');
  const other = node('-e', 'console.log(String(process.pid)); setTimeout(() => {}, 600000)');
  onTestFinished(() => other.child.kill('SIGKILL'));
  const pid = await until(() => /\d+/.exec(other.text())?.[0]);
  writeFileSync(join(work, 'lock'), readFileSync(join(work, 'lock'), 'utf8').replace(/\d+/, pid));

  const second = command(...args('resumed'), '--resume');
  await until(() => existsSync(join(work, 'lock')) && !readFileSync(join(work, 'lock'), 'utf8').startsWith(`${pid} `));
  const scanner = node(
    '-e',
    `const fs = require('fs');
     for (let tries = 0; tries < 200; tries++) try { fs.openSync(process.argv[1], 0x10000000); break; } catch {}
     setTimeout(() => {}, 3000);`,
    'resumed\\.dangqiao-work\\state.json',
  );
  expect(await second.ended).toMatchObject(succeeded);
  await scanner.ended;
  dangqiao(args('whole'), { cwd: base });
  expect(deliverables('resumed')).toEqual(deliverables('whole'));
});

test.each([/\.zip$/, /\.zip\.md5$/, /report\.html$/])(
  'a held %s is named, and the old package stays whole',
  async (name) => {
    const out = `held-${name.source.replace(/\W/g, '')}`;
    const args = ['convert', 'samples/henan-yj', '--to', 'zhejiang-xml', '--out', out];
    dangqiao([...args, '--now', NOW], { cwd: base });
    const before = digestsIn(join(base, out));
    const path = join(
      out,
      filesIn(join(base, out)).find((own) => name.test(own)),
    );
    const release = await hold(path);
    const { status, text } = await command(...args, '--force').ended;
    expect([status, text]).toEqual([2, expect.stringContaining(`${path.replaceAll('/', '\\')}: Another program`)]);
    await release();
    expect(digestsIn(join(base, out))).toEqual(before);
  },
);

test('a batch file serves as the virus scanner', async () => {
  writeFileSync(join(base, 'scan.cmd'), '@echo %~1: Made-Up FOUND\r\n@exit /b 1\r\n');
  const { text } = await command('validate', 'samples\\jsonl', '--virus-scan', 'scan.cmd').ended;
  expect(text).toContain('virus.found');
});

test('the launcher serves the page, which converts a DBF with scans; a second launch finds it', async () => {
  const url = await launcher('启动档桥.cmd').address();
  expect((await fetch(url)).status).toBe(200);
  expect(await launcher('启动档桥.cmd').address()).toBe(url);
  await convertOnPage(url);
  expect((await validate(join(base, 'from-page'))).ok).toBe(true);
});

async function convertOnPage(url) {
  const post = (path, body) =>
    fetch(url + path, { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) });
  const { id } = await (await post('work', {})).json();
  const [inputPath, scansPath, outPath] = ['samples/legacy/WSML.DBF', 'samples/legacy/scans', 'from-page'].map((path) =>
    windowsPath(join(base, path)),
  );
  const settings = {
    ...{ lang: 'zh', inputPath, scansPath, outPath, encoding: '', to: 'zhejiang-xml', catalogueOnly: false },
    ...{ renumber: true, onInvalid: 'fail', map: {}, defaults: { 立档单位名称: '示例县水利局' } },
  };
  await post(`work/${id}/task`, { kind: 'convert', settings });
  const state = await until(async () => {
    const now = await (await fetch(`${url}work/${id}`)).json();
    return (now.report || now.failure) && now;
  });
  expect(state).toMatchObject({ report: { ok: true } });
}
