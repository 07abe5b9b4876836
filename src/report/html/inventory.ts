import type { Deliverable, InputSummary, Report } from '../report.js';
import { type Content, grouped, html, Markup, note, table } from './markup.js';
import type { Wording } from './wording.js';

const MOST_ROWS = 50;
const TROUBLE_FIRST = { unreadable: 0, errors: 1, ok: 2 };
const BADGES = { unreadable: 'failed', errors: 'failed', ok: 'passed' };
const UNITS = ['B', 'KB', 'MB', 'GB', 'TB'];

function cappedSection<Row>(
  title: string,
  rows: readonly Row[],
  words: Wording,
  body: (shown: Row[]) => Markup,
): Content {
  if (!rows.length) return undefined;
  return html`<section><h2>${title}</h2>${body(rows.slice(0, MOST_ROWS))}
    ${note(rows.length > MOST_ROWS && words.capped(MOST_ROWS, rows.length))}</section>`;
}

export function inputsSection({ inputs }: Report, words: Wording): Content {
  const { column } = words;
  const ordered = inputs.toSorted((a, b) => TROUBLE_FIRST[a.status] - TROUBLE_FIRST[b.status]);
  const badge = ({ status }: InputSummary): Markup =>
    html`<span class="badge ${BADGES[status]}">${words.inputStatus[status]}</span>`;
  return cappedSection(words.inputs, ordered, words, (shown) =>
    table(shown, [
      { title: column.path, cell: ({ path }) => path },
      { title: column.format, cell: ({ format }) => format },
      { title: column.encoding, cell: ({ encoding }) => encoding },
      { title: column.records, numeric: true, cell: ({ records }) => grouped(records) },
      { title: column.status, numeric: true, cell: badge },
    ]),
  );
}

export function deliverablesSection(title: string, deliverables: readonly Deliverable[], words: Wording): Content {
  const { column } = words;
  const name = ({ path, digest }: Deliverable): Content => [
    path,
    digest && html`<small>${digest.algorithm.toUpperCase()} <code>${digest.value}</code></small>`,
  ];
  return cappedSection(title, deliverables, words, (shown) =>
    table(shown, [
      { title: column.path, cell: name },
      { title: column.format, cell: ({ format }) => format },
      { title: column.records, numeric: true, cell: ({ records }) => grouped(records) },
      { title: column.volumes, numeric: true, cell: ({ volumes }) => volumes > 0 && grouped(volumes) },
      { title: column.files, numeric: true, cell: ({ files }) => files > 0 && grouped(files) },
      { title: column.classified, numeric: true, cell: ({ classified }) => classified > 0 && grouped(classified) },
      { title: column.size, numeric: true, cell: ({ bytes }) => size(bytes) },
    ]),
  );
}

export function filesSection({ files }: Report, words: Wording): Content {
  const link = (file: string): Markup => html`<li><a href="${relativeUrl(file)}">${file}</a></li>`;
  return cappedSection(words.files, files, words, (shown) => html`<ul class="files">${shown.map(link)}</ul>`);
}

/** Each segment is encoded, so that no name can become a scheme, a query or a fragment. */
function relativeUrl(file: string): Markup {
  const segments = Buffer.from(file).toString().split(/[\\/]/);
  return new Markup(`./${segments.map(encodeURIComponent).join('/')}`);
}

function size(bytes: number): string {
  const power = Math.min(Math.floor(Math.log2(bytes || 1) / 10), UNITS.length - 1);
  return `${(bytes / 1024 ** power).toFixed(power ? 1 : 0)} ${UNITS[power]}`;
}
