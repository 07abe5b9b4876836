import { createRequire } from 'node:module';
import { NUMERAL, readNumeral } from '../numerals.js';
import { type Outcome, refuse } from '../outcome.js';
import { eightDigits } from './calendar.js';

type Era = readonly [names: string, firstYear: number, years: number];

const REIGNS: readonly Era[] = [
  ['洪武', 1368, 35],
  ['建文', 1399, 4],
  ['永乐 永樂', 1403, 22],
  ['洪熙', 1425, 1],
  ['宣德', 1426, 10],
  ['正统 正統', 1436, 14],
  ['景泰', 1450, 8],
  ['天顺 天順', 1457, 8],
  ['成化', 1465, 23],
  ['弘治', 1488, 18],
  ['正德', 1506, 16],
  ['嘉靖', 1522, 45],
  ['隆庆 隆慶', 1567, 6],
  ['万历 萬曆', 1573, 48],
  ['泰昌', 1620, 1],
  ['天启 天啟', 1621, 7],
  ['崇祯 崇禎', 1628, 17],
  ['天命', 1616, 11],
  ['天聪 天聰', 1627, 10],
  ['崇德', 1636, 8],
  ['顺治 順治', 1644, 18],
  ['康熙', 1662, 61],
  ['雍正', 1723, 13],
  ['乾隆', 1736, 60],
  ['嘉庆 嘉慶', 1796, 25],
  ['道光', 1821, 30],
  ['咸丰 咸豐', 1851, 11],
  ['同治', 1862, 13],
  ['光绪 光緒', 1875, 34],
  ['宣统 宣統', 1909, 3],
];

/** Eras whose documents are dated by the Gregorian calendar. */
const SOLAR_ERAS: readonly Era[] = [
  ['民国 民國 中华民国 中華民國', 1912, 200],
  ['洪宪 洪憲', 1916, 1],
  ['大同', 1932, 3],
  ['康德', 1934, 12],
  ['大正', 1912, 15],
  ['昭和', 1926, 64],
];

const eras = new Map(
  [...REIGNS, ...SOLAR_ERAS].flatMap((era) => era[0].split(' ').map((name) => [name, era] as const)),
);

const ERA_DATE = new RegExp(
  `^(?:大?[明清]朝?|伪满)?(${[...eras.keys()].join('|')})(${NUMERAL}+)(?:[年./]|-(?![^-]*年)|$)([农阴旧農陰舊][历曆])?` +
    `(?:([闰閏])?(${NUMERAL}+|[冬腊臘])(?:[月./-]|$)(?:(初)?(${NUMERAL}+)[日号]?)?)?$`,
);

const NAMED_MONTHS: Record<string, string> = { 冬: '11', 腊: '12', 臘: '12' };

/** A negative month is a leap month. */
function fromLunar(year: number, month: number, day: number): Outcome {
  // Loaded here because few catalogues need it.
  const { Lunar } = createRequire(import.meta.url)('lunar-typescript') as typeof import('lunar-typescript');
  const solar = (lunarDay: number): string => Lunar.fromYmd(year, month, lunarDay).getSolar().toYmd().replace(/-/g, '');
  try {
    if (day) return solar(day);
    // A lunar month lies across two solar months, so only its year can be given.
    const [first, last] = [solar(1), solar(29)];
    if (first.slice(0, 4) === last.slice(0, 4)) return `${first.slice(0, 4)}0000`;
    return refuse('date.ambiguous', { choices: `${first.slice(0, 6)}00, ${last.slice(0, 6)}00` });
  } catch {
    return refuse('date.invalid');
  }
}

/** A 民国 or reign date; nothing when the text names no era. */
export function readEraDate(text: string): Outcome | undefined {
  const match = ERA_DATE.exec(text);
  if (!match) return undefined;
  const [, name = '', yearText = '', saysLunar, leap, monthText = '0', early, dayText = '0'] = match;
  const era = eras.get(name) as Era;
  const count = Number(readNumeral(yearText));
  const month = Number(NAMED_MONTHS[monthText] ?? readNumeral(monthText));
  const day = Number(readNumeral(dayText));
  if (!(count >= 1 && count <= era[2]) || Number.isNaN(month + day)) return refuse('date.invalid');
  const year = era[1] + count - 1;
  const lunar = REIGNS.includes(era) || saysLunar || leap || early || /[正冬腊臘]/.test(monthText);
  const date = lunar && month ? fromLunar(year, leap ? -month : month, day) : eightDigits(year, month, day);
  return typeof date === 'string' ? { value: date, original: 'note' } : (date ?? refuse('date.invalid'));
}
