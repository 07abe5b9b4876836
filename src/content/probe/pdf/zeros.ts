// A failed copy or a bad disc leaves zeros, also in fonts and pictures, which the walk to the pages does not decode.
import { type Coding, judgePacked, worse, type ZerosVerdict } from '../packed-zeros.js';
import type { ExaminedContent } from '../verdict.js';
import { searchForObjects } from './cross-reference.js';
import { PdfObjects } from './objects.js';
import { type Dictionary, listOf } from './syntax.js';

const CODINGS = new Map<unknown, Coding>([
  ['/FlateDecode', 'flate'],
  ['/DCTDecode', 'jpeg'],
  ['/CCITTFaxDecode', 'dense'],
  ['/LZWDecode', 'dense'],
]);

/** Asks of each stretch of zeros before `end` whether it can belong where it is. */
export async function judgeZeros(content: ExaminedContent, end: number): Promise<ZerosVerdict> {
  const stretches = content.zeros.within(0, end);
  if (stretches.length === 0) return 'sound';
  const objects = new PdfObjects(content);
  const { streams, intact } = await searchForObjects(objects, () => undefined);
  let verdict: ZerosVerdict = 'sound';
  let judgedTo = 0;
  for (const { from } of stretches) {
    if (from < judgedTo) continue;
    const stream = streams.findLast((each) => each.end <= from);
    judgedTo = stream ? await objects.endOfData(stream) : 0;
    if (!stream || judgedTo <= from) return intact ? worse(verdict, 'undecided') : 'truncated';
    const ending = await objects.ending(stream);
    if (ending === 'zeros') return 'truncated';
    // Data that is not packed may hold any number of zeros.
    const coding = CODINGS.get(listOf((stream.value as Dictionary).get('/Filter'))[0]);
    if (ending !== 'in-place') verdict = worse(verdict, 'undecided');
    else if (coding) verdict = worse(verdict, await judgePacked(content, { coding, start: stream.end, end: judgedTo }));
  }
  return verdict;
}
