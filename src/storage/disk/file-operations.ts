// The one place that renames and removes. On Windows either fails while any program has the file open.
import { existsSync, mkdirSync, readdirSync, renameSync, rmdirSync, rmSync } from 'node:fs';
import { findHeld, heldFault, pauses } from './held-files.js';
import { asFault, attempt } from './io-fault.js';

/** Windows words a file that is in use in all these ways. Elsewhere only a network share says so. */
const IN_USE = process.platform === 'win32' ? ['EBUSY', 'EPERM', 'EACCES', 'ENOTEMPTY'] : ['EBUSY'];
const TIDYING_MILLISECONDS = 1000;

/** Tries again while a file is in use, then names that file. Any other fault is reported for the first path. */
export function withRetries<Result>(paths: [string, ...string[]], action: () => Result, patience?: number): Result {
  let pause: (() => boolean) | undefined;
  for (;;) {
    try {
      return action();
    } catch (error) {
      if (!IN_USE.includes((error as NodeJS.ErrnoException).code ?? '')) throw asFault(error, paths[0]);
      pause ??= pauses(patience);
      if (pause()) continue;
      const held = findHeld(paths);
      throw held ? heldFault(held) : asFault(error, paths[0]);
    }
  }
}

export function rename(from: string, to: string): void {
  withRetries([to, from], () => renameSync(from, to));
}

/** A file, or a folder with all that it holds. It need not exist. */
export function remove(path: string, patience?: number): void {
  withRetries([path], () => rmSync(path, { recursive: true, force: true }), patience);
}

/** For tidying up, which must not fail the work or hide its fault. Gives whether the path is gone. */
export function discard(path: string): boolean {
  try {
    remove(path, TIDYING_MILLISECONDS);
    return true;
  } catch {
    return false;
  }
}

export function removeIfEmpty(folder: string): void {
  if (readdirSync(folder).length === 0) withRetries([folder], () => rmdirSync(folder), TIDYING_MILLISECONDS);
}

/** With its parents. Windows refuses to make a drive's root, though it exists. */
export function makeFolder(path: string): void {
  if (!existsSync(path)) attempt(path, () => mkdirSync(path, { recursive: true }));
}

/** What goes to `path`. With nothing staged, what is there is only taken away. */
export interface Replacement {
  path: string;
  staged: string | undefined;
}

/**
 * Makes all the replacements or none. The old go first and the first path comes last, so that it never stands beside
 * companions that are not its own. `spare` gives unused paths on the same disk.
 */
export function replaceTogether(replacements: readonly Replacement[], spare: () => string): void {
  const leaving = replacements.filter(({ path }) => existsSync(path)).map(({ path }) => ({ path, aside: spare() }));
  const moves = [
    ...leaving.map(({ path, aside }) => ({ from: path, to: aside, path })),
    ...replacements.flatMap(({ path, staged }) => (staged ? { from: staged, to: path, path } : [])).reverse(),
  ];
  for (const [count, { from, to, path }] of moves.entries()) {
    try {
      withRetries([path, from], () => renameSync(from, to));
    } catch (error) {
      for (const done of moves.slice(0, count).reverse()) rename(done.to, done.from);
      throw error;
    }
  }
  for (const { aside } of leaving) discard(aside);
}
