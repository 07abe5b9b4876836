import { expect, test } from 'vitest';
import { pdf } from '../../support/content.ts';
import { codesIn, converted, fileWith, folderWith, idOf, item, jsonl, recordsIn } from '../../support/product.ts';

const skipping = { catalogueOnly: true, onInvalid: 'skip' };
const numbered = async (paths) => (await recordsIn(paths)).map(({ fields }) => `${fields.件号} ${fields.题名}`);
const ofDepartment = (code, 题名, fields = {}) => item(1, { 档号: idOf(1, `Y-${code}`), 题名, ...fields });

test.each([false, true])('rejected records take no number from a valid one, renumbering %s', async (renumber) => {
  const input = jsonl([
    ofDepartment('AAA', '甲', { 日期: '20210230' }),
    ofDepartment('BBB', '乙', { 责任者: '' }),
    ofDepartment('CCC', '丙'),
    ofDepartment('DDD', '丁'),
  ]);
  const { paths, report } = await converted(input, 'zhejiang-xml', { ...skipping, renumber });
  expect(await numbered(paths)).toEqual(renumber ? ['1 丙', '2 丁'] : ['1 丙']);
  expect(codesIn(report).includes('id.collision')).toBe(!renumber);
});

test('a record that is rejected for lack of a scan gives up its number too', async () => {
  const input = jsonl([ofDepartment('AAA', '甲'), ofDepartment('BBB', '乙')]);
  const files = folderWith({ [`${idOf(1, 'Y-BBB')}.pdf`]: pdf('乙') });
  const { paths } = await converted(input, 'zhejiang-xml', { files, onInvalid: 'skip' });
  expect(await numbered(paths)).toEqual(['1 乙']);
});

test('a record of a kind that the target lacks collides with none', async () => {
  const input = jsonl([item(1, { 档号: 'J0042-KJ·2021-Y-00001' }), item(1)]);
  const { report } = await converted(input, 'zhejiang-xml', { catalogueOnly: true, onInvalid: 'keep' });
  expect([codesIn(report), report.records.written]).toEqual([['record.unholdable'], 1]);
});

test("a blank part of a package's name is an error under any policy", async () => {
  const input = jsonl([item(1, { 档号: '', 全宗号: 'J42', 机构: 'BGS' })]);
  const { report, paths } = await converted(input, 'henan-ygd', { catalogueOnly: true, onInvalid: 'keep' });
  expect([paths, report.findings.filter(({ severity }) => severity === 'error')]).toMatchObject([
    [],
    [{ code: 'field.missing', field: '年度' }],
  ]);
});

test('the crosswalk has the old 档号 where the source has only its parts', async () => {
  const input = fileWith(
    'a.csv',
    '全宗号,目录号,案卷号,件号,保管期限,责任者,题名,日期,页数\n8,2,3,4,永久,某局,甲,19880101,1',
  );
  const options = { ...skipping, renumber: true, default: { 立档单位名称: '某局' }, set: { 全宗号: 'J9' } };
  const { text } = await converted(input, 'zhejiang-xml', options);
  expect(text('crosswalk.csv')).toContain('00008-002-00003-004,J009-1988-3-00001');
});

test('under keep, a record that cannot be written gives up its number', async () => {
  const input = jsonl([
    ofDepartment('AAA', '甲', { 档号: 'J0042-WS·2021-Y-AAA-00001', 件号: '2' }),
    ofDepartment('BBB', '乙'),
  ]);
  const files = folderWith({ [`${idOf(1, 'Y-BBB')}.pdf`]: pdf('乙') });
  const { paths } = await converted(input, 'zhejiang-xml', { files, onInvalid: 'keep', renumber: true });
  expect(await numbered(paths)).toEqual(['1 乙']);
});

test('inside a nested volume, a rejected item takes no number from a valid one', async () => {
  const volume = fileWith('aj.csv', '档号,案卷题名,保管期限,密级\n0239-001-0001,一卷,永久,无');
  const rows = ['甲,19880231', '乙,19880101', '丙,19880102'].map((row) => `0239-001-0001-001,${row},某局,无,永久,1`);
  const items = fileWith('jn.csv', ['档号,题名,日期,责任者,密级,保管期限,页数', ...rows].join('\n'));
  const { paths, report } = await converted([volume, items], 'neimenggu', {
    ...skipping,
    default: { 全宗名称: '某局' },
  });
  expect(codesIn(report, ['error'])).toEqual(['date.invalid', 'id.duplicate']);
  expect((await recordsIn(paths)).map(({ fields }) => fields.题名).slice(1)).toEqual(['乙']);
});
