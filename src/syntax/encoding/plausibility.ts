import { isUtf8 } from 'node:buffer';
import { decodeBeforeCut, decodeLoosely } from './codecs.js';

/** Characters that fill most Chinese text and most catalogues, in both scripts. */
const FREQUENT = new Set(
  '的一是不了在人有我他这中大来上国个到说们为子和你地出道也时年得就那要下以生会自着去之过家学对可里后小么心多天而能好都然' +
    '没日于起还发成事只作当想看文无开手十用主行方又如前所本见经头面公同三已老从动两长知民样现分将外但身些与高意进把法此实回' +
    '二理美点月明其种声全工己话儿者向情部正名定女问力机给等几很业最间新什打便位因重被走电四第门相次东政海口使教西再平真听世' +
    '气信北少关并内加化由却代军产入先山五太水万市眼体别处总才场师书比住员九笑性通目华报立马命张活难神数件安表原车白应路期叫' +
    '死常提感金何更反合放做系计或司利受光王果亲界及今京务制解各任至清物台象记边共风战干接它许八特觉望直服毛林题建南度统色字' +
    '请交爱让认算论百吃义科怎元社术结六功指思非流每青管夫连远资队跟带花快条院变联言权往展该领传近留红治决周保达办运武半候七' +
    '档案号卷宗永久短责页密级备注录类归附稿函复批示告委局厅省县区乡镇村室议纪规划财税农党组织人秘限份序称编码单位综控李刘陈' +
    '這來國個說們為時會著過學對裡後麼沒於還發當無開見經頭從動兩長樣現將與進實點種聲話問機給幾業間電門東聽氣關並內軍產萬體別' +
    '處總場師書員華報馬張難數車應計親務記邊風戰許題統請認論義術結連遠資隊條變聯權該領傳紅決達辦運檔號責頁級備註錄類歸縣區鄉' +
    '鎮議紀規財稅農黨組織稱編碼單臺灣陳劉姓址，。、：；（）《》“”〔〕【】·—　',
);

export interface Plausibility {
  /** The sum of the characters' weights: 1 for a frequent one, less for a rare one, below 0 for nonsense. */
  total: number;
  characters: number;
  frequent: number;
}

const COMMON = 0.6;
const RARE = 0.15;
const NONSENSE = -0.5;
const INVALID = -2;

function gbWeight(lead: number, trail: number): number {
  if (trail >= 0xa1) {
    if ((lead >= 0xb0 && lead <= 0xd7) || (lead >= 0xa1 && lead <= 0xa3)) return COMMON;
    if (lead >= 0xa4 && lead <= 0xaf) return NONSENSE;
    return RARE;
  }
  return lead >= 0xa1 && lead <= 0xa7 ? NONSENSE : RARE;
}

function big5Weight(lead: number, trail: number): number {
  if (lead < 0xa1 || lead > 0xf9 || (trail > 0x7e && trail < 0xa1)) return INVALID;
  if (lead < 0xc6 || (lead === 0xc6 && trail < 0x7f)) return COMMON;
  return lead < 0xc9 ? NONSENSE : RARE;
}

/** How much the samples look like Chinese text in this encoding. */
export function plausibilityAs(encoding: 'gb18030' | 'big5', samples: readonly Uint8Array[]): Plausibility {
  const weigh = encoding === 'big5' ? big5Weight : gbWeight;
  const result = { total: 0, characters: 0, frequent: 0 };
  const pairs: number[] = [];
  for (const sample of samples) {
    for (let at = 0; at < sample.length; at++) {
      const lead = sample[at] as number;
      if (lead < 0x80) continue;
      result.characters++;
      const trail = sample[at + 1];
      if (lead === 0x80 || trail === undefined) {
        // A euro sign, or a value that its column cut short.
        result.total += NONSENSE;
      } else if (lead < 0xff && trail >= 0x40 && trail !== 0x7f && trail < 0xff) {
        if (weigh(lead, trail) === INVALID) result.total += INVALID;
        else pairs.push(lead, trail);
        at++;
      } else if (encoding === 'gb18030' && isFourByteCode(sample, at)) {
        result.total += 1;
        result.frequent++;
        at += 3;
      } else {
        result.total += INVALID;
      }
    }
  }
  [...new TextDecoder(encoding).decode(Uint8Array.from(pairs))].forEach((character, index) => {
    const frequent = FREQUENT.has(character);
    if (frequent) result.frequent++;
    result.total += frequent ? 1 : weigh(pairs[2 * index] ?? 0, pairs[2 * index + 1] ?? 0);
  });
  return result;
}

export function isFourByteCode(bytes: Uint8Array, at: number): boolean {
  const isDigit = (byte = 0) => byte >= 0x30 && byte <= 0x39;
  const lead = bytes[at] ?? 0;
  return lead > 0x80 && lead < 0x9a && isDigit(bytes[at + 1]) && (bytes[at + 2] ?? 0) > 0x80 && isDigit(bytes[at + 3]);
}

/** What is left of real text in UTF-8 once these are gone is the accident of another encoding. */
const NATURAL_IN_UTF8 = new RegExp(
  [
    '[\\u1800-\\u18AF\\u2000-\\u27BF\\u2E80-\\uD7A3\\uF900-\\uFFFF\\u{1F000}-\\u{3FFFF}\\u0F00-\\u0FFF]',
    '(?<=[A-Za-z])[À-ž\\u1E00-\\u1EFF]{1,2}|[À-ž](?=[A-Za-z])',
    '(?<![\\u0080-\\u07FF])[\\u00A0·°×÷±§©®«»£¥²³µ](?![\\u00C0-\\u07FF])',
    '[ЁА-яё]{2,}|[Ά-ώ]{3,}|[\\u0620-\\u06D5]{3,}|[א-ת]{3,}',
  ].join('|'),
  'gu',
);

const countHigh = (text: string) => text.replace(/[\0-\x7F]+/g, '').length;

/**
 * `natural`: UTF-8, perhaps with a little damage. `valid`: well formed but odd, as 目录 in GBK is "Ŀ¼" in UTF-8.
 */
export function utf8Verdict(samples: readonly Uint8Array[]): 'natural' | 'valid' | 'invalid' {
  let good = 0;
  let odd = 0;
  let bad = 0;
  let cut = 0;
  for (const sample of samples) {
    let text = isUtf8(sample) ? decodeLoosely(sample, 'utf-8') : undefined;
    if (text === undefined) {
      text = decodeBeforeCut(sample, 'utf-8');
      if (text !== undefined) cut++;
    }
    if (text === undefined) {
      const pieces = decodeLoosely(sample, 'utf-8').split('\uFFFD');
      bad += pieces.length - 1;
      text = pieces.join(' ');
    }
    const strange = countHigh(text.replace(NATURAL_IN_UTF8, ''));
    odd += strange;
    good += countHigh(text) - strange;
  }
  if (good > 2 * odd + 4 * bad + cut) return 'natural';
  return bad + cut === 0 ? 'valid' : 'invalid';
}
