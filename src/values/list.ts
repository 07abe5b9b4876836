import { escapeRegExp } from './text.js';

/** Between the terms of a neutral list. */
export const LIST_SEPARATOR = '；';

/** A space between two Latin words is part of a term. */
const SPACE_BETWEEN_TERMS = /(?<![A-Za-z0-9\s])\s+|\s+(?![A-Za-z0-9\s])/;

/**
 * Splits at the first tier of separators that the text holds, so that a weaker one can be part of a term.
 * The format's own separator always counts.
 */
export function listReader(tiers: readonly string[], own: string | undefined): (text: string) => string {
  const sets = own && !tiers.some((tier) => tier.includes(own)) ? [own + LIST_SEPARATOR, ...tiers] : tiers;
  const splitters = sets.map((tier) => {
    if (tier === ' ') return own === ' ' ? /\s+/ : SPACE_BETWEEN_TERMS;
    return new RegExp([...tier].map(escapeRegExp).join('|'));
  });
  return (text) => {
    const splitter = splitters.find((candidate) => candidate.test(text));
    if (!splitter) return text;
    const terms = text.split(splitter).map((term) => term.trim());
    return terms.filter(Boolean).join(LIST_SEPARATOR);
  };
}
