import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { validate } from '../../dist/index.js';
import { codesIn, item, packaged } from '../support/product.ts';

test('配置文件 lists an optional element once a record uses it, and one that lacks it is reported', async () => {
  const configuration = ({ paths }) => join(paths[0], '其他', '配置文件.XML');
  const lists = (result) => readFileSync(configuration(result), 'utf8').includes('<字段名称>抄送</字段名称>');
  const copied = [item(1), item(2, { 抄送: '示例县财政局' })];
  const without = await packaged([item(1)], 'henan-yj', { zip: false });
  const own = await packaged(copied, 'henan-yj', { zip: false });
  expect([lists(without), lists(own), codesIn(await validate(own.paths))]).toEqual([false, true, []]);

  const replaced = await packaged(copied, 'henan-yj', { replace: { '配置文件.XML': configuration(without) } });
  const checked = await validate(replaced.paths, { lang: 'en' });
  expect([codesIn(replaced.report), codesIn(checked)]).toEqual([
    ['package.unlisted-fields'],
    ['package.unlisted-fields'],
  ]);
  expect(checked.findings[0].message).toContain('does not list 抄送,');
});
