import { wordPlace } from '../../findings/finding.js';
import type { Report } from '../report.js';
import { type Content, html, note, table } from './markup.js';
import type { Wording } from './wording.js';

/** Each correction, old beside new, and each row left out. */
export function correctionsSection({ corrections, language }: Report, { corrections: words, blank }: Wording): Content {
  if (!corrections) return undefined;
  const list = table(corrections.changes, [
    { title: words.place, cell: ({ source }) => (source ? wordPlace(source, language) : words.everyBlank) },
    { title: words.identifier, cell: ({ identifier }) => identifier },
    { title: words.field, cell: ({ field }) => field },
    { title: words.old, cell: ({ old }) => old || blank },
    { title: words.new, cell: (change) => (change.field ? change.new || blank : html`<b>${words.leftOut}</b>`) },
  ]);
  return html`<section><h2>${words.title}</h2>${note(words.counts(corrections.changed, corrections.leftOut))}${list}</section>`;
}
