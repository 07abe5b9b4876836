/** One section of a format, as tokens: `0`, `#`, `.`, `%` and `@` stand alone, and other text follows `\`. */
type Pattern = readonly string[];

interface Section {
  /** From a condition such as `[<10]`. */
  accepts?: (number: number) => boolean;
  /** The parts of a date that it shows, among y, m, d and t (the time of day). */
  shows: string;
  /** For a length of time, such as `[h]:mm`: its largest unit, `h`. */
  elapsed?: string;
  /** It shows one o'clock as 1, not 01. */
  hasShortHour?: boolean;
  /** Absent where the section only rounds or adorns an amount, as `#,##0`, `0.0E+0` and `# ?/?` do. */
  pattern?: Pattern;
}

/**
 * How a cell's number format shows its value. SheetJS's formatter is not used: it always rounds, and loading it
 * takes longer than reading a small workbook.
 */
export interface NumberFormat {
  numbers: readonly Section[];
  text?: Pattern;
}

const idRange = (first: number, last: number) => Array.from({ length: last - first + 1 }, (_, at) => first + at);
const each = (code: string, ids: number[]) => ids.map((id) => [id, code] as const);

/** Formats that a workbook names by number alone. 27 to 36 and 50 to 58 are as Chinese Excel shows them. */
export const BUILT_IN_FORMATS: ReadonlyMap<number, string> = new Map([
  [2, '0.00'],
  [9, '0%'],
  [10, '0.00%'],
  [22, 'yyyy-m-d h:mm'],
  [46, '[h]:mm:ss'],
  ...each('yyyy-m-d', [14, 15, 30, 31]),
  ...each('yyyy-m', [17, 27, 36, 50, 52, 57]),
  ...each('m-d', [16, 28, 29, 51, 53, 54, 58]),
  ...each('h:mm:ss', [...idRange(18, 21), ...idRange(32, 35), 45, 47, 55, 56]),
]);

const TOKEN = /"[^"]*"?|\\.|[_*].|\[[^\]]*\]|General|G\/通用格式|AM\/PM|A\/P|E[+-]|y+|m+|d+|h+|s+|./gis;
const CONDITION = /^\[(<>|[<>]=?|=)\s*(-?[\d.]+(?:E[+-]?\d+)?)\]$/i;
const GENERAL_SECTION: Section = { shows: '' };

function conditionOf(tokens: readonly string[]): Section['accepts'] {
  const [, operator = '', limit] = tokens.map((token) => CONDITION.exec(token)).find(Boolean) ?? [];
  if (!operator) return undefined;
  return (number) => operator.includes(number < Number(limit) ? '<' : number > Number(limit) ? '>' : '=');
}

function dateParts(tokens: readonly string[]): string {
  const letters = tokens.filter((token) => /^(y+|e|m+|d+|h+|s+)$/i.test(token)).map((token) => token[0]?.toLowerCase());
  const parts = letters.map((letter, at) => {
    if (letter === 'm') return letters[at - 1] === 'h' || letters[at + 1] === 's' ? 't' : 'm';
    return letter === 'e' ? 'y' : letter === 'h' || letter === 's' ? 't' : letter;
  });
  return [...'ymdt'].filter((part) => parts.includes(part)).join('');
}

function patternOf(tokens: readonly string[]): Pattern {
  return tokens
    .filter((token) => !/^[_*[]/.test(token))
    .map((token) => {
      if (/^(General|G\/通用格式)$/i.test(token)) return '#';
      return /^[0#@.%]$/.test(token) ? token : `\\${token.replace(/^"|"$|^\\/g, '')}`;
    });
}

function sectionOf(tokens: readonly string[]): Section {
  const accepts = conditionOf(tokens);
  const elapsed = tokens
    .find((token) => /^\[(h+|m+|s+)\]$/i.test(token))
    ?.slice(1, -1)
    .toLowerCase();
  const shows = elapsed ? '' : dateParts(tokens);
  const isAmount = tokens.some((token) => /^([,?]|E[+-])$|^(?!\[\$-).*[$¥￥€£]/i.test(token));
  const hasShortHour = tokens.some((token) => /^h$/i.test(token));
  return {
    accepts,
    shows,
    elapsed,
    hasShortHour,
    pattern: shows || elapsed || isAmount ? undefined : patternOf(tokens),
  };
}

export function parseNumberFormat(code: string): NumberFormat {
  if (/^(General|@|0)?$/i.test(code)) return { numbers: [] };
  const sections: string[][] = [[]];
  for (const token of code.match(TOKEN) ?? []) {
    if (token === ';') sections.push([]);
    else sections.at(-1)?.push(token);
  }
  const text = sections.length > 3 || sections.at(-1)?.includes('@') ? sections.pop() : undefined;
  return { numbers: sections.map(sectionOf), text: text && patternOf(text) };
}

export function sectionFor({ numbers }: NumberFormat, number: number): Section {
  const first = numbers[0] ?? GENERAL_SECTION;
  if (first.accepts || numbers[1]?.accepts) {
    const isTaken = (section: Section, at: number) => section.accepts?.(number) ?? (at > 0 || number > 0);
    return numbers.find(isTaken) ?? GENERAL_SECTION;
  }
  // The section for negative numbers may show the sign by colour alone, and that for a zero amount as a dash.
  if (number < 0 && numbers.length > 1) return GENERAL_SECTION;
  return (number === 0 && first.pattern && numbers[2]) || first;
}

const isDigit = (token: string) => token === '0' || token === '#';
const literal = (token: string) => (token[0] === '\\' ? token.slice(1) : token);

/** Digits fill the pattern from the right, as in 0000-000 or "J"0000. */
function fillWhole(pattern: Pattern, digits: string): string {
  const first = pattern.findIndex(isDigit);
  let left = digits;
  let text = '';
  for (let at = pattern.length - 1; at >= 0; at--) {
    const token = pattern[at] as string;
    if (!isDigit(token)) text = literal(token) + text;
    else {
      const taken = at === first ? left : left.slice(-1);
      left = left.slice(0, left.length - taken.length);
      text = (taken || (token === '0' ? '0' : '')) + text;
    }
  }
  return first < 0 ? text + digits : text;
}

/** The last place takes all the decimals that a spreadsheet would round away. */
function fillDecimals(pattern: Pattern, digits: string): string {
  const last = pattern.findLastIndex(isDigit);
  let left = digits;
  const filled = pattern.map((token, at) => {
    if (!isDigit(token)) return literal(token);
    const taken = at === last ? left : left.slice(0, 1);
    left = left.slice(taken.length);
    return taken || (token === '0' ? '0' : '');
  });
  return left + filled.join('');
}

/** `digits` is a number in plain decimal notation. */
export function showNumber(pattern: Pattern, digits: string): string {
  const last = pattern.findLastIndex(isDigit);
  if (last < 0) return showText(pattern, digits);
  const [whole = '', decimals = ''] = digits.replace('-', '').split('.');
  const point = pattern.indexOf('.');
  const before = pattern.slice(0, point < 0 ? last + 1 : point);
  const after = pattern.slice(point < 0 ? last + 1 : point + 1);
  const hasPoint = decimals !== '' || after.includes('0');
  const sign = digits[0] === '-' ? '-' : '';
  return `${sign}${fillWhole(before, whole)}${hasPoint ? '.' : ''}${fillDecimals(after, decimals)}`.trim();
}

export function showText(pattern: Pattern, text: string): string {
  return pattern
    .map((token) => (token === '@' ? text : literal(token)))
    .join('')
    .trim();
}
