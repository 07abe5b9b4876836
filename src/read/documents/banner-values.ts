import type { Term } from '../../mapping/vocabulary.js';
import { valueIn } from '../../values/outcome.js';
import { escapeRegExp } from '../../values/text.js';

/** What a banner says of one field. */
export interface Statement {
  term: Term;
  /** The words that say it. */
  text: string;
  /** Absent when they cannot be read; blank when the field is left blank. */
  value?: string;
  /** For words that do not settle the field: whether another statement of this value explains them. */
  admits?: (value: string) => boolean;
  /** Any other statement of the field beside it counts for more. */
  isWeak?: boolean;
  /** How long it stays classified. */
  secrecyTerm?: string;
}

const TICK = '√✓✔☑■☒▣●';
const BOX = '□☐○';
const MARKS = new RegExp(`[${TICK}${BOX}]|\\(\\s*\\)`, 'g');
const UNFILLED = /^[_\-—/\\\s]*$/;
const SECRECY_TERM = /^(\p{sc=Han}{2})(?:[★☆*](\S*)|\(?(\d+(?:年|个?月))\)?)$/u;

/** The one choice that is ticked in `永久 30年√ 10年`, `□永久☑30年` or `永久( ) 30年(√)`. */
function ticked(spelled: string): string | undefined {
  const text = spelled.replace(new RegExp(`\\s*\\(\\s*([${TICK}]?)\\s*\\)`, 'g'), (_, tick) => tick || '□').trim();
  if (text.match(new RegExp(`[${TICK}]`, 'g'))?.length !== 1) return undefined;
  const word = `([^\\s,、/()${TICK}${BOX}]+)`;
  const gap = new RegExp(`[${BOX}]`).test(text) ? '\\s*' : '';
  const before = new RegExp(`${word}${gap}[${TICK}]`).exec(text)?.[1];
  const after = new RegExp(`[${TICK}]${gap}${word}`).exec(text)?.[1];
  if (!before || !after) return before ?? after;
  // Between two choices, the tick stands on the same side as the boxes do.
  const [leads, trails] = [`^[${BOX}]`, `[${BOX}]$`].map((pattern) => new RegExp(pattern).test(text));
  return leads === trails ? undefined : leads ? after : before;
}

function readValue(term: Term, text: string): string | undefined {
  const value = valueIn(term.rule.read(text, ''));
  // An open list takes any text, also two values at once.
  return term.type === 'token' && /[、,/]/.test(text) ? undefined : value;
}

function explains(term: Term, words: readonly string[]): (value: string) => boolean {
  const { codes, classified } = term.source;
  return (value) =>
    words.some(
      (word) => (readValue(term, word) ?? (codes?.[value]?.some((name) => name.startsWith(word)) && value)) === value,
    ) ||
    (classified?.includes(value) === true && words.every((word) => !readValue(term, word)));
}

/** Whether a word after a label's value is one more choice for it. */
export function isChoice(term: Term, word: string): boolean {
  const bare = word.replace(MARKS, '').replace(/^[(、,/]+|[)、,/]+$/g, '');
  if (term.type !== 'code' && term.type !== 'year') return false;
  return !bare || readValue(term, bare) !== undefined || new RegExp(`^(?:${term.source.vague ?? ''})$`).test(bare);
}

/** `永久(Y)` says one thing twice, and `J042(某局)` adds a name. */
function valueBeforeAside(term: Term, text: string): string | undefined {
  const [, head, aside = ''] = /^([^()]+)\(([^()]+)\)$/.exec(text) ?? [];
  const value = head && readValue(term, head);
  return value === readValue(term, aside) || (term.type === 'serial' && !/\d/.test(aside)) ? value : undefined;
}

/** The value after a label. */
export function labelledValue(term: Term, text: string): Statement {
  if (UNFILLED.test(text)) return { term, text, value: '' };
  const chosen = ticked(text) ?? text.replace(/^_+|_+$/g, '').replace(/^\(([^()]*)\)$/, '$1');
  const [, level = chosen, starred, period] = (term.source.classified && SECRECY_TERM.exec(chosen)) || [];
  const value = readValue(term, level) ?? valueBeforeAside(term, chosen);
  if (value !== undefined) return { term, text, value, secrecyTerm: starred || period };
  return {
    term,
    text,
    admits: explains(
      term,
      text
        .replace(MARKS, ' ')
        .split(/[\s、,/]+/)
        .filter(Boolean),
    ),
  };
}

/** 2019年度 or 2019年, but neither a date nor one end of a span of years. */
const YEAR =
  /(?<![\d\-—–~至])((?:19|20)\d\d|[一二][九〇○零O0][〇○零O0一二三四五六七八九]{2})年(?!\s*(?:[\d一二三四五六七八九十]+\s*月|[-—–~至]\s*\d{4}))度?/g;
/** As sheets are named: 2019, 2019永久, 2019.30年 or 永久2019. */
const BARE_YEAR =
  /^((?:19|20)\d\d)(?=$|[-_.\s]*(?:[A-Z(]|\d\d年|(?![年至号])\p{sc=Han}))|(?<=^[^\d]{2,4})((?:19|20)\d\d)$/gu;

function yearIn(text: string, term: Term): Found | undefined {
  const all = [...text.matchAll(YEAR), ...text.matchAll(BARE_YEAR)];
  // Beside 2019年度, 2020年 is when the catalogue was made.
  const named = all.filter(([word]) => word.endsWith('度'));
  const words = (named.length ? named : all).map(([word]) => word);
  if (!words.length) return undefined;
  const values = new Set(words.map((word) => readValue(term, word)));
  const value = values.size === 1 ? [...values][0] : undefined;
  return {
    words,
    statement: { term, text: words.join(' '), value, admits: explains(term, words), isWeak: !named.length },
  };
}

const EDGE = `\\s_\\-—、,;/${TICK}${BOX}`;
const BEFORE = `^|[${EDGE}()[【〔]|年度?|定期|目录|期限|以下[均都]?[为是]?|(?<!\\d)(?:\\d{1,2}|\\d{4})\\.`;
const KIND = '保[存管]|卷|档案|文书|归档|文件|目录';
const AFTER = `$|[${EDGE}\\d()\\]】〕★.。]|${KIND}|件|类|部分`;

/** 长期 inside a longer title is an everyday word, so a code counts where it stands apart or says what is listed. */
function standingApart(words: string, listed: string): RegExp {
  const apart = `(?:(?<=${BEFORE})|(?<=\\d)(?!\\d))(?:${words})(?=${AFTER})`;
  return new RegExp(
    `${apart}|(?<![非不无中★]|国家|工作|商业)(?![\\d一二三四五六七八九十])(?:${listed})(?=${KIND})`,
    'g',
  );
}

const codePatterns = new WeakMap<Term, RegExp>();

function codePattern(term: Term): RegExp {
  const { codes = {}, classified, ordered, vague } = term.source;
  // Without a label, a word may raise the secrecy but is too little to call a record open.
  const values = ordered ? (classified ?? []) : Object.keys(codes).filter((value) => !value.includes('{'));
  const spellings = values.flatMap((value) => [value, ...(codes[value] ?? [])]);
  const words = spellings.filter((word) => word.length > 1 && !/^(\d+|[A-Z]+)$/.test(word));
  const anyOf = (texts: string[]) =>
    [...texts.toSorted((a, b) => b.length - a.length).map(escapeRegExp), vague ?? '(?!)'].join('|');
  const pattern = standingApart(anyOf(words), anyOf(values));
  codePatterns.set(term, pattern);
  return pattern;
}

function codeIn(text: string, term: Term): Found | undefined {
  const words = text.match(codePatterns.get(term) ?? codePattern(term));
  if (!words) return undefined;
  // Alone, 19年 is as likely a year as a period: it is certain if the vocabulary lists it, or reads it as 定期19年.
  const whole = readValue(term, words.join(''));
  if (whole && words.length > 1) return { words, statement: { term, text: words.join(''), value: whole } };
  const known = words.flatMap((word) => readValue(term, word) ?? []).filter((value) => term.source.codes?.[value]);
  const chosen = ticked(text.slice(Math.max(0, text.indexOf(words[0]) - 1)).replace(/\)$(?<!\(.?\))/, ''));
  const isSettled = (value: string) => words.every((word) => explains(term, [word])(value));
  const value = chosen && words.includes(chosen) ? readValue(term, chosen) : known.find(isSettled);
  const secrecyTerm = term.source.classified && new RegExp(`${value}★?(\\d+年)`).exec(text)?.[1];
  const statement = { term, text: words.join(' '), value, admits: explains(term, words), secrecyTerm };
  return { statement, words: secrecyTerm ? [...words, secrecyTerm] : words };
}

interface Found {
  statement: Statement;
  /** As they stand in the text. */
  words: readonly string[];
}

/** What a title or a sheet's name shows of this field without a label. */
export function unlabelledValue(term: Term, text: string): Found | undefined {
  if (term.type === 'year') return yearIn(text, term);
  return term.type === 'code' ? codeIn(text, term) : undefined;
}
