// What SheetJS does not tell of a workbook's records, or takes on trust.

const BOF = 0x0809;
const BIFF8 = 0x0600;
const CODE_PAGE = 0x0042;
const FONT = 0x0031;
const STYLE = 0x00e0;
const SHEET = 0x0085;
const NUMBERS = 0x00bd;
/** Formula, rich text, shared text, number, text, and short number. */
const CELLS = new Set([0x0006, 0x00d6, 0x00fd, 0x0203, 0x0204, 0x027e]);
const STRIKE_OUT = 0x08;
/** Each byte is the character of the same number. */
export const LATIN_1 = 28_591;

function* records(stream: Buffer): Iterable<{ type: number; at: number; body: Buffer }> {
  for (let at = 0; at + 4 <= stream.length; at += 4 + stream.readUInt16LE(at + 2)) {
    yield { type: stream.readUInt16LE(at), at, body: stream.subarray(at + 4, at + 4 + stream.readUInt16LE(at + 2)) };
  }
}

/**
 * Before Excel 97 text was in a code page, which exporters often mislabel. Returns a copy from which SheetJS gives
 * the bytes of each text, with the label that it had; or nothing for a later workbook.
 */
export function withUndecodedText(stream: Buffer): { stream: Buffer; codePage?: number } | undefined {
  if (stream.length < 6 || (stream.readUInt16LE(0) === BOF && stream.readUInt16LE(4) === BIFF8)) return undefined;
  const copy = Buffer.from(stream);
  let codePage: number | undefined;
  for (const { type, body } of records(copy)) {
    if (type !== CODE_PAGE || body.length < 2) continue;
    codePage = body.readUInt16LE();
    body.writeUInt16LE(LATIN_1);
  }
  return codePage === 1200 ? undefined : { stream: copy, codePage };
}

/** For each sheet, its struck-through cells as `row,column`, from 0. */
export function struckCells(stream: Buffer): Set<string>[] {
  const fonts: boolean[] = [];
  const styles: boolean[] = [];
  const sheets = new Map<number, Set<string>>();
  let cells: Set<string> | undefined;
  for (const { type, at, body } of records(stream)) {
    if (body.length < 6) continue;
    // There is no font number 4.
    if (type === FONT) fonts[fonts.length + Number(fonts.length === 4)] = (body.readUInt16LE(2) & STRIKE_OUT) > 0;
    else if (type === STYLE) styles.push(fonts[body.readUInt16LE(0)] ?? false);
    else if (type === SHEET) sheets.set(body.readUInt32LE(0), new Set());
    else if (type === BOF && sheets.size && !styles.includes(true)) break;
    else if (type === BOF) cells = sheets.get(at) ?? cells;
    else if (type === NUMBERS || CELLS.has(type)) {
      const count = type === NUMBERS ? Math.floor((body.length - 6) / 6) : 1;
      for (let index = 0; index < count; index++) {
        if (styles[body.readUInt16LE(4 + 6 * index)])
          cells?.add(`${body.readUInt16LE(0)},${body.readUInt16LE(2) + index}`);
      }
    }
  }
  return [...sheets.values()];
}
