import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Fault } from '../../findings/finding.js';
import { timeOf } from '../../jobs/options.js';
import { makeFolder, remove, rename } from '../../storage/disk/file-operations.js';
import { attempt } from '../../storage/disk/io-fault.js';
import { userFolder } from '../../storage/disk/user-folder.js';
import type { Draft, Remembered, UnitDetails } from '../protocol.js';

// What the page keeps between visits. docs/stored-files.md describes the files.

const VERSION = 1;
export const JOB_ID = '^[a-z0-9]{8,32}$';

const unitFile = (): string => join(userFolder(), 'unit.json');
export const jobFolder = (id: string): string => join(userFolder(), 'jobs', id);

function read<Content>(path: string): Content {
  const text = attempt(path, () => readFileSync(path, 'utf8'));
  const { version, ...content } = JSON.parse(text);
  if (version !== VERSION) throw new Fault({ code: 'config.version', value: String(version), source: { file: path } });
  return content;
}

/** The earlier file stays whole until the new one is. */
function write(path: string, content: object): void {
  const staged = `${path}.${process.pid}`;
  makeFolder(dirname(path));
  attempt(path, () => writeFileSync(staged, JSON.stringify({ version: VERSION, ...content }), { mode: 0o600 }));
  rename(staged, path);
}

/** A file that cannot be read must not keep the page from starting. */
function orNothing<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export function recallJob(id: string): Draft & { saved: string } {
  const path = join(jobFolder(id), 'job.json');
  if (!existsSync(path)) throw new Fault({ code: 'web.forgotten' });
  return { ...read<Draft & { saved: string }>(path), id };
}

export function rememberJob({ id, job, corrections, lookups }: Draft): void {
  write(join(jobFolder(id), 'job.json'), { saved: timeOf(undefined), job, corrections, lookups });
}

export const forgetJob = (id: string): void => remove(jobFolder(id));

export function rememberUnit({ name, fonds, archive, namedFor }: UnitDetails): void {
  if (name || fonds || archive) write(unitFile(), { name, fonds, archive, namedFor });
  else remove(unitFile());
}

export function remembered(): Remembered {
  const ids = orNothing(() => readdirSync(join(userFolder(), 'jobs'))) ?? [];
  const summaryOf = (id: string): Remembered['jobs'][number] => {
    const { job, corrections, saved } = recallJob(id);
    const count = corrections.rows.length + corrections.replacements.length;
    return { id, inputs: job.inputs ?? [], to: job.to, corrections: count, saved };
  };
  return {
    unit: { name: '', fonds: '', archive: '', ...orNothing(() => read<UnitDetails>(unitFile())) },
    jobs: ids.flatMap((id) => orNothing(() => summaryOf(id)) ?? []).sort((a, b) => (a.saved < b.saved ? 1 : -1)),
  };
}
