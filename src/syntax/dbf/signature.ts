const VERSIONS = new Map([
  [0x02, 'dBase II'],
  [0x03, 'dBase III'],
  [0x04, 'dBase 7'],
  [0x05, 'dBase 5'],
  [0x07, 'Visual Objects'],
  [0x30, 'Visual FoxPro'],
  [0x31, 'Visual FoxPro'],
  [0x32, 'Visual FoxPro 9'],
  [0x43, 'dBase IV'],
  [0x63, 'dBase IV'],
  [0x7b, 'dBase IV'],
  [0x83, 'dBase III'],
  [0x87, 'Visual Objects'],
  [0x8b, 'dBase IV'],
  [0x8c, 'dBase 7'],
  [0x8e, 'dBase IV'],
  [0xb3, 'FlagShip'],
  [0xcb, 'dBase IV'],
  [0xe5, 'Clipper'],
  [0xeb, 'dBase IV'],
  [0xf5, 'FoxPro 2'],
  [0xfb, 'FoxBASE'],
]);

export interface DbfLayout {
  dialect: string;
  /** Where the column descriptors begin, and the size of one. */
  start: number;
  size: number;
  /** Offsets within a descriptor. The name fills it up to the type; the decimals follow the length. */
  type: number;
  length: number;
}

const DBASE_II = { start: 8, size: 16, type: 11, length: 12 };
const DBASE_III = { start: 32, size: 32, type: 11, length: 16 };
const DBASE_7 = { start: 68, size: 48, type: 32, length: 33 };

/** The layout of a DBF that begins with these bytes, or undefined if they begin something else. */
export function dbfLayout(head: Buffer): DbfLayout | undefined {
  const dialect = VERSIONS.get(head[0] ?? 0);
  if (!dialect || head.length < 32) return undefined;
  const hasColumn = ({ start, type }: typeof DBASE_III) =>
    head[start] !== 0 && /[A-Za-z+@0]/.test(head.toString('latin1', start + type, start + type + 1));
  if (dialect === 'dBase II' && hasColumn(DBASE_II) && head[18] === 0) return { dialect, ...DBASE_II };
  // Some version bytes are letters or digits, but no text goes on with a month, a day and zero bytes.
  if ((head[2] as number) > 12 || (head[3] as number) > 31) {
    if (head[7] !== 0 || !hasColumn(DBASE_III) || head[42] !== 0) return undefined;
  }
  if (!head.subarray(4, 32).includes(0) || head.readUInt16LE(8) < 32 || head.readUInt16LE(10) === 0) return undefined;
  if (dialect === 'dBase 7') return { dialect, ...(hasColumn(DBASE_III) && !hasColumn(DBASE_7) ? DBASE_III : DBASE_7) };
  if (head.length > 43 && head[32] !== 0x0d && !hasColumn(DBASE_III)) return undefined;
  return { dialect: dialect === 'dBase II' ? 'FoxBASE' : dialect, ...DBASE_III };
}
