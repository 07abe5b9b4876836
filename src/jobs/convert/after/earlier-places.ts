import { basename, dirname, resolve } from 'node:path';
import { Fault } from '../../../findings/finding.js';
import { isWithin } from '../../../storage/disk/paths.js';
import { reportIn } from '../../../write/folder/report-folder.js';
import type { Input } from '../../input/discover.js';
import type { ConvertOptions } from '../../options.js';

/** The outputs that a conversion follows. */
export interface EarlierPlaces {
  places: string[];
  /** No other output is known to belong to the transfer. */
  complete: boolean;
}

const isRejects = (path: string): boolean => /^rejected/i.test(basename(path));

/** Those of `--after`. A rejected.csv that is converted from inside its report follows that report's output unasked. */
export function earlierPlaces(inputs: readonly Input[], { after, out, to }: ConvertOptions): EarlierPlaces {
  const places = [after ?? []].flat();
  const changed = out && places.find((place) => isWithin(out, place) || isWithin(place, out));
  if (changed) throw new Fault({ code: 'output.overlaps', value: changed, source: { file: out } });
  if (places.length || !inputs.every(({ path }) => isRejects(path))) return { places, complete: places.length > 0 };
  let complete = true;
  for (const { path } of inputs) {
    const folder = dirname(resolve(path));
    const report = reportIn(folder);
    const follows = report?.target === to && !(out && isWithin(folder, out));
    if (follows) places.push(folder);
    complete &&= follows && !report?.after && !report?.inputs.some((input) => isRejects(input.path));
  }
  return { places, complete };
}
