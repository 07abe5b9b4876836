import { HEADINGS } from '../../findings/checks.js';
import type { CheckResult, Report } from '../report.js';
import { type Content, grouped, html, type Markup } from './markup.js';
import type { Wording } from './wording.js';

export function checksSection({ checks, language }: Report, words: Wording): Content {
  if (!checks.length) return undefined;
  const groups = Object.entries(HEADINGS).map(([heading, title]) => {
    const items = checks.filter((check) => check.heading === heading).map((check) => checkItem(check, words));
    return html`<div><h3>${title[language]}</h3><ul>${items}</ul></div>`;
  });
  return html`<section><h2>${words.checks}</h2><div class="checks">${groups}</div></section>`;
}

function checkItem({ title, status, errors, warnings }: CheckResult, words: Wording): Markup {
  const counts = [
    errors && `${words.severity.error} ${grouped(errors)}`,
    warnings && `${words.severity.warning} ${grouped(warnings)}`,
  ].filter(Boolean);
  return html`<li><span>${title}${counts.length > 0 && html` <small>${counts.join(' · ')}</small>`}</span>
    <span class="badge ${status}">${words.status[status]}</span></li>`;
}
