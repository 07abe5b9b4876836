import { type GridRow, isOwn, ownTexts } from './grid.js';

export type IsHeading = (text: string) => boolean;

/** `档  号` is spaced out only to look even. */
export function headingText(text = ''): string {
  return /[\u3400-\u9FFF]/.test(text) ? text.replace(/\s+/g, '') : text.replace(/\s+/g, ' ');
}

const LONGEST_HEADING = 60;
const VALUE = /^[\d.,:/\- ]+$|\d{4}/;
const LABEL = /^([^\d：:]{1,16})[：:](?![\\/])/;
/** How far below a title block the header may be. */
const LOOK_AHEAD = 6;

/** Above a heading, these words only gather columns. Any other may change its meaning, as 归档 does that of 时间. */
const PLAIN_GROUP = /^(?:数量|编号|档案号|档号(?:[组构]成)?|(?:档案|文件)?(?:基本|著录)?(?:信息|情况|内容|项目?)?)$/;

/** These are groups even in a row that holds nothing else, where any other word is a title. */
const QUALIFYING_GROUP = /^(?:归档|移交|接收|借阅|销毁|鉴定|解密|整理|录入|扫描|数字化|附件)(?:情况|信息)?$/;

export const isValue = (text: string) => text.length > LONGEST_HEADING || VALUE.test(text);

/** The 保管期限 of `保管期限：永久`. */
export function labelOf(text = ''): string | undefined {
  const label = LABEL.exec(text)?.[1];
  return label && headingText(label);
}

/** Whether the row is made of `label：value`, each in one cell or in two. */
export function isLabelled(texts: readonly string[]): boolean {
  return texts.every((text, at) => labelOf(text) !== undefined || /[：:]$/.test(texts[at - 1] ?? ''));
}

function countKnown(texts: readonly string[], isHeading: IsHeading): number {
  return new Set(texts.filter((text) => !isValue(text) && isHeading(text))).size;
}

/** Whether a row among the records is a header. A single value anywhere in it rules that out, and cheaply. */
export function isKnownHeader(row: GridRow, isHeading: IsHeading): boolean {
  if (row.cells.some((text) => text !== '' && isValue(text))) return false;
  const texts = ownTexts(row);
  const known = countKnown(texts, isHeading);
  return known >= 2 && known * 2 > texts.length && !isLabelled(texts);
}

/** Whether `row` is the lower half of a header: the parts of a group, or the columns' codes under their labels. */
export function isSubHeader(top: GridRow, row: GridRow | undefined, isHeading: IsHeading): row is GridRow {
  if (row?.row !== top.row + 1) return false;
  const texts = ownTexts(row);
  if (texts.length < 2 || texts.some(isValue) || isLabelled(ownTexts(top))) return false;
  const columns = row.cells.flatMap((_, column) => (isOwn(row, column) ? [column] : []));
  const isUnderGroup = (column: number) => !isOwn(top, column) || (isOwn(row, column + 1) && !isOwn(top, column + 1));
  const spansBothRows = top.cells.some((_, column) => isOwn(top, column) && !isOwn(row, column));
  if (spansBothRows && columns.every(isUnderGroup) && isOwn(top, columns[0] as number)) return true;
  if (top.cells.some((text, column) => row.copies?.has(column) && row.cells[column] === text)) return true;
  const hasSameColumns = !spansBothRows && columns.every((column) => top.cells[column]);
  return hasSameColumns && isKnownHeader(row, isHeading) && !ownTexts(top).some(isValue);
}

/** Whether `row` holds only groups for some columns of the header below it. */
export function isGroupRow(row: GridRow | undefined, header: GridRow): boolean {
  if (row?.row !== header.row - 1 || row.cells[header.cells.findIndex(Boolean)]) return false;
  const groups = ownTexts(row).map(headingText);
  const isGroup = (text: string) => QUALIFYING_GROUP.test(text) || PLAIN_GROUP.test(text);
  return groups.every(isGroup) && groups.some((text) => QUALIFYING_GROUP.test(text));
}

export function headingsOf(top: GridRow, sub: GridRow | undefined, isHeading: IsHeading): string[] {
  if (!sub) return top.cells.map(headingText);
  const spreads = !isGroupRow(top, sub);
  let group = '';
  return Array.from({ length: Math.max(top.cells.length, sub.cells.length) }, (_, column) => {
    const upper = headingText(top.cells[column]);
    const lower = isOwn(sub, column) ? headingText(sub.cells[column]) : '';
    // A CSV keeps the text of a merged cell in its first column only.
    group = upper || (spreads && lower ? group : '');
    if (!lower || !group || lower === group) return lower || upper;
    if (isHeading(group + lower)) return group + lower;
    const isAlone = isOwn(top, column) && (isOwn(top, column + 1) || !isOwn(sub, column + 1));
    if (isAlone && isHeading(upper)) return upper;
    const isUnique = [...top.cells, ...sub.cells].filter((text) => headingText(text) === lower).length === 1;
    return isUnique && isHeading(lower) && (PLAIN_GROUP.test(group) || (isAlone && /^\w+$/.test(lower)))
      ? lower
      : group + lower;
  });
}

/** Where the table begins among the first rows that are not blank, and whether it begins with a header. */
export function findTableStart(rows: readonly GridRow[], isHeading: IsHeading): { at: number; isHeader: boolean } {
  const shapes = rows.map((row) => {
    const texts = ownTexts(row);
    const labelled = isLabelled(texts);
    const known = labelled ? 0 : countKnown(texts, isHeading);
    return { filled: texts.length, values: texts.filter(isValue).length, labelled, known };
  });
  const widest = Math.max(...shapes.map((shape) => (shape.labelled ? 0 : shape.filled)));
  const enough = Math.min(2, widest);
  for (const [at, { filled, values, labelled, known }] of shapes.entries()) {
    if (labelled || (filled * 2 <= widest && known < enough)) continue;
    const row = rows[at] as GridRow;
    if (!values && isSubHeader(row, rows[at + 1], isHeading)) return { at, isHeader: true };
    const isOutdone = shapes
      .slice(at + 1, at + 1 + LOOK_AHEAD)
      .some((below) => below.known >= enough && below.known > known && below.values === 0);
    // A header that is followed by records stands, however well known the next table's header is.
    const leadsRecords = known * 2 > filled && (shapes[at + 1]?.values ?? 0) > 0 && !shapes[at + 1]?.labelled;
    if (isOutdone && !leadsRecords) continue;
    return { at, isHeader: values === 0 || known > values || known >= 2 };
  }
  return { at: 0, isHeader: true };
}
