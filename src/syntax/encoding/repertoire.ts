import { decodeLoosely, encodingNamed } from './codecs.js';
import { firstUnencodable } from './encode.js';

/** The cells of GB2312 that hold a character, as ranges of its two bytes. GBK fills some of the gaps. */
const GB2312_CELLS = [
  [0xa1a1, 0xa1fe],
  [0xa2b1, 0xa2e2],
  [0xa2e5, 0xa2ee],
  [0xa2f1, 0xa2fc],
  [0xa3a1, 0xa4f3],
  [0xa5a1, 0xa5f6],
  [0xa6a1, 0xa6b8],
  [0xa6c1, 0xa6d8],
  [0xa7a1, 0xa7c1],
  [0xa7d1, 0xa7f1],
  [0xa8a1, 0xa8ba],
  [0xa8c5, 0xa8e9],
  [0xa9a4, 0xa9ef],
  [0xb0a1, 0xd7f9],
  [0xd8a1, 0xf7fe],
] as const;

let beyondGb2312: RegExp | undefined;

function gb2312Characters(): string {
  const bytes: number[] = [];
  for (const [first, last] of GB2312_CELLS) {
    for (let cell: number = first; cell <= last; cell++)
      if ((cell & 0xff) >= 0xa1 && (cell & 0xff) <= 0xfe) bytes.push(cell >> 8, cell & 0xff);
  }
  return decodeLoosely(Uint8Array.from(bytes), 'gbk');
}

/** We read GB2312 and GBK as their superset. This is the first character that a reader who keeps to the label refuses. */
export function firstBeyondLabel(text: string, label: string): string | undefined {
  if (encodingNamed(label) !== 'gbk') return undefined;
  if (!/2312|euc/i.test(label)) return firstUnencodable(text, 'gbk');
  beyondGb2312 ??= new RegExp(`[^\\0-\\x7f${gb2312Characters()}]`, 'u');
  return beyondGb2312.exec(text)?.[0];
}
