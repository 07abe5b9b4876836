import { expect, test } from 'vitest';
import { replayable } from '../../dist/syntax/grid/replay.js';

test.each([0, 3, 100])('rows are parsed once and repeated whole, with %i cells kept plain', async (mostPlainCells) => {
  const batches = [
    [
      { cells: ['甲', '', '𠮷'], row: 1 },
      { cells: [], row: 3, findings: [{ code: 'sheet.struck', value: '乙' }] },
    ],
    [],
    [{ cells: ['丙', '丙'], row: 9, copies: new Map([[1, 0]]) }],
  ];
  let parses = 0;
  const rows = replayable(() => ++parses && structuredClone(batches), mostPlainCells);
  for (const _ of [1, 2]) {
    const read = [];
    for await (const batch of rows()) read.push(batch);
    expect(read).toEqual(batches);
  }
  expect(parses).toBe(1);
});
