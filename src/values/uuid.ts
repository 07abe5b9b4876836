import { hash } from 'node:crypto';

/** The same for the same record on every run. */
export function derivedUuid(identity: string): string {
  return hash('md5', identity);
}

/** A package's batch number, which follows from its name. */
export const batchOf = (name: string): string => derivedUuid(`package ${name}`);
