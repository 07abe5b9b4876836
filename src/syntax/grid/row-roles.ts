import type { TableOptions } from '../table.js';
import { type GridRow, isOwn, ownTexts } from './grid.js';
import { headingText, isKnownHeader, isLabelled, labelOf } from './headings.js';

/** A `lone` text is a title if a header follows, and otherwise a record. */
export type Role = 'record' | 'banner' | 'note' | 'lone';

/** What the mappings know of a sheet's words. */
export type KnownWords = Pick<TableOptions, 'isHeading' | 'isBanner'>;

const TOTAL = /^(?:(?:本[页表盒卷册]|以上)?(?:合计|总计|小计|共计|累计)|(?:grand|sub)?totals?|sum)(?:$|[:：\d])/i;
/** As in 本盒共12件86页. */
const COUNT = /^[(（]?(?:本[页表盒卷册]|本目录|以上)?[^\d]{0,4}共[计有]?[:：]?\d+[件卷条页份盒]/;
const AMOUNT = /^共?[\d.,]+[件卷条页份]?$/;
const SIGNATURE = /(?:人|员|签字|签名|盖章|制表|审核|注|说明|时间|日期|来源|^notes?|^source)[)）]?$/i;
/** Without a colon, only the words that are printed under a catalogue. */
const SIGNER =
  /^(?:(?:移交|接收|交接|立卷|整理|检查|制表|填表|审核|复核|经办|负责|编制|录入|校对|监交)(?:人员?|单位|日期|时间)|制表|审核)(?:[(（].*)?$/;
/** A line drawn with dashes, under a header or round a pasted table. */
const RULE = /^[-=_`~:—]+$/;
/** What closes a printed page. */
const FILLER = /^[-—(（]*(?:以下空白|以下无[正内][文容]|[接续转][上下]页|(?:[第共]\d+页[,，/]?){1,2})[-—)）]*$/;
const TITLE = /(?:目录|清单|清册|台账|(?:登记|一览|明细|目录)[表簿册])(?:[(（][^()（）]*[)）])*$/;
const NARROWEST_WITH_NOTES = 3;
/** A row with more cells than this is a record, unless it is a line or a total. */
const MOST_BANNER_CELLS = 12;

const tight = (text: string) => text.replace(/\s+/g, '');

/** Whether a text is the name of a catalogue, as `2019年度文件目录（永久）` is. */
export function isTitle(text: string): boolean {
  return TITLE.test(tight(text));
}

/** Printed forms number their columns under the header. */
export function numbersColumns(row: GridRow): boolean {
  const texts = ownTexts(row);
  return texts.length > 3 && texts.every((text, at) => text.replace(/^[(（]|[)）]$/g, '') === String(at + 1));
}

/** A form may have its labels in one row and their values in the next, above the header. They become one row. */
export function withFormsJoined(rows: readonly GridRow[], { isHeading, isBanner }: KnownWords): GridRow[] {
  const at = rows.findIndex((row, index) => {
    const labels = ownTexts(row);
    const next = rows[index + 2];
    if (labels.length < 2 || !next || rows[index + 1]?.row !== row.row + 1 || !isKnownHeader(next, isHeading))
      return false;
    return labels.every((label) => isHeading(label) && isBanner?.([`${label}：`]));
  });
  const [labels, values] = [rows[at], rows[at + 1]];
  if (!labels || !values) return [...rows];
  const cells = Array.from({ length: Math.max(labels.cells.length, values.cells.length) }, (_, column) => {
    const value = isOwn(values, column) ? (values.cells[column] as string) : '';
    return isOwn(labels, column) ? `${labels.cells[column]}：${value}` : value;
  });
  const findings = [...(labels.findings ?? []), ...(values.findings ?? [])];
  return rows.toSpliced(at, 2, { cells, row: values.row, findings });
}

function isNote(texts: readonly string[], first: string): boolean {
  if (RULE.test(first)) return texts.every((text) => RULE.test(text));
  if (FILLER.test(first)) return texts.every((text) => FILLER.test(tight(text)));
  const isTotal = (text: string) => TOTAL.test(text) || COUNT.test(text);
  return isTotal(first) && texts.every((text) => AMOUNT.test(text) || isTotal(tight(text)) || labelOf(text));
}

/** What a row under a header of `width` columns, the first of them `left`, is. */
export function roleOf(row: GridRow, width: number, left: number, { isHeading, isBanner }: KnownWords): Role {
  let column = 0;
  while (column < row.cells.length && !isOwn(row, column)) column++;
  const first = row.cells[column];
  // Most records begin with a number or a 档号.
  if (!first || width < 2 || (/^[A-Z]{0,3}\d[^年:：]*$/.test(first) && isOwn(row, column + 1))) return 'record';
  const texts = ownTexts(row);
  const word = tight(first);
  if (isNote(texts, word)) return 'note';
  if (texts.length > MOST_BANNER_CELLS) return 'record';
  const isLone = texts.length === 1;
  const label = isLabelled(texts) ? labelOf(first) : undefined;
  const isPair = texts.length === 2 && !/[:：]/.test(texts.join(''));
  const mayBeBanner = label || isLone || isPair || isTitle(first) || isHeading(headingText(first));
  if (mayBeBanner && isBanner?.(texts)) return 'banner';
  if (width < NARROWEST_WITH_NOTES) return 'record';
  if (label ? SIGNATURE.test(label) : SIGNER.test(word) && texts.length < width) return 'note';
  if (label && isHeading(label)) return 'banner';
  if (label && !isLone) return 'note';
  if (isPair && column <= left && width > 3 && isHeading(headingText(first))) return 'banner';
  if (!isLone) return 'record';
  const span = 1 + [...(row.copies?.values() ?? [])].filter((origin) => origin === column).length;
  return span * 2 > width || (column <= left && isTitle(first)) ? 'banner' : 'lone';
}
