import { Fault } from '../../findings/finding.js';
import type { RandomAccess } from '../../storage/random-access.js';
import { readZipDirectory } from '../../storage/zip/directory.js';
import { BadPacking, READABLE_METHODS } from '../../storage/zip/inflate.js';
import { examineOfd } from './ofd.js';
import type { Examination } from './verdict.js';
import { partOf, readPart, type ZipPart } from './zip-parts.js';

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

/** A document that unpacks to more than this, and to a thousand times its size, is left to a person. */
const FREE_EXPANSION = 1 << 28;
const TAIL_SIZE = 64;

export async function examineZipDocument(content: RandomAccess, extension: string): Promise<Examination> {
  const parts: ZipPart[] = [];
  let encrypted = false;
  try {
    await readZipDirectory(content, (entry) => {
      const part = partOf(entry);
      encrypted ||= entry.isEncrypted() || (extension === 'ofd' && OFD_ENCRYPTION.test(part.name));
      parts.push(part);
    });
  } catch (error) {
    if (!(error instanceof Fault) || error.code.startsWith('io.')) throw error;
    if (error.code === 'store.encrypted') return 'encrypted';
    return error.code === 'zip.damaged' ? 'truncated' : 'undecided';
  }
  if (encrypted) return 'encrypted';
  if (parts.some(({ offset, compressedSize }) => offset + compressedSize > content.size)) return 'truncated';
  const mark = MARKS[extension];
  if (mark && !parts.some(({ name }) => mark.test(name))) return 'other';
  const work = parts.reduce((sum, { size, compressedSize }) => sum + size + compressedSize, 0);
  if (work > Math.max(FREE_EXPANSION, 1000 * content.size)) return 'undecided';

  const readable = parts.filter(({ method }) => READABLE_METHODS.includes(method));
  const checked = new Map<string, { part: ZipPart; tail: string }>();
  try {
    for (const part of readable.sort((a, b) => a.offset - b.offset)) {
      let tail = '';
      await readPart(content, part, (chunk) => {
        tail = chunk.toString('latin1', Math.max(chunk.length - TAIL_SIZE, 0));
      });
      checked.set(part.name, { part, tail });
    }
  } catch (error) {
    if (error instanceof BadPacking) return 'truncated';
    throw error;
  }
  if (readable.length < parts.length) return 'undecided';
  return extension === 'ofd' ? examineOfd(content, checked) : 'sound';
}
