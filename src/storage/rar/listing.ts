import { closeSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { FileHeader } from 'node-unrar-js';
import { Fault } from '../../findings/finding.js';
import type { SourceFile } from '../../record/source-file.js';
import { asFault } from '../disk/io-fault.js';
import type { TempSpace } from '../disk/temp-space.js';
import { limitEntryCount, limitExpansion } from '../limits.js';
import type { Listing } from '../listing.js';
import { readRarLinks } from './links.js';

/** The parts of the extractor through which unrar reaches the disk. */
interface DiskAccess {
  open(path: string): number;
  fileMap: Record<string, unknown>;
}

function damaged(reason: string): Fault {
  return new Fault({ code: 'rar.damaged', params: { reason } });
}

async function unpack(file: SourceFile, listing: Listing, temp: TempSpace): Promise<void> {
  const unrar = await import('node-unrar-js').catch(() => {
    throw new Fault({ code: 'rar.unavailable' });
  });
  const links = await readRarLinks(file);
  const filepath = resolve(file.name);
  let created: string | undefined;
  const filenameTransform = (): string => {
    created = temp.nextPath();
    return created;
  };
  const extractor = await unrar.createExtractorFromFile({ filepath, filenameTransform });
  const disk = extractor as unknown as DiskAccess;
  // unrar would open whatever path an entry names as its source.
  const open = disk.open.bind(disk);
  let opensAllowed = 0;
  disk.open = () => {
    if (opensAllowed-- <= 0) throw damaged('it refers to another file');
    return open(filepath);
  };

  try {
    opensAllowed = 1;
    const { arcHeader, fileHeaders } = extractor.getFileList();
    if (arcHeader.flags.volume) throw new Fault({ code: 'store.split' });
    if (arcHeader.flags.headerEncrypted) throw new Fault({ code: 'store.encrypted' });
    const wanted = new Map<number, string>();
    let count = 0;
    let total = 0;
    for (const { name, flags, unpSize } of fileHeaders) {
      const index = count++;
      const link = links.get(index);
      total += Math.abs(unpSize);
      limitEntryCount(count);
      limitExpansion(total, file.size);
      const path = listing.admit(name, flags.directory && !link);
      if (path === undefined) continue;
      if (link) listing.addLink(path, link.target, link.fromTop);
      else if (flags.encrypted) listing.report(path, { code: 'store.encrypted' });
      else wanted.set(index, path);
    }

    let index = -1;
    opensAllowed = 1;
    const files = wanted.size > 0 ? extractor.extract({ files: () => wanted.has(++index) }).files : [];
    for (const { fileHeader } of files) {
      addUnpacked(listing, wanted.get(index) as string, fileHeader, created);
      created = undefined;
      await setImmediate();
    }
  } catch (error) {
    if (error instanceof Fault) throw error;
    if ((error as NodeJS.ErrnoException).syscall) throw asFault(error, created ?? file.name);
    const { reason = '', message, file: entry } = error as { reason?: string; message: string; file?: string };
    throw reason.endsWith('PASSWORD')
      ? new Fault({ code: 'store.encrypted' })
      : damaged(entry ? `${entry}: ${message}` : message);
  } finally {
    // A fault leaves them open.
    for (const fd of Object.keys(disk.fileMap)) closeSync(Number(fd));
  }
}

function addUnpacked(listing: Listing, path: string, header: FileHeader, unpacked: string | undefined): void {
  // unrar makes no file for the links of RAR 4.
  if (unpacked === undefined) {
    listing.report(path, { code: 'path.link' });
    return;
  }
  const { size } = statSync(unpacked);
  if (size !== header.unpSize) throw damaged(`${path}: ${size} of ${header.unpSize} bytes`);
  listing.add({ path, size, modified: header.time.slice(0, 19).replace('T', ' '), location: { path: unpacked, size } });
}

let previous: Promise<unknown> = Promise.resolve();

/** Unpacks the archive, as RAR has no random access. node-unrar-js serves one archive at a time. */
export function listRar(file: SourceFile, listing: Listing, temp: TempSpace): Promise<void> {
  const done = previous.then(() => unpack(file, listing, temp));
  previous = done.catch(() => {});
  return done;
}
