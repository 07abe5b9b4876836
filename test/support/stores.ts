import { mkdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { ContentPool } from '../../dist/content/pool.js';
import { openStore } from '../../dist/storage/open-store.js';
import { scratch } from './environment.js';

export function put(folder, name, content) {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return path;
}

export const onDisk = (path) => ({ path, size: statSync(path).size });

export function newPool(options) {
  const pool = new ContentPool(options);
  onTestFinished(() => pool.close());
  return pool;
}

/** Opens a path, or the bytes of an archive. */
export async function open(input, encoding) {
  const temp = scratch();
  const findings = [];
  const path = typeof input === 'string' ? input : put(scratch(), 'package', input);
  const store = await openStore(path, {
    encoding,
    report: (finding) => findings.push(finding),
    tempFolder: () => temp,
  });
  onTestFinished(() => store.close());
  const refused = findings.map(({ code, params }) => `${code} ${params.path}`);
  return { store, temp, refused, paths: store.entries.map((entry) => entry.path) };
}

export async function bytesOf(file) {
  const chunks = [];
  for await (const chunk of file.stream()) chunks.push(chunk);
  return Buffer.concat(chunks);
}

export const textOf = async (store, path) => String(await bytesOf(store.open(store.find(path))));

/** Repeatable bytes that do not compress much. */
export function noise(size, seed = 1) {
  const bytes = Buffer.alloc(size);
  for (let i = 0, state = seed; i < size; i++) {
    state = (Math.imul(state, 1103515245) + 12345) | 0;
    bytes[i] = state >>> 24;
  }
  return bytes;
}
