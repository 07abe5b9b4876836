import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DBFFile } from 'dbffile';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { DbfWriter } from '../../dist/syntax/dbf/writer.js';
import { buildDbf, buildMemo } from '../support/dbf.js';
import { scratch } from '../support/environment.js';
import { readTables } from './tables.js';

const COLUMNS = [
  ['DH', 'C', 10],
  ['题名', 'C', 30],
];
const ROWS = [
  ['J1-001', '关于档案工作的通知'],
  ['J1-002', '年度总结'],
  ['J1-003', ''],
];
const hex = (digits) => Buffer.from(digits, 'hex');

describe('records', () => {
  test.each([1, 7, 41, 65_536])('do not depend on chunks of %i bytes', async (chunkSize) => {
    expect(await readTables(buildDbf(COLUMNS, ROWS), { chunkSize })).toMatchObject({ cells: ROWS, codes: [] });
  });

  test('deleted ones are counted, and the others keep their numbers', async () => {
    const { rows, findings } = await readTables(buildDbf(COLUMNS, ROWS, { deleted: [2] }));
    expect(rows.map(({ row }) => row)).toEqual([1, 3]);
    expect(findings).toMatchObject([{ code: 'dbf.deleted', params: { count: 1 } }]);
  });

  test.each([0, 1, 9])('are all read when the header counts %i', async (count) => {
    expect(await readTables(buildDbf(COLUMNS, ROWS, { count }))).toMatchObject({ cells: ROWS, codes: ['dbf.count'] });
  });

  test.each([10, 42])('a file that lacks its last %i bytes gives its whole records, then an error', async (lost) => {
    expect(await readTables(buildDbf(COLUMNS, ROWS).subarray(0, -lost))).toMatchObject({
      cells: ROWS.slice(0, 2),
      findings: [{ code: 'dbf.truncated', params: { declared: 3 }, source: { row: 3 } }],
    });
  });

  test('purged ones behind the end mark do not come back', async () => {
    const bytes = buildDbf(COLUMNS, ROWS, { count: 1 });
    bytes[bytes.indexOf(' J1-002')] = 0x1a;
    expect(await readTables(bytes)).toMatchObject({ cells: [ROWS[0]], codes: ['dbf.leftover'] });
  });

  test('one that is out of line is an error', async () => {
    const bytes = buildDbf(COLUMNS, ROWS);
    bytes[bytes.indexOf(' J1-002')] = 0x41;
    expect((await readTables(bytes)).findings).toMatchObject([{ code: 'dbf.bad-record', source: { row: 2 } }]);
  });

  test('only the columns asked for are decoded', async () => {
    const { batches } = await readTables(buildDbf(COLUMNS, ROWS));
    for await (const batch of batches({ only: [0] })) expect(batch[0].cells).toEqual(['J1-001', '']);
  });
});

describe('values', () => {
  test('padding goes, and so does the remnant behind a NUL', async () => {
    const { cells, findings } = await readTables(buildDbf(COLUMNS, [['  12', '总结\0old']], { padding: 0 }));
    expect(cells).toEqual([['12', '总结']]);
    expect(findings).toMatchObject([{ code: 'dbf.after-nul', column: 1, params: { rest: 'old' } }]);
  });

  test('long text columns and repeated names', async () => {
    const long = '长'.repeat(200);
    const table = await readTables(
      buildDbf(
        [
          ['TM', 'C', 400],
          ['TM', 'C', 4],
        ],
        [[long, '短']],
      ),
    );
    expect(table).toMatchObject({ columns: ['TM', 'TM#2'], cells: [[long, '短']] });
  });

  test('numbers, dates and logicals', async () => {
    const rows = [
      [' 1.50', '19500728', 'T'],
      ['*****', '00000000', '?'],
      ['  .  ', '1950.7', 'n'],
    ];
    expect(
      await readTables(
        buildDbf(
          [
            ['N', 'N', 5],
            ['D', 'D', 8],
            ['L', 'L', 1],
          ],
          rows,
        ),
      ),
    ).toMatchObject({
      cells: [
        ['1.50', '1950-07-28', 'true'],
        ['', '', ''],
        ['', '1950.7', 'false'],
      ],
      codes: ['dbf.asterisks'],
    });
  });

  test('Visual FoxPro types, varchar and nulls', async () => {
    const columns = [
      ['I', 'I', 4, 2],
      ['Y', 'Y', 8],
      ['B', 'B', 8],
      ['T', 'T', 8],
      ['V', 'V', 4, 2],
      ['_N', '0', 1],
    ];
    const fixed = [hex('feffffff'), hex('44d6120000000000'), hex('000000000000f83f'), hex('59682500e8030000')];
    const rows = [
      [...fixed, 'ab \x02', [0b010]],
      [...fixed, 'abcd', [0b001]],
      [...fixed, 'abcd', [0b100]],
    ];
    const rest = ['123.45', '1.5', '2000-01-01T00:00:01'];
    const { cells } = await readTables(buildDbf(columns, rows, { version: 0x32 }));
    expect(cells).toEqual([
      ['-2', ...rest, 'ab'],
      ['', ...rest, 'abcd'],
      ['-2', ...rest, ''],
    ]);
  });

  test('dBase 7 types', async () => {
    const columns = [
      ['A long column name', '+', 4],
      ['I', 'I', 4],
      ['O', 'O', 8],
      ['P', 'O', 8],
    ];
    const row = [hex('80000007'), hex('7fffffff'), hex('bff8000000000000'), hex('4007ffffffffffff')];
    const table = await readTables(buildDbf(columns, [row], { version: 0x04 }));
    expect(table).toMatchObject({ dialect: 'dBase 7', cells: [['7', '-1', '1.5', '-1.5']] });
  });

  test('dBase II', async () => {
    const header = Buffer.alloc(521);
    header.write('\x02\x01\0\0\0\0\x04\0NAME\0\0\0\0\0\0\0C\x03\0\0\0\r', 'latin1');
    const table = await readTables(Buffer.concat([header, Buffer.from(' abc\x1a')]));
    expect(table).toMatchObject({ dialect: 'dBase II', columns: ['NAME'], cells: [['abc']] });
  });
});

describe('memos', () => {
  const texts = ['第一段\r\n第二段', '很长的备注'.repeat(300)];
  const tableOf = (blocks, version) =>
    buildDbf([['BZ', 'M', 10]], [...blocks.map((block) => [`${block}`]), []], { version });

  test.each([
    ['fpt', 0xf5],
    ['dbt3', 0x83],
    ['dbt4', 0x8b],
  ])('%s, which also settles the encoding', async (kind, version) => {
    const { bytes, blocks } = buildMemo(kind, texts);
    const table = await readTables(tableOf(blocks, version), { siblings: { [kind.slice(0, 3)]: bytes } });
    expect(table).toMatchObject({ cells: [[texts[0]], [texts[1]], ['']], codes: [] });
  });

  test('a missing or short memo file is an error, and the rows still come', async () => {
    const { bytes, blocks } = buildMemo('fpt', texts);
    expect(await readTables(tableOf(blocks, 0xf5))).toMatchObject({ codes: ['dbf.memo-missing'], rows: { length: 3 } });
    const { findings } = await readTables(tableOf(blocks, 0xf5), { siblings: { fpt: bytes.subarray(0, 900) } });
    expect(findings).toMatchObject([{ code: 'dbf.memo-damaged', field: 'BZ', source: { row: 2 } }]);
  });
});

describe('encodings', () => {
  test.each([
    ['gbk', 0x03, ['encoding.mislabelled']],
    ['gbk', 0x57, []],
    ['utf-8', 0x7a, ['encoding.mislabelled']],
    ['utf-8', 0, []],
  ])('%s with language byte %i', async (encoding, language, codes) => {
    expect(await readTables(buildDbf(COLUMNS, ROWS, { encoding, language }))).toMatchObject({ cells: ROWS, codes });
  });

  test('evidence in the last of many records', async () => {
    const rows = [...Array(5000).fill(['plain']), ['会议纪要']];
    expect((await readTables(buildDbf([['TM', 'C', 40]], rows))).cells.at(-1)).toEqual(['会议纪要']);
  });

  test('Western text needs a label or the option', async () => {
    const bytes = buildDbf([['NAME', 'C', 20]], [['Müller’s café']], { encoding: 'cp1252' });
    await expect(readTables(bytes)).rejects.toMatchObject({ code: 'encoding.ambiguous' });
    for (const options of [{ encoding: 'cp1252' }, { siblings: { cpg: 'ANSI 1252\r\n' } }]) {
      expect(await readTables(bytes, options)).toMatchObject({ cells: [['Müller’s café']], codes: [] });
    }
  });

  test('half a character is a warning, bad bytes an error, destroyed text a warning', async () => {
    const rows = [...ROWS, ['x档案管理局', hex('b5b5ff20b0b8')], ['', '锟斤拷']];
    const { cells, findings } = await readTables(buildDbf(COLUMNS, rows));
    expect(cells[3][0]).toBe('x档案管理');
    expect(findings).toMatchObject([
      { code: 'encoding.half-character', column: 0, source: { row: 4 } },
      { code: 'encoding.undecodable', column: 1, source: { row: 4 } },
      { code: 'encoding.destroyed', source: { row: 5 } },
    ]);
  });

  test('a row of UTF-8 in a GBK table is an error', async () => {
    const rows = [...ROWS, ['', iconv.encode('档案局', 'utf-8')]];
    expect((await readTables(buildDbf(COLUMNS, rows, { language: 0x7a }))).codes).toEqual(['encoding.undecodable']);
  });
});

describe('writing', () => {
  const columns = COLUMNS.map(([name, , length]) => ({ name, length }));
  const write = (rows, encoding) => {
    const writer = new DbfWriter(columns, encoding);
    return Buffer.concat([
      writer.header(rows.length, { year: 2020, month: 1, day: 1 }),
      writer.rows(rows),
      writer.footer(),
    ]);
  };

  test('gives dBase III that another reader reads', async () => {
    const path = join(scratch(), 'out.dbf');
    expect(write(ROWS, 'gbk')).toEqual(buildDbf(COLUMNS, ROWS, { language: 0x7a }));
    writeFileSync(path, write(ROWS, 'gbk'));
    const records = await (await DBFFile.open(path, { encoding: 'gbk' })).readRecords();
    expect(records.map((record) => Object.values(record))).toEqual(ROWS);
  });

  test.each(['gb18030', 'utf-8'])('rare characters survive in %s', async (encoding) => {
    const rows = [['€', '𠮷镕䶮ᠮᠣᠩ龴']];
    expect(await readTables(write(rows, encoding))).toMatchObject({ cells: rows, codes: [] });
  });

  test('refuses what does not fit or encode', () => {
    expect(() => write([['档案档案档a']], 'gbk')).toThrow(/DH/);
    expect(() => write([['𠮷']], 'gbk')).toThrow(/DH/);
  });
});
