import type { Definitions } from './definition.js';

export const correctionFindings = {
  'correction.moved': {
    severity: 'info',
    zh: ['{was} 的记录现在位于此处，改正已随之应用。', ''],
    en: ['The record of {was} is here now, and its correction has followed it.', ''],
  },
  'correction.unmatched': {
    severity: 'error',
    zh: [
      '{was} 的记录（{value}）在源数据中已改动或已不存在，对它的改正没有应用。',
      '请在新的改正表中删除这一行；如仍需改正，请填在该记录现在的那一行。',
    ],
    en: [
      'The record of {was} ({value}) has changed in the source or is gone, so its correction was not applied.',
      "Delete that row from the new corrections.xlsx. If it is still needed, repeat it in the record's present row.",
    ],
  },
  'correction.ambiguous': {
    severity: 'error',
    zh: [
      '与 {was}（{value}）内容相同的记录有了增减或调换，无法确定改正的是哪一条，因此没有应用。',
      '请在新的改正表中删除这一行；如仍需改正，请填在该记录现在的那一行。',
    ],
    en: [
      'Records just like that of {was} ({value}) were added, removed or reordered, so its correction was not applied.',
      "Delete that row from the new corrections.xlsx. If it is still needed, repeat it in the record's present row.",
    ],
  },
  'correction.changed': {
    severity: 'error',
    zh: [
      '“{field}”在源数据中已变为“{value}”，改正值“{correction}”没有应用。',
      '请在新的改正表中核对这一格，如仍需改正请重新填写。',
    ],
    en: [
      '{field} has become "{value}" in the source, so its correction to "{correction}" was not applied.',
      'Check that cell in the new corrections.xlsx, and correct it again if need be.',
    ],
  },
  'correction.shifted': {
    severity: 'warning',
    zh: [
      '“{field}”被改为“{value}”，而这正是 {was} 改正前的值。',
      '若只对一列排了序，或插入、删除了单元格，请撤销后重填。',
    ],
    en: [
      '{field} was corrected to "{value}", which is what {was} had before its own correction.',
      'If one column was sorted alone, or cells were inserted or deleted, undo that.',
    ],
  },
  'correction.retyped': {
    severity: 'warning',
    zh: ['“{field}”由“{value}”改成了“{after}”，像是被表格软件转成了数值。', '若非本意，请把该格设为文本后重填。'],
    en: [
      '{field} was corrected from "{value}" to "{after}", as when a spreadsheet makes a number of it.',
      'If that was not meant, format the cell as text and type it again.',
    ],
  },
  'correction.unused': {
    severity: 'warning',
    zh: ['没有哪条记录的“{field}”被这条统一改正（原值“{value}”）改动。', '请核对原值的写法，或删除这一行。'],
    en: ['The replacement of "{value}" in {field} changed no record.', 'Check its spelling, or delete its row.'],
  },
  'corrections.unknown': {
    severity: 'error',
    zh: [
      '这不是改正表，或者它隐藏的最后一列已被删除。',
      '请填写报告文件夹中的改正表（corrections.xlsx），保留标题行和隐藏的列，并保存为 .xlsx。',
    ],
    en: [
      'This is not a corrections workbook, or its hidden last column was deleted.',
      "Fill in the report folder's corrections.xlsx, keep its headings and its hidden column, and save it as .xlsx.",
    ],
  },
  'corrections.field': {
    severity: 'error',
    zh: [
      '“{value}”不是可以改正的字段，或者出现了两次。',
      '请使用字段名称，每个字段一列；自己加的备忘列，标题请以 # 开头。',
    ],
    en: [
      '"{value}" is not a field that can be corrected, or stands twice.',
      "Use a field's name, once. Begin the heading of a column for your own notes with #.",
    ],
  },
  'corrections.row': {
    severity: 'error',
    zh: [
      '无法确定这一行改正的是哪条记录：它是新增或复制的，或者排序时只移动了部分列。',
      '请撤销该操作。改正表不能新增记录；排序时请整行一起移动。',
    ],
    en: [
      'It is not clear which record this row corrects: it was added or copied, or only some columns were sorted.',
      'Undo that. Corrections cannot add a record, and a sort must move whole rows.',
    ],
  },
  'corrections.leave-out': {
    severity: 'error',
    zh: ['“{field}”一栏填的是“{value}”。', '不移交请填“是”，否则留空。'],
    en: ['{field} is "{value}".', 'Write "yes" to leave the row out, or nothing.'],
  },
  'corrections.conflict': {
    severity: 'error',
    zh: ['“{field}”的原值“{value}”有两种不同的统一改正。', '请只保留一种。'],
    en: ['"{value}" in {field} has two different replacements.', 'Keep one of them.'],
  },
} as const satisfies Definitions;
