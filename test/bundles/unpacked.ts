import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdirSync, mkdtempSync, openSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, vi } from 'vitest';
import { root } from '../support/environment.ts';

export const release = join(root, 'release');
export const until = (check) => vi.waitUntil(check, { timeout: 240_000, interval: 50 });

/** Unpacks a bundle into a folder with an awkward name. `base` is for the test's own files. */
export function unpack(platform) {
  const base = mkdtempSync(join(tmpdir(), 'dangqiao-bundle-'));
  afterAll(() => rmSync(base, { recursive: true, force: true }));
  const parent = join(base, '档案 工具 (新) [1]');
  mkdirSync(parent);
  const archive = join(
    release,
    readdirSync(release).find((name) => name.includes(platform)),
  );
  const env = { ...process.env, LC_ALL: 'C.UTF-8' };
  execFileSync(...(archive.endsWith('.zip') ? ['unzip', ['-q', archive]] : ['tar', ['xzf', archive]]), {
    cwd: parent,
    env,
  });
  const [top, ...others] = readdirSync(parent);
  if (others.length) throw new Error('A bundle has one top folder');
  return { base, folder: join(parent, top) };
}

let count = 0;

/** Output goes to a file, since node.exe cannot write to a Unix pipe. */
export function start(program, args, { base, cwd = base, env }) {
  const log = join(base, `${++count}.log`);
  const output = openSync(log, 'w');
  const child = spawn(program, args, { cwd, env, stdio: ['ignore', output, output] });
  closeSync(output);
  const text = () => readFileSync(log, 'utf8');
  const ended = once(child, 'exit').then(([status]) => ({ status, text: text() }));
  return { child, text, ended, address: () => until(() => /http:\S+\/(?=\s)/.exec(text())?.[0]) };
}
