import type { Reporter } from '../findings/finding.js';
import type { Location } from '../record/content.js';
import type { SourceFile } from '../record/source-file.js';

/** A file in a store. */
export interface Entry {
  /** Relative, with `/`, in NFC, in the letter case that the store spells. */
  path: string;
  size: number;
  /** `yyyy-MM-dd HH:mm:ss`. An archive's DOS time as it stands; a file on disk in local time. */
  readonly modified: string;
  /** Of a file on disk, in milliseconds. */
  readonly changed?: number;
  /** It may be a new object each time: compare with `isSameLocation`. */
  readonly location: Location;
}

/** The files of a folder, ZIP or RAR. Nothing in it leads outside it. */
export interface Store {
  readonly kind: 'folder' | 'zip' | 'rar';
  /** The path that the user gave. */
  readonly name: string;
  /** Files only, sorted by the UTF-8 bytes of their paths, without what operating systems leave behind. */
  readonly entries: readonly Entry[];
  /** Every name as it is stored, in stored order, with folders (ending in `/`), junk and refused entries. */
  readonly allNames: readonly string[];
  /** The entry spelled exactly so, or else the only one that differs in letter case or Unicode form. */
  find(path: string): Entry | undefined;
  open(entry: Entry): SourceFile;
  /** Also removes what was unpacked, so Locations in a RAR end here. */
  close(): Promise<void>;
}

export interface StoreOptions {
  /** Of the names that do not declare their own. */
  encoding?: string;
  /** Hears of each entry that is left out. */
  report: Reporter;
  /** Called only when something has to be unpacked. */
  tempFolder: () => string;
}
