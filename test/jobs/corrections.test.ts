import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, renameSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as XLSX from '@e965/xlsx';
import { expect, test } from 'vitest';
import { convert } from '../../dist/index.js';
import { pdf } from '../support/content.ts';
import { buildDbf } from '../support/dbf.ts';
import { scratch, testWith } from '../support/environment.ts';
import * as product from '../support/product.ts';
import { objectsIn, sheetsIn, workbookWith } from '../support/workbook.ts';

const { codesIn, converted, dangqiao, digestsIn, edit, fieldsIn, fileWith, filesIn, folderWith, idOf, item } = product;

const HEADINGS = ['档号', '题名', '责任者', '日期'];
const row = (number, title = `通知${number}`, author = '示例局', date = '20210315') => [
  idOf(number),
  title,
  author,
  date,
];
const csvOf = (rows, headings = HEADINGS) => [headings, ...rows].map((cells) => cells.join()).join('\n');
const csv = (rows, headings) => fileWith('目录.csv', csvOf(rows, headings));
const workbookOf = ({ out }) => join(out, 'report', 'corrections.xlsx');
const listed = (run, sheet = 0) => objectsIn(sheetsIn(workbookOf(run))[sheet]);

/** The run's workbook, filled in by another program. `edits` are by the sheet's rows, from 0. */
function filled(run, edits, replacements = []) {
  const [rows, everywhere] = sheetsIn(workbookOf(run));
  for (const [at, cells] of Object.entries(edits)) {
    for (const [heading, text] of Object.entries(cells)) {
      if (!rows[0].includes(heading)) rows[0].push(heading);
      rows[Number(at) + 1][rows[0].indexOf(heading)] = text;
    }
  }
  return workbookWith([rows, [...everywhere, ...replacements]]);
}

test('clean input has no workbook', async () => {
  const { out } = await converted(csv([row(1)]), 'jsonl');
  expect(filesIn(out).filter((name) => /correct|rows$/.test(name))).toEqual([]);
});

test('the workbook has the rows concerned as they were spelled, and says why at the cell', async () => {
  const rows = [row(1), row(2), row(3, '=1+1', '007', '2021.2.30'), row(1, '重复')];
  const run = await converted(csv(rows), 'neimenggu', { catalogueOnly: true });
  expect(listed(run).find((cells) => cells.题名 === '=1+1')).toMatchObject({
    责任者: '007',
    日期: '2021.2.30',
    密级: '',
  });
  expect(listed(run)[0]['#problems']).toContain('Another record has the same 档号');
  const book = XLSX.read(readFileSync(workbookOf(run)), { cellStyles: true, bookFiles: true });
  const cell = Object.values(book.Sheets.Rows).find(({ v }) => v === '2021.2.30');
  expect([cell.z, cell.s.fgColor.rgb, cell.c[0].t]).toEqual(['@', 'FFC7CE', expect.stringContaining('not a date')]);
  expect(String(book.files['xl/worksheets/sheet1.xml'].content)).toContain('"公开,国内,内部,秘密,机密,绝密"');
});

const COLUMNS = HEADINGS.map((name) => [name, 'C', 40]);
const xmlOnOneLine = (rows) => {
  const elements = rows.map((cells) => cells.map((text, at) => `<${HEADINGS[at]}>${text}</${HEADINGS[at]}>`).join(''));
  return `<归档文件目录>${elements.map((inner) => `<文件>${inner}</文件>`).join('')}</归档文件目录>`;
};

test.each([
  ['CSV', csv],
  ['DBF', (rows) => fileWith('ML.DBF', buildDbf(COLUMNS, rows))],
  ['XLSX', (rows) => workbookWith([[HEADINGS, ...rows]])],
  ['XML on one line', (rows) => fileWith('目录.xml', xmlOnOneLine(rows))],
])('a %s is corrected before its files are matched, and is not changed', async (_, source) => {
  const path = source([
    row(5),
    row(1),
    row(1, '通知2'),
    row(3, '通知3', '示例局', '某日'),
    row(4, '通知4', '示例局', '无'),
  ]);
  const files = folderWith(Object.fromEntries([1, 2, 3, 5].map((n) => [`${idOf(n)}.pdf`, pdf(`document ${n}`)])));
  const before = digestsIn(dirname(path));
  const first = await converted(path, 'jsonl', { files });
  const at = (title) => listed(first).findIndex((cells) => cells.题名 === title);
  expect([at('通知5'), at('通知1')]).toEqual([-1, 0]);
  const corrections = filled(first, {
    [at('通知2')]: { 档号: idOf(2) },
    [at('通知3')]: { 日期: '2021年4月1日', 密级: '内部' },
    ...(at('通知4') >= 0 && { [at('通知4')]: { 'leave out': 'yes' } }),
  });
  const { report, paths } = await converted(path, 'jsonl', { files, corrections });
  expect(codesIn(report, ['error'])).toEqual([]);
  const records = await product.recordsIn(paths);
  expect(records.slice(2, 4).map(({ fields, files }) => [fields.日期, fields.密级, files[0].name])).toEqual([
    ['20210315', undefined, `${idOf(2)}.pdf`],
    ['20210401', '内部', `${idOf(3)}.pdf`],
  ]);
  expect(digestsIn(dirname(path))).toEqual(before);
});

test('the next workbook keeps corrections, and the report lists them', async () => {
  const path = csv([row(1, '甲', '局', 'x'), row(2, '乙', '局', 'y'), row(3, '丙', '局', 'z')]);
  const first = await converted(path, 'jsonl');
  const corrections = filled(first, { 0: { 日期: '20210101', 责任者: '' }, 1: { 'leave out': '是' } });
  const second = await converted(path, 'jsonl', { corrections });
  const third = await converted(path, 'jsonl', { corrections: filled(second, { 2: { 日期: '20210303' } }) });
  expect([second.report.ok, third.report.ok]).toEqual([false, true]);
  expect(
    third.report.corrections.changes.map((change) => [change.source.row, change.field, change.old, change.new]),
  ).toEqual([
    [2, '责任者', '局', ''],
    [2, '日期', 'x', '20210101'],
    [3, undefined, '乙', ''],
    [4, '日期', 'z', '20210303'],
  ]);
  expect(third.text('corrected.csv')).toContain('日期,z,20210303');
  expect(third.text('report.html')).toContain('<td>z</td><td>20210303</td>');
  const again = await converted(path, 'jsonl', { corrections: workbookOf(third) });
  expect(await fieldsIn(again.paths, '日期')).toEqual(['20210101', '20210303']);
});

test('a row is found again after it has moved, been renumbered, or been read by a new --map', async () => {
  const headings = ['序号', ...HEADINGS, '经办'];
  const bad = [...row(1, '甲', '局', 'x'), '张'];
  const path = csv([[1, ...bad]], headings);
  const corrections = filled(await converted(path, 'jsonl'), { 0: { 日期: '20210101' } });
  expect((await converted(path, 'jsonl', { corrections, map: { 经办: '备注' } })).report.ok).toBe(true);
  const moved = fileWith(
    '新目录.csv',
    csvOf(
      [
        [1, ...row(2)],
        [2, ...bad],
      ],
      headings,
    ),
  );
  const { report, paths } = await converted(moved, 'jsonl', { corrections });
  expect(await fieldsIn(paths, '日期')).toEqual(['20210315', '20210101']);
  expect(codesIn(report, ['info'])).toContain('correction.moved');
});

test('a correction of a row that has changed is not applied, stops the transfer, and is kept', async () => {
  const path = csv([row(1, '甲', '局', 'x')]);
  const corrections = filled(await converted(path, 'jsonl'), { 0: { 日期: '20210101', 密级: '秘密' } });
  writeFileSync(path, csvOf([row(1, '乙')]));
  const second = await converted(path, 'jsonl', { corrections });
  expect([codesIn(second.report), second.paths]).toEqual([['correction.unmatched'], []]);
  expect(listed(second).map(({ 题名, 密级 }) => [题名, 密级])).toEqual([
    ['甲', '秘密'],
    ['乙', ''],
  ]);
  expect(codesIn((await converted(path, 'jsonl', { corrections: workbookOf(second) })).report)).toEqual([
    'correction.unmatched',
  ]);
});

test('of two identical rows the one named is left out, and never the last one standing', async () => {
  const path = csv([row(1), row(1)]);
  const corrections = filled(await converted(path, 'jsonl'), { 0: { 'leave out': 'yes' } });
  writeFileSync(path, csvOf([row(2), row(1), row(1)]));
  const { report } = await converted(path, 'jsonl', { corrections });
  expect([report.records.written, report.corrections.changes[0].source.row]).toEqual([2, 3]);
  writeFileSync(path, csvOf([row(1)]));
  expect(codesIn((await converted(path, 'jsonl', { corrections })).report)).toEqual(['correction.ambiguous']);
});

test('a value is replaced everywhere, and a ditto mark takes the corrected value above', async () => {
  const path = csv([
    row(1, '甲', '同上'),
    row(2, '乙', '民正局'),
    row(3, '丙', '同上'),
    row(4, '丁', '〃'),
    row(5, '戊', '民正局'),
  ]);
  const first = await converted(path, 'jsonl');
  expect(listed(first, 1).map(({ value }) => value)).toEqual(['同上', '〃']);
  const marks = ['同上', '〃'].map((mark) => ['责任者', mark, '(the value above)']);
  const corrections = filled(first, {}, [...marks, ['责任者', '民正局', '民政局'], ['题名', '己', '庚']]);
  const { report, paths } = await converted(path, 'jsonl', { corrections });
  expect(await fieldsIn(paths, '责任者')).toEqual(['同上', ...Array(4).fill('民政局')]);
  expect(codesIn(report)).toEqual(['correction.unused', 'value.ditto']);
});

test('filling blanks leaves what the 档号 says, and lowering a secrecy is reported', async () => {
  const path = csv(
    [
      [...row(1), '机密'],
      [...row(2), ''],
    ],
    [...HEADINGS, '密级'],
  );
  const replacements = [
    ['保管期限', '', '10年'],
    ['密级', '', '公开'],
    ['密级', '机密', '内部'],
  ];
  const corrections = { rows: [], replacements: replacements.map(([field, value, by]) => ({ field, value, by })) };
  const { report, paths } = await converted(path, 'jsonl', { corrections });
  expect([await fieldsIn(paths, '保管期限'), await fieldsIn(paths, '密级')]).toEqual([
    ['永久', '永久'],
    ['内部', '公开'],
  ]);
  expect(codesIn(report)).toEqual(['secrecy.lowered']);
});

test('a file is paired by hand through the content reference', async () => {
  const path = product.jsonl([item(1)]);
  const files = folderWith({ '待查/扫描7.pdf': pdf('seven') });
  const first = await converted(path, 'zhejiang-xml', { files });
  expect(listed(first)[0].电子文档号).toBe('');
  const corrections = filled(first, { 0: { 电子文档号: '待查/扫描7.pdf' } });
  expect((await converted(path, 'zhejiang-xml', { files, corrections })).report.outputs[0].files).toBe(1);
});

async function carrier(...numbers) {
  const { paths } = await product.packaged(
    numbers.map((number) => item(number)),
    'zhejiang-xml',
    { zip: false },
  );
  const named = (pattern) =>
    filesIn(paths[0])
      .filter((name) => pattern.test(name))
      .map((name) => join(paths[0], name));
  return { path: paths[0], catalogue: named(/目录\.XML$/i)[0], metadata: named(/元数据\.XML$/i) };
}

test("in a package, every document's copy of a field is corrected, and so is a step", async () => {
  const { path, catalogue, metadata } = await carrier(1, 2, 3);
  edit(metadata[0], '第1次', '第一次');
  edit(metadata[1], '2021-03-15 09:00:00', '昨天');
  edit(catalogue, '第3次', '第三次');
  const options = { catalogueOnly: true };
  const first = await converted(path, 'jsonl', options);
  expect(listed(first)[0].题名).toBe('关于第1次检查的通知 ≠ 关于第一次检查的通知');
  const edits = {
    0: { 题名: '关于第1次检查的通知' },
    1: { '处理时间#1': '2021-03-14 09:00:00' },
    2: { 'leave out': 'yes' },
  };
  const second = await converted(path, 'jsonl', { ...options, corrections: filled(first, edits) });
  const corrections = workbookOf(second);
  const { report, paths } = await converted(path, 'jsonl', { ...options, corrections });
  const records = await product.recordsIn(paths);
  expect([codesIn(report), records.length, records[1].events[0].处理时间]).toEqual([[], 2, '2021-03-14 09:00:00']);
  edit(metadata[1], '昨天', '前天');
  expect(codesIn((await converted(path, 'jsonl', { ...options, corrections })).report)).toContain('correction.changed');
});

test("a package's mistyped 档号 finds its own folder once corrected", async () => {
  const { path, catalogue } = await carrier(1, 2);
  edit(catalogue, '3-00002', '3-00001');
  const first = await converted(path, 'jsonl');
  const foldersBy = async (edits) => {
    const { paths } = await converted(path, 'jsonl', { corrections: filled(first, edits) });
    return (await product.recordsIn(paths)).map(({ fields, files }) => [
      fields.件号,
      files[0].path.match(/-0000(\d)/)[1],
    ]);
  };
  expect(await foldersBy({ 1: { 档号: 'J042-2021-3-00002' } })).toEqual([
    ['1', '1'],
    ['2', '2'],
  ]);
});

test('a correction that has lost its row holds back its own package alone', async () => {
  const [good, bad] = [await carrier(1), await carrier(2)];
  const inputs = [good.path, join(dirname(bad.path), 'J042-2021-002')];
  edit(bad.catalogue, '20210315', '某日');
  renameSync(bad.path, inputs[1]);
  const corrections = filled(await converted(inputs, 'jsonl'), { 0: { 日期: '20210315', 密级: '秘密' } });
  edit(bad.catalogue.replace(bad.path, inputs[1]), '某日', '20210315');
  const { report, paths } = await converted(inputs, 'jsonl', { corrections });
  expect([codesIn(report, ['error']), await fieldsIn(paths, '件号')]).toEqual([['correction.unmatched'], ['1']]);
});

test.each([
  ['a row that was added', (rows) => rows.push(['', '', '', idOf(9)]), 'corrections.row'],
  [
    'a sort that left the keys behind',
    (rows) => rows[1].splice(3, 4, ...rows[2].splice(3, 4, ...rows[1].slice(3, 7))),
    'corrections.row',
  ],
  ['an unknown column', (rows) => rows[0].push('随便'), 'corrections.field'],
  ['an unclear mark', (rows) => rows[1].splice(1, 1, '待定'), 'corrections.leave-out'],
  ['no hidden column', (rows) => rows[0].pop(), 'corrections.unknown'],
  ['a later version', (rows) => rows[0].splice(-1, 1, '#dangqiao-corrections 2'), 'config.version'],
])('a workbook with %s is refused', async (_, damage, code) => {
  const path = csv([row(1, '甲', '局', 'x'), row(2, '乙', '局', 'y')]);
  const [rows] = sheetsIn(workbookOf(await converted(path, 'jsonl')));
  damage(rows);
  await expect(converted(path, 'jsonl', { corrections: workbookWith([rows]) })).rejects.toMatchObject({ code });
});

test('a workbook that was edited in place is never overwritten', async () => {
  const path = csv([row(1, '甲', '局', 'x')]);
  const first = await converted(path, 'jsonl');
  cpSync(filled(first, { 0: { 日期: '20210101' } }), workbookOf(first));
  utimesSync(workbookOf(first), new Date(), new Date(Date.now() + 5000));
  await convert(path, { to: 'jsonl', out: first.out });
  expect(existsSync(join(first.out, 'report-1', 'corrections.xlsx'))).toBe(true);
});

test('a job names its corrections, which may lie in the folder being converted', async () => {
  const path = csv([row(1, '甲', '局', 'x')]);
  renameSync(filled(await converted(path, 'jsonl'), { 0: { 日期: '20210101' } }), join(dirname(path), '改正.xlsx'));
  writeFileSync(join(dirname(path), 'job.yaml'), 'version: 1\ninputs: [.]\nto: jsonl\ncorrections: 改正.xlsx\n');
  const { status, stdout } = dangqiao([
    'convert',
    '--job',
    join(dirname(path), 'job.yaml'),
    '--out',
    join(scratch(), 'out'),
  ]);
  expect([status, stdout]).toEqual([0, expect.stringContaining('Values corrected: 1.')]);
});

testWith('soffice')('saving through LibreOffice edits nothing', async () => {
  const titles = ['"甲\r\n乙"', '_x0041_ & <丙>', '丁\u0001\t戊  己', "'007", '1E5'];
  const path = csv(titles.map((title, at) => row(at + 1, title, '0012', 'x')));
  const folder = scratch();
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`;
  spawnSync('soffice', [
    profile,
    '--headless',
    '--convert-to',
    'xlsx',
    '--outdir',
    folder,
    workbookOf(await converted(path, 'jsonl')),
  ]);
  const { report } = await converted(path, 'jsonl', { corrections: join(folder, 'corrections.xlsx') });
  expect(report.corrections.changes).toEqual([]);
});

test('what a spreadsheet or an option may have done to a correction is reported', async () => {
  const rows = ['乙', '甲'].map((title, at) => [...row(at + 1, title, '局', 'x'), '007', '控制']);
  const path = csv(rows, [...HEADINGS, '盒号', '开放状态']);
  const first = await converted(path, 'jsonl');
  const codes = async (one, two, options) => {
    const corrections = filled(first, { 0: { 日期: '20210101', ...one }, 1: { 日期: '20210102', ...two } });
    return codesIn((await converted(path, 'jsonl', { corrections, ...options })).report);
  };
  expect(await codes({ 题名: '甲' }, { 题名: '丙', 盒号: '8' })).toEqual([]);
  expect(await codes({ 题名: '甲' }, { 题名: '乙' })).toEqual(['correction.shifted', 'correction.shifted']);
  expect(await codes({ 盒号: 7 }, { 开放状态: '开放' })).toEqual(['access.widened', 'correction.retyped']);
  expect(await codes({ 责任者: '厅' }, {}, { set: { 责任者: '处' } })).toEqual(['lookup.contradicted']);
});

test('identical rows of two sheets do not exchange corrections when the sheets change places', async () => {
  const path = join(scratch(), '目录.xlsx');
  const save = (...names) => {
    const book = XLSX.utils.book_new();
    for (const name of names)
      XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet([HEADINGS, ['', '总结', '局', 'x']]), name);
    writeFileSync(path, XLSX.write(book, { type: 'buffer' }));
  };
  save('东区', '西区');
  const corrections = filled(await converted(path, 'jsonl'), { 0: { 日期: '20210101' }, 1: { 日期: '20210202' } });
  save('西区', '东区');
  expect(codesIn((await converted(path, 'jsonl', { corrections })).report)).toContain('correction.ambiguous');
});
