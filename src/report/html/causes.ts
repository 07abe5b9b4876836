import { shorten, wordPlace } from '../../findings/finding.js';
import { worstFirst } from '../finding-log.js';
import type { FindingCount, Report, ReportedFinding } from '../report.js';
import { html, type Markup, note } from './markup.js';
import type { Wording } from './wording.js';

const IN_FIELD_TABLE = ['value.changed', 'value.filled', 'value.carried'];
const MOST_CAUSES = 60;
const MOST_EXAMPLES = { error: 5, warning: 3, info: 2 };
const LONGEST_VALUE = 120;

export function causesSection(report: Report, words: Wording): Markup {
  const counts = report.counts.filter(({ code }) => !IN_FIELD_TABLE.includes(code));
  const shown = counts.toSorted(worstFirst).slice(0, MOST_CAUSES);
  return html`<section><h2>${words.findings}</h2>
    ${note(!counts.length && words.noFindings)}
    ${shown.map((cause) => causeArticle(cause, report, words))}
    ${note(counts.length > shown.length && words.capped(shown.length, counts.length))}
  </section>`;
}

function causeArticle({ code, severity, field, count }: FindingCount, report: Report, words: Wording): Markup {
  const examples = report.findings
    .filter((found) => found.code === code && found.severity === severity && (found.field ?? '') === (field ?? ''))
    .slice(0, MOST_EXAMPLES[severity]);
  const covered = examples.reduce((sum, { throughout = 1 }) => sum + throughout, 0);
  const remedies = [...new Set(examples.map(({ remedy }) => remedy))].filter(Boolean);
  return html`<article class="cause">
    <h3><span class="badge ${severity}">${words.severity[severity]}</span> ${field}
      <span>${words.occurrences(count)}</span> <code>${code}</code></h3>
    <ul>${examples.map((example) => exampleItem(example, report))}</ul>
    ${note(count > covered && words.moreExamples(count - covered))}
    ${remedies.map((remedy) => html`<p class="remedy"><b>${words.remedy}</b> ${remedy}</p>`)}
  </article>`;
}

function exampleItem({ message, value, source, identifier, clause }: ReportedFinding, { language }: Report): Markup {
  const address = [source && wordPlace(source, language), identifier, clause].filter(Boolean);
  const unquoted = value && !message.includes(value.slice(0, LONGEST_VALUE / 2));
  return html`<li>${message}${unquoted && html` <samp>${shorten(value, LONGEST_VALUE)}</samp>`}
    <small>${address.map((part, index) => [index > 0 && ' · ', part])}</small></li>`;
}
