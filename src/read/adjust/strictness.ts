import type { Format } from '../../mapping/format.js';
import type { Term, Vocabulary } from '../../mapping/vocabulary.js';
import type { Entity } from '../../record/record.js';
import { valueIn } from '../../values/outcome.js';

/** A code's place in its list, which runs from the least restricted up; -1 for a blank. */
export const rankOf = (term: Term, value: string): number => term.codes.indexOf(value);

/** The fields that say who may see a record. */
export const restrictionsOf = ({ roles }: Vocabulary): [secrecy: Term, access: Term] => [roles.secrecy, roles.access];

export const stricter = (term: Term, one: string, other: string): string =>
  rankOf(term, other) > rankOf(term, one) ? other : one;

/** A blank restricts as little as the first code does. */
export const isLooser = (term: Term, after: string, before: string): boolean =>
  rankOf(term, before) > Math.max(rankOf(term, after), 0);

export const isRestrictedLevel = ({ source }: Term, level = ''): boolean => source.restricted?.includes(level) ?? false;

/** Too secret to be open merely because nothing says otherwise. A level that could not be read may be. */
export function isRestricted({ values }: Entity, { roles: { secrecy } }: Vocabulary): boolean {
  const level = values[secrecy.slot] as string;
  return level !== '' && (rankOf(secrecy, level) < 0 || isRestrictedLevel(secrecy, level));
}

/** What a spelling means before any recoding; failing that, the strictest code that it mentions. */
export function codeMeantBy(term: Term, text: string, format: Format | undefined): string {
  const meant = valueIn(term.rule.read(text, ''));
  if (meant) return meant;
  const fields = (format?.catalogue.tables ?? []).flatMap((table) =>
    table.fields.filter((field) => field.term === term),
  );
  return (
    fields.map(({ rule }) => valueIn(rule.read(text, ''))).find(Boolean) ??
    term.codes.findLast((code) => text.includes(code)) ??
    ''
  );
}

/** The lists and counts, such as 责任者 and 页数, which tell apart two records of one title and date. */
export function distinguishingTerms({ scopes }: Vocabulary): Term[] {
  return scopes.record.filter(({ type, source }) => (type === 'list' || type === 'integer') && !source.part);
}
