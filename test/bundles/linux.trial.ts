import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { digestsIn, filesIn } from '../support/product.ts';
import { release, start, unpack, until } from './unpacked.ts';

const { base, folder } = unpack('linux-x64');
const untouched = digestsIn(folder);
const tools = join(base, 'tools');
mkdirSync(tools);
for (const name of ['sh', 'readlink']) symlinkSync(`/bin/${name}`, join(tools, name));
const env = { PATH: tools, HOME: base, TMPDIR: base, LANG: 'C.UTF-8' };
const run = (...args) => start(join(folder, 'dangqiao'), args, { base, env }).ended;
const sample = (path) => join(folder, 'samples', path);

test('the sums are those of the four bundles', () => {
  const checked = execFileSync('sha256sum', ['-c', 'SHA256SUMS'], { cwd: release, encoding: 'utf8' });
  expect(checked.match(/: OK/g)).toHaveLength(4);
});

test('with no Node on the PATH, a DBF with scans becomes a package that validates', async () => {
  expect(await run('convert', '--job', sample('legacy/job.yaml'), '--out', 'demo')).toMatchObject({ status: 0 });
  expect(await run('validate', 'demo', '--out', 'checked')).toMatchObject({ status: 0 });
  expect(filesIn(join(base, 'checked')).some((name) => name.endsWith('.docx'))).toBe(true);
});

test('the parts that are loaded only when needed are there', async () => {
  expect(await run('convert', sample('xlsx'), '--to', 'xlsx', '--out', 'sheet')).toMatchObject({ status: 0 });
  expect((await run('normalize', '日期', '光绪三年五月初二', '--to', 'csv')).text).toContain('18770612');
  const checked = await run('validate', sample('neimenggu'), sample('henan-dbf-item'), '--cross-check');
  expect(checked).toMatchObject({ status: 0, text: expect.stringContaining('cross.agreed') });
  const tables = ['volumes/volumes.csv', 'volumes/items.csv'].map(sample);
  const merging = ['--files', sample('volumes/scans'), '--pages', 'pdf', '--on-invalid', 'keep'];
  await run('convert', ...tables, ...merging, '--to', 'neimenggu', '--out', 'merged');
  expect(filesIn(join(base, 'merged')).some((name) => name.endsWith('.pdf'))).toBe(true);
  expect((await run('convrt')).text).toContain('convert?');
  const app = join(folder, 'app');
  const chunks = readdirSync(join(app, 'dist', 'joined')).filter((name) => /-[A-Z0-9]{8}\.js$/.test(name));
  const script = `for (const name of ${JSON.stringify(chunks)}) await import('./dist/joined/' + name);
    for (const name of ['xmlbuilder2', '@e965/xlsx', 'xsd-schema-validator', 'node-unrar-js']) await import(name);
    await (await import('mediainfo.js')).default();`;
  const loading = start(join(folder, 'runtime', 'node'), ['--input-type=module', '-e', script], {
    base,
    cwd: app,
    env,
  });
  expect(await loading.ended).toEqual({ status: 0, text: '' });
});

test('the launcher opens the page though its port is taken, and a second launch opens the same', async () => {
  const taken = createServer().on('error', () => {});
  taken.listen(8730, '127.0.0.1');
  await once(taken, 'listening').catch(() => {});
  onTestFinished(() => taken.close());
  const [browser, opened] = [join(base, 'browser'), join(base, 'opened')];
  writeFileSync(browser, `#!/bin/sh\necho "$1" >> '${opened}'\n`);
  chmodSync(browser, 0o755);
  const launch = () => start(join(folder, '启动档桥.sh'), [], { base, env: { ...env, DANGQIAO_BROWSER: browser } });
  const first = launch();
  onTestFinished(() => first.child.kill());
  const url = await first.address();
  expect([(await fetch(url)).status, url.includes(':8730/')]).toEqual([200, false]);
  expect(await launch().ended).toEqual({ status: 0, text: `${url}\n` });
  await until(() => existsSync(opened) && readFileSync(opened, 'utf8') === `${url}\n${url}\n`);

  const temporary = () => readdirSync(base).filter((name) => name.startsWith('.dangqiao-temp'));
  await fetch(`${url}work`, { method: 'POST' });
  expect(temporary()).toHaveLength(1);
  first.child.kill('SIGHUP');
  await first.ended;
  expect(temporary()).toEqual([]);
});

test("the guide's links lead to files of the bundle, and the licences are there", () => {
  for (const page of filesIn(folder).filter((path) => /^(docs\/)?[^/]+\.html$/.test(path))) {
    const links = [...readFileSync(join(folder, page), 'utf8').matchAll(/(?:href|src)="(?!\w+:)([^"#]+)/g)];
    const broken = links
      .map(([, link]) => decodeURI(link))
      .filter((link) => !existsSync(join(folder, dirname(page), link)));
    expect([page, broken]).toEqual([page, []]);
  }
  expect(readFileSync(join(folder, 'licences', 'dependencies.txt'), 'utf8')).toMatch(/^saxes \d/m);
  expect(readFileSync(join(folder, 'licences', 'node.txt'), 'utf8')).toContain('Node.js');
});

test('the bundle without a runtime takes the Node on the PATH, or asks for one', async () => {
  const bare = join(base, 'bare');
  mkdirSync(bare);
  const archive = readdirSync(release).find((name) => name.includes('no-runtime'));
  execFileSync('tar', ['xzf', join(release, archive), '--strip-components=1'], { cwd: bare });
  const formats = (PATH) => start(join(bare, 'dangqiao'), ['formats'], { base, env: { ...env, PATH } }).ended;
  expect(await formats(tools)).toMatchObject({ status: 2, text: expect.stringContaining('Node 20.19') });
  expect(await formats(dirname(process.execPath))).toMatchObject({ status: 0, text: expect.stringContaining('jsonl') });
});

test('nothing was written to the bundle, so it may stand on a read-only disc', () => {
  expect(digestsIn(folder)).toEqual(untouched);
});
