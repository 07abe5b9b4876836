import { crc32 } from 'node:zlib';
import { expect, test } from 'vitest';
import { zip } from '../support/content.js';
import { bytesOf, newPool, noise, open } from '../support/stores.js';

/** Literals, then copies of the greatest length from 40,000 bytes back. Plain Deflate can say neither. */
function packed(literals, copies) {
  const bits = [1, 1, 0];
  const number = (value, width) => Array.from({ length: width }, (_, at) => (value >> at) & 1);
  const code = (value, width) => bits.push(...number(value, width).reverse());
  for (const byte of literals) byte < 144 ? code(48 + byte, 8) : code(256 + byte, 9);
  for (let copy = 0; copy < copies; copy++) {
    code(0xc5, 8);
    bits.push(...number(65_535, 16));
    code(30, 5);
    bits.push(...number(40_000 - 32_769, 14));
  }
  code(0, 7);
  const bytes = Buffer.alloc(Math.ceil(bits.length / 8));
  for (const [at, bit] of bits.entries()) bytes[at >> 3] |= bit << (at & 7);
  return bytes;
}

const literals = noise(40_000);
const content = Buffer.alloc(40_000 + 40 * 65_538, literals);
const entry = { name: 'a', method: 9, content: packed(literals, 40), size: content.length, crc: crc32(content) };

test('a Deflate64 entry is read whole, and from its middle', async () => {
  const { store, refused } = await open(zip([entry, { name: 'empty', method: 9 }]));
  const file = store.open(store.find('a'));
  expect(refused).toEqual([]);
  expect(await file.read(0, 9)).toEqual(content.subarray(0, 9));
  expect((await bytesOf(file)).equals(content)).toBe(true);
  expect(await file.read(2e6, 9)).toEqual(content.subarray(2e6, 2e6 + 9));
  expect(await bytesOf(store.open(store.find('empty')))).toHaveLength(0);
});

test('a damaged one is a finding', async () => {
  const faults = [
    { crc: 1 },
    { size: 100 },
    { size: entry.size + 1 },
    { content: entry.content.subarray(0, 9000) },
    { content: Buffer.alloc(99, 255) },
  ];
  const { store } = await open(zip(faults.map((fault, index) => ({ ...entry, name: `${index}`, ...fault }))));
  const facts = await newPool().inspect(store.entries.map(({ location }) => ({ location, extension: '' })));
  expect(facts.map(({ findings }) => findings[0]?.code)).toEqual(['zip.crc', ...Array(4).fill('zip.data')]);
});
