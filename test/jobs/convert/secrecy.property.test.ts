import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { converted, filesIn, fileWith, idOf, item, jsonl, recordsIn } from '../../support/product.ts';

// No conversion, lookup or restore lowers a 密级 or widens access without a finding on that record.

/** From the least restricted up. A blank restricts nothing. */
const ORDER = {
  密级: ['公开', '国内', '内部', '秘密', '机密', '绝密'],
  开放状态: ['互联网公开', '政务外网公开', '开放', '原控', '控制'],
};
const TARGETS = ['henan-yj', 'henan-ygd', 'henan-dbf-item', 'zhejiang-xml', 'zhejiang-dbf', 'neimenggu', 'csv'];
const TELLING = /^(secrecy\.lowered|access\.widened|restore\.(doubtful|stranger|loosened))$/;
const RECORDS = 24;
const rank = (field, value) => Math.max(ORDER[field].indexOf(value), 0);

function generator(seed) {
  let state = seed;
  return (choices) => {
    state = (Math.imul(state, 1103515245) + 12345) >>> 0;
    return choices[(state >>> 16) % choices.length];
  };
}

/** Titles, dates and 文号 repeat, so that records are easily confused. The 责任者 says which each is. */
const generate = (pick) =>
  Array.from({ length: RECORDS }, (_, at) =>
    item(at + 1, {
      ...{ 题名: pick(['纪要', '通知', '总结']), 日期: pick(['20210101', '20210202']), 文号: pick(['第1号', '第2号']) },
      ...{ 责任者: `第${at}局`, 密级: pick(ORDER.密级), 开放状态: pick(['', ...ORDER.开放状态]) },
    }),
  );

/** The records of a run's output that are less restricted than they began, and that it said nothing about. */
async function silentlyLoosened(records, { paths, text }, { blanksToo }) {
  const told = parse(text('findings.csv'), { bom: true, from_line: 2 }).filter((row) =>
    row.some((cell) => TELLING.test(cell)),
  );
  const crosswalk = parse(text('crosswalk.csv'), { bom: true, from_line: 2 });
  const written = await recordsIn(paths);
  expect(written).toHaveLength(records.length);
  return written.flatMap(({ fields }) => {
    const before = records.find((record) => record.fields.责任者 === fields.责任者).fields;
    const number = new RegExp(`-0*${fields.件号 ?? records.indexOf(before) + 1}$`);
    const old = crosswalk.find(([, own]) => own === fields.文件标识 || number.test(own))?.[0];
    if (told.some((row) => row.includes(old) || row.includes(before.档号))) return [];
    const loosened = (field) => (blanksToo || fields[field]) && rank(field, fields[field]) < rank(field, before[field]);
    // 原控 and 控制 both keep a record closed.
    const closed = (value) => ['原控', '控制'].includes(value);
    return Object.keys(ORDER)
      .filter((field) => loosened(field) && !closed(fields[field]))
      .map((field) => `${before.档号} ${field}: ${before[field]} to ${fields[field]}`);
  });
}

test.each(TARGETS.map((to, at) => [to, at + 1]))('to %s and back, seed %i', async (to, seed) => {
  const records = generate(generator(seed));
  const options = { catalogueOnly: true, onInvalid: 'keep' };
  const there = await converted(jsonl(records), to, options);
  // What the target has no field for is carried, and the way back has to show it.
  expect(await silentlyLoosened(records, there, { blanksToo: false })).toEqual([]);
  const back = await converted(there.paths, 'jsonl', { ...options, restore: there.restore });
  expect(await silentlyLoosened(records, back, { blanksToo: true })).toEqual([]);
  expect(back.report.counts.filter(({ code }) => code.startsWith('restore.'))).toEqual([]);
});

test.each([11, 12, 13, 14])('with lookups and --set, seed %i', async (seed) => {
  const pick = generator(seed);
  const records = generate(pick);
  const lookup = Object.entries(ORDER).map(([field, codes]) => {
    const [key, keys] = pick([
      [field, codes],
      ['档号', records.map((_, at) => idOf(at + 1))],
      ['题名', ['纪要', '通知']],
    ]);
    return fileWith('lookup.csv', [`${key},新${field}`, ...keys.map((own) => `${own},${pick(codes)}`)].join('\n'));
  });
  const set = pick([{}, {}, { 密级: pick(['', ...ORDER.密级]) }, { 开放状态: pick(['', ...ORDER.开放状态]) }]);
  const run = await converted(jsonl(records), 'jsonl', { lookup, set, onInvalid: 'keep' });
  expect(await silentlyLoosened(records, run, { blanksToo: true })).toEqual([]);
});

test.each([21, 22, 23, 24])('restored after 档号 were shuffled, seed %i', async (seed) => {
  const pick = generator(seed);
  const records = generate(pick);
  const there = await converted(jsonl(records), 'zhejiang-xml', { catalogueOnly: true, onInvalid: 'keep' });
  const path = join(there.paths[0], filesIn(there.paths[0])[0]);
  const numbers = records.map((_, at) => String(at + 1).padStart(5, '0'));
  for (let swaps = 0; swaps < 6; swaps++) {
    const [one, other] = [pick([...numbers.keys()]), pick([...numbers.keys()])];
    [numbers[one], numbers[other]] = [numbers[other], numbers[one]];
  }
  writeFileSync(
    path,
    readFileSync(path, 'utf8').replace(/(?<=-3-)\d{5}/g, (number) => numbers[Number(number) - 1]),
  );
  const back = await converted(there.paths, 'jsonl', { restore: there.restore, onInvalid: 'keep' });
  expect(await silentlyLoosened(records, back, { blanksToo: true })).toEqual([]);
});
