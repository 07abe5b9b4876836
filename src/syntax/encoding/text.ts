import { isAscii } from 'node:buffer';
import { Fault, type Reporter } from '../../findings/finding.js';
import type { SourceFile } from '../../record/source-file.js';
import { codePageBeside } from './code-page-file.js';
import { decodeLoosely, decodeStrict, encodingNamed, isGb, unitSize } from './codecs.js';
import { canonicalEncoding, chooseEncoding } from './detect.js';
import { PIECE_BYTES, wholeCharacters } from './pieces.js';
import { spoilStrayUtf8 } from './stray-utf8.js';
import { unicodeForm } from './unicode-form.js';

/** A text file whose encoding is settled. */
export interface Text {
  encoding: string;
  /** The text without its byte-order mark. May be called again. */
  chunks(progress?: (fraction: number) => void): AsyncIterable<string>;
}

export interface TextOptions {
  encoding?: string;
  report: Reporter;
  /** Stands for undecodable bytes, for a caller that reports them itself. Without it they are a Fault. */
  replacement?: string;
}

type Bytes = () => AsyncIterable<Buffer> | Iterable<Buffer>;

/** Three Chinese characters running, in UTF-8, do not happen by accident in another encoding. */
const CHINESE_RUN = /[\u4E00-\u9FFF]{3}/;
const DECLARATION = /^\s*<\?xml[^>]*?\sencoding\s*=\s*["']([^"']+)|^\s*<[\s\S]*?<meta[^>]*charset\s*=\s*["']?([\w-]+)/i;

export async function openText(file: SourceFile, options: TextOptions): Promise<Text> {
  const head = await file.read(0, Math.min(file.size, PIECE_BYTES));
  const form = unicodeForm(head);
  const start = form?.markLength ?? 0;
  const isWhole = head.length >= file.size;
  const bytes: Bytes = isWhole ? () => [head.subarray(start)] : () => skip(file.stream(), start);
  const source = { file: file.name };
  const option = options.encoding === undefined ? undefined : canonicalEncoding(options.encoding);

  if (form && unitSize(form.encoding) > 1) {
    if (!option || unitSize(option) > 1) return decoded(file, bytes, form.encoding, options);
    options.report({ code: 'encoding.doubtful', params: { encoding: option, other: form.encoding }, source });
    return decoded(file, bytes, option, options);
  }
  if (option && unitSize(option) > 1) return decoded(file, bytes, option, options);

  const declared = form?.encoding ?? declaredEncoding(head);
  if (isWhole && (option ?? declared ?? 'utf-8') === 'utf-8') {
    // A package holds many small files: the usual one is decoded once and never sampled.
    const text = decodeStrict(head.subarray(start), 'utf-8');
    if (text !== undefined && CHINESE_RUN.test(text)) return alreadyDecoded(text);
  }
  const samples = await sample(bytes);
  const label = declared ?? (samples.length ? await codePageBeside(file) : undefined);
  // Text that spells out its own declaration in single bytes is not UTF-16, whatever it declares.
  const isWide = label !== undefined && unitSize(label) > 1;
  const encoding = chooseEncoding({ option, label: isWide ? undefined : label, samples }, source, options.report);
  if (isWide && !option) options.report({ code: 'encoding.mislabelled', params: { label, encoding }, source });
  return decoded(file, bytes, encoding, options);
}

/** The text in one piece: all of it, or a start that is longer than `enough`. */
export async function joinText({ chunks }: Text, enough = Number.POSITIVE_INFINITY): Promise<string> {
  let text = '';
  for await (const chunk of chunks()) {
    text += chunk;
    if (text.length > enough) break;
  }
  return text;
}

function declaredEncoding(head: Buffer): string | undefined {
  const match = DECLARATION.exec(head.toString('latin1', 0, 1024));
  return match ? encodingNamed(match[1] ?? match[2] ?? '') : undefined;
}

async function* skip(chunks: AsyncIterable<Buffer>, count: number): AsyncIterable<Buffer> {
  let left = count;
  for await (const chunk of chunks) {
    if (left < chunk.length) yield chunk.subarray(left);
    left = Math.max(0, left - chunk.length);
  }
}

const ENOUGH_EVIDENCE = 1024;
const MOST_RUNS = 20_000;
/** No byte of a multi-byte character is below 0x30, or among `:;<=>?`, in any encoding that is guessed. */
const HIGH_RUN = /[A-Za-z]?[\x80-\xFF][0-9@-\xFF]{0,2000}[^\x80-\xFF]?/g;

/** Distinct runs of bytes that are not ASCII, from as far into the file as it takes to find enough. */
async function sample(bytes: Bytes): Promise<Buffer[]> {
  const runs = new Set<string>();
  let evidence = 0;
  let seen = 0;
  search: for await (const piece of wholeCharacters(bytes(), 'gbk')) {
    if (isAscii(piece)) continue;
    for (const [run] of piece.toString('latin1').matchAll(HIGH_RUN)) {
      if (!runs.has(run)) evidence += run.replace(/[^\x80-\xFF]+/g, '').length;
      runs.add(run);
      if (evidence >= ENOUGH_EVIDENCE || ++seen >= MOST_RUNS) break search;
    }
  }
  return [...runs].map((run) => Buffer.from(run, 'latin1'));
}

function alreadyDecoded(text: string): Text {
  return {
    encoding: 'utf-8',
    async *chunks(progress) {
      yield text;
      progress?.(1);
    },
  };
}

function decoded(file: SourceFile, bytes: Bytes, encoding: string, options: TextOptions): Text {
  const { replacement } = options;
  const mayBeMixed = isGb(encoding) && options.encoding === undefined;
  async function* pieces(): AsyncIterable<Buffer> {
    for await (const piece of wholeCharacters(bytes(), encoding)) yield mayBeMixed ? spoilStrayUtf8(piece) : piece;
  }
  return {
    encoding,
    async *chunks(progress) {
      let done = 0;
      for await (const piece of pieces()) {
        const text = decodeStrict(piece, encoding);
        if (text !== undefined) yield text;
        else if (replacement !== undefined) yield decodeLoosely(piece, encoding).replaceAll('\uFFFD', replacement);
        else {
          const source = { file: file.name, line: await firstBadLine(pieces(), encoding) };
          throw new Fault({ code: 'encoding.undecodable', params: { encoding }, source });
        }
        done += piece.length;
        progress?.(done / file.size);
      }
    },
  };
}

/** Reads the file again, so that a sound file never pays for counting lines. */
async function firstBadLine(pieces: AsyncIterable<Buffer>, encoding: string): Promise<number> {
  let line = 1;
  for await (const piece of pieces) {
    const text = decodeStrict(piece, encoding);
    const before = text ?? (decodeLoosely(piece, encoding).split('\uFFFD', 1)[0] as string);
    line += before.split('\n').length - 1;
    if (text === undefined) break;
  }
  return line;
}
