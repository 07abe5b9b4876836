import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { proveMappings } from '../../../dist/jobs/prove/prove.js';
import { root } from '../../support/environment.ts';
import { dangqiao, fileWith, samples } from '../../support/product.ts';

const LIST = 'fields: [{ name: Nr, is: 档号, required: true }, { name: Ti, is: 题名, required: true }]';
const XML = `catalogue: { syntax: xml, record: l/r, ${LIST} }`;

/** The first line of `text` is line 3. */
async function findingsOf(text) {
  const { findings } = await proveMappings([fileWith('own.yaml', `version: 1\nid: own\n${text}`)], 'en');
  return findings.map(({ code, source }) => `${code.replace('mapping.', '')}:${source.line}`);
}

test.each([
  [
    'no-groups:7',
    `documents:\n  catalogue:\n    syntax: csv\n    ${LIST}\n    files: { fields: [{ name: n, is: $name }] }`,
  ],
  ['delimiter:4', `documents:\n  catalogue: { syntax: csv, separator: "#", ${LIST} }`],
  ['items:4', `documents:\n  catalogue: { syntax: xml, record: l/r, items: a/b, ${LIST} }`],
  ['header:4', `documents:\n  catalogue: { syntax: csv, header: { fields: [{ name: 年度 }] }, ${LIST} }`],
  [
    'volume-files:5',
    `identifiers: { volume: "{全宗号}-{目录号}-{案卷号}" }\ndocuments: { ${XML} }\npackage: { name: P, item: { folder: f, fileName: "{档号}" } }`,
  ],
  // A name that runs on from the 档号 is another number.
  ['proof-validate', `documents: { ${XML} }\npackage: { name: P, item: { folder: f, fileName: "{档号}{index}" } }`],
  ['own-json:4', `documents:\n  catalogue: { syntax: jsonl, ${LIST} }`],
  ['xml-prefix:4', `documents:\n  catalogue: { syntax: xml, record: "d:l/d:r", ${LIST} }`],
  [
    'package-group:5',
    `documents:\n  ${XML}\n  b: { about: package, syntax: xml, record: b, files: { element: f, fields: [{ name: n, is: $name }] } }\npackage: { name: P, entries: [{ path: a.xml, document: catalogue }, { path: b.xml, document: b }] }`,
  ],
  ['one-root:4', `documents:\n  catalogue: { syntax: xml, record: r, ${LIST} }`],
  ['shared-files:7', `documents: { ${XML} }\npackage:\n  name: P\n  item:\n    { folder: f, fileName: "{role}" }`],
  [
    'same-records:8',
    `documents: { ${XML}, b: { syntax: dbf, ${LIST} } }\npackage:\n  name: P\n  entries:\n    - { path: a.xml, document: catalogue }\n    - { path: b.dbf, document: b }`,
  ],
  ['date-pattern:6', `documents: { ${XML} }\ntables:\n  t:\n    fields: [{ name: 日期, format: YYYY-MM-DD }]`],
  // The parts run together, so the number cannot be read back.
  ['proof-lost:3', `identifiers: { item: "{全宗号}{年度}{保管期限}{机构}{件号}" }\ndocuments: { ${XML} }`],
  // No table holds the volumes.
  [
    'proof-write:3',
    `identifiers: { volume: "{全宗号}-{目录号}-{案卷号}" }\ndocuments: { catalogue: { syntax: xml, record: l/r, scheme: item, ${LIST} } }`,
  ],
  // The names hold nothing of the field that they are matched by.
  ['proof-write', `documents: { ${XML} }\npackage: { name: P, item: { folder: f, match: 题名, fileName: "{role}" } }`],
])('a mapping is refused with %s', async (expected, text) => {
  expect((await findingsOf(text)).join()).toContain(expected);
});

test('a mapping that takes the sample of a shipped format is refused', async () => {
  const text = readFileSync(join(root, 'mappings/national/2012.yaml'), 'utf8').replace(/^(version|id):.*\n/gm, '');
  expect((await findingsOf(text)).join()).toContain('captures');
});

test('the worked examples and the national carrier are proved', () => {
  const national = join(root, 'mappings/national');
  const { stdout, stderr } = dangqiao(['mapping', 'check', national, '--mappings', join(samples, 'mappings')]);
  expect(stderr + stdout).toBe(`${national}: sound (dat93, one-zip-an-item, national-2012)\n`);
});

test('a draft knows English headings, and puts empty columns on one line', () => {
  const input = fileWith('list.csv', 'Doc_Title,Page Count,Spare1,Spare2,Remarks\n甲,3,,,\n');
  const { stdout } = dangqiao(['mapping', 'draft', input]);
  expect(stdout).toMatch(/Doc_Title, is: 题名.*Page Count, is: 页数/s);
  expect(stdout).toMatch(/add: .*Spare1.*Spare2.*Remarks, is: 备注/);
});
