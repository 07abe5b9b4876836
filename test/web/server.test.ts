import { mkdirSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { startServer } from '../../dist/web/server.js';
import { pdf } from '../support/content.ts';
import { scratch } from '../support/environment.ts';
import { fieldsIn, filesIn, fileWith, folderWith } from '../support/product.ts';

/** A server with one piece of work, as the page talks to it. */
async function served(home = scratch()) {
  vi.stubEnv('DANGQIAO_HOME', home);
  const server = await startServer({ port: 0 });
  onTestFinished(() => server.close().then(vi.unstubAllEnvs));
  const send = (method, path, body) =>
    fetch(server.url + path, {
      method,
      headers: body && { 'content-type': Buffer.isBuffer(body) ? 'application/octet-stream' : 'application/json' },
      body: Buffer.isBuffer(body) ? body : JSON.stringify(body),
    });
  const call = async (...args) => (await send(...args)).json();
  const work = `work/${(await call('POST', 'work')).id}`;
  async function outcome() {
    for (; ; await sleep(100)) {
      const state = await call('GET', work);
      if (state.report || state.inspection || state.failure) return state;
    }
  }
  async function rowsOf(filter) {
    const { selection, rows } = await call('POST', `${work}/query`, {
      name: 'select',
      args: [{ table: 0, ...filter }],
    });
    return call('POST', `${work}/query`, { name: 'rows', args: [selection, 0, rows] });
  }
  const check = (draft) => call('POST', `${work}/check`, { draft, afresh: false });
  return { send, call, work, outcome, rowsOf, check, home };
}

const draftOf = (job, rows = []) => ({ id: 'abcdef012345', job, corrections: { rows, replacements: [] }, lookups: [] });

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

test('the routes of the first release take its settings, and give its answers', async () => {
  const { send, call, work, outcome } = await served();
  const { formats, fields, uploadLimit } = await call('GET', 'setup');
  expect([formats.some(({ id }) => id === 'csv'), fields.includes('题名'), uploadLimit]).toEqual([true, true, 2 ** 32]);
  await send('PUT', `${work}/file?area=inputs&name=a.csv`, Buffer.from('档号,题名\nJ1-WS·2001-Y-1,通知\n'));
  const settings = {
    ...{ lang: 'en', inputPath: '', scansPath: '', outPath: '', encoding: '', to: 'jsonl' },
    ...{ catalogueOnly: false, renumber: false, onInvalid: 'fail', map: {}, defaults: { 责任者: '示例局' } },
  };
  const run = (kind) => call('POST', `${work}/task`, { kind, settings }).then(outcome);
  expect((await run('inspect')).inspection.tables[0].records).toBe(1);
  expect((await run('preview')).report.dryRun).toBe(true);
  expect((await run('check')).report.outputs).toEqual([]);
  expect((await run('validate')).report.command).toBe('validate');
  const [{ path }] = (await run('convert')).report.outputs;
  const download = async (name) => (await send('GET', `${work}/download?${new URLSearchParams({ name })}`)).text();
  expect(await download(path)).toContain('示例局');
  expect(await download('report/report.html')).toContain('<html');
  expect(JSON.parse(await download('job'))).toMatchObject({ version: 1, inputs: ['a.csv'], to: 'jsonl', out: 'out' });
  expect([await call('DELETE', `${work}/task`), await call('DELETE', work)]).toEqual([{}, {}]);
  expect((await call('GET', work)).failure.code).toBe('web.expired');
});

test('a cause counts the whole input, and a correction follows its row when the source changes', async () => {
  const { check, rowsOf } = await served();
  const lines = Array.from(
    { length: 1500 },
    (_, at) => `J1-WS·2001-Y-${at + 1},通知${at},${at % 3 ? '20010101' : '20010230'}`,
  );
  const input = fileWith('a.csv', ['档号,题名,日期', ...lines].join('\n'));
  const job = { inputs: [input], to: 'csv' };
  const [cause] = (await check(draftOf(job))).causes;
  expect(cause).toMatchObject({ code: 'date.invalid', count: 500, rows: [500], cells: ['日期'] });
  const last = (await rowsOf({ cause: cause.key })).at(-1);
  const draft = draftOf(job, [{ row: last.identity, edits: { 日期: '20010228' } }]);
  expect((await check(draft)).causes[0].count).toBe(499);

  writeFileSync(input, ['档号,题名,日期', ...lines.slice(10)].join('\n'));
  await check(draft);
  const corrected = await rowsOf({ corrected: true });
  expect(corrected.map(({ cells }) => [cells.题名.text, cells.日期.text])).toEqual([['通知1497', '20010228']]);
  writeFileSync(input, ['档号,题名,日期', ...lines.slice(0, 10)].join('\n'));
  expect((await check(draft)).lost).toEqual([last.identity]);
});

test("a user's file is given only as bare bytes, and only if the check met it", async () => {
  const { send, work, check } = await served();
  const page = '<script>document.title = "hello"</script>';
  const folder = folderWith({
    'a.csv': '档号,题名\nJ1-WS·2001-Y-1,通知\n',
    'other.pdf': pdf(),
    'scans/J1-WS·2001-Y-1.pdf': page,
    'scans/x.html': page,
  });
  await check(draftOf({ inputs: [join(folder, 'a.csv')], to: 'csv', files: join(folder, 'scans') }));
  const look = async (address) => {
    const reply = await send('POST', `${work}/look`, address);
    return [reply.headers.get('content-type'), reply.headers.get('content-disposition'), await reply.text()];
  };
  const bare = ['application/octet-stream', 'attachment'];
  expect(await look({ row: 0, nth: 0 })).toEqual([...bare, page]);
  for (const stray of ['x.html', '../other.pdf']) expect(await look({ stray })).toEqual([...bare, '']);
});

test('jobs and the unit of version 1 open whole, a newer job is refused, and both can be forgotten', async () => {
  const input = fileWith('a.csv', '档号,题名,机构\nJ1-WS·2001-Y-BGS-1,通知,BGS\n');
  const job = {
    ...{ version: 1, saved: '2024-05-06 07:08:09', job: { inputs: [input], to: 'csv', out: join(scratch(), 'out') } },
    corrections: { rows: [], replacements: [{ field: '题名', value: '通知', by: '通告' }] },
    lookups: [{ from: '机构', to: '机构名称', pairs: { BGS: '办公室' } }],
  };
  const unit = { name: '示例局', fonds: 'J1', archive: '441001' };
  const home = folderWith({
    'unit.json': JSON.stringify({ version: 1, ...unit }),
    'jobs/aaaaaaaa/job.json': JSON.stringify(job),
    'jobs/bbbbbbbb/job.json': JSON.stringify({ ...job, version: 2 }),
    'jobs/cccccccc/job.json': '{',
  });
  const { send, call, work, outcome } = await served(home);
  expect(await call('GET', 'remembered')).toMatchObject({ unit, jobs: [{ id: 'aaaaaaaa', corrections: 1 }] });
  expect((await call('POST', `${work}/open`, { id: 'bbbbbbbb' })).failure.code).toBe('config.version');
  const { draft } = await call('POST', `${work}/open`, { id: 'aaaaaaaa' });
  const transfer = (how) => call('POST', `${work}/transfer`, { draft, how }).then(outcome);
  const written = join(job.job.out, (await transfer()).report.outputs[0].path);
  expect([await fieldsIn(written, '题名'), await fieldsIn(written, '机构名称')]).toEqual([['通告'], ['办公室']]);
  expect((await transfer()).failure).toMatchObject({
    code: 'output.exists',
    text: expect.stringContaining('替换已有的结果'),
  });
  // It knows the finished run again, although the lookup's file was made anew.
  expect([(await transfer('resume')).report.ok, (await transfer('force')).report.ok]).toEqual([true, true]);

  expect((await send('DELETE', 'jobs/..%2F..')).status).toBe(400);
  for (const id of ['aaaaaaaa', 'bbbbbbbb', 'cccccccc']) await call('DELETE', `jobs/${id}`);
  await call('PUT', 'unit', { name: '', fonds: '', archive: '' });
  expect(filesIn(home)).toEqual([]);
});

test('a folder is listed with its folders first, and one of catalogues and scans is taken apart', async () => {
  const { call, work } = await served();
  const folder = folderWith({
    'b10.csv': '档号,题名\n',
    'b9.csv': '档号,题名\n',
    '~$b9.xlsx': '',
    'z/0057-001-0001/1.pdf': pdf(),
  });
  mkdirSync(join(folder, 'y'));
  const listing = await call('GET', `folder?${new URLSearchParams({ path: `"${join(folder, 'b9.csv')}"` })}`);
  expect([listing.trail.at(-1).path, listing.entries.map(({ name }) => name)]).toEqual([
    folder,
    ['y', 'z', 'b9.csv', 'b10.csv'],
  ]);
  expect((await call('GET', `folder?${new URLSearchParams({ path: join(folder, 'x') })}`)).failure.code).toBe(
    'io.missing',
  );
  const { inputs, files } = await call('POST', `${work}/sources`, { job: {}, path: folder });
  expect([inputs.sort(), files]).toEqual([[join(folder, 'b10.csv'), join(folder, 'b9.csv')], join(folder, 'z')]);
});
