import { type GridRow, isOwn, ownTexts } from './grid.js';
import { headingText, type IsHeading, isLabelled, labelOf } from './headings.js';

/** A `lone` text in the first column is a title if a header follows, and otherwise a record. */
export type Role = 'record' | 'banner' | 'note' | 'lone';

const TOTAL = /^(?:(?:本页|本表)?(?:合计|总计|小计|共计)|(?:grand|sub)?totals?|sum)(?:$|[:：\d])|^共\d+[件卷条页份]/i;
const AMOUNT = /^共?[\d.,]+[件卷条页份]?$/;
const SIGNATURE = /(?:人|员|签字|签名|盖章|制表|审核|注|说明|时间|日期|来源|^notes?|^source)$/i;
/** A line drawn with dashes, under a header or round a pasted table. */
const RULE = /^[-=_`~:—]+$/;
/** What closes a printed page. */
const FILLER = /^[(（]?(?:以下空白|以下无[正内][文容]|(?:[第共]\d+页[,，/]?){1,2})[)）]?$/;
const NARROWEST_WITH_BANNERS = 3;

/** What a row under a header of `width` columns, the first of them `left`, is. */
export function roleOf(row: GridRow, width: number, left: number, isHeading: IsHeading): Role {
  let column = 0;
  while (column < row.cells.length && !isOwn(row, column)) column++;
  const first = row.cells[column];
  if (!first || width < 2 || (/^\d/.test(first) && !(/^\d+\s*年/.test(first) && ownTexts(row).length === 1)))
    return 'record';
  if (FILLER.test(first.replace(/\s+/g, '')) && ownTexts(row).length === 1) return 'note';
  if (RULE.test(first) && ownTexts(row).every((text) => RULE.test(text))) return 'note';
  if (TOTAL.test(first.replace(/\s+/g, ''))) {
    const rest = ownTexts(row).slice(1);
    if (rest.every((text) => AMOUNT.test(text) || TOTAL.test(text))) return 'note';
  }
  if (width < NARROWEST_WITH_BANNERS) return 'record';
  const texts = ownTexts(row);
  const label = labelOf(first);
  if (label && isLabelled(texts)) {
    if (SIGNATURE.test(label)) return 'note';
    if (isHeading(label)) return 'banner';
  }
  if (column > left) return 'record';
  if (texts.length === 2 && width > 3 && isHeading(headingText(first))) return 'banner';
  if (texts.length > 1) return 'record';
  const span = row.cells.filter((text) => text === first).length;
  return span * 2 > width || /^\d+\s*年度?$/.test(first) ? 'banner' : 'lone';
}
