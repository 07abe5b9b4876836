import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, test } from 'vitest';
import * as api from '../../dist/index.js';
import { root } from '../support/environment.ts';
import { filesIn } from '../support/product.ts';

const read = (...path) => readFileSync(join(root, ...path), 'utf8');
const sources = filesIn(join(root, 'src'))
  .filter((path) => /\.tsx?$/.test(path))
  .map((path) => ({ path, text: read('src', path) }));

const importsOf = ({ path, text }) =>
  [...text.matchAll(/(?:from |import\()'(\.[^']+)\.js'/g)].map(([, target]) => posix.join(path, '..', target));

test('no files import each other in a circle', () => {
  const waiting = new Map(sources.map((source) => [source.path.replace(/\.tsx?$/, ''), importsOf(source)]));
  for (let before = 0; before !== waiting.size; ) {
    before = waiting.size;
    const imported = new Set([...waiting.values()].flat());
    for (const [path, targets] of waiting)
      if (!imported.has(path) || !targets.some((target) => waiting.has(target))) waiting.delete(path);
  }
  expect([...waiting.keys()]).toEqual([]);
});

test('imports run one way, in the order that the architecture page lists the folders', () => {
  const listed = read('docs', 'architecture.md').split('## Folders')[1].split('\n## ')[0];
  const order = [...[...listed.matchAll(/^\| `(\w+)`/gm)].map(([, folder]) => folder), 'index.ts'];
  const rank = (path) => order.indexOf(path.split('/')[0]);
  expect(sources.filter(({ path }) => rank(path) < 0)).toEqual([]);
  const backwards = sources.flatMap((source) =>
    importsOf(source).flatMap((target) => (rank(target) > rank(source.path) ? `${source.path} → ${target}` : [])),
  );
  expect(backwards).toEqual([]);
});

test("no province and none of a format's own names is in the source", () => {
  const ofFormats =
    /henan|zhejiang|neimenggu|mongolia\b|河南|浙江|内蒙古|\b(YGD|YJ|D30|LDDWMC)\b|室编档号|归档文件目录|\.MD5/i;
  const code = ({ text }) => text.replace(/\.md5/g, '');
  expect(sources.flatMap((source) => code(source).match(ofFormats)?.[0].concat(` in ${source.path}`) ?? [])).toEqual(
    [],
  );
});

test('the library exports what its page lists, and nothing else', () => {
  const listed = [...read('docs', 'library.md').matchAll(/^\| `(\w+)/gm)].map(([, name]) => name);
  expect(Object.keys(api).sort()).toEqual(listed.sort());
});

test('the lock file names no registry', () => {
  expect(read('package-lock.json')).not.toContain('"resolved"');
});
