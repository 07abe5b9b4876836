import type { RandomAccess } from '../../storage/random-access.js';
import { readText, readTextBefore, unpaddedSize } from './search.js';
import type { Verdict } from './verdict.js';

const USUAL_TAIL = 2048;
/** Download sites and signing tools append their own bytes after the end marker. */
const LONGEST_TAIL = 1 << 19;
const DICTIONARY_SIZE = 8192;
const MOST_SUBSECTIONS = 64;
const XREF_ENTRY_SIZE = 20;
const ENCRYPT = /\/Encrypt(?:\s+\d+\s+\d+\s+R|\s*<<)/;
const OBJECT = /\d\s\d{1,5}\sobj\b/;

function namesEncryption(text: string): boolean {
  return ENCRYPT.test(text.split(/stream|startxref/, 1)[0] as string);
}

/** The trailer of the cross-reference section at `position`: after a table, or the dictionary of a stream. */
async function trailerAt(content: RandomAccess, position: number): Promise<string> {
  const table = /^\s*xref/.exec(await readText(content, position, 32));
  if (!table) return readText(content, position, DICTIONARY_SIZE);
  let at = position + table[0].length;
  for (let i = 0; i < MOST_SUBSECTIONS; i++) {
    const subsection = /^\s*\d+ +(\d+)\s+/.exec(await readText(content, at, 64));
    if (!subsection) break;
    at += subsection[0].length + Number(subsection[1]) * XREF_ENTRY_SIZE;
  }
  const text = await readText(content, at, DICTIONARY_SIZE);
  return /^\s*trailer/.test(text) ? text : '';
}

export async function examinePdf(content: RandomAccess): Promise<Verdict> {
  const end = await unpaddedSize(content);
  let tail = await readTextBefore(content, end, USUAL_TAIL);
  if (tail.lastIndexOf('%%EOF') < USUAL_TAIL / 2 && end > USUAL_TAIL) {
    tail = await readTextBefore(content, end, LONGEST_TAIL);
  }
  const marker = tail.lastIndexOf('%%EOF');
  // Objects after the last marker belong to an update, or to the body of a linearised file, whose own end is lost.
  if (marker < 0 || OBJECT.test(tail.slice(marker))) return 'truncated';

  const head = await readText(content, 0, 1024);
  const pointer = /startxref\s+(\d+)/.exec(tail.slice(Math.max(tail.lastIndexOf('startxref', marker), 0), marker));
  // The first of a linearised file's two markers points nowhere.
  if (pointer?.[1] === '0' && head.includes('/Linearized')) return 'truncated';

  const trailer = tail.lastIndexOf('trailer', marker);
  if (trailer >= 0 && namesEncryption(tail.slice(trailer, marker))) return 'encrypted';
  if (!pointer) return trailer >= 0 ? 'sound' : 'undecided';
  // Offsets count from the header, which need not be the first byte.
  const section = Number(pointer[1]) + head.indexOf('%PDF-');
  if (namesEncryption(await trailerAt(content, section))) return 'encrypted';
  // Readers rebuild a table whose offset is a little out; with the end in place, far out means a lost middle.
  return section > content.size + USUAL_TAIL ? 'truncated' : 'sound';
}
