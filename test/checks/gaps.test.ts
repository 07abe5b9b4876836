import { expect, test } from 'vitest';
import { validate } from '../../dist/index.js';
import { idOf, item, jsonl } from '../support/product.ts';

async function skipped(departments) {
  const records = Object.entries(departments).flatMap(([department, numbers]) =>
    numbers.map((number) => item(number, { 档号: idOf(number, `Y-${department}`) })),
  );
  const { findings } = await validate(jsonl(records), { lang: 'en' });
  return findings.filter(({ code }) => code === 'id.gap').map(({ message }) => message.replace(/.*: /, ''));
}

test('numbers that run on through the departments have no gap, unless none of them has the number', async () => {
  expect(await skipped({ BGS: [1, 3, 5], RSC: [2, 4] })).toEqual([]);
  expect(await skipped({ BGS: [1, 3, 7], RSC: [2, 4] })).toEqual(['5–6.']);
});

test("where each department counts for itself, another's number fills no gap", async () => {
  expect(await skipped({ BGS: [1, 3], RSC: [1, 2] })).toEqual(['2.']);
});
