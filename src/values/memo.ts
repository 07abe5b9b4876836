import { detach } from './text.js';

const CAPACITY = 30_000;
const LONGEST_KEY = 60;

/** Codes, dates and names repeat down a catalogue. Memory stays bounded: a full cache takes no more. */
export function memoise<T>(compute: (text: string) => T): (text: string) => T {
  const known = new Map<string, T>();
  let lastText: string | undefined;
  let lastResult: T;
  return (text) => {
    if (text === lastText) return lastResult;
    let result = known.get(text);
    if (result === undefined) {
      if (known.size >= CAPACITY || text.length > LONGEST_KEY) return compute(text);
      const key = detach(text);
      result = compute(key);
      known.set(key, result);
    }
    lastText = text;
    lastResult = result;
    return result;
  };
}
