import { lstatSync, readdirSync, type Stats, statSync } from 'node:fs';
import { resolve, sep } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { Location } from '../../record/content.js';
import { limitEntryCount } from '../limits.js';
import type { Listing } from '../listing.js';
import { nameDecoder } from '../name-decoder.js';
import { DiskEntry } from './disk-entry.js';
import { asFault } from './io-fault.js';
import { realPath } from './paths.js';

const NAMES_BETWEEN_PAUSES = 4096;
/** Windows keeps these, locked, at the top of a carrier. */
const DRIVE_FOLDER = /^(?:System Volume Information|\$RECYCLE\.BIN)$/i;

/** Bytes where a name is not UTF-8, as on Linux after a GBK ZIP was unpacked there. */
type DiskPath = string | Buffer;

interface Folder {
  path: DiskPath;
  /** Within the store, with its final slash. */
  prefix: string;
  /** It was reached through a link; links to folders are not followed again from here, so that no loop forms. */
  linked: boolean;
}

const withSeparator = (folder: string): string => (folder.endsWith(sep) ? folder : folder + sep);

function children(folder: DiskPath, encoding: string | undefined): [name: string, path: DiskPath, sure: boolean][] {
  if (typeof folder === 'string') {
    const names = readdirSync(folder);
    const base = withSeparator(folder);
    if (!names.some((name) => name.includes('\ufffd'))) return names.sort().map((name) => [name, base + name, true]);
  }
  const names = readdirSync(folder, 'latin1').sort();
  const decode = nameDecoder(names, encoding);
  return names.map((raw) => {
    const name = decode(raw);
    return [name ?? raw, Buffer.concat([Buffer.from(folder), Buffer.from(sep + raw, 'latin1')]), name !== undefined];
  });
}

/** With a final separator, so that one path is inside another exactly when it starts with it. */
function realPrefix(path: DiskPath): string {
  return withSeparator(realPath(path, 'latin1'));
}

export async function listFolder(root: string, listing: Listing, encoding: string | undefined): Promise<void> {
  const folders: Folder[] = [{ path: resolve(root), prefix: '', linked: false }];
  const top = withSeparator(resolve(root));

  /** Windows junctions count as links too. */
  const follow = (name: string, link: DiskPath, parent: Folder): Stats | undefined => {
    let code: 'path.link' | 'path.outside' = 'path.link';
    try {
      const target = realPrefix(link);
      const stats = statSync(link);
      if (!target.startsWith(realPrefix(root))) code = 'path.outside';
      else if (!stats.isDirectory() || !(parent.linked || realPrefix(parent.path).startsWith(target))) return stats;
    } catch {
      // It leads nowhere, or round in a circle.
    }
    if (listing.admit(name, false) !== undefined) listing.report(name, { code });
    return undefined;
  };

  const visit = (name: string, diskPath: DiskPath, parent: Folder): void => {
    const own = lstatSync(diskPath);
    const stats = own.isSymbolicLink() ? follow(name, diskPath, parent) : own;
    if (!stats) return;
    const path = listing.admit(name, stats.isDirectory());
    if (stats.isDirectory())
      folders.push({ path: diskPath, prefix: `${name}/`, linked: parent.linked || stats !== own });
    if (path === undefined) return;
    if (!stats.isFile()) {
      listing.report(path, { code: 'io.not-a-file' });
      return;
    }
    const { size } = stats;
    let place: string | Location = top;
    if (typeof diskPath !== 'string') place = { path: diskPath.toString('latin1'), rawPath: true, size };
    else if (path !== name) place = { path: diskPath, size };
    listing.add(new DiskEntry(path, size, stats.mtimeMs, place));
  };

  /** One unreadable file or folder does not hide the others. */
  const tolerate = <Result>(name: string, action: () => Result): Result | undefined => {
    try {
      return action();
    } catch (error) {
      if (name === '' || !(error as NodeJS.ErrnoException).syscall) throw error;
      listing.report(name, asFault(error, name).finding);
      return undefined;
    }
  };

  let count = 0;
  for (const folder of folders) {
    for (const [child, path, sure] of tolerate(folder.prefix, () => children(folder.path, encoding)) ?? []) {
      // Joined so that it is one string, and not a pair that keeps both halves.
      const name = [folder.prefix, child].join('');
      if (DRIVE_FOLDER.test(name)) {
        listing.admit(name, true);
        continue;
      }
      if (!sure) listing.report(name, { code: 'path.encoding' });
      tolerate(name, () => visit(name, path, folder));
      limitEntryCount(++count);
      if (count % NAMES_BETWEEN_PAUSES === 0) await setImmediate();
    }
  }
}
