import { splitName } from '../record/file-names.js';
import { memoiseRecent } from '../values/memo.js';
import { escapeRegExp, fold } from '../values/text.js';
import { tidyIdentifier } from './identifiers.js';
import type { Vocabulary } from './vocabulary.js';

/** Where a key may end in a name: at punctuation, or where its last digit meets a word. */
const BREAK = /[^\p{L}\p{N}]+|(?<=\d)(?=\p{L})/gu;
const WORD_START = /(?<![A-Za-z0-9])[\p{L}\p{N}]/gu;
const MOST_BREAKS = 16;

const isDigit = (character = ''): boolean => character >= '0' && character <= '9';

/** Compares the names of files and folders with a 档号, however either is padded or punctuated. */
export class NameKeys {
  private readonly codeWords: [RegExp, string][];

  constructor(vocabulary: Vocabulary) {
    const { codes = {}, inIdentifier = {} } = vocabulary.roles.retention.source;
    this.codeWords = Object.entries(codes).map(([value, others]) => {
      const words = [value, ...others].filter((word) => !/^\d+$/.test(word)).map((word) => escapeRegExp(fold(word)));
      return [new RegExp(`(?<=\\d-)(${words.join('|')})(?=-)`), inIdentifier[value] ?? value];
    });
  }

  /** In capitals, without padding zeros, and with a hyphen only between two numbers. */
  of(text: string): string {
    const hyphen = text.lastIndexOf('-');
    const number = text.slice(hyphen + 1);
    if (hyphen < 0 || !/^\d+$/.test(number)) return this.remembered(text);
    // The pages of one item differ only in their last number.
    return this.remembered(`${text.slice(0, hyphen)}-1`).slice(0, -1) + this.remembered(number);
  }

  private readonly remembered = memoiseRecent((text) => this.keyOf(text));

  private keyOf(text: string): string {
    let tidy = tidyIdentifier(text.replace(/[\\()（）[\]【】]/g, '-'));
    for (const [words, code] of this.codeWords) tidy = tidy.replace(words, code);
    return tidy.replace(/(?<!\d)0+(?=\d)/g, '').replace(/(?<!\d)-|-(?!\d)/g, '');
  }

  /** The stretches of a file's name that could be its owner's key, likeliest first. Only `anywhere` may they start late. */
  *stretches(name: string, anywhere: boolean): Generator<{ text: string; key: string }> {
    const { stem } = splitName(name);
    const breaks = [...stem.matchAll(BREAK)].slice(0, MOST_BREAKS);
    const ends = [stem.length, ...breaks.map(({ index }) => index).reverse()];
    const starts = [0, ...(anywhere ? [...stem.matchAll(WORD_START)].map(({ index }) => index) : [])];
    for (const start of starts.slice(0, MOST_BREAKS)) {
      for (const end of ends) {
        const text = stem.slice(start, end);
        const key = text && this.of(text);
        if (key) yield { text, key };
      }
    }
    yield { text: name, key: this.of(name) };
  }

  /** What a name has before and after the 档号 with this key; nothing when it does not hold it. */
  around(text: string, key: string): [before: string, after: string] | undefined {
    const whole = this.of(text);
    for (let at = key ? whole.lastIndexOf(key) : -1; at >= 0; at = at ? whole.lastIndexOf(key, at - 1) : -1) {
      const end = at + key.length;
      if (isDigit(whole[end]) || (isDigit(key[0]) && isDigit(whole[at - 1]))) continue;
      return [whole.slice(0, at), whole.slice(end).replace(/^-/, '')];
    }
    return undefined;
  }
}
