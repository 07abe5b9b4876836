import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { pdf } from '../../support/content.ts';
import { codesIn, converted, edit, filesIn, fileWith, folderWith } from '../../support/product.ts';

const usual = { zip: false, onInvalid: 'skip', default: { 立档单位名称: '某局', 页数: '1' } };
const catalogue = (...rows) =>
  fileWith('a.csv', ['档号,题名,日期,责任者', ...rows.map((row) => `${row},某局`)].join('\n'));
const scans = (...names) => folderWith(Object.fromEntries(names.map((name) => [`${name}.pdf`, pdf(name)])));
const id = (rest) => `J007-WS·2020-Y-${rest}`;

/** Converts, lets `correct` at rejected.csv, and feeds that back. Says which scans the second output has. */
async function feedBack(input, names, options, correct) {
  const all = { ...usual, ...options };
  const first = await converted(input, 'zhejiang-xml', all);
  const rejected = join(first.restore, 'rejected.csv');
  correct(rejected);
  const second = await converted(rejected, 'zhejiang-xml', all);
  const bytes = filesIn(second.out).flatMap((path) =>
    /\.pdf$/i.test(path) ? readFileSync(join(second.out, path)) : [],
  );
  const shipped = names.filter((name) => bytes.some((own) => own.equals(pdf(name))));
  return { ...second, shipped, errors: codesIn(second.report, ['error']) };
}

test.each([false, true])('a corrected duplicate gets its own scan; without the added column: %s', async (older) => {
  const names = [id('0001'), id('0002')];
  const input = catalogue(`${id('0001')},甲,20200101`, `${id('0001')},乙,20200102`);
  const { shipped } = await feedBack(input, names, { files: scans(...names) }, (path) => {
    edit(path, /Y-00001,(.*?),1,乙/, 'Y-00002,$1,2,乙');
    if (older) writeFileSync(path, readFileSync(path, 'utf8').replace('退回时的档号', '#'));
  });
  expect(shipped).toEqual([id('0002')]);
});

test('a duplicate that is fed back as it is does not ship twice', async () => {
  const input = catalogue(`${id('0001')},甲,20200101`, `${id('0001')},乙,20200102`);
  const { errors, paths } = await feedBack(input, [], { files: scans(id('0001')) }, () => {});
  expect([errors, paths]).toEqual([['id.duplicate'], []]);
});

test('a late scan is found although the 档号 gained a 机构', async () => {
  const files = scans(id('0001'));
  const options = { files, default: { ...usual.default, 机构: 'BGS' } };
  const input = catalogue(`${id('0001')},甲,20200101`, `${id('0002')},乙,20200102`);
  const { shipped, text } = await feedBack(input, [id('0002')], options, () =>
    folderWith({ [`${id('0002')}.pdf`]: pdf(id('0002')) }, files),
  );
  expect([shipped, text('crosswalk.csv')]).toEqual([[id('0002')], expect.stringContaining(id('0002'))]);
});

test('a renumbered record does not take the scan that is named as its new number', async () => {
  const names = [id('BGS-0001'), id('RSC-0001'), id('RSC-0002')];
  const input = catalogue(`${names[0]},甲,20200101`, `${names[1]},乙,20200231`);
  const options = { files: scans(...names), renumber: true };
  const mend = (path) => edit(path, ',20200231,', ',20200228,');
  expect((await feedBack(input, names, options, mend)).shipped).toEqual([names[1]]);
  const { errors } = await feedBack(input, names, options, (path) => {
    mend(path);
    edit(path, /RSC-00002,(.*?),2,乙/, 'RSC-00005,$1,5,乙');
  });
  expect(errors).toContain('file.fed-back');
});
