import { Document, Footer, PageNumber, Paragraph, TextRun } from 'docx';
import type { FormSource } from '../../mapping/source/forms.js';
import type { CheckResult, Deliverable } from '../report.js';
import { layOut } from './layout.js';
import { packReproducibly } from './pack.js';
import type { Scope } from './placeholders.js';

export interface FormFacts {
  packages: readonly Deliverable[];
  /** Their titles are printed as they are, so they should be in the form's language. */
  checks: readonly CheckResult[];
  /** `yyyy-MM-dd HH:mm:ss`. */
  time: string;
  yearField?: string;
}

export interface RenderedForm {
  name: string;
  bytes: Buffer;
}

/** In twentieths of a point. */
const A4 = { size: { width: 11906, height: 16838 }, margin: { top: 850, bottom: 850, left: 1130, right: 1130 } };
/** Fonts that every Chinese Windows has, at 10.5 points. */
const BODY_TEXT = {
  size: 21,
  font: { ascii: 'Times New Roman', hAnsi: 'Times New Roman', eastAsia: 'SimSun' },
  language: { eastAsia: 'zh-CN' },
};

async function documentOf({ name }: FormSource, copies: Scope[], footer?: Footer): Promise<RenderedForm> {
  const sections = copies.map((scope) => ({
    properties: { page: A4 },
    footers: footer && { default: footer },
    // Word needs a paragraph after the last table.
    children: [...layOut(scope), new Paragraph({})],
  }));
  const document = new Document({ styles: { default: { document: { run: BODY_TEXT } } }, sections });
  return { name: `${name}.docx`, bytes: await packReproducibly(document) };
}

/** One editable document for each form; none when there is nothing to hand over. */
export async function renderForms(
  forms: readonly FormSource[],
  { packages, ...facts }: FormFacts,
): Promise<RenderedForm[]> {
  if (!packages.length) return [];
  const scopesOf = (form: FormSource): Scope[] =>
    copiesOf(form, packages).map((carriers) => ({ ...facts, form, carriers }));
  return Promise.all(forms.map((form) => documentOf(form, scopesOf(form))));
}

/** A form that is filled in already. Its pages are numbered, since only the last is signed. */
export function renderFilled(form: FormSource): Promise<RenderedForm> {
  const numbers = new TextRun({
    children: ['第 ', PageNumber.CURRENT, ' 页　共 ', PageNumber.TOTAL_PAGES, ' 页'],
    size: 18,
  });
  const footer = new Footer({ children: [new Paragraph({ alignment: 'center', children: [numbers] })] });
  return documentOf(form, [{ form, carriers: [], checks: [], time: '', verbatim: true }], footer);
}

function copiesOf({ separateBy }: FormSource, packages: readonly Deliverable[]): Deliverable[][] {
  const copies = new Map<string | undefined, Deliverable[]>();
  for (const carrier of packages) {
    const key = separateBy && carrier.fields[separateBy]?.join('\n');
    const copy = copies.get(key) ?? [];
    copy.push(carrier);
    copies.set(key, copy);
  }
  return [...copies.values()];
}
