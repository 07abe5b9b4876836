import { open, readFile } from 'node:fs/promises';
import { Fault } from '../findings/finding.js';
import { discard, rename } from '../storage/disk/file-operations.js';
import { quote } from './connection.js';
import type { Parameter } from './values.js';

export interface UploadEntry {
  sha256: string;
  /** `uploading` is recorded only when no other file is in the way, so whatever is there later is ours. */
  state: 'uploading' | 'uploaded';
}

export interface AnnouncementEntry {
  sha256: string;
  /** `announcing` is recorded before the call, and stays when no clear answer comes. */
  state: 'announcing' | 'accepted' | 'refused';
  /** UTC, ISO 8601. */
  time: string;
  uploadedTo: string;
  parameters: Parameter[];
  reply?: string;
}

/** What became of one package at each destination, so that a trial server and the real one are kept apart. */
export interface Receipt {
  version: 1;
  uploads: Record<string, UploadEntry | undefined>;
  announcements: Record<string, AnnouncementEntry | undefined>;
}

export async function readReceipt(file: string): Promise<Receipt> {
  try {
    const receipt: Receipt = JSON.parse(await readFile(file, 'utf8'));
    if (isSound(receipt)) return receipt;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return { version: 1, uploads: {}, announcements: {} };
  }
  throw new Fault({ code: 'receipt-unreadable', params: { file } });
}

function isSound({ version, uploads, announcements }: Receipt): boolean {
  const allIn = (entries: Receipt['uploads' | 'announcements'], states: string[]): boolean =>
    Object.values(entries).every((entry) => typeof entry?.sha256 === 'string' && states.includes(entry.state));
  return (
    version === 1 &&
    allIn(uploads, ['uploading', 'uploaded']) &&
    allIn(announcements, ['announcing', 'accepted', 'refused'])
  );
}

/** Whole and on the disk before it returns: the next step may be one that cannot be taken back. */
export async function writeReceipt(file: string, receipt: Receipt): Promise<void> {
  const draft = `${file}.tmp`;
  try {
    const handle = await open(draft, 'w');
    try {
      await handle.writeFile(`${JSON.stringify(receipt, null, 2)}\n`);
      await handle.sync();
    } finally {
      await handle.close();
    }
    rename(draft, file);
  } catch (error) {
    discard(draft);
    throw new Fault({ code: 'receipt-unwritable', params: { file, detail: quote(error) } });
  }
}
