import type { Values } from '../record/record.js';
import { detach } from '../values/text.js';
import type { Format } from './format.js';

interface Range {
  /** The values of the other parts of the 档号. */
  series: string[];
  first: number;
  last: number;
}

/** The first and last 件号 of each series in a package, as its description states them. */
export class NumberRanges {
  private readonly ranges = new Map<string, Range>();
  private readonly slots = new Map<string, number[]>();
  private latest: Range | undefined;

  constructor(private readonly format: Format) {
    const { number } = format.vocabulary.roles;
    for (const [scheme, { parts }] of format.identifiers.own)
      this.slots.set(
        scheme,
        parts.flatMap(({ term }) => (term === number ? [] : term.slot)),
      );
  }

  add(scheme: string, values: Values): void {
    const number = Number(values[this.format.vocabulary.roles.number.slot]);
    if (!number) return;
    const slots = this.slots.get(scheme) ?? [];
    let range = this.latest;
    if (!range || slots.some((slot, at) => values[slot] !== range?.series[at])) {
      const key = slots.map((slot) => values[slot]).join('\n');
      range = this.ranges.get(key) ?? { series: detach(key).split('\n'), first: number, last: number };
      this.latest = range;
      this.ranges.set(range.series.join('\n'), range);
    }
    range.first = Math.min(range.first, number);
    range.last = Math.max(range.last, number);
  }

  /** `00001-00024`; with several series, each after what sets it apart: `永久:00001-00007；30年:00001-00002`. */
  get text(): string {
    const { source, vocabulary } = this.format;
    const width = source.values?.[vocabulary.roles.number.name]?.width ?? 0;
    const all = [...this.ranges.values()];
    const differs = all[0]?.series.map((value, at) => all.some(({ series }) => series[at] !== value)) ?? [];
    const texts = all.map(({ series, first, last }) => {
      const label = series.filter((value, at) => value && differs[at]).join('/');
      return `${label && `${label}:`}${[first, last].map((number) => String(number).padStart(width, '0')).join('-')}`;
    });
    return texts.join('；');
  }

  /** Undefined when the text is not understood. One range may also span all the series, or be written in whole 档号. */
  agreeWith(text: string): boolean | undefined {
    const stated = text
      .normalize('NFKC')
      .split(/[;,、]/)
      .filter((piece) => piece.trim())
      .map((piece) => endsOf(piece.replace(/.*:/, '')));
    if (!stated.every((ends) => ends !== undefined)) return undefined;
    const all = [...this.ranges.values()];
    const starts = new Set(stated.map(([first]) => first));
    const ends = new Set(stated.map(([, last]) => last));
    const [firsts, lasts] = [all.map(({ first }) => first), all.map(({ last }) => last)];
    if (stated.length > 1) return firsts.every((first) => starts.has(first)) && lasts.every((last) => ends.has(last));
    const spans = (first = 0, last = 0): boolean => starts.has(first) && ends.has(last);
    const [lowest, highest] = [firsts.reduce((a, b) => Math.min(a, b)), lasts.reduce((a, b) => Math.max(a, b))];
    return spans(lowest, highest) || spans(firsts[0], lasts.at(-1));
  }
}

function endsOf(text: string): [number, number] | undefined {
  const numbers = text.match(/\d+/g) ?? [];
  const ends =
    numbers.length > 2 ? text.split(/[至到~—]+|--|\s-\s/).map((end) => /\d+(?=\D*$)/.exec(end)?.[0]) : numbers;
  if (ends.length !== 2 && numbers.length !== 1) return undefined;
  return [Number(ends[0]), Number(ends.at(-1))];
}
