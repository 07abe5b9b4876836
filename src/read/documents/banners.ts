import { positionIn } from '../../mapping/detect.js';
import type { Table } from '../../mapping/format.js';
import type { Hint } from '../../mapping/name-template.js';
import type { Term } from '../../mapping/vocabulary.js';
import { valueIn } from '../../values/outcome.js';
import { escapeRegExp } from '../../values/text.js';

const LABELLED = /([^\s:]+?)\s*:\s*([^\s:]*)(?=\s|$)/g;
/** 2019年度 or 2019年, but neither a date nor one end of a span of years. */
const YEAR = /(?<![\d\-—–~至])((?:19|20)\d\d)\s*年(?!\s*(?:\d+\s*月|[-—–~至]\s*\d{4}))/g;
/** As sheets are named: 2019, 2019永久, 2019.30年 or 永久2019. */
const BARE_YEAR =
  /^((?:19|20)\d\d)(?=$|[-_.\s]*(?:[A-Z(]|\d\d年|(?![年至号])\p{sc=Han}))|^[^\d]{2,4}((?:19|20)\d\d)$/gu;

/** The one value of this field that a title or a sheet's name shows without a label. */
function unlabelled(text: string, term: Term): string | undefined {
  let found: string[] = [];
  if (term.type === 'year')
    found = [...text.matchAll(YEAR), ...text.matchAll(BARE_YEAR)].map((match) => (match[1] ?? match[2]) as string);
  if (term.type === 'code') {
    // 长期 inside a longer title is an everyday word, so a code counts only where it stands apart.
    const standsApart = (word: string): boolean => {
      const before = /^\d/.test(word) ? '^|[\\s(_-]|\\d{4}\\.|年度?|定期' : '^|[\\s\\d(_.-]|年度?|定期';
      return new RegExp(`(${before})${escapeRegExp(word)}($|[\\s\\d)_★-]|保[存管]|卷|档案|文书|归档|文件|目录)`).test(
        text,
      );
    };
    const { codes = {}, classified } = term.source;
    found = Object.keys(codes).filter((value) => {
      const words = [value, ...(codes[value] ?? [])].filter((word) => word.length > 1 && !/^(\d+|[A-Z]+)$/.test(word));
      // Without a label, a word may raise the secrecy but is too little to call a record open.
      return (classified?.includes(value) ?? true) && words.some(standsApart);
    });
  }
  return new Set(found).size === 1 ? found[0] : undefined;
}

/** What a sheet's name and its title rows say of the rows below. A later text beats an earlier one. */
export function hintsFromBanners(texts: readonly string[], table: Table, terms: readonly Term[]): Hint[] {
  const values = new Map<Term, string>();
  const termNamed = (label: string): Term | undefined => {
    const term = table.fields[positionIn(table, label) ?? -1]?.term;
    return term && terms.includes(term) ? term : undefined;
  };
  // Labels are often spaced out, as in 年　　度.
  const tidy = texts.map((text) => text.normalize('NFKC').replace(/(?<=(?:^|\s)\p{sc=Han})\s+(?=\p{sc=Han})/gu, ''));
  for (let index = 0; index < tidy.length; index++) {
    let text = tidy[index] as string;
    const next = tidy[index + 1];
    const valueInNextCell = text.endsWith(':') || termNamed(text) !== undefined;
    if (valueInNextCell && next !== undefined && !next.includes(':') && !termNamed(next)) {
      text = `${text.replace(/:$/, '')}:${next}`;
      index++;
    }
    const rest = text.replace(/(?<=\d)\s+(?=年)/g, '').replace(/[()](?=[^()]*:)|(?<=:[^()]*)\)$/g, ' ');
    for (const term of terms) {
      const value = unlabelled(rest.replace(LABELLED, ' ').trim(), term);
      if (value) values.set(term, value);
    }
    for (const [, label = '', spelled = ''] of rest.matchAll(LABELLED)) {
      const term = termNamed(label);
      if (!term || !spelled) continue;
      // A banner that cannot be read ends the one before it: the rows below are not of that kind.
      values.set(term, valueIn(term.rule.read(spelled, '')) ?? '');
    }
  }
  return [...values].filter(([, value]) => value).map(([term, value]) => ({ term, value }));
}
