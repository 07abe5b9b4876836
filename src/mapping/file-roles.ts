import { readNumeral } from '../values/numerals.js';
import { valueIn } from '../values/outcome.js';
import { makeRule } from '../values/rule.js';
import { anyOf } from '../values/text.js';
import type { Format } from './format.js';
import type { Vocabulary } from './vocabulary.js';

/** What a name or a label says of a file. */
export interface NamedRole {
  role: string;
  number?: number;
  /** The word may be a part of a title, as in 管理办法（定稿）. */
  weak?: boolean;
}

const NUMBER = '(0*\\d{1,3}(?!\\d)|[一二三四五六七八九十廿]{1,3})';
const BREAK = '-_\\s(（\\[【';
const CLOSE = '[)）\\]】]?';

const numberOf = (text: string | undefined): number | undefined => {
  const digits = text && readNumeral(text);
  return digits ? Number(digits) : undefined;
};

/** The roles of content files, and how a file's name shows its role and number. */
export class FileRoles {
  /** The document itself. */
  readonly main: string;
  /** For a file that shows no role. */
  readonly other: string;
  private readonly order: readonly string[];
  private readonly words = new Map<string, string>();
  /** The format's own word for each role. */
  private readonly own: Record<string, string>;
  private readonly whole: RegExp;
  private readonly atEnd: RegExp;
  private readonly within: RegExp;
  private readonly page: RegExp;

  constructor(vocabulary: Vocabulary, format?: Format) {
    const codes = vocabulary.roles.fileRole.source.codes ?? {};
    this.order = vocabulary.roles.fileRole.codes;
    this.main = this.order[0] as string;
    this.other = this.order.at(-1) as string;
    for (const [role, others] of Object.entries(codes))
      for (const word of [role, ...others]) this.words.set(word, role);
    for (const { name, roles } of format?.layout?.item.names ?? []) {
      const word = (name.split('/').at(-2) ?? name).replace(/\{n(:\d+)?\}$/, '');
      if (roles?.[0] && !word.includes('{') && !this.words.has(word)) this.words.set(word, roles[0]);
    }
    const spelling = format?.source.values?.[vocabulary.roles.fileRole.name] ?? {};
    const rule = makeRule(vocabulary.roles.fileRole.source, spelling);
    this.own = spelling.codes ?? {};
    for (const word of [...Object.values(this.own), ...Object.keys(spelling.read ?? {})])
      this.words.set(word, valueIn(rule.read(word, '')) as string);
    const word = `(${anyOf(this.words.keys())})`;
    const page = `(?:${anyOf(vocabulary.source.fileWords.page)})?`;
    const counted = `${word}(?:[${BREAK}]*${NUMBER})?${CLOSE}(?:[${BREAK}]*${page}\\d+${page}${CLOSE})*$`;
    this.whole = new RegExp(`^${counted}`, 'i');
    this.atEnd = new RegExp(`(?<=^|[${BREAK}\\d])${counted}`, 'i');
    // 附件一览表 and 附件3月报表 have no number.
    const numbered = `[${BREAK}]*${NUMBER}(?![览般年月日季号期个])`;
    this.within = new RegExp(
      `(?<=^|[${BREAK}\\d])${word}(?:${numbered}|(?=$|[${BREAK}:：.、\\d一二三四五六七八九十]))`,
    );
    // 2021-3-5 is a date, not a page and its parts.
    this.page = new RegExp(`^(?!(?:19|20)\\d\\d-)${page}(\\d{1,4}|[一二三四五六七八九十]{1,3})${page}(?:-\\d+)*$`);
  }

  private roleIn(match: RegExpExecArray | null): NamedRole | undefined {
    if (!match) return undefined;
    const weak = /\p{sc=Han}\s*[(（[【]$/u.test(match.input.slice(0, match.index));
    return { role: this.words.get(match[1] as string) ?? this.other, number: numberOf(match[2]), weak };
  }

  /** For a text that is a role's word, perhaps with a number, and nothing else. */
  labelled(text: string): NamedRole | undefined {
    return this.order.includes(text) ? { role: text } : this.roleIn(this.whole.exec(text));
  }

  /** Nothing when the stem does not say. A word at the end comes first: it is how a misleading name is set right. */
  named(stem: string): NamedRole | undefined {
    const atEnd = this.roleIn(this.atEnd.exec(stem.normalize('NFKC')));
    if (atEnd && !atEnd.weak) return atEnd;
    const within = this.roleIn(this.within.exec(stem.normalize('NFKC')));
    return within && !within.weak ? within : (atEnd ?? within);
  }

  /** The number in `3`, `P3` or `第三页`, as a name's key spells them. */
  pageNumber(key: string): number | undefined {
    return numberOf(this.page.exec(key)?.[1]);
  }

  /** A role that the vocabulary lacks, such as 修改稿, is written as the last one. */
  known(role: string): string {
    return this.order.includes(role) || Object.hasOwn(this.own, role) ? role : this.other;
  }

  /** As the format calls it. */
  word(role: string): string {
    return Object.hasOwn(this.own, role) ? (this.own[role] as string) : role;
  }

  rank(role: string): number {
    const rank = this.order.indexOf(role);
    return rank < 0 ? this.order.length : rank;
  }
}
