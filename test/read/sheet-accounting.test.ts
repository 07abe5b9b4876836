import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { columnLetter } from '../../dist/syntax/table.js';
import { converted, fileWith } from '../support/product.ts';
import { textRow, workbookParts, zipOf } from '../syntax/tables.ts';

// In these rows each ¤ becomes a marker that no other cell has.
const HEADERS = [
  [['件号', '责任者', '题名', '页数', '备注']],
  [['题名', '¤', '责任者', '', '¤']],
  [['题名', '题名', '日期', '密级']],
  [
    ['件号', '题名', '¤', '', '备注'],
    ['', '', '时间', '¤', ''],
  ],
  [
    ['件号', '题名', '责任者', '¤'],
    ['JH', 'TM', 'ZRZ', '¤'],
  ],
  [['年度', '件数', '¤']],
];
const CELLS = [
  ...['', '', '', '¤', '¤', '¤', '7', '20190305', '永久', '合计', '移交人', '全宗号', '题名', '---'],
  ...['¤2019年度归档文件目录（永久）¤', '保管期限：¤', '保管期限：30年 ¤', '¤：¤', '制表人：¤', '注：¤', '密级：机密¤'],
  ...['二、¤', '合计：¤', '本盒共3件¤', '全宗号：J42 ¤ 年度：2019', `${'很长的说明'.repeat(30)}¤`],
];
const anyRow = fc.array(fc.constantFrom(...CELLS), { maxLength: 7 });
const lone = fc.tuple(fc.nat(3), fc.constantFrom(...CELLS)).map(([column, text]) => [...Array(column).fill(''), text]);
const block = fc.oneof(
  fc.constantFrom(...HEADERS),
  fc.array(fc.constant(['1', '¤', '¤', '2', '¤']), { minLength: 1, maxLength: 2 }),
  fc.array(fc.oneof(anyRow, lone), { minLength: 1, maxLength: 2 }),
);
const merge = fc.record({ row: fc.nat(12), column: fc.nat(4), down: fc.nat(1), across: fc.nat(4) });

async function sheetOf(rows, merges) {
  if (!merges) return fileWith('a.csv', `\uFEFFsep=,\n${rows.map((cells) => cells.join(',')).join('\n')}\n`);
  const range = ({ row, column, down, across }) =>
    `<mergeCell ref="${columnLetter(column)}${row + 1}:${columnLetter(column + across)}${row + 1 + down}"/>`;
  const parts = workbookParts(
    rows.map((cells) => textRow(...cells)),
    { after: merges.map(range).join('') },
  );
  return fileWith('a.xlsx', await zipOf(parts));
}

test("in any sheet layout, each cell's unique marker is found in the output or the report", async () => {
  const layouts = fc.tuple(fc.array(block, { maxLength: 3 }), fc.array(block, { maxLength: 6 }));
  const merges = fc.option(fc.array(merge, { maxLength: 3 }));
  let converts = 0;
  const property = fc.asyncProperty(layouts, merges, async ([above, below], merged) => {
    const markers = [];
    const mark = () => markers[markers.push(`标${columnLetter(markers.length)}记`) - 1];
    const rows = [...above, HEADERS[0], ...below]
      .flat()
      .map((cells) => cells.map((text) => text.replaceAll('¤', mark)));
    const input = await sheetOf(rows, merged);
    // A file that is refused whole has lost nothing.
    const result = await converted(input, 'jsonl', { onInvalid: 'keep' }).catch((error) => {
      if (error.code !== 'input.unknown-columns') throw error;
    });
    if (!result) return;
    converts++;
    const everything = [...result.paths.map((path) => readFileSync(path, 'utf8')), result.text('findings.csv')].join();
    expect(markers.filter((marker) => !everything.includes(marker))).toEqual([]);
  });
  await fc.assert(property, { seed: 13, numRuns: 150 });
  expect(converts).toBeGreaterThan(120);
}, 60_000);
