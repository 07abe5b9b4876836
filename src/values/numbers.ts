import { type Outcome, refuse } from './outcome.js';
import { fold } from './text.js';

/** A whole number without padding. `unit` may follow it, as in 8页. */
export function readInteger(spelled: string, unit = ''): Outcome {
  let zeros = 0;
  while (zeros < spelled.length - 1 && spelled.charCodeAt(zeros) === 48) zeros++;
  let end = zeros;
  while (end < spelled.length && spelled.charCodeAt(end) >= 48 && spelled.charCodeAt(end) <= 57) end++;
  if (end === spelled.length && end > 0) return zeros ? spelled.slice(zeros) : spelled;
  // Spaces inside a number may part two numbers, so they stay and refuse it.
  let text = spelled.normalize('NFKC').trim();
  if (unit && text.endsWith(unit)) text = text.slice(0, -unit.length).trim();
  const match = /^(\d+|[1-9]\d{0,2}(?:,\d{3})+)(?:\.0{1,2}|\.0{4,}|(?<=0)\.000)?$/.exec(text);
  return match ? (match[1] as string).replace(/,/g, '').replace(/^0+(?=\d)/, '') : refuse('value.not-integer');
}

/** Letters and a number, such as a 全宗号, padded to `width` in all. Only zeros are added or dropped. */
export function padSerial(spelled: string, width: number): Outcome {
  const match = /^([A-Z]*)0*(\d+)(?:\.0+)?$/.exec(fold(spelled));
  if (!match) return refuse('value.not-serial');
  const [, letters = '', digits = ''] = match;
  return letters + digits.padStart(width - letters.length, '0');
}

export const sum = (numbers: readonly number[]): number => numbers.reduce((total, number) => total + number, 0);
