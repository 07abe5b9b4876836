import { createHash } from 'node:crypto';
import { lstatSync, readdirSync, type Stats, statSync } from 'node:fs';
import { sep } from 'node:path';
import { isJunk } from '../entry-path.js';

function statOf(path: string | Buffer, stat: (path: string | Buffer) => Stats = statSync): Stats | undefined {
  try {
    return stat(path);
  } catch {
    // Whoever reads it says what is wrong.
    return undefined;
  }
}

/** Changes when a file is written to or replaced, without its bytes being read. */
export function stampOf(path: string): string {
  const stats = statOf(path);
  return `${stats?.size} ${stats?.mtimeMs}`;
}

/** Each file and folder at or under a path. Names are bytes, one a character, since they need not be UTF-8. */
function* entriesAt(path: string, passOver: string | undefined): Generator<[name: string, stats: Stats]> {
  const [root, excluded] = [path, passOver ?? ''].map((text) => Buffer.from(text).toString('latin1'));
  const waiting = [''];
  for (const name of waiting) {
    if (root + name === excluded) continue;
    const bytes = Buffer.from(root + name, 'latin1');
    const own = statOf(bytes, name ? lstatSync : statSync);
    const stats = own?.isSymbolicLink() ? statOf(bytes) : own;
    if (stats) yield [name, stats];
    // A link to a folder could lead in a circle.
    if (!own?.isDirectory()) continue;
    try {
      for (const child of readdirSync(bytes, 'latin1').sort()) if (!isJunk(child)) waiting.push(name + sep + child);
    } catch {
      // Whoever reads it says what is wrong.
    }
  }
}

/** What is in some files and folders, as far as names, sizes and times tell. */
export interface Survey {
  digest: string;
  bytes: number;
  /** In milliseconds. */
  lastChange: number;
}

export function surveyFiles(paths: readonly string[], passOver?: string): Survey {
  const digest = createHash('sha256');
  let [bytes, lastChange] = [0, 0];
  for (const [at, path] of paths.entries()) {
    for (const [name, stats] of entriesAt(path, passOver)) {
      lastChange = Math.max(lastChange, stats.mtimeMs, stats.ctimeMs);
      if (!stats.isFile()) continue;
      bytes += stats.size;
      digest.update(`${at}${name} ${stats.size} ${stats.mtimeMs}\n`);
    }
  }
  return { digest: digest.digest('hex'), bytes, lastChange };
}
