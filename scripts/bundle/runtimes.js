// Node itself, from the npm packages that hold its official builds.
import { spawnSync } from 'node:child_process';
import { hash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** The 22 line is supported until April 2027. A new version needs new digests. */
export const NODE_VERSION = '22.24.0';
const PROGRAMS = {
  'win-x64': { name: 'node.exe', sha256: 'f691be7921d1e32d13307f3ed4ef16958d2ea36b69586c5a51043cbd220ca825' },
  'linux-x64': { name: 'node', sha256: '72e21d4997cdf1d1b4046a02d2d8556a5efae6d1d734d077674bc6b1e83a117e' },
  'linux-arm64': { name: 'node', sha256: '1c6d564647e74cc38562d7d7b163a7bd81261a67a2adbe2b535129f0b560a7a4' },
};

export const PLATFORMS = Object.keys(PROGRAMS);

function packageFolder(platform, cache) {
  const prefix = join(cache, `${platform}-${NODE_VERSION}`);
  const folder = join(prefix, 'node_modules', `node-${platform}`);
  if (existsSync(join(prefix, 'node_modules', '.package-lock.json'))) return folder;
  mkdirSync(prefix, { recursive: true });
  writeFileSync(join(prefix, 'package.json'), '{}');
  // Without --force, npm refuses a package for another system.
  const options = ['--prefix', prefix, '--force', '--ignore-scripts', '--no-bin-links', '--silent'];
  const args = [process.env.npm_execpath, 'install', ...options, `node-${platform}@${NODE_VERSION}`];
  if (spawnSync(process.execPath, args, { stdio: 'inherit' }).status !== 0)
    throw new Error(`npm could not fetch node-${platform}@${NODE_VERSION}`);
  return folder;
}

export function fetchRuntime(platform, cache) {
  const { name, sha256 } = PROGRAMS[platform];
  const path = join(packageFolder(platform, cache), 'bin', name);
  const actual = hash('sha256', readFileSync(path));
  if (actual !== sha256) throw new Error(`${path} has the SHA-256 ${actual}, not ${sha256}`);
  return { name, path };
}

/** The Windows package lacks it. */
export const nodeLicence = (cache) => join(packageFolder('linux-x64', cache), 'LICENSE');
