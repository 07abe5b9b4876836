import { TextDecoder } from 'node:util';
import type { RandomAccess } from '../../storage/random-access.js';
import { escapeRegExp } from '../../values/text.js';
import { unpaddedSize } from './search.js';
import type { Verdict } from './verdict.js';

const STEP = 1 << 16;

/** By the byte order mark or the declaration. A wrong guess spoils text, which is not looked at, and not markup. */
export function xmlDecoder(head: Buffer): TextDecoder {
  const text = head.toString('latin1', 0, 200);
  if (/^(?:\xff\xfe|<\0)/.test(text)) return new TextDecoder('utf-16le');
  if (text.startsWith('\xfe\xff')) return new TextDecoder('utf-16be');
  try {
    return new TextDecoder(
      /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(text)?.[1]?.replace(/^utf-?16.*/i, 'utf-8'),
    );
  } catch {
    return new TextDecoder();
  }
}

/** Parses it all. An element left open or a run of zeros is damage; other faults may be its author's. */
export async function examineXml(content: RandomAccess): Promise<Verdict> {
  const { SaxesParser } = await import('saxes');
  const decoder = xmlDecoder(await content.read(0, STEP));
  const unpadded = await unpaddedSize(content);
  const size = decoder.encoding === 'utf-16le' ? unpadded + (unpadded % 2) : unpadded;
  const parser = new SaxesParser();
  const seen = { fault: false, root: '', open: 0 };
  parser.on('error', ({ message }) => {
    // A DTD may define entities, and is not read.
    seen.fault ||= !message.endsWith('undefined entity.');
  });
  parser.on('opentag', ({ name }) => {
    seen.root ||= name;
    seen.open++;
  });
  parser.on('closetag', () => void seen.open--);
  let tail = '';
  for (let at = 0; at < size; at += STEP) {
    let text = decoder.decode(await content.read(at, Math.min(STEP, size - at)), { stream: true });
    if (at === 0) text = text.trimStart();
    if (at === 0 && !text.startsWith('<')) return 'other';
    if (text.includes('\0'.repeat(16))) return 'truncated';
    parser.write(text);
    tail = (tail + text).slice(-STEP);
  }
  if (seen.root && seen.open === 0) return seen.fault ? 'undecided' : 'sound';
  // Names in an encoding that is not the declared one cannot be matched.
  if (tail.includes('\ufffd') && tail.trimEnd().endsWith('>')) return 'undecided';
  // After a fault, such as a stray `&`, the parser may have lost its place.
  return seen.root &&
    new RegExp(`</${escapeRegExp(seen.root)}\\s*>\\s*$`).test(tail) &&
    (seen.fault || tail.includes('&'))
    ? 'undecided'
    : 'truncated';
}
