/** `2012—2014、2016`: years that follow one another are one range. */
export function yearRanges(years: readonly string[], separator: string): string {
  const sorted = [...new Set(years)].filter(Boolean).sort();
  const follows = (at: number): boolean => Number(sorted[at]) === Number(sorted[at - 1]) + 1;
  return sorted
    .map((year, at) => (!follows(at) ? (at ? separator : '') + year : follows(at + 1) ? '' : `—${year}`))
    .join('');
}
