import { crc32 } from 'node:zlib';
import { SaxesParser } from 'saxes';
import { type Entry, fromBufferPromise, type ZipFile } from 'yauzl';
import type { SourceFile } from '../../record/source-file.js';
import { decodeStrict } from '../encoding/codecs.js';
import { wholeCharacters } from '../encoding/pieces.js';
import { unicodeForm } from '../encoding/unicode-form.js';
import { MEGABYTE, tooLarge } from '../grid/whole-file.js';
import { localName } from '../xml/tree.js';

const MOST_EXPANDED_MEGABYTES = 8192;
/** Real sheets shrink 5 to 50 times. */
const MOST_EXPANSION = 100;
const ALWAYS_ALLOWED = 32 * MEGABYTE;
const LONGEST_MARKUP = 4 * MEGABYTE;

export type Attributes = Record<string, string | undefined>;

export interface XmlHandlers {
  open(name: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

/** The parts of a zipped workbook, by their paths in any letter case. */
export class XlsxPackage {
  private constructor(
    readonly file: SourceFile,
    private readonly zip: ZipFile,
    private readonly entries: ReadonlyMap<string, Entry>,
    readonly expandedSize: number,
  ) {}

  static async open(file: SourceFile, bytes: Buffer): Promise<XlsxPackage> {
    const zip = await fromBufferPromise(bytes, { decodeStrings: false });
    const entries = new Map<string, Entry>();
    let size = 0;
    for await (const entry of zip.eachEntry()) {
      entries.set(entry.fileNameRaw.toString().replaceAll('\\', '/').replace(/^\//, '').toLowerCase(), entry);
      size += entry.uncompressedSize;
    }
    if (size > MOST_EXPANDED_MEGABYTES * MEGABYTE) throw tooLarge(file, `${MOST_EXPANDED_MEGABYTES} MB unzipped`);
    if (size > ALWAYS_ALLOWED + MOST_EXPANSION * file.size) throw tooLarge(file, `${MOST_EXPANSION}:1 compression`);
    return new XlsxPackage(file, zip, entries, size);
  }

  sizeOf(path: string): number | undefined {
    return this.entries.get(path.toLowerCase())?.uncompressedSize;
  }

  async *bytes(path: string): AsyncIterable<Buffer> {
    const entry = this.entries.get(path.toLowerCase());
    if (!entry) throw new Error(`${path} is missing`);
    let checksum = 0;
    for await (const chunk of await this.zip.openReadStreamPromise(entry)) {
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
    if (checksum !== entry.crc32) throw new Error(`${path} fails its checksum`);
  }

  /** A part is in UTF-8, or in UTF-16 with a byte-order mark. */
  async *text(path: string): AsyncIterable<{ text: string; size: number }> {
    const chunks = this.bytes(path)[Symbol.asyncIterator]();
    const head: Buffer = (await chunks.next()).value ?? Buffer.alloc(0);
    const { encoding = 'utf-8', markLength = 0 } = unicodeForm(head) ?? {};
    async function* all(): AsyncIterable<Buffer> {
      try {
        yield head.subarray(markLength);
        yield* { [Symbol.asyncIterator]: () => chunks };
      } finally {
        await chunks.return?.();
      }
    }
    for await (const piece of wholeCharacters(all(), encoding)) {
      const text = decodeStrict(piece, encoding);
      if (text === undefined) throw new Error(`${path} is not ${encoding.toUpperCase()}`);
      yield { text, size: piece.length };
    }
  }

  /** Parses a part, pausing after each piece with the fraction that is done. Names lose their prefixes. */
  async *steps(path: string, handlers: XmlHandlers): AsyncIterable<number> {
    const parser = new SaxesParser({ position: false, xmlns: false });
    let sinceTag = 0;
    parser.on('opentag', (tag) => {
      sinceTag = 0;
      handlers.open(localName(tag.name), tag.attributes);
    });
    parser.on('closetag', (tag) => handlers.close?.(localName(tag.name)));
    if (handlers.text) {
      parser.on('text', handlers.text);
      parser.on('cdata', handlers.text);
    }
    let done = 0;
    for await (const { text, size } of this.text(path)) {
      sinceTag += size;
      parser.write(text);
      if (sinceTag > LONGEST_MARKUP) throw tooLarge(this.file, `${LONGEST_MARKUP / MEGABYTE} MB a cell`);
      done += size;
      yield done / (this.sizeOf(path) as number);
    }
    parser.close();
  }

  async parse(path: string, handlers: XmlHandlers): Promise<void> {
    for await (const _ of this.steps(path, handlers));
  }
}
