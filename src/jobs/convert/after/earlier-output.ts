import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve, win32 } from 'node:path';
import { Fault, type Finding } from '../../../findings/finding.js';
import { REPORT_FOLDER } from '../../../report/assemble.js';
import type { Report } from '../../../report/report.js';
import { openDiskFile } from '../../../storage/disk/disk-file.js';
import { attempt } from '../../../storage/disk/io-fault.js';
import { isWithin } from '../../../storage/disk/paths.js';
import { foldName } from '../../../storage/safe-name.js';
import { unguard } from '../../../syntax/csv/formula-guard.js';
import { CsvParser } from '../../../syntax/csv/parser.js';
import { openText } from '../../../syntax/encoding/text.js';
import { Journal } from '../../../write/folder/journal.js';
import { reportIn } from '../../../write/folder/report-folder.js';

/** What `--after` names: the output folder of earlier conversions, or bare deliverables. */
export interface EarlierOutput {
  /** Of the conversions whose deliverables were not all replaced since. */
  reports: { folder: string; report: Report }[];
  /** The deliverables that are still there. */
  paths: string[];
}

const REPORT_NAME = new RegExp(`^${REPORT_FOLDER}(?:-(\\d+))?$`);

/** The newest first. Each later run moved the one before it to the next free number. */
function conversionsIn(out: string): EarlierOutput['reports'] {
  const age = (name: string): number => -Number(REPORT_NAME.exec(name)?.[1] ?? Number.MAX_SAFE_INTEGER);
  const names = readdirSync(out).filter((name) => REPORT_NAME.test(name));
  return names
    .sort((a, b) => age(a) - age(b))
    .flatMap((name) => {
      const report = reportIn(join(out, name));
      return report?.command === 'convert' ? { folder: join(out, name), report } : [];
    });
}

function findEarlierOutput(place: string): EarlierOutput {
  if (!attempt(place, () => statSync(place)).isDirectory()) return { reports: [], paths: [place] };
  const out = REPORT_NAME.test(basename(resolve(place))) && reportIn(place) ? dirname(resolve(place)) : place;
  if (Journal.interrupted(out)?.hasProgress) throw new Fault({ code: 'usage.after-unfinished', source: { file: out } });
  const conversions = attempt(out, () => conversionsIn(out));
  if (conversions.length === 0) return { reports: [], paths: [place] };
  const names = new Set<string>();
  const reports = conversions.filter(({ report }) => {
    const before = names.size;
    for (const { path } of report.outputs) names.add(path);
    return names.size > before;
  });
  return { reports, paths: [...names].map((name) => join(out, name)).filter((path) => existsSync(path)) };
}

/** A report may have been written on another system, and from another working folder. */
export const lastName = (path: string): string => foldName(win32.basename(path));

/** The outputs that are named, and those that they followed in their turn, for all belong to one transfer. */
export function findEarlierOutputs(
  named: readonly string[],
  out: string | undefined,
  warnings: Finding[],
): EarlierOutput[] {
  const outputs = named.map(findEarlierOutput);
  const places = named.map((place) => resolve(place));
  for (const { reports } of outputs) {
    for (const { folder, report } of reports) {
      const own = resolve(folder, '..');
      const others = (): string[] => places.filter((place) => !isWithin(place, own));
      for (const place of report.after ?? []) {
        if (others().some((other) => lastName(other) === lastName(place))) continue;
        const found = [resolve(own, '..', win32.basename(place)), resolve(place)].find(
          (path) => path !== own && !(out && isWithin(path, out)) && existsSync(join(path, REPORT_FOLDER)),
        );
        if (found && !places.includes(found)) {
          places.push(found);
          outputs.push(findEarlierOutput(found));
        }
        // With enough others named, it may be one of them under a new name.
        else if (!found && others().length < (report.after?.length ?? 0))
          warnings.push({ code: 'after.unnamed', value: place, source: { file: folder } });
      }
    }
  }
  return outputs;
}

/** The rows of a report's crosswalk.csv, without its heading. */
export async function* crosswalkIn(folder: string): AsyncGenerator<{ old: string; own: string; row: number }[]> {
  const text = await openText(await openDiskFile(join(folder, 'crosswalk.csv')), { report: () => {} });
  const parser = new CsvParser(',');
  const parse = (chunk: string, isLast: boolean): { old: string; own: string; row: number }[] =>
    parser
      .parse(chunk, isLast)
      .filter(({ row }) => row > 1)
      .map(({ cells: [old = '', own = ''], row }) => ({ old: unguard(old), own: unguard(own), row }));
  for await (const chunk of text.chunks()) yield parse(chunk, false);
  yield parse('', true);
}
