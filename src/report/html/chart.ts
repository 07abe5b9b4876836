import { shorten } from '../../findings/finding.js';
import { compareNaturally } from '../../values/text.js';
import type { Report } from '../report.js';
import { type Content, grouped, html, type Markup, note } from './markup.js';
import type { Wording } from './wording.js';

type Holding = Report['holdings'][number];

interface Group {
  label: string;
  holdings: Holding[];
}

const MOST_BARS = 16;
/** As many as the style sheet has colours. */
const MOST_SERIES = 6;
const [WIDTH, LABEL_WIDTH, BAR_WIDTH, ROW_HEIGHT, BAR_HEIGHT] = [760, 96, 590, 22, 14];
const LONGEST_LABEL = 6;

const total = (holdings: readonly Holding[]): number => holdings.reduce((sum, { records }) => sum + records, 0);

export function chartSection({ holdings }: Report, words: Wording): Content {
  if (!total(holdings)) return undefined;
  const series = seriesOf(holdings, words);
  const seriesIndex = new Map(series.flatMap((group, index) => group.holdings.map((holding) => [holding, index])));
  const { bars, yearsPerBar } = barsOf(holdings, words);
  const scale = BAR_WIDTH / Math.max(...bars.map((bar) => total(bar.holdings)));

  const drawBar = (bar: Group, row: number): Markup => {
    const y = row * ROW_HEIGHT;
    let x = LABEL_WIDTH;
    const segments = series.map(({ label }, index) => {
      const records = total(bar.holdings.filter((holding) => seriesIndex.get(holding) === index));
      if (!records) return undefined;
      const [left, width] = [x, Math.max(records * scale, 1)];
      x += width;
      return html`<rect class="s${index}" x="${left.toFixed(1)}" y="${y}" width="${width.toFixed(1)}"
        height="${BAR_HEIGHT}"><title>${bar.label} ${label}: ${grouped(records)}</title></rect>`;
    });
    return html`<text x="${LABEL_WIDTH - 10}" y="${y + 11}" text-anchor="end">${bar.label}</text>${segments}
      <text x="${(x + 6).toFixed(1)}" y="${y + 11}">${grouped(total(bar.holdings))}</text>`;
  };
  const legend = series.map(
    (group, index) =>
      html`<li><i class="s${index}"></i>${group.label} <small>${grouped(total(group.holdings))}</small></li>`,
  );
  return html`<section class="chart"><h2>${words.holdings}</h2><ul>${legend}</ul>
    <svg viewBox="0 0 ${WIDTH} ${bars.length * ROW_HEIGHT}" role="img" aria-label="${words.holdings}">${bars.map(drawBar)}</svg>
    ${note(yearsPerBar > 1 && words.yearsMerged(yearsPerBar))}
  </section>`;
}

function groupBy(holdings: readonly Holding[], key: 'year' | 'retention'): Group[] {
  const groups = new Map<string, Group>();
  for (const holding of holdings) {
    const group = groups.get(holding[key]) ?? { label: holding[key], holdings: [] };
    group.holdings.push(holding);
    groups.set(group.label, group);
  }
  return [...groups.values()];
}

function seriesOf(holdings: readonly Holding[], words: Wording): Group[] {
  const series = groupBy(holdings, 'retention')
    .map((group) => ({ ...group, label: shorten(group.label, LONGEST_LABEL * 2) || words.blank }))
    .sort((a, b) => total(b.holdings) - total(a.holdings));
  if (series.length <= MOST_SERIES) return series;
  const rest = series.splice(MOST_SERIES - 1);
  return [...series, { label: words.otherRetentions, holdings: rest.flatMap((group) => group.holdings) }];
}

/** Neighbouring years share a bar when there are too many, so that every record is still drawn. */
function barsOf(holdings: readonly Holding[], words: Wording): { bars: Group[]; yearsPerBar: number } {
  const dated = holdings.filter(({ year }) => year);
  const years = groupBy(dated, 'year').sort((a, b) => compareNaturally(a.label, b.label));
  const yearsPerBar = Math.ceil(years.length / MOST_BARS);
  const bars: Group[] = [];
  for (let first = 0; first < years.length; first += yearsPerBar) {
    const merged = years.slice(first, first + yearsPerBar);
    const ends = new Set([merged[0], merged.at(-1)].map((year) => shorten(year?.label ?? '', LONGEST_LABEL)));
    bars.push({ label: [...ends].join('–'), holdings: merged.flatMap((year) => year.holdings) });
  }
  const undated = holdings.filter(({ year }) => !year);
  if (undated.length) bars.push({ label: words.blank, holdings: undated });
  return { bars, yearsPerBar };
}
