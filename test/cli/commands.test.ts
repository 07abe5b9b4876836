import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv } from 'ajv';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseCommandLine } from '../../dist/cli/parse.js';
import { convert, DangqiaoError, loadFormats, validate } from '../../dist/index.js';
import { root, scratch } from '../support/environment.ts';
import { codesIn, dangqiao, filesIn, fileWith, item, jsonl, main, samples } from '../support/product.ts';
import { startSoap } from '../support/servers/soap.ts';

const legacy = join(samples, 'legacy', 'WSML.DBF');

test.each([
  [['convrt'], 'usage.command'],
  [['convert', legacy, '--too', 'csv'], 'usage.unknown-option'],
  [['convert', legacy, '--to', 'csv'], 'usage.missing'],
  [['convert', legacy, '--to', '--dry-run'], 'usage.missing'],
  [['convert', legacy, '--force=no'], 'usage.unknown-option'],
  [['convert', legacy, '--to', 'hunan', '--dry-run'], 'usage.format'],
  [['convert', legacy, '--to', 'table', '--dry-run'], 'usage.read-only'],
  [['convert', legacy, '--to', 'csv', '--dry-run', '--set', '份量=1'], 'usage.field'],
  [['convert', legacy, '--to', 'csv', '--dry-run', '--default', '份数=一些'], 'value.not-integer'],
  [['convert', legacy, '--to', 'csv', '--dry-run', '--max-size', 'big'], 'usage.option'],
  [['convert', 'nowhere.dbf', '--to', 'csv', '--dry-run'], 'io.missing'],
  [['validate', join(samples, 'legacy', 'scans')], 'input.nothing'],
])('%j cannot run, and says %s', (args, code) => {
  const { status, stdout, stderr } = dangqiao([...args, '--json']);
  expect([status, JSON.parse(stdout).error.code]).toEqual([2, code]);
  expect(stderr).not.toMatch(/\n\s+at /);
});

test('a mistyped command or option gets a suggestion, and a far-off one gets none', () => {
  expect(dangqiao(['convrt']).stderr).toContain('Did you mean convert?');
  expect(dangqiao(['convert', '--renumbr']).stderr).toContain('Did you mean --renumber?');
  expect(dangqiao(['convert', '--xyz']).stderr).not.toContain('Did you mean');
});

test('values reach a command as they were typed', async () => {
  const typed = [
    'convert',
    '007',
    '--force',
    'true',
    '--serial',
    '007',
    '--set=a="b"',
    '--out',
    '-x',
    '--no-zip',
    '1e3',
  ];
  expect((await parseCommandLine(typed)).given).toEqual({
    inputs: ['007', 'true', '1e3'],
    force: true,
    serial: ['007'],
    set: ['a="b"'],
    out: ['-x'],
    zip: false,
  });
});

test('the completion script asks the command, which offers commands, options and formats', () => {
  const offered = (...words) =>
    spawnSync(process.execPath, [main, '--get-yargs-completions', 'dangqiao', ...words], {
      encoding: 'utf8',
      env: {},
    }).stdout.split('\n');
  expect(dangqiao(['completion']).stdout).toContain('dangqiao --get-yargs-completions');
  expect(offered('')).toContain('validate');
  expect(offered('convert', '--')).toContain('--renumber');
  expect(offered('convert', '--to', '')).toContain('neimenggu');
});

test("messages follow the system's language", () => {
  const help = (LANG) => spawnSync(process.execPath, [main, '--help'], { encoding: 'utf8', env: { LANG } }).stdout;
  expect([help('zh_CN.UTF-8').includes('转换目录'), help('en_GB.UTF-8').includes('Convert catalogues')]).toEqual([
    true,
    true,
  ]);
});

test('--json prints report.json, which fits its schema', () => {
  const fits = new Ajv().compile(JSON.parse(readFileSync(join(root, 'schemas', 'report.schema.json'), 'utf8')));
  for (const args of [
    ['convert', legacy, '--to', 'zhejiang-xml'],
    ['validate', join(samples, 'zhejiang-xml')],
  ]) {
    const out = scratch();
    const report = JSON.parse(dangqiao([...args, '--out', out, '--json']).stdout);
    expect(report).toEqual(JSON.parse(readFileSync(join(out, 'report', 'report.json'), 'utf8')));
    expect([fits(report), fits.errors]).toEqual([true, null]);
  }
});

test('inspect shows the columns, and --rows the raw rows', () => {
  expect(dangqiao(['inspect', legacy]).stdout).toMatch(
    /encoding +gbk[\s\S]*KZBS +开放状态 +40% +K ×2[\s\S]*KW +\(carried\)/,
  );
  const rows = dangqiao(['inspect', legacy, '--rows'])
    .stdout.trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect([rows.length, rows[1].CWRQ, rows[1].BZ]).toEqual([5, '二〇一九年四月二日', '原件第2页有水渍，已修裱。']);
});

test('57 of 100 reads 57%, although 0.57 is a little less in binary', () => {
  const records = Array.from({ length: 100 }, (_, at) => item(at + 1, at < 57 ? { 备注: '有' } : { 页数: '若干' }));
  const path = jsonl(records);
  expect(dangqiao(['validate', path]).stdout).toContain('pass rate 57%');
  expect(dangqiao(['inspect', path]).stdout).toMatch(/备注 +57%/);
});

test('each format has a sample, which is detected and valid', async () => {
  for (const { id } of (await loadFormats()).filter(({ writable }) => writable)) {
    const report = await validate(join(samples, id));
    expect([report.inputs[0].format, codesIn(report), report.records.read > 0]).toEqual([id, [], true]);
  }
});

test('a damaged sample gives a report or a clear error, never a crash', async () => {
  const paths = filesIn(samples).filter((path) => /\.(xml|zip|jsonl|dbf)$/i.test(path));
  const property = fc.asyncProperty(
    fc.constantFrom(...paths),
    fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 }),
    async (path, changes) => {
      const bytes = readFileSync(join(samples, path));
      for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
      const outcome = await convert(fileWith('damaged', bytes), { to: 'csv', dryRun: true, onInvalid: 'keep' }).catch(
        (error) => error,
      );
      expect(outcome instanceof DangqiaoError || outcome.version === 1, outcome.stack).toBe(true);
    },
  );
  await fc.assert(property, { seed: 31, numRuns: 250, endOnFailure: true });
});

test('the library reports progress and stops on request', async () => {
  const cancel = new AbortController();
  const rows = Array.from({ length: 3000 }, (_, index) => `J1-WS·2001-Y-${index + 1},甲`);
  const out = scratch();
  const onProgress = ({ records }) => records > 0 && cancel.abort();
  const converting = convert(fileWith('a.csv', ['档号,题名', ...rows].join('\n')), {
    to: 'csv',
    out,
    signal: cancel.signal,
    onProgress,
  });
  await expect(converting).rejects.toMatchObject({ name: 'AbortError' });
  expect(filesIn(out)).toEqual([]);
});

test('work that can never finish is reported, not left in silence', async () => {
  const neverReads = `import fs from 'node:fs/promises'; import { syncBuiltinESMExports } from 'node:module';
    const { readFile } = fs;
    fs.readFile = (path, ...rest) => (path === 'stalls.pem' ? new Promise(() => {}) : readFile(path, ...rest));
    syncBuiltinESMExports();`;
  const env = {
    ...process.env,
    NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(neverReads).replaceAll("'", '%27')}`,
  };
  const { wsdl } = await startSoap({ kind: 'yj' });
  const { status, stderr } = dangqiao(['status', 'YJ-J0042-2021-202405060708', '--wsdl', wsdl, '--ca', 'stalls.pem'], {
    env,
  });
  expect([status, stderr]).toEqual([2, expect.stringContaining('stopped before it had a result')]);
});

test.each(['\r', '\r\n'])('a job file is read with %j at its line ends', (end) => {
  const lines = ['version: 1', `inputs: ['${join(samples, 'csv')}']`, 'to: jsonl', 'dry-run: true'];
  const { status, stdout } = dangqiao(['convert', '--job', fileWith('job.yaml', lines.join(end))]);
  expect([status, stdout]).toEqual([0, expect.stringContaining('Dry run')]);
});
