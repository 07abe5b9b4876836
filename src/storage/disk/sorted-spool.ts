import { AppendFile, readLines } from './append-file.js';
import { discard } from './file-operations.js';

const RUN_CHARACTERS = 8_000_000;
const KEY_END = '\u0001';

/** Sorts more lines than memory holds: by key, then in order of arrival. A line has no line break. */
export class SortedSpool {
  count = 0;
  private lines: string[] = [];
  private characters = 0;
  private readonly runs: string[] = [];

  constructor(private readonly tempFile: () => string) {}

  add(key: string, line: string): void {
    const order = (this.count++).toString(36).padStart(7, '0');
    // biome-ignore lint/suspicious/noControlCharactersInRegex: they would end the key or the line
    const entry = [key.replace(/[\u0000-\u001f]/g, ' '), '\u0002', order, KEY_END, line].join('');
    this.lines.push(entry);
    this.characters += entry.length;
    if (this.characters > RUN_CHARACTERS) this.spill();
  }

  private spill(): void {
    const run = new AppendFile(this.tempFile());
    for (const line of this.lines.sort()) run.write(`${line}\n`);
    run.flush();
    this.runs.push(run.path);
    this.lines = [];
    this.characters = 0;
  }

  /** May be called once. */
  *sorted(): Generator<string> {
    for (const entry of this.runs.length ? this.merged() : this.lines.sort())
      yield entry.slice(entry.indexOf(KEY_END) + 1);
    this.lines = [];
  }

  private *merged(): Generator<string> {
    this.spill();
    const readers = this.runs.map((run) => readLines(run));
    // The next line of each run, the smallest last.
    const heads: { line: string; reader: (typeof readers)[number] }[] = [];
    const advance = (reader: (typeof readers)[number]): void => {
      const line = reader.next().value?.[0] as string | undefined;
      if (line === undefined) return;
      let [low, high] = [0, heads.length];
      while (low < high) {
        const middle = (low + high) >> 1;
        if ((heads[middle]?.line as string) > line) low = middle + 1;
        else high = middle;
      }
      heads.splice(low, 0, { line, reader });
    };
    try {
      readers.forEach(advance);
      for (let head = heads.pop(); head; head = heads.pop()) {
        yield head.line;
        advance(head.reader);
      }
    } finally {
      for (const reader of readers) reader.return(undefined);
      for (const run of this.runs) discard(run);
    }
  }
}
