/** A few characters that stand for a text, to tell later whether it is still the same. Stored, so never changed. */
export function markOf(text: string): string {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
  return text && ((hash >>> 0) % 46656).toString(36);
}

/** Stands for what else tells a record from one with the same title, date and 文号: its names and counts. */
export function markOfOthers(values: readonly string[]): string {
  return markOf(`#${values.join('').replace(/[^\p{L}\p{N}]/gu, '')}`);
}
