import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../support/environment.ts';

export const pages = [
  'README.md',
  'README.zh-CN.md',
  ...readdirSync(join(root, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];

export const blocksOf = (text) =>
  [...text.matchAll(/^```(\w+)\n(.*?)^```$/gms)].map(([, kind, body]) => ({ kind, body }));

/** Makes a folder look like a user's: the samples, and the package installed. */
export function furnish(folder) {
  cpSync(join(root, 'samples'), join(folder, 'samples'), { recursive: true });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(root, join(folder, 'node_modules', 'dangqiao'), 'junction');
  return folder;
}

/** What a terminal would show for a `dangqiao …` line of a page. */
export function shown(command, page, cwd) {
  const [, ...args] = command.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ''));
  const lang = page.includes('zh-CN') ? 'zh' : 'en';
  const main = join(root, 'dist', 'cli', 'main.js');
  const { stdout, stderr, status } = spawnSync(process.execPath, [main, ...args, '--lang', lang], {
    cwd,
    encoding: 'utf8',
  });
  return { status, text: (stderr + stdout).replaceAll('\\', '/') };
}
