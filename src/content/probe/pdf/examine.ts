import type { RandomAccess } from '../../../storage/random-access.js';
import { readText, readTextBefore, unpaddedSize } from '../search.js';
import type { Examination, ExaminedContent } from '../verdict.js';
import { followCrossReference, searchForObjects } from './cross-reference.js';
import { PdfObjects } from './objects.js';
import { examinePages } from './page-tree.js';
import { Broken, Unsupported } from './syntax.js';
import { judgeZeros } from './zeros.js';

const USUAL_TAIL = 2048;
/** Download sites and signing tools append their own bytes after the end marker. */
const LONGEST_TAIL = 1 << 19;
const OBJECT = /\d\s\d{1,5}\sobj\b/;

async function openStructure(content: RandomAccess, offset: number, origin: number): Promise<Examination> {
  const listed = new PdfObjects(content);
  try {
    return await examinePages(listed, await followCrossReference(listed, offset, origin));
  } catch (error) {
    if (!(error instanceof Broken)) throw error;
  }
  const found = new PdfObjects(content);
  const { trailer, intact } = await searchForObjects(found, listed.placeOf);
  const examination = await examinePages(found, trailer, intact);
  // With the end in place, an offset far beyond it means a lost middle.
  return !intact && examination !== 'encrypted' && offset > content.size + USUAL_TAIL ? 'truncated' : examination;
}

export async function examinePdf(content: ExaminedContent): Promise<Examination> {
  const end = await unpaddedSize(content);
  let tail = await readTextBefore(content, end, USUAL_TAIL);
  if (tail.lastIndexOf('%%EOF') < USUAL_TAIL / 2 && end > USUAL_TAIL) {
    tail = await readTextBefore(content, end, LONGEST_TAIL);
  }
  const marker = tail.lastIndexOf('%%EOF');
  // Objects after the last marker belong to an update, or to the body of a linearised file, whose own end is lost.
  if (marker < 0 || OBJECT.test(tail.slice(marker))) return 'truncated';

  const head = await readText(content, 0, 1024);
  const pointer = /startxref\s+(\d+)/.exec(tail.slice(Math.max(tail.lastIndexOf('startxref', marker), 0), marker));
  // The first of a linearised file's two markers points nowhere.
  if (pointer?.[1] === '0' && head.includes('/Linearized')) return 'truncated';
  try {
    const examination = await openStructure(content, Number(pointer?.[1] ?? 0), head.indexOf('%PDF-'));
    if (typeof examination === 'string') return examination;
    const verdict = await judgeZeros(content, end);
    if (verdict === 'sound') return examination;
    return verdict === 'undecided' ? { ...examination, verdict } : verdict;
  } catch (error) {
    if (error instanceof Unsupported) return 'undecided';
    if (error instanceof Broken) return 'truncated';
    throw error;
  }
}
