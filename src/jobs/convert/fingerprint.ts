import { createHash, hash } from 'node:crypto';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { attempt } from '../../storage/disk/io-fault.js';
import { surveyFiles } from '../../storage/disk/stamps.js';
import type { Store } from '../../storage/store.js';
import type { Input } from '../input/discover.js';
import type { ConvertOptions } from '../options.js';

/** Options that do not change what is written. */
const INCIDENTAL = ['out', 'resume', 'force', 'signal', 'onProgress', 'lang'];
/** What is read with a DBF. */
const DBF_COMPANIONS = ['fpt', 'FPT', 'dbt', 'DBT', 'cpg', 'CPG'];
const ENTRIES_AT_ONCE = 1024;

export function filesRead(inputs: readonly Input[], options: ConvertOptions): string[] {
  const { files, restore = [], after = [], lookup = [], replace = {} } = options;
  const corrections = typeof options.corrections === 'string' ? options.corrections : undefined;
  return [
    ...inputs.map(({ path }) => path),
    files,
    corrections,
    ...[restore, after].flat(),
    ...lookup,
    ...Object.values(replace),
  ].filter((path) => path !== undefined);
}

function digestOfListing({ entries }: Store, start: string): string {
  const digest = createHash('sha256').update(start);
  for (let at = 0; at < entries.length; at += ENTRIES_AT_ONCE) {
    const some = entries.slice(at, at + ENTRIES_AT_ONCE);
    digest.update(some.map(({ path }) => path).join('\n'));
    digest.update(Float64Array.from(some, ({ size }) => size));
    digest.update(Float64Array.from(some, ({ changed }) => changed ?? 0));
  }
  return digest.digest('hex');
}

function mappingFilesAt(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path];
  const names = readdirSync(path).filter((name) => /\.ya?ml$/i.test(name));
  return names.sort().map((name) => join(path, name));
}

/**
 * Stands for the inputs and options of a run. It is stored: a digest of the options and the files that they name, and
 * after a dot, one of what is inside the folders. Runs from before there was a second part stored only the first.
 */
export class Fingerprint {
  readonly text: string;
  private readonly named: string[];
  private readonly lastChange: () => number;

  /** `listed` is the folder of `--files`, whose listing spares a second walk. */
  constructor(inputs: readonly Input[], options: ConvertOptions, listed?: Store) {
    const stamps = filesRead(inputs, options).map((path) => {
      const stats = attempt(path, () => statSync(path));
      return stats.isFile() ? [resolve(path), stats.size, Math.floor(stats.mtimeMs)] : [resolve(path)];
    });
    const given = Object.entries(options)
      .filter(([key, value]) => !INCIDENTAL.includes(key) && value !== undefined)
      .sort(([a], [b]) => (a < b ? -1 : 1));
    const effective = given.filter(([, value]) => !Array.isArray(value) || value.length > 0);
    this.named = [effective, given].map((pairs) => hash('sha256', JSON.stringify([stamps, pairs])));

    const folders = stamps.flatMap(([path, size]) => (size === undefined ? (path as string) : []));
    const companions = inputs
      .filter(({ path }) => /\.dbf$/i.test(path))
      .flatMap(({ path }) => DBF_COMPANIONS.map((ending) => path.slice(0, -3) + ending))
      .filter((path) => existsSync(path));
    // A folder of mappings may be the working folder, where much else changes.
    const mappings = (options.mappings ?? []).flatMap(mappingFilesAt);
    const others = [...folders, ...companions, ...mappings].map((path) => resolve(path));
    const out = options.out && resolve(options.out);
    const unlisted = others.filter((path) => !listed || path !== resolve(listed.name));
    const surveyed = surveyFiles(unlisted, out).digest;
    const digest = listed ? digestOfListing(listed, surveyed) : surveyed;
    this.lastChange = () => surveyFiles(others, out).lastChange;
    this.text = `${this.named[0]}${others.length ? `.${digest}` : ''}`;
  }

  /** Whether a fingerprint that was stored in `file` is of the same run. */
  matches(stored: string | undefined, file: string): boolean {
    return stored === this.text || (this.named.includes(stored ?? '') && this.lastChange() <= statSync(file).mtimeMs);
  }
}
