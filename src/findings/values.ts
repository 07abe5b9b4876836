import type { Definitions } from './definition.js';

export const valueFindings = {
  'field.missing': {
    severity: 'error',
    check: 'fields',
    collapses: true,
    zh: ['必填项“{field}”为空。', '转换时，请在改正表中补填，或加上 --default {field}=值。'],
    en: [
      'The required field {field} is blank.',
      'Convert with it filled in corrections.xlsx, or with --default {field}=VALUE.',
    ],
  },
  'field.too-long': {
    severity: 'error',
    check: 'fields',
    zh: ['“{field}”有 {length} 个字符，最多允许 {limit} 个。', '请缩短。'],
    en: ['{field} has {length} characters; the limit is {limit}.', 'Shorten it.'],
  },
  'field.too-many-bytes': {
    severity: 'error',
    check: 'fields',
    zh: [
      '“{field}”占 {length} 字节，最多允许 {limit} 字节（一个汉字占 2 字节）。',
      '请缩短。写 DBF 时也可用 --on-invalid keep 截短文字（编号和数字除外），全文另存在报告文件夹中。',
    ],
    en: [
      '{field} takes {length} bytes; the limit is {limit} (a Chinese character takes 2).',
      'Shorten it. For DBF, --on-invalid keep cuts text, never a number or code, and carries the whole value.',
    ],
  },
  'field.control': {
    severity: 'error',
    check: 'fields',
    zh: ['“{field}”含有{character}。', '请删去这个看不见的字符。'],
    en: ['{field} holds the control character {character}.', 'Remove it; line breaks and tabs are the usual ones.'],
  },
  'field.special': {
    severity: 'warning',
    check: 'fields',
    zh: ['“{field}”含特殊字符 {character}，接收方可能不接受。', '如可行，请改用全角字符。'],
    en: [
      '{field} holds the special character {character}, which the receiver may refuse.',
      'Use its full-width form if you can.',
    ],
  },
  'field.unencodable': {
    severity: 'error',
    check: 'fields',
    zh: ['“{field}”中的“{character}”无法用 {encoding} 表示。', '请加上 --out-encoding gb18030。'],
    en: ['{field} holds {character}, which {encoding} cannot represent.', 'Add --out-encoding gb18030.'],
  },
  'field.pattern': {
    severity: 'error',
    check: 'fields',
    zh: ['“{field}”的值“{value}”不符合格式 {pattern}。', '请改正该值。'],
    en: ['{field} is "{value}", which does not fit the pattern {pattern}.', 'Correct the value.'],
  },
  'field.unexpected': {
    severity: 'error',
    check: 'schema',
    zh: ['此格式中没有“{field}”，或它出现了不止一次。', '请删去或改正名称；转换时可用 --map 说明其含义。'],
    en: [
      'This format has no {field}, or it occurs more than once.',
      'Remove or rename it. In a conversion, --map says what it means.',
    ],
  },
  'field.rules-off': {
    severity: 'warning',
    check: 'fields',
    collapses: true,
    zh: ['报文要求不检测此对象，因此未检测其著录项。', '请人工核对，或从报文中去掉这一要求。'],
    en: [
      'The message asks that an object not be validated, so its field rules were skipped.',
      'Check it by hand, or switch validation on in the message.',
    ],
  },
  'value.form': {
    severity: 'error',
    check: 'fields',
    zh: ['“{field}”写作“{value}”，此格式要求写作“{expected}”。', '请改正，或转换为同一格式以自动规范。'],
    en: [
      '{field} is written "{value}"; this format writes "{expected}".',
      'Correct it, or convert to the same format, which normalises it.',
    ],
  },
  'value.untidy': {
    severity: 'warning',
    check: 'fields',
    zh: ['“{field}”写作“{value}”，规范写法是“{expected}”。', '转换为同一格式即可规范。'],
    en: ['{field} is written "{value}"; the regular form is "{expected}".', 'Converting to the same format tidies it.'],
  },
  'value.not-integer': {
    severity: 'error',
    check: 'fields',
    zh: ['“{field}”的值“{value}”不是整数。', '请只填一个整数；若该列另有含义，请用 --map 说明。'],
    en: [
      '{field} is "{value}", which is not a whole number.',
      'Give one number. If the column means something else, say so with --map.',
    ],
  },
  'value.not-serial': {
    severity: 'error',
    check: 'fields',
    zh: ['“{field}”的值“{value}”不是“字母加数字”的形式。', '请改正，或用 --lookup 提供新旧对照。'],
    en: [
      '{field} is "{value}", which is not letters followed by digits.',
      'Correct it, or give the new codes with --lookup.',
    ],
  },
  'value.not-year': {
    severity: 'error',
    check: 'fields',
    zh: ['“{field}”的值“{value}”不是四位年份。', '请写成四位数，例如 2018。'],
    en: ['{field} is "{value}", which is not a four-digit year.', 'Write it as four digits, such as 2018.'],
  },
  'date.invalid': {
    severity: 'error',
    check: 'fields',
    zh: ['“{field}”的值“{value}”不是有效日期。', '请写成八位数，例如 20180701；不详的部分用 0 补足。'],
    en: ['{field} is "{value}", which is not a date.', 'Write it as 20180701, with zeros for unknown parts.'],
  },
  'date.ambiguous': {
    severity: 'error',
    check: 'fields',
    zh: ['“{field}”的值“{value}”有多种读法：{choices}。', '请改写为其中正确的一个。'],
    en: ['{field} is "{value}", which could be {choices}.', 'Write the one that is meant.'],
  },
  'date.short-year': {
    severity: 'error',
    check: 'fields',
    zh: [
      '“{field}”的值“{value}”只有两位年份，凭本条记录的年度无法确定。',
      '请写出四位年份，或补上年度；民国纪年请写明“民国”。',
    ],
    en: [
      '{field} is "{value}": the record has no 年度 that settles its two-digit year.',
      'Write the year in four digits, or give the 年度. A 民国 year needs the word 民国.',
    ],
  },
  'date.no-year': {
    severity: 'warning',
    check: 'fields',
    zh: ['“{field}”的值“{value}”没有年份，已记作 0000 年。', '如知道年份，请补上。'],
    en: ['{field} is "{value}", with no year; the year is recorded as 0000.', 'Add the year if it is known.'],
  },
  'time.invalid': {
    severity: 'error',
    check: 'fields',
    zh: ['“{field}”的值“{value}”不是有效时间。', '请写明年月日和时分秒，例如 2018-07-15 10:00:00。'],
    en: ['{field} is "{value}", which is not a time.', 'Write it as 2018-07-15 10:00:00.'],
  },
  'code.unknown': {
    severity: 'error',
    check: 'fields',
    zh: ['“{field}”的值“{value}”不在可选范围内：{choices}。', '请改正，或用 --lookup 提供对照表。'],
    en: ['{field} is "{value}", which is none of: {choices}.', 'Correct it, or say what it means with --lookup.'],
  },
  'code.digit': {
    severity: 'error',
    check: 'fields',
    zh: [
      '“{field}”的值“{value}”是数字代码，在不同系统中含义不同。',
      '请用 --lookup 说明它是哪一个（{choices}），或用 --from 指明源格式。',
    ],
    en: [
      '{field} is "{value}", a digit that means different things in different systems.',
      "Say with --lookup which it is ({choices}), or name the source's format with --from.",
    ],
  },
  'code.unwritable': {
    severity: 'error',
    check: 'fields',
    zh: [
      '目标格式的“{field}”没有“{value}”的代码，只有：{choices}。',
      '请重新确定该值，再在改正表中改正，或用 --lookup 对照。',
    ],
    en: [
      'The target has no code for {field} "{value}"; it has: {choices}.',
      'Decide which applies, then correct it in corrections.xlsx or recode it with --lookup.',
    ],
  },
  'reference.doubtful': {
    severity: 'warning',
    check: 'fields',
    zh: ['“{field}”的值“{value}”看起来不完整或有误，已照原样保留。', '请对照原件核实。'],
    en: [
      '{field} is "{value}", which looks incomplete or damaged. It is kept as typed.',
      'Check it against the document.',
    ],
  },
  'value.changed': {
    severity: 'info',
    zh: ['“{field}”已规范：“{value}”→“{after}”。', '无需处理。'],
    en: ['{field} was normalised: "{value}" → "{after}".', 'Nothing to do.'],
  },
  'value.filled': {
    severity: 'info',
    zh: ['“{field}”原为空，已填为“{after}”。', '无需处理。'],
    en: ['{field} was blank and was filled with "{after}".', 'Nothing to do.'],
  },
  'value.carried': {
    severity: 'info',
    zh: [
      '目标格式容纳不下“{field}”的值“{value}”，已另存在报告文件夹中。',
      '请保存好报告文件夹，日后可用 --restore 还原。',
    ],
    en: [
      'The target has no place for {field} "{value}", so it is in carried.jsonl.',
      'Keep the report folder; --restore puts it back.',
    ],
  },
  'value.ditto': {
    severity: 'warning',
    check: 'fields',
    zh: ['“{field}”写的是“{value}”，已照原样保留。', '请写出它所指的内容。'],
    en: ['{field} is the ditto mark "{value}", and is kept as typed.', 'Write out what it stands for.'],
  },
} as const satisfies Definitions;
