import { NUMERAL } from '../numerals.js';
import { type Outcome, type Remark, refuse } from '../outcome.js';
import { readDate } from './date.js';

const NUMBERS = new RegExp(`${NUMERAL}+`, 'g');

function dateIn(text: string, recordYear: string): Remark {
  const outcome = readDate(text.trim(), recordYear);
  return typeof outcome === 'string' ? { value: outcome } : outcome;
}

/** The end of `1985年3月至12月` leaves out what it shares with the start. */
function completed(start: string, end: string): string {
  const numbers = [...start.matchAll(NUMBERS)];
  const first = numbers[numbers.length - (end.match(NUMBERS)?.length ?? 0)];
  return first ? start.slice(0, first.index) + end.trim() : end;
}

/** Two dates as `yyyyMMdd-yyyyMMdd`. One date alone is both ends. */
export function readPeriod(spelled: string, recordYear: string): Outcome {
  const text = spelled.normalize('NFKC');
  const single = dateIn(text, recordYear);
  if (single.value) return { ...single, value: `${single.value}-${single.value}` };
  for (const joint of text.matchAll(/[-~—–至到]+/g)) {
    const [left, right] = [text.slice(0, joint.index), text.slice(joint.index + joint[0].length)];
    const start = dateIn(left, recordYear);
    const alone = dateIn(right, '');
    const end = alone.value && !alone.finding ? alone : dateIn(completed(left, right), recordYear);
    if (start.value && end.value) return { value: `${start.value}-${end.value}`, original: start.original };
  }
  return single.needsYear ? single : refuse('date.invalid');
}
