import type { Finding, Place } from '../findings/finding.js';
import { detach } from '../values/text.js';

const MOST_RANGES_SHOWN = 10;

interface Series {
  /** Sorted, disjoint runs of numbers: first, last, first, last… A whole series is one run. */
  runs: number[];
  example: string;
  source: Place;
}

/** Finds the numbers that a series skips. It may start anywhere, since a transfer can be one part of several. */
export class GapFinder {
  private readonly series = new Map<string, Series>();

  add(key: string, number: number, example: string, { file }: Place): void {
    const runs = this.series.get(key)?.runs;
    if (!runs) {
      this.series.set(detach(key), { runs: [number, number], example: detach(example), source: { file } });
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
    for (const { runs, example, source } of this.series.values()) {
      const gaps: string[] = [];
      for (let at = 1; at < runs.length - 1; at += 2) {
        const [first, last] = [(runs[at] as number) + 1, (runs[at + 1] as number) - 1];
        gaps.push(first === last ? `${first}` : `${first}–${last}`);
      }
      const numbers = gaps.slice(0, MOST_RANGES_SHOWN).join(', ') + (gaps.length > MOST_RANGES_SHOWN ? ', …' : '');
      if (numbers) yield { code: 'id.gap', field, value: example, params: { numbers }, source };
    }
  }
}
