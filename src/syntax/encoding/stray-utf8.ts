import { isUtf8 } from 'node:buffer';

// Rows that another program appended in UTF-8 are often valid GBK too, and would pass as nonsense.

const CHINESE_RUN = /(?:[\xE4-\xE9][\x80-\xBF]{2}){3,}/g;
const TWO_CHINESE = /[\u4E00-\u9FFF].*[\u4E00-\u9FFF]/s;

/** The bytes with each run of Chinese in UTF-8 made undecodable. */
export function spoilStrayUtf8(bytes: Buffer): Buffer {
  const text = bytes.toString('latin1');
  if (text.search(CHINESE_RUN) < 0) return bytes;
  return Buffer.from(
    text.replace(CHINESE_RUN, (run) => '\xFF'.repeat(run.length)),
    'latin1',
  );
}

function isChineseAt(bytes: Buffer, at: number): boolean {
  const lead = bytes[at] as number;
  return lead >= 0xe4 && lead <= 0xe9 && (bytes[at + 1] as number) >> 6 === 2 && (bytes[at + 2] as number) >> 6 === 2;
}

/** Whether a whole value is Chinese in UTF-8. Its two ends rule out nearly every other value at once. */
export function isStrayUtf8(bytes: Buffer, from: number, end: number): boolean {
  if (end - from < 6 || !(isChineseAt(bytes, from) || isChineseAt(bytes, end - 3))) return false;
  const value = bytes.subarray(from, end);
  return isUtf8(value) && TWO_CHINESE.test(value.toString());
}
