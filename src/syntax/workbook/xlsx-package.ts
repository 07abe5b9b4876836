import { crc32, createInflateRaw } from 'node:zlib';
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
const DEFLATED = 8;
/** Each chunk is a trip to another thread, and yauzl's are of 16 KB. */
const CHUNK_BYTES = 512 * 1024;
const LONGEST_MARKUP = 4 * MEGABYTE;

export type Attributes = Record<string, string | undefined>;

export interface XmlHandlers {
  open(name: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
  /** After one such element has ended, `take` reads as many more as it can, and returns where it stopped. */
  shortCut?: { element: string; take(text: string, from: number): number };
}

/** The parts of a zipped workbook, by their paths in any letter case. */
export class XlsxPackage {
  private constructor(
    readonly file: SourceFile,
    private readonly zipped: Buffer,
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
    return new XlsxPackage(file, bytes, zip, entries, size);
  }

  sizeOf(path: string): number | undefined {
    return this.entries.get(path.toLowerCase())?.uncompressedSize;
  }

  private async unzipped(entry: Entry): Promise<AsyncIterable<Buffer>> {
    if (entry.compressionMethod !== DEFLATED || entry.isEncrypted()) return this.zip.openReadStreamPromise(entry);
    const { fileDataStart } = await this.zip.readLocalFileHeaderPromise(entry, { minimal: true });
    const chunkSize = Math.min(CHUNK_BYTES, entry.uncompressedSize + 1024);
    return createInflateRaw({ chunkSize }).end(
      this.zipped.subarray(fileDataStart, fileDataStart + entry.compressedSize),
    );
  }

  async *bytes(path: string): AsyncIterable<Buffer> {
    const entry = this.entries.get(path.toLowerCase());
    if (!entry) throw new Error(`${path} is missing`);
    let checksum = 0;
    let size = 0;
    for await (const chunk of await this.unzipped(entry)) {
      size += chunk.length;
      if (size > entry.uncompressedSize) throw new Error(`${path} is longer than it says`);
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
    let closed = '';
    parser.on('closetag', (tag) => {
      closed = tag.name;
      handlers.close?.(localName(tag.name));
    });
    if (handlers.text) {
      parser.on('text', handlers.text);
      parser.on('cdata', handlers.text);
    }
    const { shortCut } = handlers;
    const endTag = `</${shortCut?.element}>`;
    let isBetweenElements = false;
    let done = 0;
    for await (const { text, size } of this.text(path)) {
      sinceTag += size;
      for (let at = 0; at < text.length; ) {
        if (isBetweenElements && shortCut) [at, sinceTag] = [shortCut.take(text, at), 0];
        const end = shortCut ? text.indexOf(endTag, at) : -1;
        parser.write(text.slice(at, end < 0 ? undefined : end));
        // Inside a comment or CDATA, these characters end nothing.
        closed = '';
        if (end >= 0) parser.write(endTag);
        isBetweenElements = closed === shortCut?.element;
        at = end < 0 ? text.length : end + endTag.length;
      }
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
