import type { FindingCode } from './catalogue.js';

// A finding is made before its language is known, so a few of its parameters are the engine's own English names.

const CHARACTERS: Record<string, string> = {
  'U+0009': '制表符',
  'U+000A': '换行符',
  'U+000D': '回车符',
  'U+0000': '空字符',
};
const MEASURES: Record<string, string> = { dpi: '分辨率', sampleRate: '采样率', bitRate: '比特率' };
const SCHEMES: Record<string, string> = {
  ...{ item: '按件整理的文件', classed: '按件整理的文件', opaque: '按件整理的文件', photo: '照片' },
  ...{ filed: '卷内文件', classedFiled: '卷内文件', volume: '案卷', classedVolume: '案卷', opaqueVolume: '案卷' },
};

/** A parameter as a Chinese message quotes it. */
export function inChinese(code: FindingCode, name: string, value: string | number): string | number {
  if (name === 'measure') return MEASURES[value] ?? value;
  if (name === 'kind' && code.startsWith('record.'))
    return String(value).replace(/[a-z]\w*$/, (scheme) => SCHEMES[scheme] ?? scheme);
  if (name !== 'character' || code !== 'field.control') return value;
  return CHARACTERS[value] ?? `控制字符（第 ${Number.parseInt(String(value).slice(2), 16)} 号）`;
}
