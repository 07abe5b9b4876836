import { expect, test } from 'vitest';
import { memoise } from '../../dist/values/memo.js';
import { trim } from '../../dist/values/text.js';

test('a cache gives each text its own result, also when it is full or two hashes agree', () => {
  const marked = memoise((text) => `<${text}>`);
  const texts = ['b\u0000', 'a\u03fd', '', ...Array.from({ length: 70_000 }, (_, at) => String(at))];
  expect([...texts, ...texts].filter((text) => marked(text) !== `<${text}>`)).toEqual([]);
});

test('a repeated text is worked out once', () => {
  const seen = [];
  const note = memoise((text) => seen.push(text));
  const years = Array.from({ length: 200 }, (_, at) => String(1900 + at));
  for (const year of [...years, ...years]) note(year);
  expect(seen).toEqual(years);
});

test('trim agrees with String.trim for every character at either end', () => {
  const characters = Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code));
  const texts = ['', ...characters.flatMap((character) => [`${character}档`, `档${character}`])];
  expect(texts.filter((text) => trim(text) !== text.trim())).toEqual([]);
});
