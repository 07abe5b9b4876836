import type { RandomAccess } from '../../storage/random-access.js';
import { readTextBefore, unpaddedSize } from './search.js';
import type { ExaminedContent, Verdict } from './verdict.js';
import { examineXml } from './xml.js';

const SAMPLE_SIZE = 4096;
const BLOCK_SIZE = 4096;
const UTF16 = /^(?:\xff\xfe|\xfe\xff)/;
/** Bell, tab, line and page breaks, DOS's end mark and escape. */
const TEXT_CONTROLS = new Set([7, 8, 9, 10, 11, 12, 13, 26, 27]);

/** In any encoding: a tenth of random bytes are control characters, and text has next to none. */
export function looksLikeText(head: string): boolean {
  if (UTF16.test(head)) return true;
  let controls = 0;
  let length = head.length;
  while (head[length - 1] === '\0') length--;
  for (let i = 0; i < length; i++) {
    const code = head.charCodeAt(i);
    if (code < 0x20 && !TEXT_CONTROLS.has(code)) controls++;
  }
  return length > 0 && controls <= length / 50;
}

export async function examineText(content: ExaminedContent, extension: string): Promise<Verdict> {
  if (extension === 'xml') return examineXml(content);
  if (content.zeros.within(0, content.size).length === 0) return 'sound';
  const end = await unpaddedSize(content);
  if (content.zeros.within(0, end).length > 0) return 'truncated';
  // Text has no end marker, so more zeros than fill a block may be a part that was lost.
  return content.size - end > BLOCK_SIZE ? 'undecided' : 'sound';
}

export async function examineRtf(content: RandomAccess): Promise<Verdict> {
  const tail = await readTextBefore(content, await unpaddedSize(content), SAMPLE_SIZE);
  if (tail.trimEnd().endsWith('}')) return 'sound';
  // Word leaves stray bytes after the closing brace and a zero.
  return /\}\s*\0/.test(tail) ? 'undecided' : 'truncated';
}
