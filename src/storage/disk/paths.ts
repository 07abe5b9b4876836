import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';

/** Windows cannot give the system's own answer on RAM disks and some shares. */
export function realPath(path: string | Buffer, encoding: BufferEncoding = 'utf8'): string {
  try {
    return realpathSync.native(path, encoding);
  } catch {
    return realpathSync(path, encoding);
  }
}

/** With links resolved as far as the path exists. */
function real(path: string): string {
  const full = resolve(path);
  if (existsSync(full)) return realPath(full);
  return dirname(full) === full ? full : join(real(dirname(full)), basename(full));
}

/** Whether `path` is `folder` or lies inside it. */
export function isWithin(path: string, folder: string): boolean {
  const way = relative(real(folder), real(path));
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}
