import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { renderHtml } from '../../dist/report/html/page.js';

const records = { read: 10, valid: 10, written: 10, rejected: 0, carried: 0, withheld: 0 };
const page = (changes) =>
  renderHtml({
    command: 'convert',
    language: 'zh',
    time: '2020-01-02 03:04:05',
    ok: true,
    dryRun: false,
    records,
    totals: { errors: 0, warnings: 0, changed: 0, filled: 0, carried: 0 },
    ...{
      inputs: [],
      outputs: [],
      packages: [],
      counts: [],
      findings: [],
      fields: [],
      holdings: [],
      checks: [],
      files: [],
    },
    ...changes,
  });
const textOf = (html) => html.replace(/^.*<body>|<[^>]*>/gs, ' ').replace(/\s+/g, ' ');
const check = (heading, status) => ({ heading, status, title: `${status} check`, errors: 0, warnings: 0 });

/** A report that has this text wherever a user's text can stand, once for each name. */
const filledWith = (names) => ({
  target: names[0],
  inputs: names.map((name) => ({ path: name, format: name, encoding: name, status: 'ok', records: 1 })),
  outputs: names.map((name) => ({
    path: name,
    format: name,
    records: 1,
    bytes: 1,
    digest: { algorithm: 'md5', value: name },
  })),
  counts: names.map((field) => ({ code: 'code', severity: 'error', field, count: 1_000_000 })),
  findings: names.map((name) => {
    const text = { message: name, remedy: name, field: name, value: name, identifier: name, clause: name };
    return { code: 'code', severity: 'error', source: { file: name, sheet: name, row: 1 }, ...text };
  }),
  fields: names.map((name) => ({
    source: [name],
    target: name,
    written: 1,
    examples: [{ before: name, after: name }],
  })),
  holdings: names.map((name) => ({ year: name, retention: name, records: 1 })),
  files: names,
});

test.each([
  [{}, '转换完成'],
  [{ ok: false }, '已输出，但数据有错误'],
  [{ ok: false, records: { ...records, written: 0 } }, '数据有错误，未输出'],
  [{ dryRun: true }, '试运行未发现错误'],
  [{ command: 'validate', checks: [check('security', 'passed')] }, '检测通过'],
  [{ command: 'validate', checks: [check('security', 'needs-person')] }, '自动检测未发现错误'],
  [{ command: 'validate', checks: [check('security', 'skipped')] }, '自动检测未发现错误'],
  [{ command: 'validate', ok: false, language: 'en' }, 'Failed'],
])('the verdict comes first: %j', (changes, verdict) => {
  expect(/<h\d>(.*?)</.exec(page(changes))[1]).toBe(verdict);
});

test.each([
  [0.999999, '99.99%'],
  [0.57, '57%'],
  [1, '100%'],
])('a pass rate of %d reads %s', (passRate, shown) => {
  expect(textOf(page({ command: 'validate', passRate }))).toContain(`合格率 ${shown}`);
});

test('checks stand under their headings', () => {
  const checks = [check('security', 'needs-person'), check('usability', 'skipped'), check('integrity', 'failed')];
  expect(textOf(page({ command: 'validate', checks }))).toContain(
    '真实性 完整性 failed check 不通过 可用性 skipped check 未检测 安全性 needs-person check 需人工',
  );
});

test('causes come worst first, with their own examples, the remedy once, and the true count', () => {
  const cause = { code: 'too-long', severity: 'error', field: '题名' };
  const found = (row, changes) => ({
    ...cause,
    message: '太长。',
    remedy: '请缩短。',
    source: { file: 'a.dbf', row },
    ...changes,
  });
  const html = page({
    counts: [
      { ...cause, severity: 'warning', count: 9999 },
      { ...cause, count: 1200 },
    ],
    findings: [found(1), found(2, { field: '文号' }), found(3, { severity: 'warning' }), found(4)],
  });
  expect(textOf(html)).toContain(
    '错误 题名 1,200 处 too-long 太长。 a.dbf 第 1 行 太长。 a.dbf 第 4 行 另有 1,198 处未列出。 处理办法 请缩短。 警告 题名',
  );
});

test("users' text stays text, and the policy admits the style sheet alone", () => {
  const html = page(filledWith(['"\'><script>x</script>', 'javascript:x#\u202E\uD800']));
  expect(html).not.toMatch(/<script|href="(?!\.\/)|[\u202E\uD800]/iu);
  expect(html).toContain('href="./javascript%3Ax%23');
  const hash = createHash('sha256').update(/<style>(.*)<\/style>/s.exec(html)[1]);
  expect(html).toContain(`default-src 'none'; style-src 'sha256-${hash.digest('base64')}'`);
});

test('it stays small, says what it left out, and keeps the inputs in trouble', () => {
  const report = filledWith(Array.from({ length: 5000 }, (_, index) => `${index}`));
  report.inputs.push({ path: 'broken.dbf', status: 'unreadable', records: 0 });
  const html = page(report);
  expect(html.length).toBeLessThan(100_000);
  expect(html).toContain('broken.dbf');
  expect(html.match(/共 5,00\d 项，这里只列出/g)).toHaveLength(5);
  expect(textOf(html)).toContain('其他 4,995');
});
