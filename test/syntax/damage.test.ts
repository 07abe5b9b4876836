import * as XLSX from '@e965/xlsx';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { Fault } from '../../dist/findings/finding.js';
import { buildDbf, buildMemo } from '../support/dbf.js';
import { buildMdb } from './access-file.js';
import { readTables, textRow, workbookParts, zipOf } from './tables.js';

/** The bytes with a few overwritten, and perhaps cut short. */
function damaged(bytes) {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 0xff, 0x1a, 0x0d, ...Buffer.from('"<9MTVB0')));
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat(bytes.length - 1)), byte), { maxLength: 8 });
  return fc.tuple(edits, fc.option(fc.nat(bytes.length), { freq: 2 })).map(([changes, end]) => {
    const copy = Buffer.from(bytes);
    for (const [at, value] of changes) copy[at] = value;
    return copy.subarray(0, end ?? bytes.length);
  });
}

async function givesRowsOrFault(bytes, options) {
  const { tables = [] } = await readTables(bytes, options).catch((error) => {
    if (error instanceof Fault) return {};
    throw error;
  });
  for (const { columns, cells } of tables) {
    for (const row of cells) expect(row.filter((cell) => typeof cell === 'string')).toHaveLength(columns.length);
  }
}

const check = (numRuns, ...property) =>
  fc.assert(fc.asyncProperty(...property), { seed: 4, numRuns, endOnFailure: true });

test.each([
  ['fpt', 0x30],
  ['dbt3', 0x83],
  ['dbt4', 0x8c],
])('a damaged DBF with a %s memo', async (kind, version) => {
  const memo = buildMemo(kind, ['第一条备注', '第二条备注']);
  const columns = [
    ['题名', 'C', 20],
    ['M', 'M', 10],
    ['T', 'T', 8],
    ['I', 'I', 4, 2],
    ['V', 'V', 5],
    ['_N', '0', 1],
  ];
  const rows = memo.blocks.map((block) => ['会议纪要', `${block}`, '', 'abcd', 'ab', [2]]);
  await check(500, damaged(buildDbf(columns, rows, { version })), damaged(memo.bytes), (table, bytes) =>
    givesRowsOrFault(table, { siblings: { [kind.slice(0, 3)]: bytes }, chunkSize: 97 }),
  );
});

test.each(['gbk', 'utf-8', 'utf-16'])('a damaged CSV in %s', async (encoding) => {
  const text = '目录\r\n档号,题名,页数\r\nJ1,"甲,""乙""\n丙",3\r\n保管期限：永久\r\nJ2,丁,4\r\n合计,,7\r\n';
  await check(300, damaged(iconv.encode(text, encoding)), (bytes) => givesRowsOrFault(bytes));
});

test('a damaged XLSX, outside or inside its ZIP', async () => {
  const rows = [
    textRow('档号', '日期'),
    '<row r="2"><c r="A2" t="s"><v>0</v></c><c r="B2" s="1"><v>43529</v></c></row>',
  ];
  const parts = workbookParts(rows, { formats: [0, 14], strings: ['<t>J1</t>'], after: '<mergeCell ref="A2:A3"/>' });
  await check(200, damaged(await zipOf(parts)), (bytes) => givesRowsOrFault(bytes));
  await check(200, damaged(Buffer.from(parts['xl/s.xml'])), async (sheet) =>
    givesRowsOrFault(await zipOf({ ...parts, 'xl/s.xml': sheet }, { store: true })),
  );
});

test.each([3, 4])('a damaged Jet %i database', async (version) => {
  const bytes = buildMdb(
    version,
    '目录',
    [
      ['题名', 'text'],
      ['日期', 'date'],
    ],
    [['会议纪要', 43529]],
  );
  await check(200, damaged(bytes), (database) => givesRowsOrFault(database));
});

test('an XLS whose sectors form a loop', async () => {
  const bytes = XLSX.write(XLSX.utils.book_new(XLSX.utils.aoa_to_sheet([['档号']])), {
    type: 'buffer',
    bookType: 'biff8',
  });
  const directory = bytes.readUInt32LE(48);
  bytes.writeUInt32LE(directory, 512 * (bytes.readUInt32LE(76) + 1) + 4 * directory);
  await expect(readTables(bytes)).rejects.toMatchObject({ code: 'table.damaged' });
});

test('a damaged XLS', async () => {
  const book = XLSX.utils.book_new(
    XLSX.utils.aoa_to_sheet([
      ['档号', '页数'],
      ['J1', 3],
    ]),
  );
  await check(300, damaged(XLSX.write(book, { type: 'buffer', bookType: 'biff8' })), (bytes) =>
    givesRowsOrFault(bytes),
  );
});
