const FONTS = { plain: '<sz val="11"/>', bold: '<b/><sz val="11"/>', large: '<b/><sz val="18"/>' };
const FILLS = { red: 'FFC7CE', yellow: 'FFEB9C', green: 'C6EFCE', grey: 'F2F2F2' };
/** Excel keeps the first two fills for itself. */
const RESERVED_FILLS = ['none', 'gray125'];

interface Look {
  font?: keyof typeof FONTS;
  fill?: keyof typeof FILLS;
  ruled?: true;
  /** An aligned cell also wraps its text. */
  align?: 'left' | 'center';
}

const LOOKS = {
  text: {},
  heading: { font: 'bold' },
  error: { fill: 'red', ruled: true },
  warning: { fill: 'yellow', ruled: true },
  edited: { fill: 'green', ruled: true },
  remark: { fill: 'grey', align: 'left' },
  title: { font: 'large', align: 'center' },
  ruledHeading: { font: 'bold', ruled: true, align: 'center' },
  ruledLeft: { ruled: true, align: 'left' },
  ruledCentred: { ruled: true, align: 'center' },
} satisfies Record<string, Look>;

/** How a cell looks. Every style has the Text format, so that what is typed into it stays as typed. */
export type CellStyle = keyof typeof LOOKS;

export const wraps = (style: CellStyle): boolean => 'align' in LOOKS[style];

export const STYLE_NUMBERS = Object.fromEntries(Object.keys(LOOKS).map((name, at) => [name, at + 1])) as Record<
  CellStyle,
  number
>;

const list = (name: string, items: string[]): string => `<${name} count="${items.length}">${items.join('')}</${name}>`;
const border = (line: string): string =>
  `<border>${['left', 'right', 'top', 'bottom'].map((side) => `<${side}${line}/>`).join('')}<diagonal/></border>`;

function format({ font = 'plain', fill, ruled, align }: Look): string {
  const fillId = fill ? RESERVED_FILLS.length + Object.keys(FILLS).indexOf(fill) : 0;
  return (
    `<xf numFmtId="49" fontId="${Object.keys(FONTS).indexOf(font)}" fillId="${fillId}" borderId="${ruled ? 1 : 0}" xfId="0" ` +
    'applyNumberFormat="1" applyFont="1" applyFill="1" applyBorder="1" applyAlignment="1">' +
    `<alignment vertical="center"${align ? ` horizontal="${align}" wrapText="1"` : ''}/></xf>`
  );
}

const GENERAL = '<xf numFmtId="0" fontId="0" fillId="0" borderId="0"';

export const STYLES = [
  list(
    'fonts',
    Object.values(FONTS).map((font) => `<font>${font}<name val="宋体"/><charset val="134"/></font>`),
  ),
  list('fills', [
    ...RESERVED_FILLS.map((type) => `<fill><patternFill patternType="${type}"/></fill>`),
    ...Object.values(FILLS).map(
      (colour) => `<fill><patternFill patternType="solid"><fgColor rgb="FF${colour}"/></patternFill></fill>`,
    ),
  ]),
  list('borders', [border(''), border(' style="thin"')]),
  list('cellStyleXfs', [`${GENERAL}/>`]),
  list('cellXfs', [`${GENERAL} xfId="0"/>`, ...Object.values<Look>(LOOKS).map(format)]),
  list('cellStyles', ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
].join('');
