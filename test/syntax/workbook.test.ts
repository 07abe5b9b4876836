import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as XLSX from '@e965/xlsx';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { CSV_BOM, csvLine } from '../../dist/syntax/csv/writer.js';
import { xlsxParts } from '../../dist/syntax/workbook/xlsx-writer.js';
import { scratch, testWith } from '../support/environment.js';
import { readTables, textRow, workbookParts, zipOf } from './tables.js';

const HEADER = textRow('档号', '题名', '页数');
const readXlsx = async (rows, options) => readTables(await zipOf(workbookParts(rows, options)));

describe('XLSX cells', () => {
  test.each([
    [43529, 14, '2019-03-05'],
    [43529, 31, '2019-03-05'],
    [43556, 57, '2019-04'],
    [43529, '[DBNum1][$-804]yyyy"年"m"月"d"日";@', '2019-03-05'],
    [43529, 'yyyy"年"', '2019'],
    [43529.39594907, 'yyyy/m/d\\ h:mm', '2019-03-05 09:30:10'],
    [0.5, 'h:mm', '12:00:00'],
    [59, 14, '1900-02-28'],
    [20190305, 14, '20190305'],
    [7, '0000_ ', '0007'],
    [12345, '000', '12345'],
    [109, '"J"0000', 'J0109'],
    [20190305, '0000\\-00\\-00', '2019-03-05'],
    [30, 'General"年"', '30年'],
    [1234.5, '#,##0.00', '1234.5'],
    [0.30000000000000004, 0, '0.3'],
    [123456789012345, 0, '123456789012345'],
  ])('%d in format %s', async (number, format, text) => {
    const table = await readXlsx([textRow('日期'), `<row><c s="1"><v>${number}</v></c></row>`], {
      formats: [0, format],
    });
    expect(table).toMatchObject({ cells: [[text]], codes: [] });
  });

  test('1904 dates', async () => {
    const rows = [textRow('日期'), '<row><c><v>42067</v></c></row>'];
    expect((await readXlsx(rows, { formats: [14], properties: 'date1904="1"' })).cells).toEqual([['2019-03-05']]);
  });

  test('rich text, phonetic guides and escapes', async () => {
    const strings = ['<r><t>甲_x000D_</t></r><r><t>&amp;乙</t></r><rPh><t>jia</t></rPh>'];
    expect((await readXlsx([textRow('题名'), '<row><c t="s"><v>0</v></c></row>'], { strings })).cells).toEqual([
      ['甲\r&乙'],
    ]);
  });

  test('doubtful cells are reported where they are', async () => {
    const cells = '<c><v>1.2E+17</v></c><c t="e"><v>#N/A</v></c><c><f>A1</f><v/></c><c s="1"><v>43529</v></c>';
    const rows = [HEADER, `<row r="5" hidden="1">${cells}</row>`];
    const { findings, columns } = await readXlsx(rows, { formats: [0, 58], state: 'hidden' });
    expect(columns).toEqual(['档号', '题名', '页数', 'D']);
    expect(findings).toMatchObject([
      { code: 'sheet.hidden' },
      { code: 'sheet.hidden-rows' },
      { code: 'sheet.digits-lost', value: '120000000000000000', source: { sheet: '目录', row: 5 } },
      { code: 'sheet.error-cell', field: '题名' },
      { code: 'sheet.uncalculated', column: 2 },
      { code: 'sheet.hidden-year', value: '2019-03-05' },
    ]);
  });

  test('a large sheet gives the same rows on every reading', async () => {
    const rows = Array.from({ length: 55_000 }, (_, at) => textRow(`J${at}`, '甲', at));
    const { cells, rowCount } = await readXlsx([HEADER, ...rows], { after: '<mergeCell ref="C55001:D55001"/>' });
    expect([rowCount, cells.length, cells.at(-1)]).toEqual([55_000, 55_000, ['J54999', '甲', '54999']]);
  });

  test('a file that expands beyond reason is refused', async () => {
    const bytes = await zipOf({ ...workbookParts([HEADER]), 'xl/filler': Buffer.alloc(60_000_000) });
    await expect(readTables(bytes)).rejects.toMatchObject({ code: 'table.too-large' });
  });
});

test.each(['xlsx', 'biff8', 'xlsb', 'xlml', 'ods'])('merges, dates and several sheets in %s', async (bookType) => {
  const sheet = XLSX.utils.aoa_to_sheet([
    ['归档文件目录'],
    ['档号', '日期', '数量', null],
    [null, null, '件数', '页数'],
    ['J1', { t: 'n', v: 43529, z: 'yyyy"年"m"月"d"日"' }, { t: 'n', v: 1, z: '000' }, 2],
    [null, 'R&D', 3, 4],
    ['以下为短期'],
    ['J2', null, 5, 6],
  ]);
  sheet['!merges'] = ['A1:D1', 'A2:A3', 'B2:B3', 'C2:D2', 'A4:A5', 'A6:D6'].map(XLSX.utils.decode_range);
  const book = XLSX.utils.book_new(sheet, '永久');
  XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet([]), '空');
  XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet([['题名'], ['甲']]), '30年');
  const { tables, codes } = await readTables(XLSX.write(book, { type: 'buffer', bookType }));
  expect(codes).toEqual([]);
  expect(tables).toMatchObject([
    {
      name: '永久',
      columns: ['档号', '日期', '件数', '页数'],
      rows: [
        { cells: ['J1', '2019-03-05', '001', '2'], banners: ['归档文件目录'] },
        { cells: ['J1', 'R&D', '3', '4'] },
        { cells: ['J2', '', '5', '6'], banners: ['归档文件目录', '以下为短期'] },
      ],
    },
    { name: '30年', cells: [['甲']] },
  ]);
});

test('HTML saved as .xls', async () => {
  const html = `<html><meta charset=gb2312><style>td{}</style><h1>目录</h1><TABLE><tr><th>档号<th>题名<th>页数
    <tr><td rowspan=2>007<td>&ldquo;甲&#20057;&rdquo;<br>丙<td>&nbsp;<tr><td><b>丁</b>戊<td>2</table>`;
  expect(await readTables(iconv.encode(html, 'gbk'))).toMatchObject({
    dialect: 'HTML',
    rows: [{ cells: ['007', '“甲乙”\n丙', ''], banners: ['目录'] }, { cells: ['007', '丁戊', '2'] }],
  });
});

describe('writing', () => {
  const columns = ['档号', '题名', '备注'];
  const cells = [
    ['007', '=1+1', '<R&D>; "x"'],
    ['3-2-1', '_x000D_', '甲\n𠮷'],
    ['123456789012345678', "'007", '2019-03-05 09:30:10'],
    ['1E5', '', "'tis"],
  ];
  async function write(rows) {
    const entries = {};
    const batches = (async function* () {
      yield rows;
    })();
    for (const { path, content } of xlsxParts([{ name: '目录/1', columns, rows: batches }])) {
      entries[path] = '';
      for await (const piece of content) entries[path] += piece;
    }
    return zipOf(entries);
  }

  test('XLSX reads back unchanged, also with SheetJS', async () => {
    const controls = [...cells, ['1', 'a\r\nb\x01', '_x005F_x0041_']];
    expect(await readTables(await write(controls))).toMatchObject({
      name: '目录_1',
      columns,
      cells: controls,
      codes: [],
    });
    const sheet = XLSX.read(await write(cells), { cellNF: true }).Sheets.目录_1;
    expect(XLSX.utils.sheet_to_json(sheet, { header: 1, defval: '' })).toEqual([columns, ...cells]);
    expect(sheet.A2).toMatchObject({ t: 's', z: '@' });
  });

  testWith('soffice')('our XLSX and CSV survive being saved again by LibreOffice', async () => {
    const folder = scratch();
    const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`;
    const convert = (...args) =>
      execFileSync('soffice', [profile, '--headless', ...args, '--outdir', 'out'], { cwd: folder });
    writeFileSync(join(folder, 'a.xlsx'), await write(cells));
    writeFileSync(join(folder, 'b.csv'), CSV_BOM + [columns, ...cells].map((row) => csvLine(row)).join(''));
    convert('--convert-to', 'xls', 'a.xlsx');
    convert('--infilter=CSV:44,34,76', '--convert-to', 'csv', 'b.csv');
    for (const name of ['a.xls', 'b.csv']) {
      expect((await readTables(readFileSync(join(folder, 'out', name)))).cells, name).toEqual(cells);
    }
  });
});

test('a title that runs on into a merged row is pointed out', async () => {
  const sheet = XLSX.utils.aoa_to_sheet([
    ['档号', '题名', '页数'],
    ['J1', '关于防汛', 2],
    [null, '工作的通知'],
    ['J2', '函', 3],
  ]);
  sheet['!merges'] = ['A2:A3', 'C2:C3'].map(XLSX.utils.decode_range);
  const { findings } = await readTables(XLSX.write(XLSX.utils.book_new(sheet), { type: 'buffer', bookType: 'xlsx' }));
  expect(findings).toMatchObject([{ code: 'sheet.continued', value: '工作的通知', source: { row: 3 } }]);
});
