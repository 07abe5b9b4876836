const BYTE_ORDER_MARKS: readonly (readonly [encoding: string, mark: Buffer])[] = [
  ['utf-8', Buffer.from([0xef, 0xbb, 0xbf])],
  ['utf-32le', Buffer.from([0xff, 0xfe, 0, 0])],
  ['utf-32be', Buffer.from([0, 0, 0xfe, 0xff])],
  ['utf-16le', Buffer.from([0xff, 0xfe])],
  ['utf-16be', Buffer.from([0xfe, 0xff])],
  ['gb18030', Buffer.from([0x84, 0x31, 0x95, 0x33])],
];

const PUNCTUATION = new Set(Buffer.from('\t\n\r ",:;<>{|'));

/** What a byte-order mark says, or the zero bytes of UTF-16 that has none. */
export function unicodeForm(head: Buffer): { encoding: string; markLength: number } | undefined {
  for (const [encoding, mark] of BYTE_ORDER_MARKS) {
    if (mark.every((byte, at) => head[at] === byte)) return { encoding, markLength: mark.length };
  }
  const start = head.subarray(0, 2048);
  if (!start.includes(0)) return undefined;
  let little = 0;
  let big = 0;
  for (let at = 0; at + 1 < start.length; at += 2) {
    const first = start[at] as number;
    const second = start[at + 1] as number;
    if (first === 0 && second === 0) return undefined;
    if (second === 0 && PUNCTUATION.has(first)) little++;
    if (first === 0 && PUNCTUATION.has(second)) big++;
  }
  if (Math.max(little, big) < Math.max(2, start.length / 200, 4 * Math.min(little, big))) return undefined;
  return { encoding: little > big ? 'utf-16le' : 'utf-16be', markLength: 0 };
}
