import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadFormats, validate } from '../../../dist/index.js';
import { codesIn, converted, edit, idOf, item, jsonl, packaged, recordsIn, scansFor } from '../../support/product.ts';

const writable = (await loadFormats()).filter((format) => format.writable);
const ITEM_FORMATS = writable.map(({ id }) => id).filter((id) => !/volume|file/.test(id));
const isPackage = (id) => writable.find((format) => format.id === id).package;

const words = (most) =>
  fc
    .array(fc.constantFrom('档案', '镕', 'R&D;', '<a>', '"甲"', "'", '=1', '007', '，', '〔〕', 'x y', '·'), {
      minLength: 1,
      maxLength: most,
    })
    .map((parts) => parts.join(''));
const date = fc
  .tuple(fc.integer({ min: 0, max: 12 }), fc.integer({ min: 0, max: 28 }))
  .map((parts) => `2021${parts.map((part) => String(part).padStart(2, '0')).join('')}`);
const fields = fc.record({
  题名: words(12),
  日期: date,
  页数: fc.integer({ min: 1, max: 999 }).map(String),
  责任者: fc.constantFrom('示例局', '甲局、乙局；丙 丁'),
  文号: fc.constantFrom('示发【2021】1号', '示发(21)2号', '第3号令'),
  密级: fc.constantFrom('公开', '国内', '内部'),
  开放状态: fc.constantFrom('互联网公开', '政务外网公开', '开放', '控制', '原控'),
  主题词: fc.constantFrom('档案', '档案；Windows XP；检查', '党风、廉政；通知'),
  备注: fc.oneof(fc.constant(''), words(8)),
  语种: fc.constantFrom('', '蒙古文'),
});
const series = fc.constantFrom('Y-BGS', 'D30-RSC', 'D10-001', 'C-BGS', 'D-BGS');
const items = fc.array(fc.tuple(fields, series, words(2)), { minLength: 2, maxLength: 3 }).map((list) =>
  list.map(([own, rest, shelf], index) => ({
    ...item(index + 1, { ...own, 档号: idOf(index + 1, rest) }),
    extra: { 库位: shelf },
  })),
);

/** What has to come back, in the order of the 档号. */
async function essence(paths) {
  const records = (await recordsIn(paths)).sort((a, b) => (a.fields.档号 < b.fields.档号 ? -1 : 1));
  return records.map(({ level, fields, events, extra, files }) => ({
    level,
    fields,
    events,
    extra,
    files: files.map((file) => [file.name, file.fields]),
  }));
}

async function sound(inputs, to, options) {
  const result = await converted(inputs, to, options);
  expect(codesIn(result.report, ['error']), `to ${to}`).toEqual([]);
  return result;
}

/** Through a format and back to the neutral record, which holds everything. */
async function restored(there) {
  expect(codesIn(await validate(there.paths), ['error'])).toEqual([]);
  return essence((await sound(there.paths, 'jsonl', { restore: there.restore })).paths);
}

test.each(
  ITEM_FORMATS.flatMap((id) =>
    isPackage(id)
      ? [
          [id, true],
          [id, false],
        ]
      : [[id, false]],
  ),
)('every value, step and file role is written to %s or carried (catalogue only: %s)', async (to, catalogueOnly) => {
  const property = fc.asyncProperty(items, async (records) => {
    const [input, files] = [jsonl(records), scansFor(records)];
    const direct = await essence((await sound(input, 'jsonl', { files })).paths);
    expect(await restored(await sound(input, to, { files, catalogueOnly }))).toEqual(direct);
  });
  await fc.assert(property, { seed: 21, numRuns: 4, endOnFailure: true });
});

test.each(['henan-dbf-volume', 'henan-dbf-file', 'neimenggu', 'neimenggu-table', 'csv', 'xlsx'])(
  'volumes and their items survive %s',
  async (to) => {
    const property = fc.asyncProperty(fc.array(fields, { minLength: 1, maxLength: 3 }), async (list) => {
      const common = { ...item(1).fields, 门类: 'WS', 保管期限: '长期', 年度: '2021' };
      const volume = {
        level: 'volume',
        fields: { ...common, 档号: 'J42-1-1', 密级: '内部', 起止日期: '20210000-20211231' },
      };
      const input = jsonl([
        volume,
        ...list.map((own, index) => ({
          fields: { ...common, ...own, 档号: `J42-1-1-${index + 1}`, 页数: '3', 页号: '1' },
        })),
      ]);
      const direct = await essence((await sound(input, 'jsonl')).paths);
      expect(await restored(await sound(input, to, { catalogueOnly: true }))).toEqual(direct);
    });
    await fc.assert(property, { seed: 22, numRuns: 3, endOnFailure: true });
  },
);

test.each(ITEM_FORMATS)('%s goes to every other format and back unchanged', async (from) => {
  const [records] = fc.sample(items, { seed: 23 + ITEM_FORMATS.indexOf(from), numRuns: 1 });
  const start = await packaged(records, from);
  // What any of the formats requires and another lacks.
  const { 档号: _, ...supplied } = {
    ...item(1).fields,
    机构: 'BGS',
    处理部门: '办公室',
    文件大小: '1KB',
    格式信息: 'PDF',
  };
  const options = { default: supplied, renumber: true, catalogueOnly: !isPackage(from) };
  for (const to of ITEM_FORMATS) {
    const direct = await essence((await sound(start.paths, 'jsonl', { default: supplied })).paths);
    const result = await restored(await sound(start.paths, to, options));
    expect(result, `${from} to ${to}`).toHaveLength(direct.length);
    expect(result, `${from} to ${to}`).toEqual(expect.arrayContaining(direct));
  }
});

test('a value that was edited meanwhile wins over what was carried', async () => {
  const there = await sound(jsonl([item(1, { 开放状态: '政务外网公开', 密级: '国内' })]), 'neimenggu', {
    catalogueOnly: true,
  });
  const message = join(there.paths[0], 'J042-WS.xml');
  edit(message, 'value="控制"', 'value="开放"');
  edit(message, '"全宗名称" value="示例局"', '"全宗名称" value="新名局"');
  const [{ fields: back }] = await restored(there);
  expect(back).toMatchObject({ 开放状态: '开放', 密级: '国内', 立档单位名称: '新名局' });
  expect(readFileSync(message, 'utf8')).toContain('value="内部"');
});
