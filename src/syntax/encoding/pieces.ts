import { unitSize } from './codecs.js';

/** Text of this size stays in the processor's cache and in the young heap. */
export const PIECE_BYTES = 64 * 1024;

/** The last place where no character can be split, or 0 if there is none. */
function lastBoundary(bytes: Buffer, encoding: string): number {
  const unit = unitSize(encoding);
  let end = bytes.length - (bytes.length % unit);
  if (unit === 4) return end;
  if (unit === 2) {
    const high = bytes[encoding === 'utf-16le' ? end - 1 : end - 2] ?? 0;
    return high >= 0xd8 && high <= 0xdb ? end - 2 : end;
  }
  for (; end > 0; end--) {
    const byte = bytes[end - 1] as number;
    if (byte < 0x30 || (byte >= 0x3a && byte < 0x40)) return end;
    if (encoding === 'utf-8' && byte >= 0xc0) return end - 1;
  }
  return 0;
}

/** Cuts a stream anew, into pieces that can each be decoded alone. */
export async function* wholeCharacters(
  chunks: AsyncIterable<Buffer> | Iterable<Buffer>,
  encoding: string,
): AsyncIterable<Buffer> {
  let rest: Buffer = Buffer.alloc(0);
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; ) {
      // Growing the step keeps a long run without a boundary from being copied over and over.
      const next = chunk.subarray(at, at + Math.max(PIECE_BYTES, rest.length));
      at += next.length;
      const bytes = rest.length ? Buffer.concat([rest, next]) : next;
      const end = lastBoundary(bytes, encoding);
      if (end > 0) yield bytes.subarray(0, end);
      rest = bytes.subarray(end);
    }
  }
  if (rest.length) yield rest;
}
