import { posix } from 'node:path';
import { BUILT_IN_FORMATS, type NumberFormat, parseNumberFormat } from '../grid/number-format.js';
import { MEGABYTE, tooLarge } from '../grid/whole-file.js';
import type { XlsxPackage } from './xlsx-package.js';
import { isTrue, PLAIN_TEXT, RichText, unescapeText } from './xlsx-text.js';

/** What the sheets of a workbook share. */
export interface Workbook {
  sheets: { name: string; path: string; isHidden: boolean }[];
  strings: string[];
  /** By string number: the runs of it that are struck through. */
  struckText: Map<number, string>;
  /** By style number. */
  styles: Style[];
  is1904: boolean;
  /** Its writer could not calculate, and left that to the program that opens it. */
  awaitsCalculation: boolean;
}

export interface Style {
  format: NumberFormat;
  isStruck: boolean;
}

const USUAL_WORKBOOK_PART = 'xl/workbook.xml';
const PLAIN_STRING = new RegExp(
  `\\s*<si><t(?: xml:space="preserve")?>(${PLAIN_TEXT})</t>(?:<phoneticPr(?: \\w+="\\w*")*/>)?</si>`,
  'y',
);
const MOST_STRING_MEGABYTES = 512;

async function readStrings(zip: XlsxPackage, path: string, { strings, struckText }: Workbook): Promise<void> {
  if ((zip.sizeOf(path) ?? 0) > MOST_STRING_MEGABYTES * MEGABYTE) {
    throw tooLarge(zip.file, `${MOST_STRING_MEGABYTES} MB of shared text`);
  }
  const rich = new RichText();
  await zip.parse(path, {
    shortCut: {
      element: 'si',
      take(text, from) {
        let at = from;
        PLAIN_STRING.lastIndex = at;
        for (let match = PLAIN_STRING.exec(text); match; match = PLAIN_STRING.exec(text)) {
          strings.push(unescapeText(match[1] as string));
          at = PLAIN_STRING.lastIndex;
        }
        return at;
      },
    },
    open: (name, attributes) => rich.open(name, attributes),
    text: (text) => rich.add(text),
    close(name) {
      rich.close(name);
      if (name !== 'si') return;
      const { text, struck } = rich.take();
      if (struck) struckText.set(strings.length, struck);
      strings.push(text);
    },
  });
}

async function readStyles(zip: XlsxPackage, path: string): Promise<Style[]> {
  const codes = new Map(BUILT_IN_FORMATS);
  const struckFonts: boolean[] = [];
  const ids: { format: number; font: number }[] = [];
  let list = '';
  await zip.parse(path, {
    open(name, { numFmtId, fontId = '0', formatCode = '', val = '1' }) {
      if (name === 'numFmts' || name === 'fonts' || name === 'cellXfs') list = name;
      if (name === 'numFmt' && list === 'numFmts') codes.set(Number(numFmtId), formatCode);
      if (name === 'font' && list === 'fonts') struckFonts.push(false);
      if (name === 'strike' && list === 'fonts') struckFonts[struckFonts.length - 1] = isTrue(val);
      if (name === 'xf' && list === 'cellXfs') ids.push({ format: Number(numFmtId), font: Number(fontId) });
    },
    close(name) {
      if (name === list) list = '';
    },
  });
  return ids.map(({ format, font }) => ({
    format: parseNumberFormat(codes.get(format) ?? ''),
    isStruck: struckFonts[font] ?? false,
  }));
}

/** The parts that a part points to. The package itself is the part ''. */
async function partsOf(zip: XlsxPackage, path: string): Promise<{ id?: string; type: string; path: string }[]> {
  const { dir, base } = posix.parse(path);
  const parts: { id?: string; type: string; path: string }[] = [];
  const list = posix.join(dir, '_rels', `${base}.rels`);
  if (!zip.sizeOf(list)) return parts;
  await zip.parse(list, {
    open(_, { Id, Type = '', Target = '' }) {
      parts.push({ id: Id, type: posix.basename(Type), path: posix.resolve('/', dir, Target).slice(1) });
    },
  });
  return parts;
}

export async function readComments(zip: XlsxPackage, sheet: string): Promise<{ row: number; text: string }[]> {
  const comments: { row: number; text: string }[] = [];
  const rich = new RichText();
  let row = 0;
  for (const { type, path } of await partsOf(zip, sheet)) {
    if (type !== 'comments' || !zip.sizeOf(path)) continue;
    await zip.parse(path, {
      open(name, attributes) {
        if (name === 'comment') row = Number(attributes.ref?.match(/\d+/)?.[0] ?? 0);
        rich.open(name, attributes);
      },
      text: (text) => rich.add(text),
      close(name) {
        rich.close(name);
        const text = name === 'comment' && rich.take().text.trim();
        if (text) comments.push({ row, text });
      },
    });
  }
  return comments;
}

export async function readWorkbook(zip: XlsxPackage): Promise<Workbook> {
  const roots = await partsOf(zip, '');
  const main = roots.find(({ type }) => type === 'officeDocument')?.path ?? USUAL_WORKBOOK_PART;
  const parts = await partsOf(zip, main);
  const workbook: Workbook = {
    sheets: [],
    strings: [],
    struckText: new Map(),
    styles: [],
    is1904: false,
    awaitsCalculation: false,
  };
  await zip.parse(main, {
    open(name, attributes) {
      if (name === 'workbookPr') workbook.is1904 ||= isTrue(attributes.date1904);
      if (name === 'calcPr') workbook.awaitsCalculation = isTrue(attributes.fullCalcOnLoad);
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
    if (type === 'sharedStrings' && zip.sizeOf(path)) await readStrings(zip, path, workbook);
    if (type === 'styles') workbook.styles = await readStyles(zip, path);
  }
  return workbook;
}
