/** What a cell's number format says about its value. Colours, separators and rounding say nothing. */
export interface NumberFormat {
  /** The parts of a date that it shows, among y, m, d and t (the time of day). */
  shows: string;
  /** For a format that adds zeros or text to a whole number: `0`, `#` and `@` stand alone, other text follows `\`. */
  pattern?: readonly string[];
}

const idRange = (first: number, last: number) => Array.from({ length: last - first + 1 }, (_, at) => first + at);
const each = (code: string, ids: number[]) => ids.map((id) => [id, code] as const);

/** Formats that a workbook names by number alone. 27 to 36 and 50 to 58 are as Chinese Excel shows them. */
export const BUILT_IN_FORMATS: ReadonlyMap<number, string> = new Map([
  ...each('yyyy-m-d', [14, 15, 30, 31]),
  ...each('yyyy-m', [17, 27, 36, 50, 52, 57]),
  ...each('m-d', [16, 28, 29, 51, 53, 54, 58]),
  ...each('h:mm:ss', [...idRange(18, 21), ...idRange(32, 35), 45, 47, 55, 56]),
  ...each('yyyy-m-d h:mm', [22]),
]);

const TOKEN = /"[^"]*"?|\\.|[_*].|\[[^\]]*\]|General|G\/通用格式|AM\/PM|A\/P|E[+-]|y+|m+|d+|h+|s+|./gis;

export function parseNumberFormat(code: string): NumberFormat {
  const all: string[] = code.match(TOKEN) ?? [];
  const tokens = (all.includes(';') ? all.slice(0, all.indexOf(';')) : all).filter((token) => !/^[_*[]/.test(token));
  const letters = tokens.filter((token) => /^(y+|e|m+|d+|h+|s+)$/i.test(token)).map((token) => token[0]?.toLowerCase());
  if (letters.length && !/\[[hms]+\]/i.test(code)) {
    const parts = letters.map((letter, at) => {
      if (letter === 'm') return letters[at - 1] === 'h' || letters[at + 1] === 's' ? 't' : 'm';
      return letter === 'e' ? 'y' : letter === 'h' || letter === 's' ? 't' : letter;
    });
    return { shows: [...'ymdt'].filter((part) => parts.includes(part)).join('') };
  }
  if (letters.length || tokens.some((token) => /^([,%?/]|E[+-])$|[$¥￥€£]/i.test(token))) return { shows: '' };
  if (tokens.includes('.')) return { shows: '' };
  const pattern = tokens.map((token) => {
    if (/^(General|G\/通用格式)$/i.test(token)) return '#';
    return /^[0#@]$/.test(token) ? token : `\\${token.replace(/^"|"$|^\\/g, '')}`;
  });
  return pattern.length > 1 ? { shows: '', pattern } : { shows: '' };
}

/** Digits fill the pattern from the right, as in 0000-000 or "J"0000. */
export function fillDigits(pattern: readonly string[], digits: string): string {
  const first = pattern.findIndex((token) => token[0] !== '\\');
  if (first < 0) return digits;
  let left = digits;
  let text = '';
  for (let at = pattern.length - 1; at >= 0; at--) {
    const token = pattern[at] as string;
    if (token[0] === '\\') text = token.slice(1) + text;
    else {
      const taken = at === first ? left : left.slice(-1);
      left = left.slice(0, left.length - taken.length);
      text = (taken || (token === '0' ? '0' : '')) + text;
    }
  }
  return text.trim();
}
