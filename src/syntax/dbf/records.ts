import type { Reporter } from '../../findings/finding.js';
import type { SourceFile } from '../../record/source-file.js';
import { BATCH_ROWS } from '../table.js';
import type { Header } from './header.js';

/** Live records that lie in one buffer. */
export interface Block {
  bytes: Buffer;
  /** Where each record begins, and its number in the file. */
  starts: number[];
  numbers: number[];
}

const LIVE = 0x20;
const DELETED = 0x2a;
const END_MARK = 0x1a;

/** Some programs write NUL for the space, and dBase can leave an old end mark on an appended record. */
export function isLiveMark(mark: number | undefined): boolean {
  return mark === LIVE || mark === 0 || mark === END_MARK;
}

/** Runs of whole records, then whatever is left of a last one. Only a record that spans two chunks is copied. */
async function* recordRuns(file: SourceFile, { dataStart, recordLength }: Header): AsyncIterable<Buffer> {
  let skip = dataStart;
  let partial: Buffer = Buffer.alloc(0);
  for await (const chunk of file.stream()) {
    let at = Math.min(skip, chunk.length);
    skip -= at;
    if (partial.length) {
      at = Math.min(recordLength - partial.length, chunk.length);
      partial = Buffer.concat([partial, chunk.subarray(0, at)]);
      if (partial.length < recordLength) continue;
      yield partial;
    }
    const end = chunk.length - ((chunk.length - at) % recordLength);
    for (const step = BATCH_ROWS * recordLength; at < end; at += step)
      yield chunk.subarray(at, Math.min(end, at + step));
    partial = chunk.subarray(end);
  }
  if (partial.length) yield partial;
}

const isFiller = (bytes: Buffer) => bytes.every((byte) => byte === 0 || byte === END_MARK || byte === LIVE);

/** The file decides how many records there are, not the header; a difference is reported at the end. */
export async function* liveRecords(file: SourceFile, header: Header, report?: Reporter): AsyncIterable<Block> {
  const { count, recordLength, dataStart } = header;
  const holdsAll = dataStart + count * recordLength <= file.size;
  let found = 0;
  let deleted = 0;
  let tail: Buffer | undefined;
  for await (const bytes of recordRuns(file, header)) {
    const block: Block = { bytes, starts: [], numbers: [] };
    for (let at = 0; at < bytes.length && !tail; at += recordLength) {
      const mark = bytes[at];
      const isEnd =
        at + recordLength > bytes.length ||
        (found < count
          ? mark === END_MARK && !holdsAll
          : (mark !== LIVE && mark !== DELETED) || isFiller(bytes.subarray(at, at + recordLength)));
      if (isEnd) {
        tail = bytes.subarray(at);
        break;
      }
      found++;
      if (mark === DELETED) deleted++;
      else {
        block.starts.push(at);
        block.numbers.push(found);
      }
    }
    if (block.starts.length) yield block;
    if (tail) break;
  }
  if (!report) return;

  const source = { file: file.name };
  const leftover = file.size - dataStart - found * recordLength;
  if (deleted) report({ code: 'dbf.deleted', params: { count: deleted }, source });
  if (found < count && tail?.[0] !== END_MARK) {
    const row = found + 1;
    report({ code: 'dbf.truncated', params: { declared: count, row, whole: found }, source: { ...source, row } });
    return;
  }
  if (found !== count) report({ code: 'dbf.count', params: { declared: count, found }, source });
  const mayHoldRecord = leftover > recordLength || tail?.[0] === LIVE;
  if (tail && mayHoldRecord && (leftover > tail.length || !isFiller(tail))) {
    report({ code: 'dbf.leftover', params: { bytes: leftover }, source });
  }
}
