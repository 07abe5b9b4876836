import type { Definitions } from './definition.js';

export const identifierFindings = {
  'id.resembles': {
    severity: 'error',
    check: 'identifiers',
    zh: [
      '“{value}”形似 {shape}，但其中一段像是年度，因此未按此拆分。',
      '若确是这种结构，请为各组成部分加上专列；否则用 --map {column}= 保留旧值并重新生成，或在映射文件的 schemes 下声明它的结构。',
    ],
    en: [
      '"{value}" resembles {shape}, but one of its numbers looks like a year, so it was not read that way.',
      'If it is that shape, give its parts columns of their own. Otherwise --map {column}= carries it and builds a new one, or a mapping can declare its shape under schemes.',
    ],
  },
  'id.kept': {
    severity: 'warning',
    check: 'identifiers',
    collapses: true,
    zh: [
      '无法确定档号“{value}”的结构，已原样保留。',
      '若有笔误请改正；若是本单位自定的结构，可在映射文件的 schemes 下声明。',
    ],
    en: [
      'The shape of the 档号 "{value}" is not certain, so it is kept as typed.',
      'Correct it if it is mistyped. A mapping can declare a shape of your own under schemes.',
    ],
  },
  'record.no-place': {
    severity: 'error',
    check: 'fields',
    collapses: true,
    zh: [
      '{target} 没有存放{field}的位置，“{value}”会被读作“{other}”。',
      '请改用其他目标格式；若该值有误，请改正或用 --set 指定。',
    ],
    en: [
      '{target} has no place for {field}, so "{value}" would be read as "{other}".',
      'Choose another target. If the value is wrong, correct it or use --set.',
    ],
  },
} as const satisfies Definitions;
