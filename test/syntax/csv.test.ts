import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CsvParser } from '../../dist/syntax/csv/parser.js';
import { CSV_BOM, csvLine } from '../../dist/syntax/csv/writer.js';
import { readTables } from './tables.js';

const csv = (...lines) => `${lines.join('\r\n')}\r\n`;
const HEADER = '序号,档号,题名,页数';

describe('syntax', () => {
  test.each([',', '\t', ';', '|', '，'])('delimiter %j', async (delimiter) => {
    const table = await readTables(csv('目录', HEADER, '1,J1,甲、乙,3').replaceAll(',', delimiter));
    expect(table).toMatchObject({ cells: [['1', 'J1', '甲、乙', '3']], codes: [] });
  });

  test('a sep= line, old line ends and a DOS end mark', async () => {
    expect((await readTables('sep=^\ra^b\r1,5^2\r\x1a')).cells).toEqual([['1,5', '2']]);
  });

  test.each([
    ['1,J1, "甲,""乙""" ,3', '甲,"乙"', []],
    ['1,J1,"三讲"教育,3', '"三讲"教育', []],
    ['1,J1,5"软盘,3', '5"软盘', []],
    ['1,J1,"未闭合,3', '"未闭合', ['csv.stray-quote']],
    ['"1","J1","关于,"三讲"的通知","3"', '关于,"三讲"的通知', ['csv.stray-quote']],
    ['1,J1,="0001",3', '0001', []],
    ['1,J1,1.2E+17,3', '1.2E+17', ['sheet.digits-lost']],
  ])('%s', async (line, title, codes) => {
    const cells = [
      ['1', 'J1', title, '3'],
      ['2', 'J2', '丙', '4'],
    ];
    expect(await readTables(csv(HEADER, line, '2,J2,"丙",4'))).toMatchObject({ cells, codes });
  });

  test('a delimiter that shifts the columns is an error', async () => {
    const { findings } = await readTables(csv(HEADER, '1,J1,甲,乙,3'));
    expect(findings).toMatchObject([{ code: 'csv.extra-cells', value: '3', source: { row: 2 } }]);
  });

  test('bad bytes spoil only their row', async () => {
    const bytes = Buffer.concat([
      Buffer.from(`${csv(HEADER, '1,J1,会议纪要,3')}2,J2,`),
      Buffer.from('\xff,4\n', 'latin1'),
    ]);
    const { findings } = await readTables(bytes);
    expect(findings).toMatchObject([{ code: 'encoding.undecodable', field: '题名', source: { row: 3 } }]);
  });

  test('a table too large to keep is read again', async () => {
    const lines = Array.from({ length: 45_000 }, (_, at) => `${at},J${at},"第\n${at}号",1`);
    const { rows, rowCount } = await readTables(`${HEADER}\n${lines.join('\n')}`);
    expect([rowCount, rows.length]).toEqual([45_000, 45_000]);
    expect(rows.at(-1)).toEqual({ row: 45_001, cells: ['44999', 'J44999', '第\n44999号', '1'] });
  });

  test('well-formed text parses as csv-parse does, wherever a chunk ends', () => {
    const cell = fc.string({ unit: fc.constantFrom(...'a档," \r\n') });
    const rows = fc.array(fc.array(cell, { minLength: 2 }), { minLength: 1 });
    const property = fc.property(rows, fc.nat(), (table, cut) => {
      const text = table.map((cells) => csvLine(cells)).join('');
      const parser = new CsvParser(',');
      const at = cut % text.length;
      const parsed = [...parser.parse(text.slice(0, at), false), ...parser.parse(text.slice(at), true)];
      expect(parsed.map(({ cells }) => cells)).toEqual(parse(text, { relax_column_count: true }));
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

describe('layout', () => {
  test('titles, banners, repeated headers and footers', async () => {
    const { columns, rows, banners, findings } = await readTables(
      csv(
        ',归档文件目录',
        ',全宗号,J109,年度,2019',
        ',保管期限：,永久',
        ',序号,档  号,"题\n名",页数',
        ',1,J1,甲,3',
        ',,,,',
        ',保管期限：30年',
        ',序号,档号,题名,页数',
        ',2,J2,乙,4',
        ',,,续行,',
        ',合计,,,7',
        ',制表人：张三,,日期：2020-01-01',
      ),
    );
    expect(columns).toEqual(['序号', '档号', '题名', '页数']);
    expect(rows).toMatchObject([
      { row: 5, cells: ['1', 'J1', '甲', '3'] },
      { row: 9, cells: ['2', 'J2', '乙', '4'] },
      { row: 10, cells: ['', '', '续行', ''] },
    ]);
    expect(banners).toMatchObject([
      { row: 1, headerRow: 4, texts: ['归档文件目录'] },
      { row: 2, headerRow: 4, texts: ['全宗号', 'J109', '年度', '2019'] },
      { row: 3, headerRow: 4, texts: ['保管期限：', '永久'] },
      { row: 7, headerRow: 8, texts: ['保管期限：30年'] },
    ]);
    expect(findings).toMatchObject([
      ...[11, 12].map((row) => ({ code: 'sheet.row-skipped', source: { row } })),
      { code: 'sheet.sparse-row', value: '续行', source: { row: 10 } },
    ]);
  });

  test('another header begins another table', async () => {
    const { tables } = await readTables(
      csv('案卷目录', '档号,题名,件数', 'J1,甲,2', '卷内目录', HEADER, '1,J1-1,乙,3'),
    );
    expect(tables).toMatchObject([
      { columns: ['档号', '题名', '件数'], banners: [{ texts: ['案卷目录'] }] },
      { columns: ['序号', '档号', '题名', '页数'], banners: [{ texts: ['卷内目录'] }] },
    ]);
  });

  test.each([
    ['档号,成文,,数量,', ',日期,地点,件数,页数', ['档号', '成文日期', '成文地点', '件数', '页数']],
    ['档号,题名,借阅,,备注', ',,日期,页数,', ['档号', '题名', '借阅日期', '借阅页数', '备注']],
    ['档号,题名,日期,甲,乙', 'DH,TM,RQ,J,Y', ['档号', '题名', '日期', '甲J', '乙Y']],
  ])('a header of two rows: %s', async (top, sub, columns) => {
    expect(await readTables(csv(top, sub, 'J1,2019,a,1,2'))).toMatchObject({ columns, rows: [{ row: 3 }] });
  });

  test('unknown headings are found by shape; blank and repeated ones are named', async () => {
    const table = await readTables(csv('Report 2019', 'code,,name,name', 'a,1,b,c'));
    expect(table).toMatchObject({ columns: ['code', 'B', 'name', 'name#2'], cells: [['a', '1', 'b', 'c']] });
  });

  test('with no header, the first record is kept', async () => {
    const table = await readTables(csv('1,J1,甲', '2,J2,乙'));
    expect(table).toMatchObject({ columns: ['A', 'B', 'C'], rowCount: 2, codes: ['sheet.no-header'] });
  });
});

describe('writing', () => {
  test.each([
    '=1+1',
    '-3',
    '@a',
    '007',
    '123456789012',
    '1E5',
    '3-2-1',
    '2019/3/5',
    '09:30:10',
    '1.50',
    '5%',
    'TRUE',
    'Mar-5',
    '2019年4月',
    "'007",
  ])('guards %s', (text) => expect(csvLine([text])).toBe(`'${text}\r\n`));

  test('leaves alone what is safe', () => {
    const cells = ['20190305', '0', '1.5', 'J109-WS·2019', '2019年总结', "'tis", ''];
    expect(csvLine(cells)).toBe(`${cells.join()}\r\n`);
    expect(csvLine(['007', '=1'], [true, true])).toBe("007,'=1\r\n");
  });

  test('our files read back unchanged', async () => {
    const cell = fc.string({ unit: fc.constantFrom(...`'"=-01E+.,;\t\n 档`) }).map((text) => text.trim());
    const property = fc.asyncProperty(fc.array(fc.tuple(cell, cell), { minLength: 1 }), async (pairs) => {
      const cells = pairs.map((pair) => ['1', ...pair]);
      const text = [['序号', '档号', '题名'], ...cells].map((row) => csvLine(row, [true, true])).join('');
      expect((await readTables(CSV_BOM + text)).cells).toEqual(cells);
    });
    await fc.assert(property, { seed: 2, numRuns: 300 });
  });
});
