// The clauses of each standard, from test/conformance/*.yaml. A clause has its `rule` in our words, and either why it
// needs a `person`, or its `test` (`file#title`, under test/) with the finding `codes` and mapping `keys` that apply it.
// A key is `format:path`; in a list, a step is a field's name, or a key of any member.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { parse } from 'yaml';
import { definitions } from '../dist/findings/catalogue.js';

const TESTS = new URL('../test/', import.meta.url);
const FOLDER = new URL('conformance/', TESTS);

export function readStandards() {
  const names = readdirSync(FOLDER).filter((name) => name.endsWith('.yaml'));
  return names.sort().map((name) => parse(readFileSync(new URL(name, FOLDER), 'utf8')));
}

export function splitTest(test) {
  const [file, title] = test.split('#');
  return { file: `${file}.test.ts`, title };
}

function has(node, [step, ...rest]) {
  if (node === undefined || step === undefined) return node !== undefined;
  if (!Array.isArray(node)) return has(node[step], rest);
  return node.some((member) => (member.name === step ? has(member, rest) : has(member, [step, ...rest])));
}

function testExists(test) {
  const { file, title } = splitTest(test);
  const path = new URL(file, TESTS);
  const text = existsSync(path) ? readFileSync(path, 'utf8') : '';
  return [`'${title}',`, `"${title}",`].some((quoted) => text.includes(quoted));
}

/** What a clause cites that does not exist. */
export function brokenCitations({ person, codes = [], keys = [], test }, formats) {
  const keyExists = (key) => {
    const [id, path = ''] = key.split(':');
    return has(formats.find((format) => format.id === id)?.source, path.split('/'));
  };
  return [
    ...codes.filter((code) => !Object.hasOwn(definitions, code)),
    ...keys.filter((key) => !keyExists(key)),
    ...(test ? (testExists(test) ? [] : [test]) : person ? [] : ['no test']),
  ];
}
