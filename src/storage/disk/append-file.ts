import { appendFileSync, closeSync, openSync, readSync, truncateSync, writeFileSync } from 'node:fs';
import { passingUtf8 } from '../../values/utf8.js';
import { withRetries } from './file-operations.js';
import { attempt } from './io-fault.js';

const FLUSH_CHARACTERS = 32_000;
const READ_BYTES = 64 * 1024;

/** A buffered text file that grows at its end. It holds no descriptor, so any number can be in use. */
export class AppendFile {
  private pending = '';
  private written: number;

  /** Starts the file empty, or cuts it back to `size` and goes on from there. */
  constructor(
    readonly path: string,
    size = 0,
  ) {
    this.written = size;
    attempt(path, () => (size ? truncateSync(path, size) : writeFileSync(path, '')));
  }

  write(text: string): void {
    this.pending += text;
    if (this.pending.length > FLUSH_CHARACTERS) this.flush();
  }

  writeBytes(bytes: Uint8Array): void {
    // Not through the scratch buffer, which `bytes` may be a view of.
    if (this.pending) this.append(Buffer.from(this.take()));
    this.append(bytes);
  }

  private take(): string {
    const text = this.pending;
    this.pending = '';
    return text;
  }

  private append(bytes: Uint8Array): void {
    withRetries([this.path], () => appendFileSync(this.path, bytes));
    this.written += bytes.length;
  }

  /** Gives the file's size. */
  flush(): number {
    if (this.pending) this.append(passingUtf8(this.take()));
    return this.written;
  }

  cutBack(size: number): void {
    this.pending = '';
    this.written = size;
    attempt(this.path, () => truncateSync(this.path, size));
  }
}

/** A file in pieces. Each is valid only until the next is taken. */
export function* readPieces(path: string): Generator<Buffer> {
  const descriptor = attempt(path, () => openSync(path, 'r'));
  const buffer = Buffer.allocUnsafe(READ_BYTES);
  try {
    for (let length = readSync(descriptor, buffer); length > 0; length = readSync(descriptor, buffer))
      yield buffer.subarray(0, length);
  } finally {
    closeSync(descriptor);
  }
}

/** The lines of a UTF-8 file that we wrote, each with its offset. A kill may have left the last one unended. */
export function* readLines(path: string, which: 'ended' | 'all' = 'ended'): Generator<[line: string, offset: number]> {
  // The pieces of a line that has not ended yet.
  let rest: Buffer[] = [];
  let offset = 0;
  for (const piece of readPieces(path)) {
    if (!piece.includes(10)) {
      rest.push(Buffer.from(piece));
      continue;
    }
    const bytes = rest.length ? Buffer.concat([...rest, piece]) : piece;
    let start = 0;
    for (let end = bytes.indexOf(10); end >= 0; end = bytes.indexOf(10, start)) {
      yield [bytes.toString('utf8', start, end), offset + start];
      start = end + 1;
    }
    offset += start;
    rest = start < bytes.length ? [Buffer.from(bytes.subarray(start))] : [];
  }
  if (which === 'all' && rest.length) yield [Buffer.concat(rest).toString(), offset];
}
