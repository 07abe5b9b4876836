import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { WORKBOOK_NAME } from '../../read/corrections/workbook-layout.js';
import { REPORT_FOLDER } from '../../report/assemble.js';
import type { Report } from '../../report/report.js';
import { rename, replaceTogether } from '../../storage/disk/file-operations.js';
import { attempt } from '../../storage/disk/io-fault.js';
import { isWithin } from '../../storage/disk/paths.js';

/** The report of an earlier run in this output folder. */
export const earlierReport = (out: string): Report | undefined => reportIn(join(out, REPORT_FOLDER));

export function reportIn(folder: string): Report | undefined {
  try {
    const report = JSON.parse(readFileSync(join(folder, 'report.json'), 'utf8')) as Report;
    return Array.isArray(report.outputs) && Array.isArray(report.files) ? report : undefined;
  } catch {
    return undefined;
  }
}

/** We write the workbook before report.json, so a later one has been saved by the user. */
function holdsEdits(folder: string): boolean {
  const time = (name: string): number => statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  return time(WORKBOOK_NAME) > time('report.json');
}

/**
 * Puts a finished report in place. An earlier one is kept under another name if it may still be needed: it is not
 * ours, it holds an input or the user's corrections, or it has the carried values of deliverables that were not replaced, wherever those are now.
 */
export function publishReport(
  staged: string,
  out: string,
  report: Report,
  inputs: readonly string[],
  spare: () => string,
  force = false,
): void {
  const folder = join(out, REPORT_FOLDER);
  if (existsSync(folder)) {
    const earlier = earlierReport(out);
    const own = new Set(['report.html', ...(earlier?.files ?? [])]);
    const needed =
      attempt(folder, () => readdirSync(folder)).some((name) => !own.has(name)) ||
      holdsEdits(folder) ||
      inputs.some((input) => isWithin(input, folder)) ||
      earlier?.outputs.some(({ path }) => !force || !report.outputs.some((output) => output.path === path));
    let count = 1;
    while (existsSync(`${folder}-${count}`)) count++;
    if (needed) rename(folder, `${folder}-${count}`);
  }
  replaceTogether([{ path: folder, staged }], spare);
}
