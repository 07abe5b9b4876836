import type { RandomAccess } from '../../storage/random-access.js';
import { readText, readTextBefore, unpaddedSize } from './search.js';
import type { Verdict } from './verdict.js';

const SAMPLE_SIZE = 4096;
const UTF16 = /^(?:\xff\xfe|\xfe\xff)/;
const PROLOGUE = /<\?[^>]*>|<!--[\s\S]*?-->/g;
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

export async function examineText(content: RandomAccess, extension: string): Promise<Verdict> {
  if (extension !== 'xml') return 'sound';
  const head = await readText(content, 0, SAMPLE_SIZE);
  if (UTF16.test(head)) return 'undecided';
  if (!/^(?:\xef\xbb\xbf)?\s*</.test(head)) return 'other';
  const root = /<([^!? \t\r\n/>]+)[ \t\r\n/>]/.exec(head.replace(PROLOGUE, '').split('<!--', 1)[0] as string)?.[1];
  if (!root) return 'undecided';
  const tail = await readTextBefore(content, await unpaddedSize(content), SAMPLE_SIZE);
  if (tail.includes(`</${root}`)) return 'sound';
  const lastTag = tail.replace(PROLOGUE, '').trimEnd().split('<').at(-1) as string;
  if (lastTag.startsWith(root) && lastTag.endsWith('/>')) return 'sound';
  // A long comment or run of blanks may hide the root's end from this sample.
  return !tail.includes('<') || tail.trimEnd().endsWith('-->') ? 'undecided' : 'truncated';
}

export async function examineRtf(content: RandomAccess): Promise<Verdict> {
  const tail = await readTextBefore(content, await unpaddedSize(content), SAMPLE_SIZE);
  if (tail.trimEnd().endsWith('}')) return 'sound';
  // Word leaves stray bytes after the closing brace and a zero.
  return /\}\s*\0/.test(tail) ? 'undecided' : 'truncated';
}
