import { createHash } from 'node:crypto';
import type { Report } from '../report.js';
import { causesSection } from './causes.js';
import { chartSection } from './chart.js';
import { checksSection } from './checks.js';
import { correctionsSection } from './corrections.js';
import { fieldsSection } from './field-flows.js';
import { deliverablesSection, filesSection, inputsSection } from './inventory.js';
import { html, Markup } from './markup.js';
import { STYLE } from './style.js';
import { verdictSection } from './verdict.js';
import { wordings } from './wording.js';

const STYLE_HASH = createHash('sha256').update(STYLE).digest('base64');
/** Nothing loads or runs but the page's own style sheet. */
const POLICY = `default-src 'none'; style-src 'sha256-${STYLE_HASH}'; base-uri 'none'; form-action 'none'`;

/** The report for people: one file, which needs no network and prints well. */
export function renderHtml(report: Report): string {
  const words = wordings[report.language];
  const title = words.title[report.command];
  return html`<!doctype html>
    <html lang="${words.tag}">
    <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="${new Markup(POLICY)}">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>${title} ${report.time}</title>
      <style>${new Markup(STYLE)}</style>
    </head>
    <body>
      <header><span><b>dangqiao ${title}</b>${report.target && ` → ${report.target}`}</span><time>${report.time}</time></header>
      <main>
        ${verdictSection(report, words)}
        ${checksSection(report, words)}
        ${inputsSection(report, words)}
        ${deliverablesSection(words.outputs, report.outputs, words)}
        ${deliverablesSection(words.packages, report.packages, words)}
        ${causesSection(report, words)}
        ${correctionsSection(report, words)}
        ${fieldsSection(report, words)}
        ${chartSection(report, words)}
        ${filesSection(report, words)}
      </main>
    </body>
    </html>
  `.source;
}
