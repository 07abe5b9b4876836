import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as XLSX from '@e965/xlsx';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { afterAll, describe, expect, test } from 'vitest';
import { CSV_BOM, csvLine } from '../../dist/syntax/csv/writer.js';
import { xlsxParts } from '../../dist/syntax/workbook/xlsx-writer.js';
import { scratch, testWith } from '../support/environment.js';
import { readTables, textRow, workbookParts, zipOf } from './tables.js';

const HEADER = textRow('档号', '题名', '页数');
const readXlsx = async (rows, options) => readTables(await zipOf(workbookParts(rows, options)));

// Making its profile is most of what LibreOffice costs, so the tests share one.
const profile = mkdtempSync(join(tmpdir(), 'dangqiao-'));
afterAll(() => rmSync(profile, { recursive: true, force: true }));
const soffice = (cwd, ...args) =>
  execFileSync('soffice', [`-env:UserInstallation=${pathToFileURL(profile)}`, '--headless', ...args], { cwd });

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
    [2018.1, 2, '2018.10'],
    [3.4567, '00.00', '03.4567'],
    [2.5, '000', '002.5'],
    [4, '0.##', '4'],
    [-4, '0.0;[Red]0.0', '-4'],
    [0.125, 9, '12.5%'],
    [5, '[&lt;10]"A0"0;[&lt;100]"A"0;0', 'A05'],
    [321, '[&lt;10]"A0"0;[&lt;100]"A"0;0', '321'],
    [2, '[=1]"永久";[=2]"长期";"短期"', '长期'],
    [0, '0;-0;"无"', '无'],
    [0, '_ * #,##0_ ;_ * -#,##0_ ;_ * "-"_ ;_ @_ ', '0'],
    [1.0625, 46, '25:30:00'],
    [0.003125, '[mm]:ss', '04:30'],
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

  test.each([
    ['<c t="inlineStr"><v>3</v><is><t>4</t></is></c>', '4', ['sheet.two-values']],
    ['<c t="inlineStr"><v>4</v><is><t>4</t></is></c>', '4', []],
    ['<c t="str"><f>x</f><v>=DISPIMG("ID_7",1)</v></c>', '', ['sheet.picture']],
    ['<c s="1"><v>7</v></c>', '7', ['sheet.hidden-value']],
    ['<c s="2" t="str"><v>7</v></c>', '第7号', []],
    ['<c><f>1-1</f><v>0</v></c>', '0', []],
    ['<c t="s"><v>0</v></c>', '旧新', ['sheet.struck']],
    ['<c t="inlineStr"><is><r><rPr><strike val="0"/></rPr><t>新</t></r></is></c>', '新', []],
  ])('%s', async (cell, text, codes) => {
    const strings = ['<r><rPr><strike/></rPr><t>旧</t></r><r><t>新</t></r>'];
    const formats = [0, ';;;', '0;0;0;"第"@"号"'];
    const rows = [textRow('序号', '题名'), `<row><c><v>1</v></c>${cell}</row>`];
    expect(await readXlsx(rows, { strings, formats })).toMatchObject({ cells: [['1', text]], codes });
  });

  test('a zero that awaits calculation is no result, and a struck font is pointed out', async () => {
    const parts = workbookParts([
      HEADER,
      '<row><c s="1"><v>1</v></c><c s="1"><v>2</v></c><c><f>A1</f><v>0</v></c></row>',
    ]);
    parts['xl/workbook.xml'] = parts['xl/workbook.xml'].replace('<sheet', '<calcPr fullCalcOnLoad="1"/><sheet');
    parts['xl/f.xml'] = '<s><fonts><font/><font><strike/></font></fonts><cellXfs><xf/><xf fontId="1"/></cellXfs></s>';
    expect((await readTables(await zipOf(parts))).findings).toMatchObject([
      { code: 'sheet.struck', value: '1 | 2' },
      { code: 'sheet.uncalculated', field: '页数' },
    ]);
  });

  test('the workbook may have any name, and a part may be in UTF-16', async () => {
    const after = '<mergeCell ref="A2:A3"/>';
    const parts = workbookParts([HEADER, textRow('J1', '甲', 1), textRow('', '乙', 2)], { after });
    const { 'xl/workbook.xml': book, 'xl/_rels/workbook.xml.rels': links, ...others } = parts;
    const bytes = await zipOf({
      'xl/main.xml': book,
      'xl/_rels/main.xml.rels': links,
      '_rels/.rels': '<Relationships><Relationship Type="x/officeDocument" Target="xl/main.xml"/></Relationships>',
      ...others,
      'xl/s.xml': iconv.encode(parts['xl/s.xml'], 'utf-16be', { addBOM: true }),
    });
    expect((await readTables(bytes)).cells[1]).toEqual(['J1', '乙', '2']);
  });

  test('plain rows, which take a short cut, read as the parser reads them', async () => {
    const cell = fc.constantFrom(
      ...['/>', ' s="1"><v>43529</v></c>', '><v>1.50</v></c>', ' t="s"><v>1</v></c>', ' t="s"><v>2</v></c>', '></c>'],
      ...[
        ' t="e"><v>#N/A</v></c>',
        '><f>A1&amp;B1</f><v>3</v></c>',
        '><f>A1</f><v></v></c>',
        ' t="str"><f>x</f><v></v></c>',
      ],
      ...['甲\r\n乙', ' 丙\n', 'R&amp;D', '_x0041_', '<![CDATA[</row>]]>'].map(
        (text) => ` t="inlineStr"><is><t>${text}</t></is></c>`,
      ),
    );
    const row = fc.tuple(
      fc.array(cell, { maxLength: 4 }),
      fc.constantFrom('', ' hidden="1"', ' spans="1:4"'),
      fc.constantFrom('', '<!--</row><row r="99"></row>-->'),
    );
    const property = fc.asyncProperty(fc.array(row, { maxLength: 8 }), async (rows) => {
      const xml = rows.map(([cells, attributes, after], at) => {
        const tags = cells.map((rest, column) => `<c r="${'ABCD'[column]}${at + 2}"${rest}`);
        return `<row r="${at + 2}"${attributes}>${tags.join('')}</row>${after}`;
      });
      // A space in each end tag keeps the short cut away.
      const read = async (end) => {
        const strings = ['<t>一</t>', `<t>二_x0041_</t${end}`, `<t>三&amp;</t${end}`];
        const parts = [HEADER, ...xml].map((text) => text.replaceAll('</c>', `</c${end}`));
        const { rows: found, findings } = await readXlsx(parts, { strings, formats: [0, 14] });
        return { found, findings };
      };
      expect(await read('>')).toEqual(await read(' >'));
    });
    await fc.assert(property, { seed: 20, numRuns: 40 });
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
      banners: [{ texts: ['归档文件目录'] }, { texts: ['以下为短期'] }],
      rows: [
        { cells: ['J1', '2019-03-05', '001', '2'] },
        { cells: ['J1', 'R&D', '3', '4'] },
        { cells: ['J2', '', '5', '6'] },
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
    banners: [{ texts: ['目录'] }],
    rows: [{ cells: ['007', '“甲乙”\n丙', ''] }, { cells: ['007', '丁戊', '2'] }],
  });
});

test.each(['xlsx', 'ods'])('a comment is quoted in %s', async (bookType) => {
  const sheet = XLSX.utils.aoa_to_sheet([['题名'], [{ t: 's', v: '甲', c: [{ a: '某', t: '已抽出' }] }]]);
  const { findings } = await readTables(XLSX.write(XLSX.utils.book_new(sheet), { type: 'buffer', bookType }));
  expect(findings).toMatchObject([{ code: 'sheet.comment', value: '已抽出', source: { row: 2 } }]);
});

test('what is printed in the margins is quoted', async () => {
  const after = '<headerFooter><oddHeader>&amp;C&amp;"宋体,加粗"&amp;14内部资料</oddHeader></headerFooter>';
  expect((await readXlsx([HEADER], { after })).findings).toMatchObject([
    { code: 'sheet.text-unused', value: '内部资料' },
  ]);
});

test('a web archive saved as .xls', async () => {
  const page = iconv.encode('<table><tr><td>档号<td>题名<tr><td>J1<td><s>作废的</s>会议纪要</table>', 'gbk');
  const part = (bytes) =>
    `--x\nContent-Type: text/html; charset=gbk\nContent-Transfer-Encoding: base64\n\n${bytes.toString('base64')}\n`;
  const text = `MIME-Version: 1.0\nContent-Type: multipart/related; boundary=x\n\n${part(Buffer.from('<frameset>'))}${part(page)}`;
  expect(await readTables(`${text}--x--`)).toMatchObject({
    cells: [['J1', '作废的会议纪要']],
    codes: ['sheet.struck'],
  });
  await expect(readTables(text)).rejects.toMatchObject({ code: 'table.damaged' });
});

test('an Excel 5 file that holds GBK under a Western label', async () => {
  const rows = [
    ['档号', '题名'],
    ['J1', '关于召开年度总结会议的通知'],
  ];
  const standIn = (text) => `<${text.charCodeAt(0) % 10}`.padEnd(iconv.encode(text, 'gbk').length, '.');
  const sheet = XLSX.utils.aoa_to_sheet(rows.map((row) => row.map(standIn)));
  const bytes = XLSX.write(XLSX.utils.book_new(sheet), { type: 'buffer', bookType: 'biff5' });
  for (const text of rows.flat()) iconv.encode(text, 'gbk').copy(bytes, bytes.indexOf(standIn(text)));
  expect(await readTables(bytes, { encoding: 'gbk' })).toMatchObject({ cells: [rows[1]], codes: [] });
  expect(await readTables(bytes)).toMatchObject({ cells: [rows[1]], codes: ['encoding.mislabelled'] });
});

const ODF = 'urn:oasis:names:tc:opendocument:xmlns';
const odfRow = (text, style = '') =>
  `<table:table-row><table:table-cell ${style}><text:p>${text}</text:p></table:table-cell></table:table-row>`;
const STRUCK_FODS = `<?xml version="1.0"?>
<office:document ${['office', 'style', 'table', 'text'].map((name) => `xmlns:${name}="${ODF}:${name}:1.0"`).join(' ')}
  office:mimetype="application/vnd.oasis.opendocument.spreadsheet">
<office:automatic-styles><style:style style:name="s" style:family="table-cell">
<style:text-properties style:text-line-through-style="solid"/></style:style></office:automatic-styles>
<office:body><office:spreadsheet><table:table>${odfRow('题名')}${odfRow('甲')}${odfRow('乙', 'table:style-name="s"')}
</table:table></office:spreadsheet></office:body></office:document>`;

testWith('soffice')('formats of several sections, and struck cells, saved by LibreOffice', async () => {
  const serial = '[<10]"A0"0;[<100]"A"0;0';
  const formats = ['yyyy/m/d;@', serial, serial, '0.00', '[h]:mm:ss'];
  const book = XLSX.utils.book_new(XLSX.utils.aoa_to_sheet([['日期', '档号', '文号', '备注', '页数']]));
  const [sheet] = Object.values(book.Sheets);
  const row = [43529, 5, 321, 1.1, 0.0625].map((v, at) => ({ t: 'n', v, z: formats[at] }));
  XLSX.utils.sheet_add_aoa(sheet, [row], { origin: 'A2' });
  const folder = scratch();
  writeFileSync(join(folder, 'a.xlsx'), XLSX.write(book, { type: 'buffer', bookType: 'xlsx' }));
  writeFileSync(join(folder, 'b.fods'), STRUCK_FODS);
  const saved = (name, kind) => {
    soffice(folder, '--convert-to', kind, name);
    return readTables(readFileSync(join(folder, name.replace(/\w+$/, kind))));
  };
  expect((await saved('a.xlsx', 'ods')).cells).toEqual([
    ['2019-03-05', 'A05', '321', '1.10', expect.stringMatching(/^0?1:30:00$/)],
  ]);
  expect((await saved('b.fods', 'xls')).findings).toMatchObject([
    { code: 'sheet.struck', value: '乙', source: { row: 3 } },
  ]);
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
    const convert = (...args) => soffice(folder, ...args, '--outdir', 'out');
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
