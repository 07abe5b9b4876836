import { readdir, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { asFault } from '../../storage/disk/io-fault.js';
import { isJunk } from '../../storage/entry-path.js';
import type { FolderListing } from '../protocol.js';

const MOST_ENTRIES = 1000;
/** A network drive whose server is gone answers only after a long while. */
const PATIENCE_MILLISECONDS = 1500;
const HIDDEN = /^(\.|\$|~\$)|^System Volume Information$/;

async function isFolder(path: string): Promise<boolean> {
  const answer = stat(path).then(
    (stats) => stats.isDirectory(),
    () => false,
  );
  return Promise.race([answer, sleep(PATIENCE_MILLISECONDS, false, { ref: false })]);
}

/** Windows has a root for each drive, and no folder above them. */
function roots(): string[] {
  if (process.platform === 'win32') return [...'CDEFGHIJKLMNOPQRSTUVWXYZ'].map((letter) => `${letter}:\\`);
  return ['/', '/media', '/mnt', '/Volumes'];
}

async function places(): Promise<FolderListing['places']> {
  const home = homedir();
  const under = (name: FolderListing['places'][number]['name'], ...folders: string[]): FolderListing['places'] =>
    folders.map((folder) => ({ name, path: join(home, folder) }));
  const candidates: FolderListing['places'] = [
    ...under('desktop', 'Desktop', '桌面'),
    ...under('documents', 'Documents', '文档'),
    ...under('downloads', 'Downloads', '下载'),
    { name: 'home', path: home },
    { name: 'start', path: process.cwd() },
    ...roots().map((path) => ({ name: 'drive' as const, path })),
  ];
  const present = await Promise.all(candidates.map(({ path }) => isFolder(path)));
  return candidates.filter(({ path }, at) => present[at] && candidates.findIndex((own) => own.path === path) === at);
}

function trailTo(path: string): FolderListing['trail'] {
  const above = dirname(path);
  return [...(above === path ? [] : trailTo(above)), { name: basename(path) || path, path }];
}

/** What is in a folder, folders first. For a file, it is the folder that holds it. */
export async function listFolder(given: string): Promise<FolderListing> {
  // To Windows, `D:` alone is the working folder of that drive.
  const named = resolve(process.platform === 'win32' ? given.replace(/^[a-z]:$/i, '$&\\') : given);
  const refuse = (error: unknown): never => {
    throw asFault(error, named);
  };
  const path = (await stat(named).catch(refuse)).isDirectory() ? named : dirname(named);
  const { compare } = new Intl.Collator('zh', { numeric: true });
  const all = (await readdir(path, { withFileTypes: true }).catch(refuse))
    .filter(({ name }) => !HIDDEN.test(name) && !isJunk(name))
    .sort((a, b) => Number(a.isFile()) - Number(b.isFile()) || compare(a.name, b.name));
  const entries = await Promise.all(
    all.slice(0, MOST_ENTRIES).map(async ({ name }) => {
      const stats = await stat(join(path, name)).catch(() => undefined);
      return stats ? [{ name, path: join(path, name), folder: stats.isDirectory(), size: stats.size }] : [];
    }),
  );
  const more = Math.max(all.length - MOST_ENTRIES, 0);
  return { path, trail: trailTo(path), entries: entries.flat(), more, places: await places() };
}
