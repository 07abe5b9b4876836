import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { validate } from '../../dist/index.js';
import { root, testWith } from '../support/environment.ts';
import { codesIn, converted, edit, filesIn, fileWith, folderWith, item, jsonl, packaged } from '../support/product.ts';

async function catalogue(format, count = 3) {
  const records = Array.from({ length: count }, (_, index) => item(index + 1));
  const { paths } = await converted(jsonl(records), format, { catalogueOnly: true });
  return readFileSync(join(paths[0], filesIn(paths[0])[0]), 'utf8');
}

const statusOf = (report) => report.checks.find(({ id }) => id === 'schema').status;
const LEAF = /<([^\s<>/?!]+)([^<>]*?)(?:\/>|>([^<>]*)<\/\1>)/g;

/** Each changes one leaf element, given with its name, attributes and text. The last two do no harm. */
const SPOILS = {
  drop: () => '',
  repeat: (leaf) => leaf + leaf,
  lowerCase: (_, name, attributes, text) => `<${name.toLowerCase()}${attributes}>${text}</${name.toLowerCase()}>`,
  pad: (_, name, attributes, text) => `<${name}${attributes}> ${text}\n</${name}>`,
  padBeforeCdata: (_, name, attributes, text) => `<${name}${attributes}> <![CDATA[${text}]]></${name}>`,
  empty: (_, name, attributes) => `<${name}${attributes}/>`,
  attribute: (_, name, attributes, text) => `<${name} odd=""${attributes}>${text}</${name}>`,
  namespace: (_, name, attributes, text) => `<${name} xmlns="urn:odd"${attributes}>${text}</${name}>`,
  wrap: (leaf) => `<组>${leaf}</组>`,
  stranger: (leaf) => `${leaf}<库位/>`,
  text: (leaf) => `${leaf}x`,
  comment: (leaf) => `<!-- </文件></object> -->${leaf}`,
  cdata: (_, name, attributes, text) => `<${name}${attributes}>${text && `<![CDATA[${text}]]>`}</${name}>`,
};
/** The first five do no harm. */
const WHOLE_FILE = [
  (xml) => xml,
  (xml) => xml,
  (xml) => xml.replaceAll('\n', '\r\n'),
  (xml) => `\ufeff${xml.replace(/>\s+</g, '><')}`,
  (xml) => iconv.encode(xml.replace('UTF-8', 'GBK'), 'gbk'),
  (xml) => iconv.encode(xml, 'gbk'),
  (xml) => `\n${xml}`,
  (xml) => `${xml}\x1a`,
  (xml) => xml.replace(/(<\/(文件|object)>)(\s*<\/[^>]+>\s*)$/, '$1<$2/>$3'),
];

function spoil(xml, [kind, position, whole]) {
  const leaves = [...xml.matchAll(LEAF)];
  const { index, 0: leaf, 1: name, 2: attributes, 3: text = '' } = leaves[position % leaves.length];
  const [before, after] = [xml.slice(0, index), xml.slice(index + leaf.length)];
  const moved = () => before + after.replace(new RegExp(LEAF.source), (next) => next + leaf);
  return WHOLE_FILE[whole](kind === 'move' ? moved() : before + SPOILS[kind](leaf, name, attributes, text) + after);
}

for (const [format, schema] of [
  ['zhejiang-xml', '归档文件目录'],
  ['henan-yj', '文件目录'],
  ['henan-ygd', '目录信息'],
  ['neimenggu', 'archive'],
]) {
  testWith('xmllint')(`the XSD check of a spoiled ${format} catalogue objects just when xmllint does`, async () => {
    const xml = await catalogue(format);
    const kinds = fc.constantFrom('move', 'comment', 'cdata', ...Object.keys(SPOILS));
    const whole = fc.oneof(fc.nat(4), fc.nat(4), fc.nat(WHOLE_FILE.length - 1));
    const cases = fc.sample(fc.tuple(kinds, fc.nat(500), whole), { seed: 14, numRuns: 36 });
    // Each in a 全宗 of its own, so that one run can take them all.
    const spoiled = cases.map((each, index) => [`${index}.xml`, spoil(xml.replaceAll('042', `${100 + index}`), each)]);
    const folder = folderWith(Object.fromEntries(spoiled));
    const names = cases.map((_, index) => `${index}.xml`);
    const xsd = join(root, 'schemas', format, `${schema}.xsd`);
    const { stderr } = spawnSync('xmllint', ['--noout', '--schema', xsd, ...names], { cwd: folder, encoding: 'utf8' });
    const accepted = names.map((name) => stderr.split('\n').includes(`${name} validates`));
    expect(new Set(accepted)).toEqual(new Set([true, false]));
    const paths = names.map((name) => join(folder, name));
    const findings = [];
    // A report keeps twenty examples of a finding.
    for (const some of [paths.slice(0, 18), paths.slice(18)])
      findings.push(...(await validate(some, { from: format })).findings);
    const about = (index) => findings.filter(({ source }) => source?.file === paths[index]);
    // Where the engine has found an error, the XSD does not repeat it.
    const blames = ({ code, severity }, index) => code.startsWith('xsd.') || (!accepted[index] && severity === 'error');
    expect(cases.map((each, index) => [...each, !about(index).some((finding) => blames(finding, index))])).toEqual(
      cases.map((each, index) => [...each, accepted[index]]),
    );
  });
}

test('a departure is a warning at its own line and record, in any batch and on one line too', async () => {
  const whole = await catalogue('zhejiang-xml', 900);
  const at = whole.lastIndexOf('>20210315<', whole.indexOf('-00880<')) + 1;
  const xml = `${whole.slice(0, at)} ${whole.slice(at)}`;
  for (const [text, line] of [
    [xml.replaceAll('\n', '\r\n'), xml.slice(0, at).split('\n').length],
    [xml.replace(/>\s+</g, '><'), 1],
  ]) {
    const report = await validate(fileWith('a.xml', text));
    expect(report.findings).toMatchObject([
      { code: 'xsd.departure', severity: 'warning', identifier: 'J042-2021-3-00880', source: { line } },
    ]);
    expect(statusOf(report)).toBe('needs-person');
  }
});

test("the check has not passed when the engine's error stands for the XSD's", async () => {
  const report = await validate(fileWith('a.xml', (await catalogue('henan-yj')).replace('>20210315<', '>20210230<')));
  expect([codesIn(report), statusOf(report)]).toEqual([['date.invalid'], 'skipped']);
});

test.each([
  ['GB2312', '·—〔碚〕', []],
  ['GB2312', '镕', ['xsd.departure']],
  ['gb2312', 'ⅰ', ['xsd.departure']],
  ['GBK', '镕ⅰ', []],
  ['GBK', '𠮷', ['xsd.departure']],
  ['GB18030', '𠮷', []],
])('under a declaration of %s, %s gives %j', async (label, title, codes) => {
  const xml = (await catalogue('zhejiang-xml')).replace('UTF-8', label).replace('第2次', title);
  const report = await validate(fileWith('a.xml', iconv.encode(xml, 'gb18030')));
  expect(codesIn(report)).toEqual(codes);
  for (const { identifier, message } of report.findings.filter(({ code }) => code === 'xsd.departure'))
    expect([identifier, message]).toEqual(['J042-2021-3-00002', expect.stringContaining(title)]);
});

test('an empty record is an error', async () => {
  const xml = (await catalogue('zhejiang-xml')).replace('</文件>', '</文件><文件/>');
  expect(codesIn(await validate(fileWith('a.xml', xml)))).toEqual(['xsd.invalid']);
});

test("an item's own documents are checked as they are spelled", async () => {
  const [folder] = (await packaged([item(1), item(2)], 'zhejiang-xml', { zip: false })).paths;
  const path = join(
    folder,
    filesIn(folder).findLast((name) => name.endsWith('元数据.XML')),
  );
  edit(path, '>20210315<', '>20210315 <');
  const { findings } = await validate(folder);
  expect(findings.filter(({ code }) => code.startsWith('xsd.'))).toMatchObject([
    { code: 'xsd.departure', source: { file: path } },
  ]);
});

testWith('javac', '-version')('Xerces sees the input too', async () => {
  const xml = (await catalogue('zhejiang-xml')).replace('>20210315<', '> 20210315<');
  const report = await validate(fileWith('a.xml', xml), { crossCheck: true });
  expect(codesIn(report, ['error', 'warning', 'info'])).toEqual(['cross.refused', 'xsd.departure']);
});
