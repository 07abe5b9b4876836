import { posix } from 'node:path';
import { BUILT_IN_FORMATS, type NumberFormat, parseNumberFormat } from '../grid/number-format.js';
import { MEGABYTE, tooLarge } from '../grid/whole-file.js';
import type { XlsxPackage } from './xlsx-package.js';

/** What the sheets of a workbook share. */
export interface Workbook {
  sheets: { name: string; path: string; isHidden: boolean }[];
  strings: string[];
  /** By style number. */
  formats: NumberFormat[];
  is1904: boolean;
}

const WORKBOOK_PART = 'xl/workbook.xml';
const MOST_STRING_MEGABYTES = 512;

export const isTrue = (value: string | undefined) => value === '1' || value === 'true';

export function unescapeText(text: string): string {
  if (!text.includes('_x')) return text;
  return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
}

async function readStrings(zip: XlsxPackage, path: string): Promise<string[]> {
  if ((zip.sizeOf(path) ?? 0) > MOST_STRING_MEGABYTES * MEGABYTE) {
    throw tooLarge(zip.file, `${MOST_STRING_MEGABYTES} MB of shared text`);
  }
  const strings: string[] = [];
  let value = '';
  let inText = false;
  let inPhonetics = false;
  await zip.parse(path, {
    open(name) {
      if (name === 'rPh') inPhonetics = true;
      inText = name === 't' && !inPhonetics;
    },
    text(text) {
      if (inText) value += text;
    },
    close(name) {
      inText = false;
      if (name === 'rPh') inPhonetics = false;
      if (name !== 'si') return;
      strings.push(unescapeText(value));
      value = '';
    },
  });
  return strings;
}

async function readFormats(zip: XlsxPackage, path: string): Promise<NumberFormat[]> {
  const codes = new Map(BUILT_IN_FORMATS);
  const ids: number[] = [];
  let list = '';
  await zip.parse(path, {
    open(name, { numFmtId, formatCode = '' }) {
      if (name === 'numFmts' || name === 'cellXfs') list = name;
      if (name === 'numFmt' && list === 'numFmts') codes.set(Number(numFmtId), formatCode);
      if (name === 'xf' && list === 'cellXfs') ids.push(Number(numFmtId));
    },
    close(name) {
      if (name === list) list = '';
    },
  });
  return ids.map((id) => parseNumberFormat(codes.get(id) ?? ''));
}

export async function readWorkbook(zip: XlsxPackage): Promise<Workbook> {
  const parts: { id?: string; type: string; path: string }[] = [];
  await zip.parse('xl/_rels/workbook.xml.rels', {
    open(_, { Id, Type = '', Target = '' }) {
      parts.push({ id: Id, type: posix.basename(Type), path: posix.resolve('/xl', Target).slice(1) });
    },
  });
  const workbook: Workbook = { sheets: [], strings: [], formats: [], is1904: false };
  await zip.parse(WORKBOOK_PART, {
    open(name, attributes) {
      if (name === 'workbookPr') workbook.is1904 ||= isTrue(attributes.date1904);
      if (name !== 'sheet') return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
      const part = parts.find((candidate) => candidate.id === id);
      if (!id || !part) throw new Error(`sheet ${attributes.name} has no part`);
      if (part.type !== 'worksheet') return;
      const isHidden = /hidden/i.test(attributes.state ?? '');
      workbook.sheets.push({ name: unescapeText(attributes.name ?? ''), path: part.path, isHidden });
    },
  });
  for (const { type, path } of parts) {
    // Some writers list a table of strings that they never write; a cell that needs it is caught later.
    if (type === 'sharedStrings' && zip.sizeOf(path)) workbook.strings = await readStrings(zip, path);
    if (type === 'styles') workbook.formats = await readFormats(zip, path);
  }
  return workbook;
}
