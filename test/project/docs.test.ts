import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { BUILTINS } from '../../dist/mapping/format.js';
import { generatedFiles } from '../../scripts/generated.js';
import { root, scratch } from '../support/environment.ts';
import { folderWith } from '../support/product.ts';
import { blocksOf, furnish, pages, shown } from './examples.ts';

const read = (path) => readFileSync(join(root, path), 'utf8');

function checkTranscript(body, page, cwd) {
  for (const [, command, expected] of body.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
    const { status, text } = shown(command, page, cwd);
    // Where a page leaves the output out, the command must succeed.
    if (expected === '…\n') expect(status, `${command}\n${text}`).toBe(0);
    else expect(text, command).toBe(expected);
  }
}

function checkProgram(body, cwd) {
  const { stdout, stderr } = spawnSync(process.execPath, ['--input-type=module'], {
    cwd,
    input: body,
    encoding: 'utf8',
  });
  const expected = [...body.matchAll(/console\.log.* \/\/ (.*\n)/g)].map(([, line]) => line);
  expect(stderr + stdout).toBe(expected.join(''));
}

test.each(pages.filter((page) => /^```(console|js)$/m.test(read(page))))('the examples of %s run as shown', (page) => {
  const cwd = furnish(scratch());
  for (const { kind, body } of blocksOf(read(page))) {
    if (kind === 'yaml') folderWith({ [/^# (.*)/.exec(body)[1]]: body }, cwd);
    if (kind === 'console') checkTranscript(body, page, cwd);
    if (kind === 'js') checkProgram(body, cwd);
  }
});

test('every link leads to a file and a heading', () => {
  const anchorsOf = (path) =>
    [...read(path).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\p{L}\d -]/gu, '')
        .replaceAll(' ', '-'),
    );
  const broken = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\(([^)#]*)(?:#([^)]*))?\)/g)].flatMap(([link, file, anchor]) => {
      const path = file ? join(dirname(page), file) : page;
      return existsSync(join(root, path)) && (!anchor || anchorsOf(path).includes(anchor)) ? [] : `${page}: ${link}`;
    }),
  );
  expect(broken).toEqual([]);
  expect(pages.filter((page) => page !== 'README.md' && !read('README.md').includes(`(${page})`))).toEqual([]);
});

test('the generated files are fresh (npm run generate)', async () => {
  const files = await generatedFiles();
  expect([...files].flatMap(([path, text]) => (read(path) === text ? [] : path))).toEqual([]);
  const schemas = readdirSync(join(root, 'schemas'), { recursive: true }).filter((path) => path.endsWith('.xsd'));
  expect(schemas.filter((path) => !files.has(`schemas/${path.replaceAll('\\', '/')}`))).toEqual([]);
});

test('the mapping page names every key and derived value of the language', () => {
  const keysOf = (node) =>
    node && typeof node === 'object'
      ? [...Object.keys(node.properties ?? {}), ...Object.values(node).flatMap(keysOf)]
      : [];
  const words = [...keysOf(JSON.parse(read('schemas/mapping.schema.json'))), ...Object.values(BUILTINS).flat()];
  const named = new Set(
    read('docs/mappings.md')
      .match(/`[^`\n]+`/g)
      .flatMap((text) => text.match(/\$?\w+/g)),
  );
  expect([...new Set(words)].filter((word) => !named.has(word))).toEqual([]);
});

test('the Chinese page of assumptions has as many points under each heading as the English one', () => {
  const points = (page) =>
    readFileSync(join(root, 'docs', page), 'utf8')
      .split('\n## ')
      .map((section) => section.match(/^[|-] /gm)?.length ?? 0);
  expect(points('assumptions.zh-CN.md')).toEqual(points('assumptions.md'));
});
