import { shorten } from '../../findings/finding.js';
import type { FieldFlow, Report } from '../report.js';
import { type Column, type Content, grouped, html, note, table } from './markup.js';
import type { Wording } from './wording.js';

const MOST_FIELDS = 150;
const MOST_EXAMPLES = 2;
const LONGEST_VALUE = 60;

export function fieldsSection({ fields, command }: Report, words: Wording): Content {
  // Validation has no target, so every field would seem to have been left without a place.
  if (command === 'validate' || !fields.length) return undefined;
  const { column } = words;
  const absent = (text: string): Content => html`<span class="absent">${text}</span>`;
  const value = (text: string): Content =>
    text ? html`<samp>${shorten(text, LONGEST_VALUE)}</samp>` : absent(words.blank);
  const examples = (flow: FieldFlow): Content =>
    flow.examples
      .slice(0, MOST_EXAMPLES)
      .map(({ before, after }) => html`<div>${value(before)} → ${value(after)}</div>`);
  const counts = (['written', 'changed', 'filled', 'carried'] as const).map(
    (key): Column<FieldFlow> => ({
      title: column[key],
      numeric: true,
      cell: (flow) => flow[key] > 0 && grouped(flow[key]),
    }),
  );
  const source = (flow: FieldFlow): Content => [
    flow.source.join(' / ') || absent(words.noSource),
    flow.field && flow.field !== flow.target && !flow.source.includes(flow.field) && html`<small>${flow.field}</small>`,
  ];
  return html`<section class="fields"><h2>${words.fields}</h2>${note(words.fieldsLegend)}
    ${table(fields.slice(0, MOST_FIELDS), [
      { title: column.source, cell: source },
      { title: column.target, cell: ({ target }) => ['→ ', target ?? absent(words.noTarget)] },
      ...counts,
      { title: column.examples, cell: examples },
    ])}
    ${note(fields.length > MOST_FIELDS && words.capped(MOST_FIELDS, fields.length))}
  </section>`;
}
