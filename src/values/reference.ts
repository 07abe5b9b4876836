import { yearNear } from './dates/calendar.js';
import { readNumeral } from './numerals.js';
import { type Outcome, refuse } from './outcome.js';

const OPEN = '[［【〔﹝(（〖<＜〈';
const CLOSE = ']］】〕﹞)）〗>＞〉';
const characterClass = (characters: string): string => `[${characters.replace(/[[\]]/g, '\\$&')}]`;
const BRACKETED_YEAR = new RegExp(
  `\\s*${characterClass(OPEN)}\\s*([0-9０-９]{2}|[12１２][0-9０-９]{3}|[一二][〇○零一二三四五六七八九]{3})年?\\s*${characterClass(CLOSE)}(?!\\s*[号號期])\\s*`,
  'g',
);
const USUAL = /^[\u4e00-\u9fa5]+(?:[〔【[(（]\d{4}[〕】\])）])?第?\d+号$/;
/** A reply or a forwarded document may cite a number that is a few years old. */
const YEAR_REACH = 5;

function looksDamaged(text: string): boolean {
  const count = (characters: string): number => [...text].filter((character) => characters.includes(character)).length;
  if (count(OPEN) !== count(CLOSE)) return true;
  if (!/[\u4e00-\u9fa5]/.test(text) || !/\d/.test(text)) return false;
  return !/[号號期][^\d]{0,6}$/.test(text) || new RegExp(`${characterClass(CLOSE)}[.,，。;；]`).test(text);
}

/** A 文号 is kept as typed; one that looks damaged is reported. */
export function readReference(text: string): Outcome {
  return USUAL.test(text) || !looksDamaged(text) ? text : { value: text, finding: { code: 'reference.doubtful' } };
}

/** Puts the year in four digits between these two brackets. */
export function bracketYear(text: string, brackets: string, recordYear: string): Outcome {
  const open = text.indexOf(brackets[0] as string);
  if (open >= 0 && text[open + 5] === brackets[1] && USUAL.test(text)) return text;
  let unsettled = false;
  const written = text.replace(BRACKETED_YEAR, (whole, spelled: string) => {
    const digits = readNumeral(spelled.normalize('NFKC')) as string;
    const year = digits.length === 4 ? digits : yearNear(Number(digits), recordYear, YEAR_REACH);
    unsettled ||= year === undefined;
    return year === undefined ? whole : `${brackets[0]}${year}${brackets[1]}`;
  });
  return unsettled ? refuse('date.short-year') : written;
}
