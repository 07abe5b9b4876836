import { existsSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { Fault, type Finding, severityOf } from '../../../findings/finding.js';
import type { Format } from '../../../mapping/format.js';
import { Adjuster } from '../../../read/adjust/adjust.js';
import type { ArchiveRecord } from '../../../record/record.js';
import { FlowTally } from '../../../report/flows.js';
import { foldName } from '../../../storage/safe-name.js';
import { valueIn } from '../../../values/outcome.js';
import type { Numbering } from '../../../write/projection/numbering.js';
import { discover, type Input } from '../../input/discover.js';
import { RecordReader } from '../../input/record-reader.js';
import type { ConvertOptions } from '../../options.js';
import { RunContext } from '../../run-context.js';
import { Delivered } from './delivered.js';
import { crosswalkIn, type EarlierOutput, findEarlierOutputs, lastName } from './earlier-output.js';

/** What a conversion has to know of the outputs that it follows. */
export interface Precedent {
  delivered: Delivered;
  findings: Finding[];
  /** Whether a package's name was used, or has a serial below one that was. */
  isTaken: (name: string) => boolean;
}

/** A longer serial is a time, which goes on by itself. */
const COUNTED_SERIAL = /^(.*\D)(\d{1,6})$/;

function namesTaken(paths: readonly string[], { layout }: Format, options: ConvertOptions): Precedent['isTaken'] {
  const names = new Set(paths.map((path) => foldName(basename(path).replace(/\.zip$/i, ''))));
  const highest = new Map<string, number>();
  for (const name of options.serial === undefined ? names : []) {
    const [, stem, serial] = COUNTED_SERIAL.exec(name) ?? [];
    if (stem) highest.set(stem, Math.max(highest.get(stem) ?? 0, Number(serial)));
  }
  if (!layout?.name.uses('serial')) return () => false;
  return (name) => {
    const [, stem = '', serial] = COUNTED_SERIAL.exec(foldName(name)) ?? [];
    return names.has(foldName(name)) || Number(serial) <= (highest.get(stem) ?? -1);
  };
}

/** The crosswalk still has the numbers of a deliverable that was moved away. */
async function readCrosswalks(
  { reports }: EarlierOutput,
  { registry }: RunContext,
  delivered: Delivered,
  numbering: Numbering,
): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const { folder, report } of reports) {
    let anyKeyless = false;
    const { identifiers } = registry.formats.find(({ id }) => id === report.target) ?? registry;
    for await (const rows of crosswalkIn(folder)) {
      for (const { old, own, row } of rows) {
        const place = { file: join(folder, 'crosswalk.csv'), row };
        anyKeyless ||= !old && !!own;
        delivered.addCrossing(old, own, place);
        const split = identifiers.split(own);
        if (!split) continue;
        const values = registry.vocabulary.blank.slice();
        for (const [at, { term, rule }] of split.pattern.parts.entries())
          values[term.slot] = (split.texts[at] && valueIn(rule.read(split.texts[at], ''))) || '';
        numbering.reserve({ scheme: split.pattern.scheme, values, place });
      }
    }
    for (const { path: value } of anyKeyless ? report.outputs : [])
      if (!existsSync(join(folder, '..', value)))
        findings.push({ code: 'after.moved', value, source: { file: folder } });
  }
  return findings;
}

/** Gives the paths of what it read. The user's --from, --map and --encoding are for the new inputs alone. */
async function readDeliverables(
  { reports, paths }: EarlierOutput,
  { mappings, lang, signal }: ConvertOptions,
  each: (record: ArchiveRecord, format: Format) => void,
): Promise<string[]> {
  if (paths.length === 0) return [];
  const run = await RunContext.open({ mappings, lang, signal });
  // Without a crosswalk, the numbers of what cannot be read would be given again.
  const report = (finding: Finding): void => {
    if (reports.length === 0 && severityOf(finding) === 'error') throw new Fault(finding);
  };
  try {
    const inputs = await discover(paths, run, () => {}).catch((error: unknown) => {
      if (!(error instanceof Fault) || error.code !== 'input.nothing') throw error;
      if (reports.length === 0) throw new Fault({ ...error.finding, code: 'usage.after' });
      return [];
    });
    const reader = new RecordReader(run, inputs, (await Adjuster.create({}, run.registry, run.names)).reader);
    const ledger = { inputs: [], report, flows: new FlowTally(run.registry.vocabulary) };
    for (const input of inputs) {
      for await (const { records, format } of reader.records([input], { ledger, depth: 'none' }))
        for (const record of records) each(record, format as Format);
      await reader.closeStores();
    }
    return inputs.map(({ path }) => path);
  } finally {
    await run.close();
  }
}

/** Reads earlier outputs, and has the numbering go on from them. */
export async function goOnFrom(
  places: readonly string[],
  inputs: readonly Input[],
  run: RunContext,
  options: ConvertOptions,
  target: Format,
  numbering: Numbering,
): Promise<Precedent> {
  const delivered = new Delivered(run.registry, target, options.renumber ?? false, run.language);
  const names: string[] = [];
  const findings: Finding[] = [];
  const outputs = findEarlierOutputs(places, options.out, findings);
  const reports = outputs.flatMap((output) => output.reports);
  const sources = new Set(reports.flatMap(({ report }) => report.inputs.map(({ path }) => lastName(path))));
  delivered.hasSameSource = inputs.some(({ path }) => sources.has(lastName(path)));
  for (const output of outputs) {
    findings.push(...(await readCrosswalks(output, run, delivered, numbering)));
    const paths = await readDeliverables(output, options, (record, { key, implied }) => {
      for (const [{ slot }, value] of implied) record.values[slot] ||= value;
      numbering.reserve(record);
      delivered.addRecord(record, record.raw[key.slot] as string);
    });
    for (const path of [...paths, ...output.reports.flatMap(({ report }) => report.outputs.map(({ path }) => path))])
      names.push(resolve(path));
  }
  return { delivered, findings, isTaken: namesTaken(names, target, options) };
}
