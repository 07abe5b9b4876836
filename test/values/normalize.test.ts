import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createNormalizer } from '../../dist/index.js';
import { readDate } from '../../dist/values/dates/date.js';
import { bracketYear } from '../../dist/values/reference.js';
import { shared, testWithShared } from '../support/environment.ts';
import { dangqiao } from '../support/product.ts';

/** The value, or `!` and the code of its error. */
async function normalize(field, value, to, from) {
  const result = (await createNormalizer({ to, from: from || undefined }))(field, value);
  return result.value ?? `!${result.findings[0].code}`;
}

test.each([
  ['2003.9.28', '20030928'],
  ['２００３／０９／２８', '20030928'],
  ['二○○三年九月廿八日', '20030928'],
  ['贰零零叁年拾月', '20031000'],
  ['2003年9月28日 星期日', '20030928'],
  ['2003-09-28T23:30:00+08:00', '20030928'],
  ['28-Sep-2003', '20030928'],
  ['28/9/2003', '20030928'],
  ['9/9/2003', '20030909'],
  ['200309', '20030900'],
  ['20000229', '20000229'],
  ['20世纪60年代', '19600000'],
  ['不详', '00000000'],
  ['中华民国三十八年十月一日', '19491001'],
  ['民国26.7.7', '19370707'],
  ['光绪二十四年八月初六', '18980921'],
  ['光绪二十六年闰八月初一日', '19000924'],
  ['宣统三年十二月二十五日', '19120212'],
  ['同治三年六月', '18640000'],
  ['19000229', '!date.invalid'],
  ['20030431', '!date.invalid'],
  ['37892', '!date.invalid'],
  ['宣统九年', '!date.invalid'],
  ['光绪二十四年闰八月初一', '!date.invalid'],
  ['5/6/2003', '!date.ambiguous'],
  ['03.9.28', '!date.short-year'],
  ['二十年代', '!date.short-year'],
])('the date %s is %s', async (value, right) => {
  expect(await normalize('日期', value, 'henan-yj')).toBe(right);
});

test("a two-digit year is settled by the record's year, and only when that leaves one reading", () => {
  expect(readDate('87.3.15', '1987')).toBe('19870315');
  expect(readDate('99.12.30', '2000')).toBe('19991230');
  expect(readDate('870315', '1987')).toBe('19870315');
  expect(readDate('87.3.15', '2005').finding.code).toBe('date.short-year');
  expect(readDate('3/5/19', '2019').finding.code).toBe('date.ambiguous');
  expect(bracketYear('示发(87)12号', '〔〕', '1987')).toBe('示发〔1987〕12号');
  expect(bracketYear('示发(87)12号', '〔〕', '').finding.code).toBe('date.short-year');
});

test.each([
  ['定稿时间', '2020/1/2 下午3:04', 'zhejiang-xml', '', '2020-01-02 15:04:00'],
  ['定稿时间', '2020-01-02 25:00', 'zhejiang-xml', '', '!time.invalid'],
  ['起止日期', '1980.1.2—1981.3.4', 'neimenggu', '', '19800102-19810304'],
  ['起止日期', '1985.3-12', 'neimenggu', '', '19850300-19851200'],
  ['起止日期', '1985年3月1日至5月20日', 'neimenggu', '', '19850301-19850520'],
  ['起止日期', '民国二十年至二十五年', 'neimenggu', '', '19310000-19360000'],
  ['起止日期', '1985-03-01-1986-04-02', 'neimenggu', '', '19850301-19860402'],
  ['日期', '1985.3-12', 'neimenggu', '', '!date.invalid'],
  ['定稿时间', '2020/1/2 上午12:04', 'zhejiang-xml', '', '2020-01-02 00:04:00'],
  ['文号', '省政府令第(19)号', 'henan-dbf-item', '', '省政府令第(19)号'],
  ['保管期限', '定期 １０ 年', 'henan-dbf-file', '', '10年'],
  ['保管期限', '2', 'neimenggu', 'zhejiang-dbf', '长期'],
  ['保管期限', '2', 'neimenggu', 'henan-yj', '!code.digit'],
  ['保管期限', '定期', 'henan-yj', '', '!code.unknown'],
  ['保管期限', '其他', 'zhejiang-xml', '', '!code.unwritable'],
  ['控制标识', '公开', 'zhejiang-xml', 'henan-dbf-item', '互联网开放'],
  ['开放状态', '公开', 'zhejiang-xml', '', '电子阅览室开放'],
  ['开放状态', '政务网开放', 'henan-dbf-item', 'zhejiang-xml', '控制'],
  ['密级', '机密★10年', 'neimenggu', '', '机密'],
  ['全宗号', 'j7', 'henan-yj', '', 'J0007'],
  ['页数', '012页', 'henan-dbf-volume', '', '012'],
  ['页数', '1.234', 'henan-yj', '', '!value.not-integer'],
  ['页数', '1 2', 'henan-yj', '', '!value.not-integer'],
  ['档号', 'ｊ７－ＷＳ．２０２０－定期30年－ｒｓｃ－９', 'neimenggu', '', 'J007-WS·2020-D30-RSC-0009'],
  ['档号', '0007-ZP·2020-Y-0002-0015', 'neimenggu', '', '0007-ZP·2020-Y-0002-0015'],
  ['档号', '7-1-23', 'henan-dbf-volume', '', '00007-001-00023'],
  ['档号', 'J007-2020-3-00001', 'henan-yj', '', '!code.digit'],
  ['档号', 'WS-2020-1', 'henan-yj', '', '!id.form'],
  ['责任者', '甲局、乙局;丙 丁', 'henan-yj', '', '甲局、乙局；丙 丁'],
  ['主题词', 'Windows XP 升级', 'henan-dbf-item', '', 'Windows XP；升级'],
  ['主题词', '党风、廉政；通知', 'henan-yj', '', '党风、廉政　通知'],
])('%s %s to %s from %s is %s', async (field, value, to, from, right) => {
  expect(await normalize(field, value, to, from)).toBe(right);
});

test('the command prints the value, or the reason with status 1', () => {
  expect(dangqiao(['normalize', '件号', '007', '--to', 'henan-yj'])).toMatchObject({ status: 0, stdout: '00007\n' });
  const refused = dangqiao(['normalize', '日期', '5/6/2003', '--to', 'henan-yj']);
  expect(refused).toMatchObject({ status: 1, stdout: '' });
  expect(refused.stderr).toContain('20030506, 20030605');
});

testWithShared('every row of the reference values holds', async () => {
  const rows = readFileSync(join(shared, 'cases', 'values.tsv'), 'utf8')
    .trim()
    .split('\n')
    .slice(1);
  for (const [field, from, value, to, right] of rows.map((row) => row.split('\t'))) {
    expect((await normalize(field, value, to, from)).replace(/^!.*/, '!'), value).toBe(right);
  }
});
