import type { Finding, Place } from '../findings/finding.js';
import { addTo } from '../values/object.js';
import { detach } from '../values/text.js';

const MOST_RANGES_SHOWN = 10;

interface Series {
  /** Sorted, disjoint runs of numbers: first, last, first, last… A whole series is one run. */
  runs: number[];
  example: string;
  source: Place;
  /** Series that have the same may share one count between them. */
  wider: string | undefined;
}

type Range = [first: number, last: number];

const rangesOf = ({ runs }: Series): Range[] =>
  Array.from({ length: runs.length / 2 }, (_, at) => [runs[at * 2] as number, runs[at * 2 + 1] as number]);

const gapsBetween = (ranges: Range[]): Range[] =>
  ranges.slice(1).flatMap(([next], at): Range[] => {
    const first = (ranges[at] as Range)[1] + 1;
    return first < next ? [[first, next - 1]] : [];
  });

/** Where no number repeats, one count runs through all the series, and a number that any of them has is no gap. */
function gapsOfEach(group: Series[]): Range[][] {
  const all = group.flatMap(rangesOf).sort(([a], [b]) => a - b);
  if (all.some(([first], at) => at > 0 && first <= (all[at - 1] as Range)[1]))
    return group.map((series) => gapsBetween(rangesOf(series)));
  let unreported = gapsBetween(all);
  return group.map(({ runs }) => {
    const isInside = ([first]: Range): boolean => first > (runs[0] as number) && first < (runs.at(-1) as number);
    const own = unreported.filter(isInside);
    unreported = unreported.filter((gap) => !isInside(gap));
    return own;
  });
}

/** Finds the numbers that a series skips. It may start anywhere, since a transfer can be one part of several. */
export class GapFinder {
  private readonly series = new Map<string, Series>();

  add(key: string, number: number, example: string, { file }: Place, wider?: () => string | undefined): void {
    const runs = this.series.get(key)?.runs;
    if (!runs) {
      this.series.set(detach(key), {
        runs: [number, number],
        example: detach(example),
        source: { file },
        wider: wider?.(),
      });
      return;
    }
    let [low, high] = [0, runs.length / 2];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((runs[middle * 2 + 1] as number) < number - 1) low = middle + 1;
      else high = middle;
    }
    const at = low * 2;
    if (at === runs.length || (runs[at] as number) > number + 1) runs.splice(at, 0, number, number);
    else if (number < (runs[at] as number)) runs[at] = number;
    else if (runs[at + 2] === number + 1) runs.splice(at + 1, 2);
    else runs[at + 1] = Math.max(runs[at + 1] as number, number);
  }

  *findings(field: string): Generator<Finding> {
    const groups = new Map<string | Series, Series[]>();
    for (const series of this.series.values()) addTo(groups, series.wider ?? series, series);
    for (const group of groups.values()) {
      for (const [at, gaps] of gapsOfEach(group).entries()) {
        const { example, source } = group[at] as Series;
        const shown = gaps
          .slice(0, MOST_RANGES_SHOWN)
          .map(([first, last]) => (first === last ? first : `${first}–${last}`));
        const numbers = shown.join(', ') + (gaps.length > MOST_RANGES_SHOWN ? ', …' : '');
        if (numbers) yield { code: 'id.gap', field, value: example, params: { numbers }, source };
      }
    }
  }
}
