import { readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { pdf } from '../../support/content.ts';
import { scratch } from '../../support/environment.ts';
import {
  codesIn,
  converted,
  dangqiao,
  digestsIn,
  edit,
  filesIn,
  fileWith,
  item,
  jsonl,
  NOW,
  scansFor,
} from '../../support/product.ts';

/** A run that is stopped when the first of its ZIPs is in place. */
async function interrupted(inputs, options) {
  const out = join(scratch(), 'out');
  const cancel = new AbortController();
  const zips = () => filesIn(out).filter((path) => /^[^/]+\.zip$/.test(path));
  const onProgress = () => zips().length && cancel.abort();
  await expect(converted(inputs, 'henan-yj', { ...options, out, signal: cancel.signal, onProgress })).rejects.toThrow();
  return {
    out,
    zip: join(out, zips()[0]),
    resume: () => converted(inputs, 'henan-yj', { ...options, out, resume: true }),
  };
}

const records = [2019, 2020, 2021].map((year) => item(1, { 档号: `J0042-WS·${year}-Y-BGS-00001` }));

test.each([
  ['replaced', '.pdf'],
  ['added', '_附件1.pdf'],
])('a scan that is %s stops a resumed run', async (_, ending) => {
  const files = scansFor(records);
  const { resume } = await interrupted(jsonl(records), { files });
  writeFileSync(join(files, records[0].fields.档号 + ending), pdf('document 9'));
  await expect(resume()).rejects.toMatchObject({ code: 'output.resume-differs' });
});

test('a ZIP that was cut short is written again, whether or not the run had ended', async () => {
  const { out, zip, resume } = await interrupted(jsonl(records), { files: scansFor(records) });
  const whole = readFileSync(zip);
  truncateSync(zip, 100);
  await resume();
  const finished = digestsIn(out);
  expect(readFileSync(zip).equals(whole)).toBe(true);
  truncateSync(zip, 100);
  await resume();
  expect(digestsIn(out)).toEqual(finished);
});

test('state that has no digest of the scans resumes, unless a scan is newer than it', async () => {
  const files = scansFor(records);
  const runs = [await interrupted(jsonl(records), { files }), await interrupted(jsonl(records), { files })];
  for (const { out } of runs) edit(join(out, '.dangqiao-work', 'state.json'), /(?<="fingerprint":"\w+)\.\w+/, '');
  expect((await runs[0].resume()).paths).toHaveLength(3);
  writeFileSync(join(files, 'late.pdf'), pdf('late'));
  await expect(runs[1].resume()).rejects.toMatchObject({ code: 'output.resume-differs' });
});

test('a catalogue that is rewritten at the same length while it is read is not published', async () => {
  const input = jsonl(Array.from({ length: 150 }, (_, at) => item(at + 1)));
  const { size } = statSync(input);
  const onProgress = () => writeFileSync(input, readFileSync(input, 'utf8').replace('通知', '通报'));
  const { report, paths } = await converted(input, 'csv', { onProgress, onInvalid: 'keep' });
  expect([statSync(input).size, codesIn(report), paths]).toEqual([size, ['io.changed'], []]);
});

test('a run that was killed just before its report was moved into place is finished', () => {
  const input = jsonl([...records, item(2, { 日期: '20210230' })]);
  const args = ['convert', input, '--to', 'csv', '--on-invalid', 'skip', '--now', NOW, '--out'];
  const [whole, out] = [scratch(), scratch()];
  const hook = fileWith(
    'kill.cjs',
    `const fs = require('node:fs'), { renameSync } = fs;
    fs.renameSync = (from, to) => (to.endsWith('report') ? process.kill(process.pid, 'SIGKILL') : renameSync(from, to));
    require('node:module').syncBuiltinESMExports();`,
  );
  dangqiao([...args, whole]);
  dangqiao([...args, out], { env: { ...process.env, NODE_OPTIONS: `--require ${JSON.stringify(hook)}` } });
  expect(filesIn(out)).toContain('.dangqiao-work/report/report.json');
  expect(dangqiao([...args, out, '--resume']).status).toBe(1);
  expect(digestsIn(out)).toEqual(digestsIn(whole));
});
