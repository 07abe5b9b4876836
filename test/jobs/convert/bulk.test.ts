import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { validate } from '../../../dist/index.js';
import { scratch, testWith } from '../../support/environment.ts';
import {
  codesIn,
  converted,
  dangqiao,
  digestsIn,
  fieldsIn,
  folderWith,
  item,
  jsonl,
  main,
  NOW,
  packaged,
  scansFor,
} from '../../support/product.ts';

/** YGD packages of one year, which only --renumber can tell apart. */
async function transfers(count, padding = 0) {
  const folder = scratch();
  for (let serial = 1; serial <= count; serial++) {
    const records = [item(serial * 2), item(serial * 2 + 1)];
    await converted(jsonl(records), 'henan-ygd', {
      files: scansFor(records, { padding }),
      serial,
      out: join(folder, String(serial).padStart(2, '0')),
    });
  }
  return folder;
}

const zipsIn = (folder) => (existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith('.zip')) : []);

test.each([
  ['henan-yj', 2],
  ['neimenggu', 1],
  ['csv', 1],
])('one bad package does not stop the others on the way to %s', async (to, outputs) => {
  const folder = folderWith({ 'cut.zip': 'PK\u0003\u0004 and no more', 'notes.doc': '\0\u0001' }, await transfers(2));
  await packaged([item(9, { 日期: '20211399' })], 'henan-ygd', { out: join(folder, '00'), onInvalid: 'keep' });
  const { report, paths } = await converted(folder, to, { renumber: true });
  expect(codesIn(report)).toEqual(['date.invalid', 'input.skipped', 'zip.damaged']);
  expect(report.inputs.map(({ status }) => status).sort()).toEqual(['errors', 'ok', 'ok', 'unreadable']);
  expect([paths.length, await fieldsIn(paths, '件号')]).toEqual([outputs, ['1', '2', '3', '4']]);
});

test.each(['SIGKILL', 'SIGINT'])('a bulk run that is stopped by %s resumes to the same bytes', async (signal) => {
  const input = await transfers(12, 2_000_000);
  const before = digestsIn(input);
  const job = join(
    folderWith({
      'job.yaml': `version: 1\ninputs: [${JSON.stringify(input)}]\nto: zhejiang-xml\nrenumber: true\nnow: ${NOW}\n`,
    }),
    'job.yaml',
  );
  const [whole, broken] = [join(scratch(), 'out'), join(scratch(), 'out')];
  const args = (out) => ['convert', '--job', job, '--out', out];
  expect(dangqiao(args(whole)).status).toBe(0);

  const child = spawn(process.execPath, [main, ...args(broken), '--lang', 'en'], { stdio: 'ignore' });
  const exited = once(child, 'exit');
  while (zipsIn(broken).length < 3 && child.exitCode === null) await pause(1);
  child.kill(signal);
  await exited;
  const finished = zipsIn(broken);
  expect(finished.length).toBeLessThan(12);
  expect(codesIn(await validate(finished.map((name) => join(broken, name))))).toEqual([]);
  const stamp = () => statSync(join(broken, finished[0])).mtimeMs;
  const written = stamp();

  expect(dangqiao(args(broken)).stderr).toContain('--resume');
  expect(dangqiao([...args(broken), '--resume', '--serial', '7']).stderr).toContain('differ');
  expect(dangqiao([...args(broken), '--resume']).status).toBe(0);
  expect(dangqiao([...args(broken), '--resume']).status).toBe(0);
  expect([digestsIn(broken), stamp(), digestsIn(input)]).toEqual([digestsIn(whole), written, before]);
});

testWith('bash')('a disk that takes no more leaves no deliverable, and says why', async () => {
  const records = [item(1)];
  const out = join(scratch(), 'out');
  const args = [
    main,
    'convert',
    jsonl(records),
    '--files',
    scansFor(records, { padding: 3_000_000 }),
    '--to',
    'henan-yj',
    '--out',
    out,
    '--json',
  ];
  const { status, stdout } = spawnSync(
    'bash',
    ['-c', 'trap "" XFSZ; ulimit -f 1000; exec "$@"', 'bash', process.execPath, ...args],
    { encoding: 'utf8' },
  );
  expect([status, JSON.parse(stdout).error.code, existsSync(out)]).toEqual([2, 'io.too-large', false]);
});
