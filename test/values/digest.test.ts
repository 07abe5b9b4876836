import { expect, test } from 'vitest';
import { digestIn, sameDigest } from '../../dist/values/digest.js';

const MD5 = '0cc175b9c0f1b6a831c399e269772661';
const spaced = (digest, separator) => digest.match(/../g).join(separator);

test.each([
  [`${spaced(MD5, ' ')}\r\n`, MD5],
  [`MD5 hash of file 2021-01.zip:\r\n${spaced(MD5, ' ')}\r\nCertUtil: done.`, MD5],
  [spaced(MD5, '-'), MD5],
  [`SHA256=${spaced(MD5 + MD5, ':')}`, MD5 + MD5],
])('a digest with its bytes set apart is read: %j', (text, digest) => {
  expect(digestIn(Buffer.from(text))).toBe(digest);
  expect(sameDigest(spaced(digest, ' ').toUpperCase(), digest)).toBe(true);
});
