import { closeSync, readdirSync, statSync } from 'node:fs';
import { join, parse, resolve } from 'node:path';
import type { SourceFile } from '../../record/source-file.js';
import { LocatedFile } from '../located-file.js';
import { OpenArchive } from '../location-reader.js';
import { foldName } from '../safe-name.js';
import { openOrdinaryFile } from './descriptor.js';
import { attempt } from './io-fault.js';

export async function openDiskFile(path: string): Promise<SourceFile> {
  const { fd, size } = attempt(path, () => openOrdinaryFile(path));
  closeSync(fd);
  return new LocatedFile(
    path,
    { path: resolve(path), size },
    { archive: new OpenArchive(), sibling: (extension) => openSibling(path, extension) },
  );
}

async function openSibling(path: string, extension: string): Promise<SourceFile | undefined> {
  const { dir, name } = parse(path);
  const wanted = `${name}.${extension}`;
  const folded = foldName(wanted);
  const candidates = attempt(path, () =>
    readdirSync(dir || '.')
      .filter((other) => foldName(other) === folded && statSync(join(dir, other), { throwIfNoEntry: false })?.isFile())
      .sort(),
  );
  const found = candidates.find((other) => other.startsWith(name)) ?? candidates[0];
  return found === undefined ? undefined : openDiskFile(join(dir, found));
}
