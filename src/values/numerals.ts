const DIGITS: Record<string, number> = { 〇: 0, '○': 0, 零: 0, O: 0, Ο: 0, 元: 1, 正: 1 };
for (const row of ['一二三四五六七八九', '壹贰叁肆伍陆柒捌玖']) {
  for (const [index, character] of [...row].entries()) DIGITS[character] = index + 1;
}
const TENS: Record<string, string> = { 廿: '二十', 卅: '三十', 卌: '四十', 拾: '十' };

/** A character class for what `readNumeral` takes. */
export const NUMERAL = `[0-9十百${Object.keys(DIGITS).join('')}${Object.keys(TENS).join('')}]`;

/** 二〇一八, 二0二二, 二十三, 廿三 or 18, as decimal digits; leading zeros stay. */
export function readNumeral(text: string): string | undefined {
  const digits = [...text].map((character) => TENS[character] ?? character).join('');
  const plain = [...digits].map((character) => DIGITS[character] ?? character).join('');
  if (/^\d+$/.test(plain)) return plain;
  const counted = /^(?:(\d)百0?)?(?:(\d)?(十))?(\d)?$/.exec(plain);
  if (!counted) return undefined;
  const [, hundreds = 0, tens = 1, hasTens, ones = 0] = counted;
  return String(Number(hundreds) * 100 + (hasTens ? Number(tens) * 10 : 0) + Number(ones));
}
