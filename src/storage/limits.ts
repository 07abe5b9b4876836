import { Fault } from '../findings/finding.js';

const MOST_ENTRIES = 2_000_000;
/** A blank scan shrinks a thousand times, so the ratio counts only for the whole archive, and only beyond this size. */
const FREE_EXPANSION = 16 * 2 ** 30;
const HIGHEST_RATIO = 200;

export function limitEntryCount(count: number): void {
  if (count > MOST_ENTRIES) throw new Fault({ code: 'store.too-many-entries', params: { limit: MOST_ENTRIES } });
}

export function limitExpansion(size: number, archiveSize: number): void {
  const limit = Math.max(FREE_EXPANSION, HIGHEST_RATIO * archiveSize);
  if (size > limit) throw new Fault({ code: 'store.expansion', params: { size, limit } });
}
