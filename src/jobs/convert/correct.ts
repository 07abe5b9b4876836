import { join, resolve } from 'node:path';
import type { Corrections } from '../../read/corrections/corrections.js';
import type { Corrector } from '../../read/corrections/corrector.js';
import { WORKBOOK_NAME } from '../../read/corrections/workbook-layout.js';
import type { ProblemLine } from '../../report/corrections/log.js';
import type { Input } from '../input/discover.js';
import { inFixedOrder, sourceRows } from '../input/source-rows.js';
import type { ConvertOptions } from '../options.js';
import type { RunContext } from '../run-context.js';
import type { ConversionContext } from './context.js';

export async function loadCorrections(
  run: RunContext,
  { corrections }: ConvertOptions,
): Promise<Corrections | undefined> {
  if (typeof corrections !== 'string') return corrections;
  const { readCorrections } = await import('../../read/corrections/workbook-reader.js');
  return readCorrections(corrections, run.registry.vocabulary, run.names);
}

/** It may have been saved into the folder that is being converted. */
export function isCorrectionsFile({ path, found }: Input, { corrections }: ConvertOptions): boolean {
  return found && typeof corrections === 'string' && resolve(path) === resolve(corrections);
}

/** Replacements of a blank wait, as defaults do, until the 档号, the headings and the volume have had their say. */
export function blanksFilledBy(corrections: Corrections | undefined): Record<string, string> {
  const filling = corrections?.replacements.filter(({ value, by }) => !value && by && typeof by === 'string') ?? [];
  return Object.fromEntries(filling.map(({ field, by }) => [field, by as string]));
}

/** Finds the rows that the corrections are for, which takes a pass through the catalogues. */
export async function openCorrector(
  corrections: Corrections | undefined,
  inputs: readonly Input[],
  run: RunContext,
): Promise<Corrector | undefined> {
  if (!corrections) return undefined;
  const { Corrector } = await import('../../read/corrections/corrector.js');
  const { placeCorrections } = await import('../../read/corrections/row-identity.js');
  const rows = sourceRows(corrections.rows.length ? inputs : [], run, () => false);
  const placement = await placeCorrections(corrections.rows, rows);
  // Loose catalogues fail together, so one that may have been renamed must hold them all back.
  const loose = inputs.find(({ kind }) => kind === 'file')?.path ?? (inputs.length === 1 ? inputs[0]?.path : undefined);
  for (const lost of placement.lost) lost.input ??= loose;
  return new Corrector(corrections, placement, run.registry.vocabulary, run.language);
}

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
  const concerned = new Set(corrector?.placement.found.map(({ input }) => input));
  function* lines(): Generator<ProblemLine> {
    for (const text of problems.lines()) {
      const line = JSON.parse(text) as ProblemLine;
      concerned.add(line[0]);
      yield line;
    }
  }
  const worklist = new Worklist(vocabulary, language, run.tempFile, corrector);
  const paths = inFixedOrder(inputs).map(({ path }) => path);
  // The first of a pair may be in an input that has no problem of its own.
  const rows = sourceRows(inputs, run, (input) => concerned.has(input) || worklist.hasPairs);
  await worklist.collect(lines(), paths, rows);
  const { rows: corrected = [], replacements = [] } = corrections ?? {};
  const content = { worklist, corrected: corrected.length, replacements, vocabulary, language, time: now };
  await writeCorrections(join(folder, WORKBOOK_NAME), content);
}
