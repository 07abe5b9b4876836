import { expect, test } from 'vitest';
import { definitions } from '../../dist/findings/catalogue.js';
import { explain, Fault } from '../../dist/findings/finding.js';
import { transferFindings } from '../../dist/findings/transfer.js';
import { loadFormats } from '../../dist/index.js';
import { failureOf, pagePhrasing } from '../../dist/web/phrasing.js';

const formats = await loadFormats();
const phrasing = pagePhrasing(formats);
/** Only the command line delivers, serves, proves mappings and parses arguments. */
const OF_COMMAND_LINE =
  /^(send\.|web\.port|mapping\.(proof|captures|undetected)|usage\.(command|unknown-option|missing|surplus))/;
const shown = Object.keys(definitions).filter((code) => !(code in transferFindings) && !OF_COMMAND_LINE.test(code));
const provincial = formats.map(({ id }) => id).filter((id) => !['csv', 'xlsx', 'jsonl', 'table'].includes(id));

test.each(['zh', 'en'])('no finding on the page holds a flag, a command or the id of a format (%s)', (language) => {
  const params = { target: provincial[0], option: '--max-size' };
  const forbidden = new RegExp(`--[a-z]|dangqiao (convert|inspect|validate|formats|mapping)|${provincial.join('|')}`);
  const texts = shown.map((code) => `${code}: ${explain({ code, params }, language, phrasing)}`);
  expect(texts.filter((text) => forbidden.test(text))).toEqual([]);
});

test('a remedy names the control, and quotes the source as it is', () => {
  const zh = (finding) => explain(finding, 'zh', phrasing);
  expect(zh({ code: 'id.other-scheme', params: { target: 'zhejiang-xml' } })).toMatch(
    /浙江省移交载体.*请勾选“重编件号”/,
  );
  expect(zh({ code: 'dbf.memo-missing' })).toContain('用“有错误的记录”中的“尽量全部转换”');
  expect(zh({ code: 'date.invalid', field: '日期', value: '--renumber henan-yj' })).toContain('“--renumber henan-yj”');
  const other = 'D:\\档案\\a.zip/包/目录.XML:3';
  expect(zh({ code: 'id.duplicate', params: { other } })).toContain('与 a.zip/包/目录.XML:3 重复');
  expect(zh({ code: 'id.unnumbered', field: '件号' })).toContain('在表格中');
  const refused = new Fault({ code: 'value.not-year', field: '年度', value: 'x', source: { file: '--set 年度' } });
  expect(failureOf(refused, 'zh', formats).text).toMatch(/^“统一赋值” 年度/);
});
