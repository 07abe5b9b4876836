import { statSync } from 'node:fs';
import { Fault } from '../findings/finding.js';
import { ARCHIVE_HEAD_BYTES, archiveKind } from '../syntax/archive-kind.js';
import { openDiskFile } from './disk/disk-file.js';
import { asFault } from './disk/io-fault.js';
import { TempSpace } from './disk/temp-space.js';
import { limitExpansion } from './limits.js';
import { ListedStore } from './listed-store.js';
import { Listing } from './listing.js';
import type { Store, StoreOptions } from './store.js';

/** Opens a folder, or a ZIP or RAR whatever its name. */
export async function openStore(given: string, { encoding, report, tempFolder }: StoreOptions): Promise<Store> {
  // Without a closing slash, which would double in the names of its files.
  const path = given.replace(/(?<=[^/\\:])[/\\]+$/, '');
  const listing = new Listing(path, report);
  const temp = new TempSpace(tempFolder);
  try {
    if (statSync(path).isDirectory()) {
      await (await import('./disk/folder-listing.js')).listFolder(path, listing, encoding);
      return new ListedStore('folder', path, listing, temp);
    }
    const file = await openDiskFile(path);
    const kind = archiveKind(await file.read(0, ARCHIVE_HEAD_BYTES));
    if (kind === 'zip') await (await import('./zip/listing.js')).listZip(file, listing, encoding);
    else if (kind === 'rar') await (await import('./rar/listing.js')).listRar(file, listing, temp);
    else throw new Fault({ code: 'store.unknown' });
    const store = new ListedStore(kind, path, listing, temp);
    // Once more, because links repeat their targets.
    limitExpansion(
      store.entries.reduce((sum, { size }) => sum + size, 0),
      file.size,
    );
    return store;
  } catch (error) {
    await temp.remove();
    throw error instanceof Fault || (error as NodeJS.ErrnoException).syscall ? asFault(error, path) : error;
  }
}
