import type { Values } from '../record/record.js';
import { memoise } from '../values/memo.js';
import type { Outcome } from '../values/outcome.js';
import type { ValueRule } from '../values/rule.js';
import type { Term } from './vocabulary.js';

const DOT = '·';

interface Member {
  readonly term: Term;
  readonly rule: ValueRule;
}

/**
 * A part of a 档号 that is itself fields between dots, as the 类别号 of DA/T 13-2022 is. Each archive chooses which
 * fields and in what order, so the part's own value is what remembers the shape.
 */
export class CompoundPart<Part extends Member> {
  /** Each piece of the text, with its field if it has one. */
  readonly split: (text: string) => { text: string; part: Part | undefined }[];

  constructor(readonly parts: readonly Part[]) {
    const signs = parts.map(({ term: { source } }) => (source.sign ? new RegExp(`^(?:${source.sign})$`) : undefined));
    this.split = memoise((whole) => {
      const taken: number[] = [];
      const pieces = whole.split(DOT);
      // The later signs count only beside the first: with no year, D1 or Y is as likely a class as a period.
      const isSigned = pieces.some((text) => signs.find(Boolean)?.test(text));
      return pieces.map((text) => {
        let at = signs.findIndex((sign, index) => isSigned && sign?.test(text) && !taken.includes(index));
        if (at < 0) at = signs.findIndex((sign, index) => !sign && taken.every((earlier) => earlier < index));
        taken.push(at);
        return { text, part: parts[at] };
      });
    });
  }

  /** In the shape of `whole`, with the values that its fields have now. */
  render(whole: string, values: Values): Outcome {
    const pieces: string[] = [];
    for (const { text, part } of this.split(whole)) {
      const value = part && values[part.term.slot];
      const written = part && value ? part.rule.write(value, '') : text;
      if (typeof written !== 'string') return written;
      if (/[-·.\s]/.test(written)) return { finding: { code: 'id.separator' } };
      pieces.push(written);
    }
    return pieces.join(DOT);
  }

  /** For a 档号 that spells these fields out one by one. */
  compose(values: Values, present: readonly Term[]): string {
    const used = this.parts.filter(({ term }) => values[term.slot] && present.includes(term));
    return used.map(({ term, rule }) => rule.write(values[term.slot] as string, '')).join(DOT);
  }
}
