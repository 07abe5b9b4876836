/** The lines of a text that comes in pieces, in batches. Any line ending counts. */
export async function* lineBatches(pieces: AsyncIterable<string>): AsyncGenerator<string[]> {
  let rest = '';
  for await (const piece of pieces) {
    if (!/[\r\n]/.test(piece)) {
      rest += piece;
      continue;
    }
    // A CR at the very end may be half of a CRLF.
    const lines = (rest + piece).split(/\r\n|\n|\r(?!$)/);
    rest = lines.pop() as string;
    yield lines;
  }
  if (rest) yield [rest.replace(/\r$/, '')];
}
