import { Document, Paragraph } from 'docx';
import type { FormSource } from '../../mapping/source/forms.js';
import type { CheckResult, Deliverable } from '../report.js';
import { layOut } from './layout.js';
import { packReproducibly } from './pack.js';

export interface FormFacts {
  packages: readonly Deliverable[];
  /** Their titles are printed as they are, so they should be in the form's language. */
  checks: readonly CheckResult[];
  /** `yyyy-MM-dd HH:mm:ss`. */
  time: string;
}

/** In twentieths of a point. */
const A4 = { size: { width: 11906, height: 16838 }, margin: { top: 850, bottom: 850, left: 1130, right: 1130 } };
/** Fonts that every Chinese Windows has, at 10.5 points. */
const BODY_TEXT = {
  size: 21,
  font: { ascii: 'Times New Roman', hAnsi: 'Times New Roman', eastAsia: 'SimSun' },
  language: { eastAsia: 'zh-CN' },
};

/** One editable document for each form; none when there is nothing to hand over. */
export async function renderForms(
  forms: readonly FormSource[],
  { packages, checks, time }: FormFacts,
): Promise<{ name: string; bytes: Buffer }[]> {
  if (!packages.length) return [];
  return Promise.all(
    forms.map(async (form) => {
      const sections = copiesOf(form, packages).map((carriers) => ({
        properties: { page: A4 },
        // Word needs a paragraph after the last table.
        children: [...layOut({ form, carriers, checks, time }), new Paragraph({})],
      }));
      const document = new Document({ styles: { default: { document: { run: BODY_TEXT } } }, sections });
      return { name: `${form.name}.docx`, bytes: await packReproducibly(document) };
    }),
  );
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
