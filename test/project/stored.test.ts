import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { recallJob, remembered } from '../../dist/web/workbench/remembered.js';
import { workingJobOf } from '../../dist/web/workbench/working-job.js';
import { root, scratch } from '../support/environment.ts';
import { codesIn, converted, dangqiao, edit, fieldsIn, md5, recordsIn } from '../support/product.ts';

// The files under stored/ stand for what users have kept. A change that needs them rewritten is a break.

function stored(version) {
  const folder = scratch();
  cpSync(join(root, 'test', 'project', 'stored', version), folder, { recursive: true });
  return (...path) => join(folder, ...path);
}

const contentOf = (records) => records.map(({ fields, events }) => ({ fields, events }));
const linesOf = (path) => readFileSync(path, 'utf8').trim().split('\n').map(JSON.parse);

test('version 1 jsonl opens whole', async () => {
  const path = stored('1')('records.jsonl');
  expect(contentOf(await recordsIn(path))).toEqual(contentOf(linesOf(path)));
});

test('version 1 carried values are restored', async () => {
  const at = stored('1');
  const { report, paths } = await converted(at('converted.xml'), 'jsonl', { restore: at('report') });
  expect(codesIn(report)).toEqual([]);
  expect(contentOf(await recordsIn(paths))).toEqual(contentOf(linesOf(at('records.jsonl'))));
});

async function expectCorrected(at, options) {
  const { report, paths } = await converted(at('corrected', '目录.csv'), 'jsonl', options);
  expect(codesIn(report)).toEqual([]);
  expect((await recordsIn(paths)).map(({ fields }) => [fields.责任者, fields.日期, fields.密级].join())).toEqual([
    '示例局,20210228,公开',
    '示例局,20210402,公开',
    '示例局,20211220,公开',
  ]);
  return paths;
}

test('version 1 corrections find their rows', async () => {
  const at = stored('1');
  await expectCorrected(at, { corrections: at('corrected', 'corrections.xlsx') });
});

test("the page's version 1 job keeps its corrections and lookups", async () => {
  const at = stored('1');
  vi.stubEnv('DANGQIAO_HOME', at('home'));
  onTestFinished(vi.unstubAllEnvs);
  expect(remembered().unit).toEqual({ name: '示例局', fonds: 'J0042', archive: '441001' });
  const { corrections, lookup } = workingJobOf(recallJob('aaaaaaaa'), scratch(), 'en').job;
  const paths = await expectCorrected(at, { corrections, lookup });
  expect(await fieldsIn(paths, '立档单位名称')).toEqual(['示例局', '示例局', '示例局']);
});

test('a version 1 rejected.csv is fed back, and its numbers follow the earlier output', async () => {
  const rejected = stored('1')('skipped', 'out', 'report', 'rejected.csv');
  edit(rejected, ',19880231,', ',19880228,');
  const { report, paths } = await converted(rejected, 'zhejiang-xml', { catalogueOnly: true, renumber: true });
  expect([codesIn(report), await fieldsIn(paths, '件号')]).toEqual([[], ['2']]);
});

test('a version 1 job runs with a version 1 mapping', async () => {
  const at = stored('1');
  expect(dangqiao(['convert', '--job', at('job.yaml'), '--out', at('out')]).status).toBe(0);
  const output = at('out', 'EX-J0007-2021-001');
  expect(readFileSync(join(output, '目录.XML'), 'utf8')).toContain('<条目 编号="J0007-2021-P-0001">');
  expect(await fieldsIn(output, '主题词', { mappings: [at('mapping.yaml')] })).toEqual(['防汛；检查', '水库；管理']);
});

test('a run that left version 1 state is resumed', () => {
  const at = stored('1');
  const options = '--to henan-yj --now 20240101 --default 份数=1 --default 机构名称=办公室 --json'.split(' ');
  const run = (...more) => JSON.parse(dangqiao(['convert', 'in', ...options, ...more], { cwd: at('bulk') }).stdout);
  const whole = run('--out', 'whole');
  // The fingerprint covers the inputs' paths and times, which a checkout changes.
  edit(
    at('bulk', 'out', '.dangqiao-work', 'state.json'),
    /"fingerprint":"\w+"/,
    `"fingerprint":"${whole.fingerprint}"`,
  );
  const finished = () => md5(readFileSync(at('bulk', 'out', whole.outputs[0].path)));
  const before = finished();
  const { records, outputs, counts } = run('--out', 'out', '--resume');
  expect([records, outputs.length, counts, finished()]).toEqual([whole.records, 2, whole.counts, before]);
});

test.each([
  ['records.jsonl', /"version":1/, '"version":99'],
  ['mapping.yaml', 'version: 1', 'version: 99'],
  ['job.yaml', 'version: 1', 'version: 99'],
])('a %s from a later release is refused by name', (name, from, to) => {
  const at = stored('1');
  edit(at(name), from, to);
  const { status, stderr } = dangqiao(['convert', '--job', at('job.yaml'), '--out', at('out')]);
  expect([status, stderr]).toEqual([2, expect.stringContaining(name)]);
  expect(stderr).toContain('version 99');
});
