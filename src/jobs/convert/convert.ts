import type { Finding } from '../../findings/finding.js';
import type { Report } from '../../report/report.js';
import { adjustRecords } from '../input/adjust-records.js';
import type { Batches } from '../input/batches.js';
import { discover } from '../input/discover.js';
import { joinVolumes } from '../input/join-volumes.js';
import { type ConvertOptions, missingOption } from '../options.js';
import { refuseOutputAsInput } from '../overlap.js';
import { RunContext } from '../run-context.js';
import { checkFiles } from './check-files.js';
import { type CheckWatch, type ConversionContext, checkSettings, openContext } from './context.js';
import { isCorrectionsFile } from './correct.js';
import { countPages } from './count-pages.js';
import { finishReport } from './finish-report.js';
import { matchScans } from './match-scans.js';
import { numberingRounds } from './number-records.js';
import { readUnit, type UnitPass } from './read-unit.js';
import { writeCorrectionsWorkbook } from './report-corrections.js';
import { writeUnits } from './write-units.js';

/** Converts catalogues and packages. Faults in the data are in the report; what keeps it from running is thrown. */
export function convert(paths: string | readonly string[], options: ConvertOptions): Promise<Report> {
  return runConversion([paths].flat(), options, false);
}

/** What a conversion would make of the first records of each input. Nothing is written. */
export function previewConversion(paths: readonly string[], options: ConvertOptions): Promise<Report> {
  return runConversion(paths, { ...options, dryRun: true, onInvalid: 'keep' }, true);
}

/** A dry run that is watched. */
export function checkConversion(paths: readonly string[], options: ConvertOptions, watch: CheckWatch): Promise<Report> {
  return runConversion(paths, { ...options, dryRun: true }, false, watch);
}

async function runConversion(
  paths: readonly string[],
  options: ConvertOptions,
  previewOnly: boolean,
  watch?: CheckWatch,
): Promise<Report> {
  if (!options.out && !options.dryRun) throw missingOption('--out DIR');
  const run = await RunContext.open(options, options.to);
  run.previewOnly = previewOnly;
  run.pool.memory = watch?.memory;
  try {
    const settings = await checkSettings(run, options);
    refuseOutputAsInput(options.out, paths);
    const skipped: Finding[] = [];
    const found = await discover(paths, run, (finding) => void skipped.push(finding), options.out);
    const inputs = found.filter((input) => !isCorrectionsFile(input, options));
    const context = await openContext(settings, inputs, skipped, watch);
    if (!('run' in context)) return context;
    await writeUnits(context, (pass) => recordsOf(pass, context));
    const report = await finishReport(context);
    if (watch?.workbookFolder) await writeCorrectionsWorkbook(context, watch.workbookFolder);
    return report;
  } finally {
    await run.close();
  }
}

/** The stages between a unit's bytes and the writer, which holds each record to the target's rules. */
async function* recordsOf(pass: UnitPass, context: ConversionContext): Batches {
  const { run, target, reader, adjuster, numbering, scanMatcher } = context;
  const { nested } = target.format.catalogue;
  const wanted = (): boolean => nested || reader.mayHoldVolumes || !!scanMatcher?.volumes.any;

  const read = readUnit(pass, context);
  const adjusted = adjustRecords(read, adjuster, target.format.neutral);
  const joined = joinVolumes(adjusted, run, { adjuster, wanted, expectsVolumes: nested });
  const withScans = matchScans(joined, context);
  for (const numbered of numberingRounds(withScans, run, numbering, adjuster, target.format))
    yield* pass.numbersOnly ? numbered : countPages(checkFiles(numbered, context), context);
}
