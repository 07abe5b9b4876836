import { valueIn } from '../../values/outcome.js';
import { makeRule } from '../../values/rule.js';
import type { ValueSource } from '../source/mapping.js';
import type { Term } from '../vocabulary.js';

/** At these keys of a mapping, `value` would be taken for `other`. */
interface Loss {
  keys: string[];
  value: string;
  other: string;
}

/** The spellings that would lower secrecy, widen access or merge two values that must stay apart. */
export function lossyCodes({ source, codes: neutral, rule: usual }: Term, spelling: ValueSource): Loss[] {
  const isSecret = (value: string): boolean => source.classified?.includes(value) ?? false;
  const isLower = (other: string, value: string): boolean => neutral.indexOf(other) < neutral.indexOf(value);
  const losses: Loss[] = [];
  for (const key of ['codes', 'inIdentifier'] as const) {
    const rule = makeRule(source, { ...spelling, codes: spelling[key] });
    for (const [value, text] of Object.entries(spelling[key] ?? {})) {
      if (!neutral.includes(value)) continue;
      const other = (text.trim() && valueIn(rule.read(text, ''))) || '';
      const lossy = source.distinct ? other !== value : source.ordered && isLower(other, value);
      // A person takes the word in its usual sense, whatever the mapping reads it as.
      const taken = valueIn(usual.read(text, '')) ?? value;
      if (lossy || isSecret(value) !== isSecret(other)) losses.push({ keys: [key, value], value, other });
      else if (isSecret(value) && isLower(taken, value)) losses.push({ keys: [key, value], value, other: taken });
    }
  }
  for (const [text, other] of Object.entries(spelling.read ?? {})) {
    const value = valueIn(usual.read(text, '')) ?? '';
    if (isSecret(value) && isLower(other, value)) losses.push({ keys: ['read', text], value, other });
  }
  const blanked = spelling.blank && valueIn(usual.read(spelling.blank, ''));
  if (blanked && isSecret(blanked)) losses.push({ keys: ['blank'], value: blanked, other: '' });
  return losses;
}
