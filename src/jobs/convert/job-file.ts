import { dirname, resolve } from 'node:path';
import { Fault } from '../../findings/finding.js';
import type { ConvertOptions } from '../options.js';

const JOB_VERSION = 1;
const PATHS = ['inputs', 'out', 'files', 'lookup', 'corrections', 'restore', 'after', 'mappings', 'replace'];

export type Job = Partial<Omit<ConvertOptions, 'signal' | 'onProgress'>> & { inputs?: readonly string[] };

const renamed = (object: object, rename: (key: string) => string): Record<string, unknown> =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [rename(key), value]));

/** A job file has the command line's options under the same names. Its paths count from its own folder. */
export async function readJob(path: string): Promise<Job> {
  const { readYamlFile } = await import('../../mapping/load/yaml-file.js');
  const { file, findings } = readYamlFile(path, 'job');
  if (findings[0]) throw new Fault(findings[0]);
  const { version: _version, $schema: _schema, ...given } = file.data as Record<string, unknown>;
  const locate = (value: unknown): unknown => {
    if (typeof value === 'string') return resolve(dirname(path), value);
    return Array.isArray(value)
      ? value.map(locate)
      : Object.fromEntries(Object.entries(value as object).map(([key, inner]) => [key, locate(inner)]));
  };
  for (const key of PATHS) if (given[key] !== undefined) given[key] = locate(given[key]);
  return renamed(given, (key) => key.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase()));
}

/** JSON is YAML too. */
export function writeJob(job: Job): string {
  const given = renamed(job, (key) => key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`));
  return `${JSON.stringify({ version: JOB_VERSION, ...given }, null, 2)}\n`;
}
