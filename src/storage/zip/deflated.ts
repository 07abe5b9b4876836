import { createWriteStream } from 'node:fs';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { passingUtf8 } from '../../values/utf8.js';
import { asFault } from '../disk/io-fault.js';

const BATCH_SIZE = 1 << 17;
// On XML, the default level takes twice as long for a file a fifth smaller.
const LEVEL = 3;

/** Each write to zlib is a trip to another thread, so small pieces go together. */
async function* inBatches(content: AsyncIterable<string | Buffer>): AsyncIterable<Buffer> {
  let pieces: Buffer[] = [];
  let size = 0;
  for await (const piece of content) {
    const bytes = typeof piece === 'string' ? Buffer.from(passingUtf8(piece)) : piece;
    pieces.push(bytes);
    size += bytes.length;
    if (size < BATCH_SIZE) continue;
    yield Buffer.concat(pieces);
    [pieces, size] = [[], 0];
  }
  if (size) yield Buffer.concat(pieces);
}

/** For Office documents and downloads. A part is read only when the one before it is written. */
export async function writeDeflatedZip(
  path: string,
  parts: { path: string; content: AsyncIterable<string | Buffer> }[],
  time: string,
): Promise<void> {
  const { ZipArchive } = await import('archiver');
  const archive = new ZipArchive({ zlib: { level: LEVEL, chunkSize: BATCH_SIZE } });
  // archiver writes a date's UTC fields, so no time zone touches the time.
  const date = new Date(`${time.replace(' ', 'T')}Z`);
  const written = pipeline(archive, createWriteStream(path));
  const appended = (async () => {
    for (const part of parts) {
      const content = Readable.from(inBatches(part.content), { objectMode: false });
      await new Promise((done, fail) => {
        archive.once('entry', done).append(content.once('error', fail), { name: part.path, date });
      });
    }
    await archive.finalize();
  })();
  appended.catch((error: Error) => archive.destroy(error));
  await written.catch((error: NodeJS.ErrnoException) => {
    throw error.syscall ? asFault(error, path) : error;
  });
}
