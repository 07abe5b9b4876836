import { expect, test } from 'vitest';
import { loadRegistry } from '../../dist/mapping/registry.js';
import { brokenCitations, readStandards } from '../../scripts/conformance.js';

const { formats } = await loadRegistry();

test.each(readStandards())(
  'every code, key and test that $title cites exists, and each code is tested',
  ({ clauses }) => {
    expect(
      clauses.flatMap((clause) => brokenCitations(clause, formats).map((name) => `${clause.clause}: ${name}`)),
    ).toEqual([]);
  },
);

test('a citation of nothing is noticed', () => {
  const clause = {
    codes: ['id.none'],
    keys: ['henan-yj:tables/item/fields/题名/capitals'],
    test: 'conformance/clauses#none',
  };
  expect(brokenCitations(clause, formats)).toEqual([...clause.codes, ...clause.keys, clause.test]);
  const untested = { codes: ['id.gap', 'zip.crc'], test: ['conformance/breaches#breaches of the Henan DBF standard'] };
  expect(brokenCitations(untested, formats)).toEqual(['zip.crc']);
  expect(brokenCitations({}, formats)).toEqual(['no test']);
});
