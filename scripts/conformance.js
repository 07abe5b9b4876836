// The clauses of each standard, from test/conformance/*.yaml. A clause has its `rule` in our words, and either why it
// needs a `person`, or the finding `codes` and mapping `keys` that apply it, with its `test`: one `file#title` under
// test/, or a list. Each code must be named in one of those tests.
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

/** The text of a test at the top level of its file, with its table of cases. */
function sourceOf(test) {
  const { file, title } = splitTest(test);
  const path = new URL(file, TESTS);
  const tests = existsSync(path)
    ? readFileSync(path, 'utf8').split(/^(?=test\w*[.(]|const |(?:async )?function )/m)
    : [];
  return tests.find((text) => text.includes(`'${title}',`) || text.includes(`"${title}",`));
}

/** What a clause cites that does not exist, and the codes that its tests do not expect. */
export function brokenCitations({ person, codes = [], keys = [], test = [] }, formats) {
  const tests = [test].flat();
  const isTested = (code) => tests.some((each) => sourceOf(each)?.includes(`'${code}'`));
  const keyExists = (key) => {
    const [id, path = ''] = key.split(':');
    return has(formats.find((format) => format.id === id)?.source, path.split('/'));
  };
  return [
    ...codes.filter((code) => !Object.hasOwn(definitions, code) || !isTested(code)),
    ...keys.filter((key) => !keyExists(key)),
    ...tests.filter((each) => !sourceOf(each)),
    ...(tests.length || person ? [] : ['no test']),
  ];
}
