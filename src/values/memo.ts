import { detach } from './text.js';

const FIRST_SLOTS = 64;
const MOST_SLOTS = 1 << 16;
const LONGEST_KEY = 60;

interface Entry<T> {
  hash: number;
  key: string;
  result: T;
}

/** Where the hash is, or the free slot for it. */
function slotOf<T>(slots: readonly (Entry<T> | undefined)[], hash: number): number {
  const mask = slots.length - 1;
  let slot = (Math.imul(hash, 0x9e3779b1) >>> 16) & mask;
  while (slots[slot] !== undefined && slots[slot]?.hash !== hash) slot = (slot + 1) & mask;
  return slot;
}

/**
 * Codes, dates and names repeat down a catalogue. Memory stays bounded: a full cache takes no more.
 * It is not a Map, which leaves compiled code to hash each fresh string and again to find it.
 */
export function memoise<T>(compute: (text: string) => T): (text: string) => T {
  let slots = new Array<Entry<T> | undefined>(FIRST_SLOTS).fill(undefined);
  let size = 0;
  const learn = (text: string, hash: number): T => {
    if (size * 2 === MOST_SLOTS) return compute(text);
    if (size * 2 === slots.length) {
      const known = slots;
      slots = new Array(known.length * 2).fill(undefined);
      for (const entry of known) if (entry) slots[slotOf(slots, entry.hash)] = entry;
    }
    const key = detach(text);
    const result = compute(key);
    slots[slotOf(slots, hash)] = { hash, key, result };
    size++;
    return result;
  };
  return (text) => {
    const { length } = text;
    if (length > LONGEST_KEY) return compute(text);
    let hash = length;
    for (let at = 0; at < length; at++) hash = (Math.imul(hash, 1021) + text.charCodeAt(at)) & 0x3fffffff;
    const entry = slots[slotOf(slots, hash)];
    if (entry === undefined) return learn(text, hash);
    return entry.key === text ? entry.result : compute(text);
  };
}

const MOST_RECENT = 512;

/** For texts that repeat for a while and then never again, as the names in one folder do. */
export function memoiseRecent<T>(compute: (text: string) => T): (text: string) => T {
  const known = new Map<string, T>();
  return (text) => {
    const found = known.get(text);
    if (found !== undefined) return found;
    if (known.size === MOST_RECENT) known.clear();
    const result = compute(text);
    known.set(text, result);
    return result;
  };
}
