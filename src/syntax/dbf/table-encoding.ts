import { isAscii } from 'node:buffer';
import { Fault, type Reporter } from '../../findings/finding.js';
import type { SourceFile } from '../../record/source-file.js';
import { codePageBeside } from '../encoding/code-page-file.js';
import { encodingNamed, unitSize } from '../encoding/codecs.js';
import { chooseEncoding } from '../encoding/detect.js';
import { unpadded, valueBytes } from './field-bytes.js';
import { storageOf } from './field-types.js';
import type { Header } from './header.js';
import { type MemoFile, memoBlock } from './memo.js';
import { liveRecords } from './records.js';

const LANGUAGE_BYTES: Readonly<Record<string, readonly number[]>> = {
  gbk: [0x4d, 0x7a],
  big5: [0x4f, 0x78],
  shift_jis: [0x13, 0x7b],
  'euc-kr': [0x4e, 0x79],
  cp437: [0x01, 0x09, 0x0b, 0x0d, 0x0f, 0x11, 0x15, 0x18, 0x19, 0x1b],
  cp850: [0x02, 0x0a, 0x0e, 0x10, 0x12, 0x14, 0x16, 0x1a, 0x1d, 0x25, 0x37],
  cp852: [0x1f, 0x22, 0x23, 0x40, 0x64, 0x87],
  cp865: [0x08, 0x17, 0x66],
  cp866: [0x26, 0x65],
  cp874: [0x50, 0x7c],
  cp1250: [0xc8],
  cp1251: [0xc9],
  cp1252: [0x03, 0x58, 0x59],
  cp1253: [0xcb],
  cp1254: [0xca],
  cp1255: [0x7d],
  cp1256: [0x7e],
  cp1257: [0xcc],
};
/** "The code page of whichever machine wrote it." */
const SYSTEM_CODE_PAGE = 0x57;

function headerLabel({ languageByte, driverName }: Header): string | undefined {
  const page = /^DB(\d{3})/.exec(driverName)?.[1];
  if (page) return encodingNamed(page);
  return Object.keys(LANGUAGE_BYTES).find((name) => LANGUAGE_BYTES[name]?.includes(languageByte));
}

const ENOUGH_EVIDENCE = 2048;
const MOST_VALUES = 20_000;
const LONGEST_SAMPLE = 4096;

/** Distinct names and values that are not ASCII, from as far into the table as it takes to find enough. */
async function sample(file: SourceFile, header: Header, memo: MemoFile | undefined): Promise<Buffer[]> {
  const samples = new Map<string, Buffer>();
  let evidence = 0;
  let seen = 0;
  const add = (value: Buffer) => {
    if (isAscii(value)) return;
    seen++;
    const bytes = value.subarray(0, LONGEST_SAMPLE);
    const key = bytes.toString('latin1');
    if (!samples.has(key)) evidence += key.replace(/[^\x80-\xFF]+/g, '').length;
    samples.set(key, bytes);
  };
  for (const field of header.fields) add(field.name);
  const texts = header.fields.filter((field) => storageOf(field, header.dialect) === 'characters');
  const memos = header.fields.filter((field) => field.type === 'M');
  search: for await (const { bytes, starts } of liveRecords(file, header)) {
    const hasText = !isAscii(bytes);
    for (const start of starts) {
      for (const field of hasText ? texts : []) {
        const from = start + field.offset;
        let high = 0;
        for (let at = from; at < from + field.length; at++) high |= bytes[at] as number;
        if (high < 0x80) continue;
        const value = unpadded(valueBytes(bytes, start, field));
        add(value.includes(0) ? value.subarray(0, value.indexOf(0)) : value);
      }
      for (const field of memo ? memos : []) {
        const block = memoBlock(bytes, start, field);
        const content = block ? await memo?.read(block) : undefined;
        if (Buffer.isBuffer(content) && !content.includes(0)) add(content);
      }
      if (evidence >= ENOUGH_EVIDENCE || seen >= MOST_VALUES) break search;
    }
  }
  return [...samples.values()];
}

export async function tableEncoding(
  file: SourceFile,
  header: Header,
  memo: MemoFile | undefined,
  options: { encoding?: string; report: Reporter },
): Promise<string> {
  const source = { file: file.name };
  const clues = {
    option: options.encoding,
    label: (await codePageBeside(file)) ?? headerLabel(header),
    fallback: header.languageByte === SYSTEM_CODE_PAGE ? 'cp1252' : undefined,
    samples: await sample(file, header, memo),
  };
  const encoding = chooseEncoding(clues, source, options.report);
  if (unitSize(encoding) > 1) throw new Fault({ code: 'encoding.undecodable', params: { encoding }, source });
  return encoding;
}
