import { Fault } from '../../findings/finding.js';
import type { RandomAccess } from '../../storage/random-access.js';
import type { Verdict } from './verdict.js';

const WORD = /^word\//;
const SHEET = /^xl\//;
const SLIDES = /^ppt\//;
/** The part by which each kind of document is known. */
const MARKS: Readonly<Record<string, RegExp>> = {
  ofd: /^ofd\.xml$/,
  doc: WORD,
  docx: WORD,
  wps: WORD,
  xls: SHEET,
  xlsx: SHEET,
  et: SHEET,
  ppt: SLIDES,
  pptx: SLIDES,
  dps: SLIDES,
};
/** GM/T 0099: an encrypted OFD lists its keys here, and may have nothing else in the clear. */
const OFD_ENCRYPTION = /^encryptions?\.xml$/;

export async function examineZipDocument(content: RandomAccess, extension: string): Promise<Verdict> {
  const { readZipDirectory } = await import('../../storage/zip/directory.js');
  const mark = MARKS[extension];
  let marked = !mark;
  let encrypted = false;
  let overrun = false;
  try {
    await readZipDirectory(content, (entry) => {
      const name = entry.fileNameRaw
        .toString('latin1')
        .toLowerCase()
        .replaceAll('\\', '/')
        .replace(/^\.?\//, '');
      marked ||= mark?.test(name) ?? false;
      encrypted ||= entry.isEncrypted() || (extension === 'ofd' && OFD_ENCRYPTION.test(name));
      overrun ||= entry.relativeOffsetOfLocalHeader + entry.compressedSize > content.size;
    });
  } catch (error) {
    if (!(error instanceof Fault) || error.code.startsWith('io.')) throw error;
    if (error.code === 'store.encrypted') return 'encrypted';
    return error.code === 'zip.damaged' ? 'truncated' : 'undecided';
  }
  if (encrypted) return 'encrypted';
  if (overrun) return 'truncated';
  return marked ? 'sound' : 'other';
}
