import { runInNewContext } from 'node:vm';
import { Fault } from '../../findings/finding.js';
import type { SourceFile } from '../../record/source-file.js';

export const MEGABYTE = 1024 * 1024;

export function tooLarge(file: SourceFile, limit: string): Fault {
  return new Fault({ code: 'table.too-large', params: { limit }, source: { file: file.name } });
}

export function checkSize(file: SourceFile, megabytes: number): void {
  if (file.size > megabytes * MEGABYTE) throw tooLarge(file, `${megabytes} MB`);
}

/** For the formats whose parts point to one another across the whole file. */
export function readWhole(file: SourceFile, megabytes: number): Promise<Buffer> {
  checkSize(file, megabytes);
  return file.read(0, file.size);
}

/** A file that was found inside another. */
export function heldFile(name: string, bytes: Buffer): SourceFile {
  return {
    name,
    size: bytes.length,
    async *stream() {
      yield bytes;
    },
    read: async (position, length) => bytes.subarray(position, position + length),
    sibling: async () => undefined,
  };
}

/** Libraries can loop for ever on a damaged record. The time allowed is many times what a sound file takes. */
export function withinTime<T>(size: number, parse: () => T): T {
  return runInNewContext('parse()', { parse }, { timeout: 10_000 + Math.ceil((5000 * size) / MEGABYTE) });
}

/** Whatever a library throws on these bytes, as a finding. */
export function asTableFault(error: unknown, file: SourceFile): Fault {
  if (error instanceof Fault) return error;
  const reason = error instanceof Error ? error.message : String(error);
  const source = { file: file.name };
  if (/password|encrypt/i.test(reason)) return new Fault({ code: 'table.encrypted', source });
  return new Fault({ code: 'table.damaged', params: { reason: reason.slice(0, 200) }, source });
}
