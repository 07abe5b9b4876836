import { closeSync, constants, lstatSync, openSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Fault } from '../../findings/finding.js';

const ON_WINDOWS = process.platform === 'win32';
/** libuv's flag for opening a file that nobody else may have open. */
const EXCLUSIVE = 0x1000_0000;
/** A virus scanner or an indexer lets go within seconds. Excel does not. */
const PATIENCE_MILLISECONDS = 8000;
const LONGEST_PAUSE = 250;

/** Pauses, longer each time, and gives false once it is no use waiting on. */
export function pauses(patience = PATIENCE_MILLISECONDS): () => boolean {
  const end = performance.now() + patience;
  let pause = 5;
  return () => {
    if (performance.now() >= end) return false;
    pause = Math.min(pause * 2, LONGEST_PAUSE);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    return true;
  };
}

/** Whether some program has the file open. Only on Windows does that stand in the way of replacing it. */
export function isHeld(file: string): boolean {
  if (!ON_WINDOWS) return false;
  try {
    closeSync(openSync(file, constants.O_RDONLY | EXCLUSIVE));
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EBUSY';
  }
}

/** The first held file at or under these paths. */
export function findHeld(paths: readonly string[]): string | undefined {
  for (const path of ON_WINDOWS ? paths : []) {
    try {
      const inner = lstatSync(path).isDirectory() && readdirSync(path).map((name) => join(path, name));
      const held = inner ? findHeld(inner) : isHeld(path) && path;
      if (held) return held;
    } catch {
      // What is gone or unreadable is not known to be held.
    }
  }
  return undefined;
}

export const heldFault = (file: string): Fault => new Fault({ code: 'io.busy', source: { file } });

/** For what a run will replace at its end: better to say so before the work. */
export function refuseHeld(paths: readonly string[]): void {
  const pause = pauses();
  for (let held = findHeld(paths); held; held = findHeld(paths)) if (!pause()) throw heldFault(held);
}
