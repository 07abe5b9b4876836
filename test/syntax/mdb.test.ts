import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { shared, testWithShared } from '../support/environment.js';
import { buildMdb } from './access-file.js';
import { readTables } from './tables.js';

const COLUMNS = [
  ['题名', 'text'],
  ['日期', 'date'],
  ['页数', 'long'],
  ['图', 'binary'],
];
const ROWS = [
  ['关于档案工作的通知', 43529, 6, null],
  ['朱镕基讲话', -1.25, null, [1, 2]],
];

test.each([3, 4])('Jet %i', async (version) => {
  expect(await readTables(buildMdb(version, '文件目录', COLUMNS, ROWS))).toMatchObject({
    name: '文件目录',
    columns: ['题名', '日期', '页数', '图'],
    cells: [
      ['关于档案工作的通知', '2019-03-05', '6', ''],
      ['朱镕基讲话', '1899-12-29 06:00:00', '', ''],
    ],
    findings: [{ code: 'table.binary', field: '图', params: { count: 1 } }],
  });
});

test('an Access 97 character that the library loses is an error', async () => {
  const { findings } = await readTables(buildMdb(3, '文件目录', COLUMNS, [['关于丂的通知', 1, 1, null]]));
  expect(findings).toMatchObject([{ code: 'encoding.undecodable', field: '题名', source: { row: 1 } }]);
});

test('missing records are an error', async () => {
  expect((await readTables(buildMdb(4, '目录', COLUMNS, ROWS.slice(0, 1), 3))).codes).toEqual(['mdb.count']);
});

test('a truncated database is refused', async () => {
  const bytes = buildMdb(4, '目录', COLUMNS, ROWS).subarray(0, 21_000);
  await expect(readTables(bytes)).rejects.toMatchObject({ code: 'table.damaged' });
});

test('a negative amount keeps its sign however often it is read', async () => {
  const { cells, batches } = await readTables(buildMdb(3, '账目', [['金额', 'currency']], [[-12.5]]));
  expect(cells).toEqual([['-12.5000']]);
  for await (const rows of batches()) expect(rows[0].cells).toEqual(['-12.5000']);
});

test('a calculated column gives its result, or an error that names it', async () => {
  const sized = (bytes, ...parts) => {
    const whole = Buffer.concat([Buffer.alloc(bytes), ...parts.map((part) => Buffer.from(part))]);
    whole.writeUIntLE(whole.length, 0, bytes);
    return whole;
  };
  const name = (text) => Buffer.concat([Buffer.of(text.length * 2, 0), Buffer.from(text, 'utf16le')]);
  const resultType = (column, type) => sized(4, [1, 0], sized(4, name(column)), sized(2, [1, 2, 0, 0, 1, 0, type]));
  const names = sized(4, [0x80, 0], name('ResultType'));
  const properties = Buffer.concat([Buffer.from('MR2\0'), names, resultType('档号', 10), resultType('页数', 4)]);
  const result = (data) => Buffer.concat([Buffer.alloc(16), Buffer.of(data.length, 0, 0, 0), data, Buffer.alloc(3)]);
  const columns = [
    ['档号', 'text', true],
    ['页数', 'long', true],
    ['备注', 'long', true],
  ];
  const row = [Buffer.from('J1-甲', 'utf16le'), Buffer.of(7, 0, 0, 0), Buffer.of(1)].map(result);
  expect(await readTables(buildMdb(6, '目录', columns, [row], 1, properties))).toMatchObject({
    cells: [['J1-甲', '7', '']],
    findings: [{ code: 'mdb.unreadable-value', field: '备注' }],
  });
});

testWithShared('a multi-valued column gives its values, and attachments are counted', async () => {
  const { cells, codes } = await readTables(
    readFileSync(join(shared, 'corpus', 'access', 'complexDataTestV2010.accdb')),
  );
  expect([cells[1][4], codes]).toEqual(['value1；value4', ['table.binary', 'table.binary']]);
});
