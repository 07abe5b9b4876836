import type { Definitions } from './definition.js';

/** Rules that a mapping takes from the prose of its standard. */
export const clauseFindings = {
  'field.shape': {
    severity: 'error',
    check: 'fields',
    zh: ['“{field}”的值“{value}”不合要求：{zh}。', '请改正，或用 --lookup 提供新旧对照。'],
    en: ['{field} is "{value}", but {en}.', 'Correct it, or recode it with --lookup.'],
  },
  'field.lower-case': {
    severity: 'warning',
    check: 'fields',
    zh: ['“{field}”含小写字母，而标准要求大写。', '改写会使该值失效，故保持原样；请与接收方确认。'],
    en: [
      '{field} has small letters where the standard asks for capitals.',
      'Changing them would spoil the value, so it is left as it is. Ask the receiver.',
    ],
  },
  'date.unexplained': {
    severity: 'warning',
    check: 'fields',
    zh: ['“{field}”是 {value}，其中有不详的部分，而{note}未作说明。', '转换为同一格式即可补上说明。'],
    en: [
      '{field} is {value}, with an unknown part, and {note} does not say so.',
      'Converting to the same format adds the note.',
    ],
  },
  'record.other-table': {
    severity: 'error',
    check: 'fields',
    collapses: true,
    zh: ['这类记录（{kind}）不能按“{table}”著录，其档号中须有{field}。', '请在档号中写入{field}。'],
    en: [
      'The table {table} is not for this kind of record ({kind}), whose 档号 needs a {field}.',
      'Put the {field} in its 档号.',
    ],
  },
  'volume.foreign': {
    severity: 'error',
    check: 'agreement',
    zh: ['“{field}”是“{value}”，而它所在案卷的是“{stated}”。', '请把它移入所属案卷，或改正其档号。'],
    en: [
      '{field} is "{value}", but the item stands inside a volume that has "{stated}".',
      'Move it into its own volume, or correct its 档号.',
    ],
  },
  'secrecy.open': {
    severity: 'warning',
    check: 'classified',
    zh: ['记录的密级是“{level}”，“{field}”却是“{value}”，且没有标明已解密。', '请改正其中错误的一个，或注明已解密。'],
    en: [
      'The record is {level}, yet its {field} is "{value}", and nothing shows that it was declassified.',
      'Correct the one that is wrong, or mark it as declassified.',
    ],
  },
  'package.unmarked': {
    severity: 'warning',
    check: 'classified',
    zh: [
      '载体中有 {count} 条涉密记录，而其名称“{value}”未标明涉密。',
      '请确认它按涉密载体单独存放，并命名为 {expected}。',
    ],
    en: [
      'The carrier holds classified records ({count}), and its name "{value}" does not say so.',
      'See that it is stored apart, as a classified carrier, and name it {expected}.',
    ],
  },
  'package.mixed': {
    severity: 'error',
    check: 'agreement',
    zh: ['同一载体中有不同的“{field}”：{value}。', '转换为同一格式即可分开。'],
    en: ['One carrier holds more than one {field}: {value}.', 'Converting to the same format separates them.'],
  },
  'package.misnamed': {
    severity: 'warning',
    check: 'formats',
    zh: ['包名“{value}”不符合命名规则，应形如 {expected}。', '请改名，或转换为同一格式。'],
    en: [
      'The package is named "{value}"; it should be like {expected}.',
      'Rename it, or convert it to the same format.',
    ],
  },
  'package.unclear': {
    severity: 'warning',
    check: 'totals',
    zh: ['无法理解说明文件中“{field}”的写法“{value}”，未予核对；实际为 {actual}。', '请人工核对。'],
    en: [
      'The description gives {field} as "{value}", which could not be understood or checked. It is {actual}.',
      'Compare them by hand.',
    ],
  },
  'file.other-name': {
    severity: 'warning',
    check: 'agreement',
    zh: ['“{field}”是“{value}”，而文件名是 {actual}。', '接收方可能据此查找文件；转换为同一格式即可改正。'],
    en: [
      '{field} is "{value}", but the file is named {actual}.',
      'A receiver may look for the file by it. Converting to the same format corrects it.',
    ],
  },
  'file.silent': {
    severity: 'error',
    check: 'quality',
    zh: ['{value} 没有音轨，而标准要求音频、视频封装为一体。', '请提供带声音的文件，或征得档案馆同意。'],
    en: [
      '{value} has no sound track; the standard asks for sound and picture in one file.',
      "Supply the file with its sound, or get the receiver's consent.",
    ],
  },
} as const satisfies Definitions;
