import { Readable } from 'node:stream';
import { constants, createInflateRaw, inflateRawSync } from 'node:zlib';
import type { RandomAccess } from '../random-access.js';
import { centralHeader, DEFLATED, endRecords, localHeader, STORED } from './records.js';

const DEFLATE64 = 9;
export const READABLE_METHODS: readonly number[] = [STORED, DEFLATED, DEFLATE64];
const CHUNK_SIZE = 1 << 18;

/** Packed data does not unpack to its stated size. The library's own wording would tell an archivist no more. */
export class BadPacking extends Error {}

async function* chunksOf(content: RandomAccess): AsyncGenerator<Buffer> {
  for (let position = 0; position < content.size; position += CHUNK_SIZE)
    yield await content.read(position, Math.min(CHUNK_SIZE, content.size - position));
}

/** For a small entry of the ordinary method, where a stream would cost more than the work. */
export function inflateAtOnce(packed: Buffer, size: number): Buffer {
  // Some writers give an empty entry the deflate method and no data at all.
  if (size + packed.length === 0) return packed;
  let bytes: Buffer | undefined;
  try {
    bytes = inflateRawSync(packed, { chunkSize: Math.max(size + 1, constants.Z_MIN_CHUNK), maxOutputLength: size + 1 });
  } catch {
    throw new BadPacking();
  }
  if (bytes.length !== size) throw new BadPacking();
  return bytes;
}

async function* byZlib(packed: RandomAccess): AsyncGenerator<Buffer> {
  const source = Readable.from(chunksOf(packed), { objectMode: false });
  const inflater = createInflateRaw({ chunkSize: CHUNK_SIZE });
  source.on('error', (error) => inflater.destroy(error)).pipe(inflater);
  try {
    yield* inflater;
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code?.startsWith('Z_') ? new BadPacking() : error;
  } finally {
    source.destroy();
  }
}

/** zip.js unpacks only entries of a ZIP that it has listed, so it is shown a ZIP of this one entry. */
async function* byZipJs(packed: RandomAccess, size: number): AsyncGenerator<Buffer> {
  const { Reader, ZipReader } = await import('@zip.js/zip.js');
  const record = { name: Buffer.from('x'), method: DEFLATE64, dosTime: 0, crc32: 0, offset: 0 };
  const before = localHeader({ ...record, size, compressedSize: packed.size });
  const directory = centralHeader({ ...record, size, compressedSize: packed.size });
  const end = before.length + packed.size;
  const after = Buffer.concat([directory, endRecords(1, end, directory.length)]);
  let readFault: unknown;
  const reader = Object.assign(new Reader(undefined), {
    size: end + after.length,
    async readUint8Array(from: number, length: number): Promise<Uint8Array> {
      const to = from + length;
      const [first, last] = [Math.max(from, before.length), Math.min(to, end)];
      try {
        const data = first < last ? [await packed.read(first - before.length, last - first)] : [];
        const rest = after.subarray(Math.max(from - end, 0), Math.max(to - end, 0));
        return new Uint8Array(Buffer.concat([before.subarray(from, to), ...data, rest]));
      } catch (error) {
        readFault = error;
        throw error;
      }
    },
  });
  const [entry] = await new ZipReader(reader, { useWebWorkers: false }).getEntries();
  if (!entry || entry.directory) throw new BadPacking();
  let stop: (error: unknown) => void;
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>({
    start(controller) {
      stop = (error) => controller.error(error);
    },
  });
  entry.getData(writable, { checkCrc32: false }).catch((error) => stop(error));
  try {
    for await (const chunk of readable) yield Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
  } catch {
    throw readFault ?? new BadPacking();
  }
}

/** Exactly `size` bytes, in chunks that the caller may keep, or BadPacking. */
export async function* unpack(packed: RandomAccess, method: number, size: number): AsyncGenerator<Buffer> {
  if (size + packed.size === 0) return;
  const chunks = method === STORED ? chunksOf(packed) : method === DEFLATED ? byZlib(packed) : byZipJs(packed, size);
  let remaining = size;
  for await (const chunk of chunks) {
    remaining -= chunk.length;
    if (remaining < 0) break;
    yield chunk;
  }
  if (remaining !== 0) throw new BadPacking();
}
