import { hash } from 'node:crypto';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { attempt } from '../../storage/disk/io-fault.js';
import { surveyFiles } from '../../storage/disk/stamps.js';
import type { Input } from '../input/discover.js';
import type { ConvertOptions } from '../options.js';

/** Options that do not change what is written. */
const INCIDENTAL = ['out', 'resume', 'force', 'signal', 'onProgress', 'lang'];
/** What is read with a DBF. */
const DBF_COMPANIONS = ['fpt', 'FPT', 'dbt', 'DBT', 'cpg', 'CPG'];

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
  private readonly lastChange: number;

  constructor(inputs: readonly Input[], options: ConvertOptions) {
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
    const others = [...folders, ...companions, ...mappings];
    const { digest, lastChange } = surveyFiles(
      others.map((path) => resolve(path)),
      options.out && resolve(options.out),
    );
    this.lastChange = lastChange;
    this.text = `${this.named[0]}${others.length ? `.${digest}` : ''}`;
  }

  /** Whether a fingerprint that was stored in `file` is of the same run. */
  matches(stored: string | undefined, file: string): boolean {
    return stored === this.text || (this.named.includes(stored ?? '') && this.lastChange <= statSync(file).mtimeMs);
  }
}
