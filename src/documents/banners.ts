import { positionIn } from '../mapping/detect.js';
import type { Table } from '../mapping/format.js';
import type { Hint } from '../mapping/name-template.js';
import type { Term } from '../mapping/vocabulary.js';
import { valueIn } from '../values/reading.js';
import { escapeRegExp } from '../values/text.js';

const LABELLED = /([^\s:]+?)\s*:\s*([^\s:]*)(?=\s|$)/g;
/** 2019年度 or 2019年, but neither a date nor one end of a span of years. */
const YEAR = /(?<![\d\-—–~至])((?:19|20)\d\d)(?:\s*年(?!\s*(?:\d+\s*月|[-—–~至]\s*\d{4}))|(?=$|[-_\s]*[永长短定(]))/g;

/** The one value of this field that a title or a sheet's name shows without a label. */
function unlabelled(text: string, term: Term): string | undefined {
  let found: string[] = [];
  if (term.type === 'year') found = [...text.matchAll(YEAR)].map((match) => match[1] as string);
  if (term.type === 'code') {
    const says = (word: string): boolean => new RegExp(`(?<![\\d.])${escapeRegExp(word)}`).test(text);
    // 其它 and the like are everyday words, and so is 长期 inside a longer title.
    const standsApart = (word: string): boolean =>
      new RegExp(
        `(^|[\\s\\d(_-]|年度?|定期)${escapeRegExp(word)}($|[\\s\\d)_-]|保[存管]|卷|档案|文书|归档|文件|目录)`,
      ).test(text);
    found = Object.entries(term.source.codes ?? {})
      .filter(([value, others]) =>
        [value, ...others].some((word) => word.length > 1 && !/^\d+$/.test(word) && says(word) && standsApart(word)),
      )
      .map(([value]) => value);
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
