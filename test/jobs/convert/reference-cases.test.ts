import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DBFFile } from 'dbffile';
import { expect } from 'vitest';
import { inspect, validate } from '../../../dist/index.js';
import { shared, testWithShared } from '../../support/environment.ts';
import { codesIn, converted, dangqiao, fieldsIn, filesIn, recordsIn } from '../../support/product.ts';

const cases = (...path) => join(shared, 'cases', ...path);
const options = { catalogueOnly: true, default: { 立档单位名称: '示例单位', 份数: '1', 机构名称: '办公室' } };

async function rowsOf(path) {
  const rows = await (await DBFFile.open(path, { encoding: 'gbk' })).readRecords();
  return rows.sort((a, b) => (a.DH < b.DH ? -1 : 1));
}

testWithShared('the item catalogue goes to each province and comes back in all 25 columns', async () => {
  const input = cases('catalogues', 'henan-item.dbf');
  const direct = await rowsOf((await converted(input, 'henan-dbf-item')).paths[0]);
  expect(direct).toEqual(await rowsOf(input));
  for (const to of ['henan-yj', 'zhejiang-xml', 'zhejiang-dbf', 'neimenggu']) {
    const there = await converted(input, to, options);
    expect([there.report.records.written, codesIn(there.report)], to).toEqual([51, []]);
    expect(
      await rowsOf((await converted(there.out, 'henan-dbf-item', { restore: there.restore })).paths[0]),
      to,
    ).toEqual(direct);
  }
});

testWithShared('the volume and file tables nest, and come back', async () => {
  const inputs = ['volume', 'file'].map((kind) => cases('catalogues', `henan-${kind}.dbf`));
  const there = await converted(inputs, 'neimenggu', options);
  expect((await fieldsIn(there.paths, '件数')).filter(Boolean)).toEqual(['1', '6', '2']);
  for (const [index, to] of ['henan-dbf-volume', 'henan-dbf-file'].entries()) {
    expect(await rowsOf((await converted(there.paths, to, { restore: there.restore })).paths[0])).toEqual(
      await rowsOf(inputs[index]),
    );
  }
});

testWithShared("the standard's own XML is readable, and has only its real fault", async () => {
  for (const path of filesIn(cases('standard-examples'))) {
    const report = await validate(cases('standard-examples', path));
    expect(report.inputs[0].format).toBe(`henan-${path.split('/')[0]}`);
    expect(codesIn(report, ['error']), path).toEqual(path === 'yj/文件目录.XML' ? ['id.duplicate'] : []);
  }
});

testWithShared('the YGD package goes to YJ, and from there to every package format', async () => {
  const yj = await converted(cases('packages'), 'henan-yj', { renumber: true });
  const digests = async (paths) =>
    (await converted(paths, 'jsonl')).paths.flatMap((path) => readFileSync(path, 'utf8').match(/"md5":"\w+/g)).sort();
  for (const to of ['zhejiang-xml', 'zhejiang-dbf', 'neimenggu', 'henan-ygd']) {
    const { paths } = await converted(yj.paths, to);
    expect(codesIn(await validate(paths)), to).toEqual([]);
    expect(await digests(paths)).toEqual(await digests(cases('packages')));
    expect((await recordsIn(paths)).flatMap(({ events }) => events)).toHaveLength(9);
  }
});

testWithShared('the messy cases give their right results', async () => {
  const messy = (name, to, more) => converted(cases('messy', name), to, { ...options, ...more });
  const zhejiangIds = ({ text }) => text('crosswalk.csv').match(/J\d{3}-\d{4}-\d-\d{5}/g);
  expect(await fieldsIn(cases('messy', 'legacy-k.dbf'), '开放状态')).toEqual(['开放', '控制', undefined]);
  expect(codesIn((await messy('collide.dbf', 'zhejiang-xml')).report)).toEqual(['id.collision']);
  expect(new Set(zhejiangIds(await messy('collide.dbf', 'zhejiang-xml', { renumber: true }))).size).toBe(3);
  expect((await messy('truncated.dbf', 'csv', { onInvalid: 'skip' })).report).toMatchObject({
    ok: false,
    records: { written: 3 },
  });
  expect(codesIn((await messy('half-character.dbf', 'henan-dbf-item')).report)).toEqual(['encoding.half-character']);
  expect(zhejiangIds(await messy('foxpro.dbf', 'zhejiang-xml'))).toEqual(['J109-1998-3-00001', 'J109-1998-2-00002']);
  expect((await rowsOf((await messy('foxpro.dbf', 'henan-dbf-item', { onInvalid: 'keep' })).paths[0]))[1].WJBH).toBe(
    '示办发〔1998〕1号',
  );
  expect((await fieldsIn(cases('messy', 'foxpro.dbf'), '备注'))[0]).toHaveLength(144);
  const sheet = await messy('excel-saved.csv', 'zhejiang-xml');
  expect([zhejiangIds(sheet), await fieldsIn(sheet.paths, '日期')]).toEqual([
    ['J109-2019-4-00001', 'J109-2019-4-00002'],
    ['20190305', '20190400'],
  ]);
  expect((await recordsIn(cases('messy', 'declared-gb2312.xml')))[0].fields).toMatchObject({
    题名: expect.stringContaining('镕'),
    日期: '20140410',
  });
});

testWithShared('public sheets and archives are read', async () => {
  const corpus = (...path) => join(shared, 'corpus', ...path);
  const { report } = await converted(corpus('sheets', 'anfu-ocr-source.xlsx'), 'jsonl', { onInvalid: 'keep' });
  expect([report.records.written, codesIn(report, ['error'])]).toEqual([
    5,
    ['date.invalid', 'date.invalid', 'value.not-integer', 'value.not-integer'],
  ]);
  expect(
    dangqiao(['mapping', 'draft', corpus('sheets', 'govcn-titles.csv')]).stdout.match(/(?<=is: )\p{sc=Han}+/gu),
  ).toEqual(['题名', '责任者', '文号']);
  for (const row of readFileSync(corpus('zip', 'INDEX.tsv'), 'utf8').trim().split('\n').slice(1)) {
    const [file, , , , , encoding, , names] = row.split('\t');
    const { entries } = await inspect(corpus('zip', file), {
      encoding: encoding === 'cp932' ? 'shift-jis' : undefined,
    });
    const slashed = (list) => list.map((name) => name.replaceAll('\\', '/')).sort();
    expect(slashed(entries), file).toEqual(slashed(JSON.parse(names)));
  }
});
