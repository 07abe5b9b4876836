import { type Outcome, valueIn } from '../../values/outcome.js';
import type { ValueRule } from '../../values/rule.js';
import { fold } from '../../values/text.js';

/** New neutral values, by the folded spelling and by the neutral form of the old. */
export interface Recoding {
  bySpelling: Map<string, string>;
  byValue: Map<string, string>;
}

/** Reads a value by its rule, after the user's recodings. It serves columns and the parts of a 档号 alike. */
export class ValueReader {
  private readonly recodings: (Recoding | undefined)[] = [];
  /** The user replaces these, so whatever the source has there is no fault. */
  private readonly replaced: boolean[] = [];
  private plain = true;

  recode(slot: number, recoding: Recoding): void {
    const { bySpelling = [], byValue = [] } = this.recodings[slot] ?? {};
    this.recodings[slot] = {
      bySpelling: new Map([...recoding.bySpelling, ...bySpelling]),
      byValue: new Map([...recoding.byValue, ...byValue]),
    };
    this.plain = false;
  }

  replace(slot: number): void {
    this.replaced[slot] = true;
    this.plain = false;
  }

  get recodes(): boolean {
    return this.recodings.length > 0;
  }

  isReplaced(slot: number): boolean {
    return !this.plain && this.replaced[slot] === true;
  }

  read(rule: ValueRule, slot: number, text: string, year: string): Outcome {
    let outcome = rule.read(text, year);
    // The apostrophe that keeps a spreadsheet from changing a cell may outlive a correction.
    if (typeof outcome === 'object' && outcome.value === undefined && text.startsWith("'"))
      outcome = rule.read(text.slice(1), year);
    if (this.plain) return outcome;
    if (this.replaced[slot]) return valueIn(outcome) ?? text;
    const recoding = this.recodings[slot];
    return recoding?.bySpelling.get(fold(text)) ?? recoding?.byValue.get(valueIn(outcome) ?? '') ?? outcome;
  }
}
