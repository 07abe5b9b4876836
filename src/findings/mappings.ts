import type { Definitions } from './definition.js';

/** What the mapping language cannot do, each with its cause. */
export const mappingFindings = {
  'mapping.self-identifier': {
    severity: 'error',
    zh: ['档号的模板“{value}”中不能有档号本身。', '若档号没有组成部分，请写 identifiers: opaque。'],
    en: [
      'The template "{value}" of a 档号 cannot hold the 档号 itself.',
      'If it has no parts, write identifiers: opaque.',
    ],
  },
  'mapping.scheme-taken': {
    severity: 'error',
    zh: ['已有名为“{value}”的档号体例，其组成部分或层级不同。', '请改名；若只是写法不同，请写在 identifiers 下。'],
    en: [
      'A scheme named "{value}" exists, with other parts or another level.',
      'Rename yours. If only the spelling differs, put it under identifiers.',
    ],
  },
} as const satisfies Definitions;

export type Cause = keyof typeof mappingFindings extends `mapping.${infer Name}` ? Name : never;
