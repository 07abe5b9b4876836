import type { Term, Vocabulary } from '../../mapping/vocabulary.js';

export const pageFields = (vocabulary: Vocabulary): { firstPage: Term; pageCount: Term } => ({
  firstPage: vocabulary.term('页号'),
  pageCount: vocabulary.term('页数'),
});

/** `13` or `13-15`. */
export function readPageRange(text: string): { first: number; last?: number } | undefined {
  const match = /^(\d+)(?:\s*[-–—~至]+\s*(\d+))?$/.exec(text.normalize('NFKC'));
  return match ? { first: Number(match[1]), last: match[2] ? Number(match[2]) : undefined } : undefined;
}
