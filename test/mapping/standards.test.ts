import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadFormats } from '../../dist/index.js';
import { shared, testWithShared } from '../support/environment.ts';

const formats = Object.fromEntries((await loadFormats()).map((format) => [format.id, format]));
const fieldsOf = (id) => formats[id].tables.flatMap(({ fields }) => fields);
const standard = (name) => readFileSync(join(shared, 'standards', `${name}.txt`), 'utf8');

/** The fields of a format by the row number in their clause. */
function byRow(id, table) {
  const rows = fieldsOf(id).filter(({ clause }) => clause?.startsWith(`${table}-`));
  return new Map(rows.map((field) => [Number(field.clause.split('-').at(-1)), field]));
}

test.each([
  ['henan-dbf-volume', '表1', 13],
  ['henan-dbf-file', '表2', 24],
  ['henan-dbf-item', '表3', 25],
  ['henan-ygd', '附录A', 30],
  ['henan-yj', '附件B', 71],
  ['zhejiang-xml', '附件1-3(2)', 7],
  ['zhejiang-dbf', '附件1-3(6)', 35],
  ...[19, 29, 27, 17, 28, 29, 27, 27].map((rows, index) => ['neimenggu', `表A.${index + 1}`, rows]),
])('%s has every row of %s', (id, table, rows) => {
  expect([...byRow(id, table).keys()].sort((a, b) => a - b)).toEqual(
    Array.from({ length: rows }, (_, index) => index + 1),
  );
});

function compare(rows, tables, describe) {
  let table = -1;
  for (const [number, expected] of rows) {
    if (number === 1) table++;
    expect(describe(byRow(...tables[table]).get(number)), `${tables[table]} row ${number}`).toEqual(expected);
  }
  expect(table).toBe(tables.length - 1);
}

testWithShared("Henan's DBF tables are as printed", () => {
  const rows = [...standard('henan-dbf').matchAll(/^(\d+) (\S+?)(\*?) ([A-Z]+) C \S+ (\d+)$/gm)];
  const tables = ['volume', 'file', 'item'].map((kind, index) => [`henan-dbf-${kind}`, `表${index + 1}`]);
  compare(
    rows.map(([, number, label, star, name, length]) => [+number, [name, label, !star, +length]]),
    tables,
    (field) => [field.name, field.label, field.required, field.length],
  );
});

testWithShared("Henan's package tables are as printed", () => {
  const text = standard('henan-interface')
    .replace(/^[\s\S]*第5章/, '')
    .replace(/^26\n(?=6 )/m, '');
  const rows = [...text.matchAll(/^(\d{1,2})\s((?:[\p{sc=Han}A-Z]|(?<=MD)5|\s(?![是否] ))+)\s([是否]) \S+型 (\d+)/gmu)];
  expect(rows).toHaveLength(101);
  // 附件B-30 gives 8 for a time of 19 characters.
  const expected = rows.map(([, number, name, required, length]) => [
    +number,
    [name.replace(/\s/g, ''), required === '是', name === '定稿时间' && length === '8' ? 19 : +length],
  ]);
  compare(
    expected,
    [
      ['henan-ygd', '附录A'],
      ['henan-yj', '附件B'],
    ],
    (field) => [field.name, field.required, field.length],
  );
});

testWithShared("Zhejiang's tables are as printed", () => {
  const rows = [
    ...standard('zhejiang')
      .replace('电子\n文件号', '电子文件号')
      .matchAll(/^\t(\d+)\n\t(\S+)\n\t([A-Z]+)$/gm),
  ];
  for (const id of ['zhejiang-xml', 'zhejiang-dbf']) {
    compare(
      rows.map(([, number, label, name]) => [+number, [name, label]]),
      [
        [id, '附件1-3(2)'],
        [id, '附件1-3(6)'],
      ],
      (field) => [field.name, field.label],
    );
  }
});

testWithShared("Inner Mongolia's tables are as printed", () => {
  const rows = [...standard('neimenggu').matchAll(/^(\d+)\t(\S+)\t\S+\t(\d+)\t(必填|选填)\t([A-Z]+)\t/gm)];
  const expected = rows.map(([, number, name, length, need, code]) => [
    +number,
    [name, need === '必填', +length, name === '工作活动名称' ? 'GZHDMC' : code],
  ]);
  for (const id of ['neimenggu', 'neimenggu-table']) {
    const tables = Array.from({ length: 8 }, (_, index) => [id, `表A.${index + 1}`]);
    compare(expected, tables, (field) => [field.name, field.required, field.length, field.aliases[0]]);
  }
});
