import { join } from 'node:path';
import { WORKBOOK_NAME } from '../../read/corrections/workbook-layout.js';
import { inFixedOrder, sourceRows } from '../input/source-rows.js';
import type { ConversionContext } from './context.js';
import { blanksFilledBy } from './correct.js';

/** What no row accounts for: corrections that found none, and the replacements that apply to all. */
export function reportCorrections({ corrector, corrections, ledger }: ConversionContext): void {
  for (const finding of corrector?.lostIn(undefined) ?? []) ledger.report(finding);
  for (const [field, text] of Object.entries(blanksFilledBy(corrections)))
    ledger.corrections.add({ field, old: '', new: text, everywhere: true });
  for (const { field, value } of corrections?.replacements ?? [])
    if (value && !ledger.corrections.hasReplaced(field, value))
      ledger.report({ code: 'correction.unused', field, value });
}

/** Only a run with something to correct, or with corrections to keep, reads its sources again for the workbook. */
export async function writeCorrectionsWorkbook(context: ConversionContext, folder: string): Promise<void> {
  const { run, inputs, corrector, corrections, ledger, now } = context;
  const { problems } = ledger.corrections;
  if (!corrections && !problems.flush()) return;
  const { Worklist } = await import('../../report/corrections/worklist.js');
  const { writeCorrections } = await import('../../report/corrections/workbook.js');
  const { language } = run;
  const { vocabulary } = run.registry;
  const worklist = new Worklist(vocabulary, language, run.tempFile, corrector);
  const paths = inFixedOrder(inputs).map(({ path }) => path);
  const rows = sourceRows(inputs, run, (input) => worklist.concerns(input));
  await worklist.collect(() => problems.lines(), paths, rows);
  const { rows: corrected = [], replacements = [] } = corrections ?? {};
  const content = { worklist, corrected: corrected.length, replacements, vocabulary, language, time: now };
  await writeCorrections(join(folder, WORKBOOK_NAME), content);
}
