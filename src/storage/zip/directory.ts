import yauzl from 'yauzl';
import { Fault } from '../../findings/finding.js';
import { limitEntryCount } from '../limits.js';
import type { RandomAccess } from '../random-access.js';
import { CENTRAL_SIGNATURE, END_SIGNATURE, END_SIZE } from './records.js';

const WINDOW_SIZE = 1 << 18;
const LONGEST_COMMENT = 0xffff;
const COUNT_WRAP = 0x10000;

function damaged(reason: string): Fault {
  return new Fault({ code: 'zip.damaged', params: { reason } });
}

function fromYauzl({ message }: Error): Fault {
  if (message.startsWith('strong encryption')) return new Fault({ code: 'store.encrypted' });
  return message.startsWith('multi-disk') ? new Fault({ code: 'store.split' }) : damaged(message);
}

/** yauzl makes two small reads an entry; most are answered at once from one large read. */
class BufferedReader extends yauzl.RandomAccessReader {
  #window: Buffer = Buffer.alloc(0);
  #start = 0;

  constructor(
    private readonly content: RandomAccess,
    private readonly fail: (error: unknown) => void,
  ) {
    super();
  }

  override read(buffer: Buffer, offset: number, length: number, position: number, done: (error: null) => void): void {
    const from = position - this.#start;
    if (from >= 0 && from + length <= this.#window.length) {
      this.#window.copy(buffer, offset, from, from + length);
      done(null);
      return;
    }
    const refill = async (): Promise<void> => {
      this.#window = await this.content.read(position, Math.max(length, WINDOW_SIZE));
      this.#start = position;
      if (this.#window.length < length) throw damaged('a record lies beyond the end');
      this.read(buffer, offset, length, position, done);
    };
    refill().catch(this.fail);
  }
}

/** yauzl refuses bytes after the end record, which block-wise transfers and download scripts add. */
async function sizeWithoutPadding(content: RandomAccess): Promise<number> {
  const start = Math.max(content.size - END_SIZE - LONGEST_COMMENT, 0);
  const tail = await content.read(start, content.size - start);
  for (let at = tail.length - END_SIZE; at >= 0; at--) {
    if (tail.readUInt32LE(at) !== END_SIGNATURE) continue;
    const end = at + END_SIZE + tail.readUInt16LE(at + 20);
    if (end > tail.length) break;
    // An end record far from its own directory belongs to a ZIP stored inside one that was cut short.
    const gap = start + at - tail.readUInt32LE(at + 12) - tail.readUInt32LE(at + 16);
    const zip64 = at >= 20 && tail.readUInt32LE(at - 20) === 0x07064b50;
    if (gap > 0 && !zip64 && tail.readUInt16LE(at + 4) === 0) break;
    return start + end;
  }
  throw damaged('no directory at its end');
}

/** Shows every entry to `visit`, with its name undecoded, and gives the directory's offset. Faults name no file. */
export async function readZipDirectory(content: RandomAccess, visit: (entry: yauzl.Entry) => void): Promise<number> {
  const size = await sizeWithoutPadding(content);
  return new Promise((resolve, reject) => {
    const options = { lazyEntries: true, autoClose: false, decodeStrings: false, validateEntrySizes: false };
    const list = async (zip: yauzl.ZipFile): Promise<number> => {
      const cursor = (): number => Number(zip.readEntryCursor);
      const offset = cursor();
      limitEntryCount(zip.entryCount);
      for (;;) {
        await drain(zip, visit);
        const next = await content.read(cursor(), 4);
        if (next.length < 4 || next.readUInt32LE(0) !== CENTRAL_SIGNATURE) return offset;
        // Writers without ZIP64 let the count wrap round, and trusting it would lose entries silently.
        zip.entryCount += COUNT_WRAP;
        limitEntryCount(zip.entryCount);
      }
    };
    yauzl.fromRandomAccessReader(new BufferedReader(content, reject), size, options, (error, zip) => {
      if (error) reject(fromYauzl(error));
      else list(zip).then(resolve, reject);
    });
  });
}

/** Reads up to `entryCount`, in a loop while the reader answers at once, so that the stack stays flat. */
async function drain(zip: yauzl.ZipFile, visit: (entry: yauzl.Entry) => void): Promise<void> {
  let outcome: yauzl.Entry | Error | undefined;
  let wake: (() => void) | undefined;
  const hear = (heard: yauzl.Entry | Error): void => {
    outcome = heard;
    wake?.();
  };
  zip.removeAllListeners().on('entry', hear).on('error', hear);
  while (zip.entriesRead < zip.entryCount) {
    zip.readEntry();
    if (!outcome) await new Promise<void>((resolve) => (wake = resolve));
    if (outcome instanceof Error) throw fromYauzl(outcome);
    visit(outcome as yauzl.Entry);
    outcome = wake = undefined;
  }
}
