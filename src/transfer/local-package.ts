import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { Fault } from '../findings/finding.js';
import { quote } from './connection.js';

export interface LocalPackage {
  path: string;
  bytes: number;
  sha256: string;
  modified: number;
}

export async function measurePackage(path: string, signal?: AbortSignal): Promise<LocalPackage> {
  try {
    const { size, mtimeMs } = await stat(path);
    const hash = createHash('sha256');
    for await (const chunk of createReadStream(path, { signal, highWaterMark: 2 ** 20 })) hash.update(chunk);
    return { path, bytes: size, sha256: hash.digest('hex'), modified: mtimeMs };
  } catch (error) {
    signal?.throwIfAborted();
    throw new Fault({ code: 'send-file-unusable', params: { file: path, detail: quote(error) } });
  }
}

export async function hasChanged({ path, bytes, modified }: LocalPackage): Promise<boolean> {
  const now = await stat(path).catch(() => undefined);
  return now?.size !== bytes || now.mtimeMs !== modified;
}
