import { detach } from './text.js';

const CAPACITY = 30_000;
const LONGEST_KEY = 60;

/**
 * Codes, dates and names repeat down a catalogue. Memory stays bounded: a full cache takes no more.
 * The hash is worked out here, because a Map leaves compiled code to hash each fresh string, which is slow.
 */
export function memoise<T>(compute: (text: string) => T): (text: string) => T {
  const known = new Map<number, { key: string; result: T }>();
  return (text) => {
    const { length } = text;
    if (length > LONGEST_KEY) return compute(text);
    let hash = length;
    for (let at = 0; at < length; at++) hash = (Math.imul(hash, 1021) + text.charCodeAt(at)) & 0x3fffffff;
    const entry = known.get(hash);
    if (entry) return entry.key === text ? entry.result : compute(text);
    if (known.size >= CAPACITY) return compute(text);
    const key = detach(text);
    const result = compute(key);
    known.set(hash, { key, result });
    return result;
  };
}
