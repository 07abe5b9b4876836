import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Language } from '../../findings/definition.js';
import type { Job } from '../../jobs/convert/job-file.js';
import { CARRIED_MARK } from '../../mapping/rows/cells.js';
import type { Corrections } from '../../read/corrections/corrections.js';
import { makeFolder } from '../../storage/disk/file-operations.js';
import { attempt } from '../../storage/disk/io-fault.js';
import { CSV_BOM, csvLine } from '../../syntax/csv/writer.js';
import type { Draft, LookupTable } from '../protocol.js';

/** A draft as the engine takes it. */
export interface WorkingJob {
  job: Omit<Job, 'corrections'> & { corrections: Corrections };
  /** Those of the job's lookups that were made on the page. */
  lookupFiles: string[];
}

function writeLookup({ from, to, pairs }: LookupTable, path: string): void {
  const headings = [from.startsWith(CARRIED_MARK) ? from.slice(1) : from, from === to ? `新${to}` : to];
  const text = CSV_BOM + [headings, ...Object.entries(pairs)].map((cells) => csvLine(cells)).join('');
  // An interrupted run is resumed only if its files have their old times.
  if (!existsSync(path) || readFileSync(path, 'utf8') !== text) attempt(path, () => writeFileSync(path, text));
}

export function withMappings(own: readonly string[] = [], served: readonly string[] = []): string[] | undefined {
  const all = [...new Set([...served, ...own].map((path) => resolve(path)))];
  return all.length ? all : undefined;
}

/** Writes the draft's lookup tables into `folder`. */
export function workingJobOf(draft: Draft, folder: string, lang: Language, mappings?: readonly string[]): WorkingJob {
  const tables = draft.lookups.filter(({ pairs }) => Object.keys(pairs).length > 0);
  if (tables.length) makeFolder(folder);
  const lookupFiles = tables.map((table, at) => {
    const path = join(folder, `lookup-${at + 1}.csv`);
    writeLookup(table, path);
    return path;
  });
  const { job, corrections } = draft;
  const lookup = [...(job.lookup ?? []), ...lookupFiles];
  return {
    job: {
      ...job,
      // These stay in the draft, for when the switch is turned off again.
      ...(job.catalogueOnly && { files: undefined, pages: undefined }),
      lookup: lookup.length ? lookup : undefined,
      mappings: withMappings(job.mappings, mappings),
      corrections,
      lang,
    },
    lookupFiles,
  };
}
