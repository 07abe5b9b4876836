// A leading apostrophe keeps a spreadsheet from running or rewriting a CSV cell, and survives being saved again.

const FORMULA = /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/;
/** A spreadsheet saves twelve digits or more as 1.23457E+11. */
const STABLE_NUMBER = /^(?:0|[1-9]\d{0,10}|(?:0|[1-9]\d{0,4})\.\d{0,3}[1-9])$/;
const MONTH = '(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}';
const REWRITTEN = new RegExp(
  `^(?:${[
    '[(.$¥￥€£ ]*[\\d０-９][\\d０-９.,:/\\-+ ET%)年月日时分秒．：／－]*(?:[AP]M?|Z)?',
    `(?:\\d{1,4}[-/ .]?)?${MONTH}[-/ .,\\d]*\\d|\\d{1,4}[-/ .]?${MONTH}`,
    'true|false',
    '#[A-Z/0]+[!?]?',
  ].join('|')})$`,
  'i',
);

/** Text beyond the Latin and before the full-width forms, which is most cells, needs no closer look. */
function beginsPlainly(text: string): boolean {
  const first = text.charCodeAt(0);
  return first > 0x3000 && first < 0xfe00;
}

function isAtRisk(text: string): boolean {
  return FORMULA.test(text) || (REWRITTEN.test(text) && !STABLE_NUMBER.test(text));
}

/** Whether the reader takes the first apostrophe for a guard. */
function looksGuarded(text: string): boolean {
  return text[0] === "'" && isAtRisk(text.replace(/^'+/, ''));
}

export function guard(text: string, formulasOnly: boolean): string {
  if (beginsPlainly(text)) return text;
  return (formulasOnly ? FORMULA.test(text) : isAtRisk(text)) || looksGuarded(text) ? `'${text}` : text;
}

/** Undoes `guard`, and the `="0001"` that other programs write for the same purpose. */
export function unguard(text: string): string {
  if (looksGuarded(text)) return text.slice(1);
  return /^="(?:[^"]|"")*"$/.test(text) ? text.slice(2, -1).replaceAll('""', '"') : text;
}
