import { resolve } from 'node:path';
import type { Corrections } from '../../read/corrections/corrections.js';
import type { Corrector } from '../../read/corrections/corrector.js';
import type { Placement } from '../../read/corrections/row-identity.js';
import type { Input } from '../input/discover.js';
import { sourceRows } from '../input/source-rows.js';
import type { ConvertOptions } from '../options.js';
import type { RunContext } from '../run-context.js';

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
  known?: Placement,
): Promise<Corrector | undefined> {
  if (!corrections) return undefined;
  const { Corrector } = await import('../../read/corrections/corrector.js');
  const { placeCorrections } = await import('../../read/corrections/row-identity.js');
  const rows = sourceRows(corrections.rows.length ? inputs : [], run, () => false);
  const placement = known ?? (await placeCorrections(corrections.rows, rows));
  // Loose catalogues fail together, so one that may have been renamed must hold them all back.
  const loose = inputs.find(({ kind }) => kind === 'file')?.path ?? (inputs.length === 1 ? inputs[0]?.path : undefined);
  for (const lost of placement.lost) lost.input ??= loose;
  return new Corrector(corrections, placement, run.registry.vocabulary, run.language);
}
