import { statSync } from 'node:fs';
import { Fault, type Finding } from '../findings/finding.js';
import { Adjuster } from '../normalise/adjust.js';
import type { Restorer } from '../normalise/restore.js';
import { assembleReport, writeReport } from '../report/assemble.js';
import { Ledger } from '../report/ledger.js';
import type { Report } from '../report/report.js';
import { isWithin } from '../storage/paths.js';
import type { Store } from '../storage/store.js';
import { Conversion, type Means } from './conversion.js';
import { discover, type Input, unitsOf } from './discover.js';
import { type ConvertOptions, missingOption, timeOf } from './options.js';
import { RecordReader } from './read.js';
import { Run } from './run.js';
import { Target } from './target.js';
import { Workspace } from './workspace.js';

/** Where all input shares its deliverables, the packages that are fit go together, and the others each fail alone. */
async function arrangeUnits(
  inputs: readonly Input[],
  conversion: Conversion,
  { target, options }: Means,
): Promise<Input[][]> {
  const units = unitsOf(inputs);
  // The first to claim a number keeps it, and a package's numbers have been given out already.
  if (options.renumber && units[0]?.[0]?.kind === 'file') units.push(units.shift() as Input[]);
  if (!target.merges || units.length === 1) return units;
  const fit = (options.onInvalid ?? 'fail') === 'fail' ? await conversion.sift(units) : units.map(() => true);
  return [units.filter((_, at) => fit[at]).flat(), ...units.filter((_, at) => !fit[at])].filter((unit) => unit.length);
}

async function convertUnits(
  inputs: readonly Input[],
  means: Means,
  ledger: Ledger,
  workspace: Workspace | undefined,
): Promise<void> {
  const conversion = new Conversion(means);
  const finished = workspace?.journal.state.units ?? [];
  // One unit's packages are written while the next is read and checked.
  let publishing = Promise.resolve();
  try {
    for (const [index, unit] of (await arrangeUnits(inputs, conversion, means)).entries()) {
      if (index < finished.length) {
        await conversion.replay(unit, finished[index] as boolean);
        continue;
      }
      const output = await conversion.prepare(unit, ledger);
      const [stores, state] = [means.reader.takeStores(), ledger.state];
      await publishing;
      publishing = (async () => {
        if (workspace) await output?.publish(workspace.destination);
        workspace?.journal.finishUnit(output !== undefined, state);
      })().finally(() => Promise.all(stores.map((store) => store.close())));
      publishing.catch(() => {});
    }
  } catch (error) {
    await publishing.catch(() => {});
    throw error;
  }
  await publishing;
}

/** Converts catalogues and packages. Faults in the data are in the report; what keeps it from running is thrown. */
export function convert(paths: string | readonly string[], options: ConvertOptions): Promise<Report> {
  return runConversion(paths, options, false);
}

/** What a conversion would make of the first records of each input. Nothing is written. */
export function previewConversion(paths: readonly string[], options: ConvertOptions): Promise<Report> {
  return runConversion(paths, { ...options, dryRun: true, onInvalid: 'keep' }, true);
}

async function runConversion(
  paths: string | readonly string[],
  options: ConvertOptions,
  glimpse: boolean,
): Promise<Report> {
  const { out, dryRun = false } = options;
  if (!out && !dryRun) throw missingOption('--out DIR');
  const run = await Run.open(options, options.to);
  run.glimpse = glimpse;
  let workspace: Workspace | undefined;
  let restorer: Restorer | undefined;
  let reader: RecordReader | undefined;
  let scans: Store | undefined;
  try {
    const { registry } = run;
    const target = new Target(run, options);
    const adjuster = await Adjuster.create(options, registry, run.names, target.format);
    const early: Finding[] = [];
    const hold = (finding: Finding): void => void early.push(finding);
    const given = [paths].flat();
    const around =
      out &&
      given.find(
        (path) =>
          statSync(path, { throwIfNoEntry: false })?.isDirectory() && isWithin(path, out) && isWithin(out, path),
      );
    if (around) throw new Fault({ code: 'output.overlaps', value: around, source: { file: out } });
    const inputs = await discover(given, run, hold, out);
    if (options.restore !== undefined)
      restorer = new (await import('../normalise/restore.js')).Restorer([options.restore].flat(), registry);
    let now = timeOf(options.now);
    if (out && !dryRun) {
      const opened = Workspace.open(out, inputs, options, run, now);
      if (!(opened instanceof Workspace)) return opened;
      workspace = opened;
      now = workspace.journal.state.now;
    }
    scans = options.files === undefined ? undefined : await run.openStore(options.files, hold);
    const attacher = scans && new (await import('../package/attach.js')).Attacher(scans, registry);
    const state = workspace?.journal.state;
    const files = workspace && { folder: workspace.reportFolder, converting: true };
    const ledger = new Ledger(registry, run.language, files, structuredClone(state?.ledger));
    // What the scans' folder refused is left out, and a record that needed it says so itself.
    if (!state?.ledger) for (const finding of early) ledger.report({ ...finding, severity: 'warning' });
    reader = new RecordReader(run, inputs, adjuster, restorer);
    await target.checkFixed();
    await convertUnits(inputs, { run, target, options, reader, adjuster, attacher, now }, ledger, workspace);
    reader.throwIfNothingWasRead(ledger);

    attacher?.reportUnused((finding) => ledger.report(finding));
    for (const value of run.map.unseen()) ledger.report({ code: 'column.unseen', value });
    for (const file of adjuster.unusedLookups) ledger.report({ code: 'lookup.unused', source: { file } });
    for (const finding of restorer?.leftOver ?? []) ledger.report(finding);
    for (const value of workspace?.stale(target.format.id) ?? []) ledger.report({ code: 'output.stale', value });
    const outputs = workspace?.journal.published ?? [];
    const mayMixSecrecy = target.content && !target.format.layout?.classifiedName;
    for (const { path: file, classified: count, records } of outputs) {
      if (mayMixSecrecy && count > 0 && count < records)
        ledger.report({ code: 'package.mixed-secrecy', severity: 'warning', params: { count }, source: { file } });
    }
    const report = assembleReport(ledger, {
      command: 'convert',
      time: now,
      target: target.format.id,
      dryRun,
      fingerprint: state?.fingerprint,
      outputs,
    });
    if (workspace) {
      ledger.rejects?.finish();
      await writeReport(report, workspace.reportFolder, registry);
      ledger.rejects?.tidy();
      workspace.finish(report);
      workspace = undefined;
    }
    return report;
  } finally {
    restorer?.close();
    await Promise.all([scans, ...(reader?.takeStores() ?? [])].map((store) => store?.close()));
    await run.close();
    workspace?.abandon();
  }
}
