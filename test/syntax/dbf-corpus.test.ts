import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { openDiskFile } from '../../dist/storage/disk/disk-file.js';
import { shared, testWithShared } from '../support/environment.js';
import { readTables } from './tables.js';

const folder = join(shared, 'corpus', 'dbf');
const upper = (text) => text.toUpperCase();
const asNumber = (text) => (/^-?(0|[1-9]\d*)?(\.\d+)?(e[+-]?\d+)?$/i.test(text) && text ? Number(text) : text);

testWithShared('every public table reads with its counts and values', async () => {
  const lines = readFileSync(join(folder, 'INDEX.tsv'), 'utf8').trim().split('\n').slice(1);
  expect(lines).toHaveLength(33);
  for (const [name, , , , , , trueEncoding, live, deleted, fields] of lines.map((line) => line.split('\t'))) {
    const encoding = trueEncoding === 'cp1252' ? trueEncoding : undefined;
    const { columns, cells, findings } = await readTables(await openDiskFile(join(folder, name)), { encoding });
    expect.soft(cells.length, name).toBe(Number(live));
    expect.soft(findings.find(({ code }) => code === 'dbf.deleted')?.params.count ?? 0, name).toBe(Number(deleted));
    const expectedPath = join(folder, name.replace(/\.dbf$/i, '.expected.json'));
    const expected = existsSync(expectedPath) ? JSON.parse(readFileSync(expectedPath, 'utf8')) : undefined;
    expect.soft(columns.length, name).toBe(expected?.fields.length ?? Number(fields));
    if (!expected) continue;
    // One of the reference readers turns names into capitals.
    const names = columns.map(upper);
    const bareNames = names.map((column) => column.replace(/#\d+$/, ''));
    expect.soft(bareNames, name).toEqual(expected.fields.map(upper));
    for (const [values, row] of [
      [expected.first, cells[0]],
      [expected.last, cells.at(-1)],
    ]) {
      for (const [column, value] of Object.entries(values)) {
        expect.soft(asNumber(row[names.indexOf(upper(column))]), `${name} ${column}`).toBe(asNumber(value));
      }
    }
  }
});

testWithShared('the messy tables give their findings', async () => {
  const read = async (name) => readTables(await openDiskFile(join(shared, 'cases', 'messy', name)));
  expect(await read('truncated.dbf')).toMatchObject({ codes: ['dbf.truncated'], cells: { length: 3 } });
  expect(await read('half-character.dbf')).toMatchObject({ codes: ['encoding.half-character'], encoding: 'gbk' });
  expect(await read('foxpro.dbf')).toMatchObject({ codes: [], dialect: 'FoxPro 2' });
  const { rows, banners, codes } = await read('excel-saved.csv');
  expect(codes).toEqual([]);
  expect(rows.map(({ row }) => row)).toEqual([4, 7]);
  expect(banners.at(-1).texts).toContain('保管期限：30年');
});
