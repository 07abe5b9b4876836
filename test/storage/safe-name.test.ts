import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NameClaims, safeName } from '../../dist/storage/safe-name.js';

test.each(['J0086-WS·2018-Y-BGS-00003.PDF', '关于增长5%的通知（一）.docx', 'console.txt', '.hidden', '𠀀.pdf'])(
  '%s is left alone',
  (name) => expect(safeName(name)).toBe(name),
);

test.each([
  ['a:b?.pdf', /^a：b？~\w{12}\.pdf$/],
  ['NUL.tar.gz', /^_NUL\.tar~\w{12}\.gz$/],
  ['..', /^\.\.~\w{12}$/],
  [`${'档'.repeat(200)}.pdf`, /^档{79}~\w{12}\.pdf$/],
])('%s is made safe', (name, expected) => expect(safeName(name)).toMatch(expected));

test('any names become safe, stay different, and change only once', () => {
  const unit = fc.constantFrom(...'a.  :：/\\*\0\n_档', '\ud800', 'con', 'COM1', '.pdf', '长'.repeat(50));
  const property = fc.property(fc.uniqueArray(fc.string({ unit, maxLength: 5 }), { minLength: 20 }), (names) => {
    const safe = names.map(safeName);
    expect(new Set(safe).size).toBe(names.length);
    expect(safe.map(safeName)).toEqual(safe);
    for (const name of safe) {
      expect(name).not.toMatch(/[:/\\*\p{Cc}\p{Cs}]|[. ]$|^$|^(con|com1) *(\.|$)/iu);
      expect(Buffer.byteLength(name)).toBeLessThanOrEqual(255);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('a taken name gets a number', () => {
  const claims = new NameClaims();
  const names = ['a.pdf', 'a (2).pdf', 'A.PDF', 'a.pdf', 'a (3).pdf', '\u00e9', 'e\u0301'];
  expect(names.map((name) => claims.claim(name))).toEqual([
    'a.pdf',
    'a (2).pdf',
    'A (3).PDF',
    'a (4).pdf',
    'a (3) (2).pdf',
    '\u00e9',
    'e\u0301 (2)',
  ]);
});
