import { existsSync, statSync } from 'node:fs';
import { ContentRules } from '../../checks/content-rules.js';
import type { ResultMemory } from '../../content/result-memory.js';
import type { Finding } from '../../findings/finding.js';
import { Adjuster } from '../../read/adjust/adjust.js';
import type { Restorer } from '../../read/adjust/restore.js';
import type { Corrections } from '../../read/corrections/corrections.js';
import type { Corrector } from '../../read/corrections/corrector.js';
import type { Placement } from '../../read/corrections/row-identity.js';
import type { ScanMatcher } from '../../read/scans/scan-matcher.js';
import { Ledger, type LedgerListener } from '../../report/ledger.js';
import type { Report } from '../../report/report.js';
import type { Store } from '../../storage/store.js';
import { Numbering } from '../../write/projection/numbering.js';
import type { Input } from '../input/discover.js';
import { RecordReader } from '../input/record-reader.js';
import { badOption, type ConvertOptions, timeOf } from '../options.js';
import type { RunContext } from '../run-context.js';
import { earlierPlaces } from './after/earlier-places.js';
import { blanksFilledBy, loadCorrections, openCorrector } from './correct.js';
import { StagingFolder } from './staging-folder.js';
import { Target } from './target.js';

/** What the stages of one conversion share. */
export interface ConversionContext {
  run: RunContext;
  options: ConvertOptions;
  inputs: readonly Input[];
  target: Target;
  reader: RecordReader;
  restorer: Restorer | undefined;
  corrections: Corrections | undefined;
  corrector: Corrector | undefined;
  adjuster: Adjuster;
  scanMatcher: ScanMatcher | undefined;
  /** Numbers and duplicates are shared by all units of a run. */
  numbering: Numbering;
  ledger: Ledger;
  /** Absent in a dry run. */
  staging: StagingFolder | undefined;
  /** The target has rules for dpi, sample rates or bit rates. */
  measuresMedia: boolean;
  now: string;
}

/** For a front that checks the same conversion again and again. */
export interface CheckWatch {
  listener: LedgerListener;
  /** The rows of the corrections, which it has found already. */
  placement: Placement;
  memory: ResultMemory;
  /** Where to write corrections.xlsx, although nothing else is written. */
  workbookFolder?: string;
}

/** The options, checked before any input is looked at. */
export type ConversionSettings = Pick<ConversionContext, 'run' | 'options' | 'target' | 'adjuster' | 'corrections'>;

const packageFormats = ({ registry }: RunContext): string =>
  `${registry.formats.flatMap(({ id, layout }) => (layout ? id : [])).join(', ')} (--pages)`;

export async function checkSettings(run: RunContext, options: ConvertOptions): Promise<ConversionSettings> {
  const target = new Target(run, options);
  // A catalogue alone would describe PDFs that nobody gets.
  if (options.pages && !target.content)
    throw badOption('--to', options.catalogueOnly ? `${options.to} --catalogue-only` : options.to, packageFormats(run));
  const corrections = await loadCorrections(run, options);
  const adjustments = { ...options, default: { ...blanksFilledBy(corrections), ...options.default } };
  const adjuster = await Adjuster.create(adjustments, run.registry, run.names, target.format);
  return { run, options, target, adjuster, corrections };
}

async function openRestorer({ run, options }: ConversionSettings): Promise<Restorer | undefined> {
  const places = [options.restore ?? []].flat();
  if (places.length === 0) return undefined;
  const { Restorer } = await import('../../read/adjust/restore.js');
  const restorer = new Restorer(places, run.registry);
  run.onClose(() => restorer.close());
  return restorer;
}

const isFolder = (path: string | undefined): boolean => !!path && existsSync(path) && statSync(path).isDirectory();

async function openScans({ run, options }: ConversionSettings, refused: Finding[]): Promise<Store | undefined> {
  if (options.files === undefined) return undefined;
  const scans = await run.openStore(options.files, (finding) => void refused.push(finding));
  run.onClose(() => scans.close());
  return scans;
}

/** With what says whether an earlier output has taken a package's name. */
async function openNumbering(
  { run, options, target }: ConversionSettings,
  inputs: readonly Input[],
  warnings: Finding[],
): Promise<[Numbering, ((name: string) => boolean)?]> {
  const { renumber = false, onInvalid = 'fail' } = options;
  const numbering = new Numbering(run.registry, target.format, renumber, run.language, onInvalid !== 'fail');
  const { places, complete } = earlierPlaces(inputs, options);
  numbering.knowsEarlierNumbers = complete;
  if (places.length === 0) return [numbering];
  const { goOnFrom } = await import('./after/go-on-from.js');
  const { delivered, findings, isTaken } = await goOnFrom(places, inputs, run, options, target.format, numbering);
  warnings.push(...findings);
  numbering.delivered = delivered;
  return [numbering, isTaken];
}

/** Gives the earlier report instead when asked to resume a run that had finished. */
export async function openContext(
  settings: ConversionSettings,
  inputs: readonly Input[],
  skipped: Finding[],
  watch?: CheckWatch,
): Promise<ConversionContext | Report> {
  const { run, options, target, adjuster } = settings;
  const restorer = await openRestorer(settings);
  const [numbering, isTaken] = await openNumbering(settings, inputs, skipped);
  const startTime = timeOf(options.now);
  // An archive may have to be unpacked, which is done beside the output.
  const listed = isFolder(options.files) ? await openScans(settings, skipped) : undefined;
  const staging =
    options.out && !options.dryRun
      ? StagingFolder.open(options.out, inputs, options, run, startTime, listed)
      : undefined;
  if (staging && !(staging instanceof StagingFolder)) return staging;
  if (staging && isTaken) staging.destination.isTakenElsewhere = isTaken;
  const scans = listed ?? (await openScans(settings, skipped));
  const scanMatcher = scans && new (await import('../../read/scans/scan-matcher.js')).ScanMatcher(scans, run.registry);
  const state = staging?.journal.state;
  const folder = staging?.reportFolder ?? watch?.workbookFolder;
  const files =
    folder === undefined
      ? undefined
      : {
          folder,
          converting: true,
          printing: options.printCatalogue,
          merging: !!options.pages,
        };
  const ledger = new Ledger(run.registry, run.language, files, structuredClone(state?.ledger));
  ledger.listener = watch?.listener;
  // What the scans' folder refused is left out, and a record that needed it says so itself.
  if (!state?.ledger) for (const finding of skipped) ledger.report({ ...finding, severity: 'warning' });
  await target.checkFixed();
  const corrector = await openCorrector(settings.corrections, inputs, run, watch?.placement);
  // These texts name a row that is not found, and are a third of the memory that a workbook's rows take.
  if (typeof options.corrections === 'string' && !watch)
    for (const { correction } of corrector?.placement.found ?? []) correction.known = undefined;
  return {
    ...settings,
    inputs,
    reader: new RecordReader(run, inputs, adjuster.reader, restorer),
    restorer,
    corrector,
    scanMatcher,
    numbering,
    ledger,
    staging,
    measuresMedia: target.content && new ContentRules(target.format).measures,
    now: state?.now ?? startTime,
  };
}
