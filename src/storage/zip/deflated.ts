import { closeSync, openSync } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { crc32, createDeflateRaw } from 'node:zlib';
import { Fault } from '../../findings/finding.js';
import { writeFully } from '../disk/descriptor.js';
import { attempt } from '../disk/io-fault.js';
import { centralHeader, DEFLATED, endRecords, localHeader, toDosTime, ZIP64_MARK, type ZipRecord } from './records.js';

const BATCH_SIZE = 1 << 17;
// On XML, the default level takes twice as long for a file a fifth smaller.
const LEVEL = 3;

/** Each write to zlib is a trip to another thread, so small pieces go together. */
async function* inBatches(content: AsyncIterable<string | Buffer>, record: ZipRecord): AsyncIterable<Buffer> {
  let pieces: Buffer[] = [];
  let taken = 0;
  const take = (): Buffer => {
    const batch = Buffer.concat(pieces);
    record.crc32 = crc32(batch, record.crc32);
    taken = record.size;
    pieces = [];
    return batch;
  };
  for await (const piece of content) {
    const bytes = typeof piece === 'string' ? Buffer.from(piece) : piece;
    pieces.push(bytes);
    record.size += bytes.length;
    if (record.size - taken >= BATCH_SIZE) yield take();
  }
  if (record.size > taken) yield take();
}

/** For Office documents. Each header is written after its part, when the sizes are known; a part is under 4 GiB. */
export async function writeDeflatedZip(
  path: string,
  parts: { path: string; content: AsyncIterable<string | Buffer> }[],
  time: string,
): Promise<void> {
  const fd = attempt(path, () => openSync(path, 'w'));
  const write = (bytes: Buffer, position: number): void => attempt(path, () => writeFully(fd, bytes, position));
  try {
    const dosTime = toDosTime(time);
    const headers: Buffer[] = [];
    let offset = 0;
    for (const part of parts) {
      const name = Buffer.from(part.path);
      const record = { name, method: DEFLATED, dosTime, crc32: 0, size: 0, compressedSize: 0, offset };
      const start = offset + localHeader(record).length;
      const deflater = createDeflateRaw({ level: LEVEL, chunkSize: BATCH_SIZE });
      await pipeline(inBatches(part.content, record), deflater, async (packed: AsyncIterable<Buffer>) => {
        for await (const chunk of packed) {
          write(chunk, start + record.compressedSize);
          record.compressedSize += chunk.length;
        }
      });
      if (Math.max(record.size, record.compressedSize) >= ZIP64_MARK) {
        throw new Fault({ code: 'io.too-large', source: { file: path } });
      }
      write(localHeader(record), offset);
      headers.push(centralHeader(record));
      offset = start + record.compressedSize;
    }
    const directory = Buffer.concat(headers);
    write(Buffer.concat([directory, endRecords(parts.length, offset, directory.length)]), offset);
  } finally {
    attempt(path, () => closeSync(fd));
  }
}
