import type { Definitions } from './definition.js';

/** What the layout of a sheet, or the look of a cell, leaves in doubt. */
export const sheetFindings = {
  'sheet.text-unused': {
    severity: 'info',
    check: 'readable',
    quotes: true,
    zh: ['表中的这些文字没有写入任何记录：“{value}”。', '如需写入记录，请为它增加一列，或用 --default 给出。'],
    en: [
      'This text of the sheet goes into no record: "{value}".',
      'If the records need it, give it a column, or give it with --default.',
    ],
  },
  'banner.read': {
    severity: 'info',
    check: 'readable',
    quotes: true,
    zh: ['从“{value}”读出 {values}，用于其下各行；其余文字未使用。', '如果读得不对，请改写这一行。'],
    en: [
      '"{value}" gives {values} to the rows below it. The rest of its text is not used.',
      'If that is not what it means, reword the row.',
    ],
  },
  'banner.unreadable': {
    severity: 'error',
    check: 'fields',
    zh: [
      '从第 {row} 行的“{value}”无法确定此记录的{field}。',
      '请在该行写明一个值，例如“{field}：…”；或增加“{field}”列；或用 --set 指定。',
    ],
    en: [
      '"{value}" in row {row} does not settle the {field} of this record.',
      'Write one value there, as "{field}：…", or add a column {field}, or give it with --set.',
    ],
  },
  'banner.unreadable-name': {
    severity: 'error',
    check: 'fields',
    zh: [
      '从工作表名称中的“{value}”无法确定此记录的{field}。',
      '请在表头上方写明“{field}：…”；或增加“{field}”列；或用 --set 指定。',
    ],
    en: [
      '"{value}" in the name of the sheet does not settle the {field} of this record.',
      'Write "{field}：…" above the header, or add a column {field}, or give it with --set.',
    ],
  },
  'column.ticked': {
    severity: 'warning',
    check: 'fields',
    zh: ['这一行在“{column}”列打了勾，但它的{field}是“{value}”。', '打勾的列不会被读取；请增加“{field}”列并写明。'],
    en: [
      'This row has a tick under {column}, but its {field} is {value}.',
      'Ticked columns are not read: add a column {field} that states it.',
    ],
  },
  'secrecy.mentioned': {
    severity: 'warning',
    check: 'classified',
    zh: [
      '“{field}”写着“{value}”，而本条记录自己没有{secrecy}，被填成了“{level}”。',
      '请核实，并在这一行写明它的{secrecy}。',
    ],
    en: [
      '{field} says "{value}", but the record has no {secrecy} of its own and was given {level}.',
      'Check it, and state the {secrecy} in its row.',
    ],
  },
  'banner.conflict': {
    severity: 'error',
    check: 'agreement',
    zh: ['工作表的名称或标题对{field}的说法不一致：“{first}”与“{second}”。', '请改正其中错误的一处。'],
    en: [
      'The name or titles of the sheet give two values for {field}: "{first}" and "{second}".',
      'Correct the one that is wrong.',
    ],
  },
  'banner.unknown': {
    severity: 'warning',
    check: 'readable',
    quotes: true,
    zh: [
      '“{value}”像是分组标题，但看不出它指哪个字段，未用于其下各行。',
      '请写成“字段：值”，例如“机构：办公室”；如果它是一条记录，请补全各列。',
    ],
    en: [
      '"{value}" seems to head a section, but shows no field, and is not applied to the rows below.',
      'Write it as "field：value", such as "机构：办公室". If it is a record, fill in its columns.',
    ],
  },
  'banner.ended': {
    severity: 'warning',
    check: 'fields',
    zh: ['上文的{field}“{value}”不沿用到从此行开始的表或分组。', '如果同样适用，请在此处再写一次。'],
    en: [
      '{field} "{value}", stated above, is not applied to the table or section that begins here.',
      'If it holds here too, state it again.',
    ],
  },
  'sheet.sparse-row': {
    severity: 'warning',
    check: 'readable',
    zh: [
      '此行只填写了“{value}”，已按一条记录读取。',
      '如果它是上一行的续行，请把文字并入上一行；如果是说明，请删去此行。',
    ],
    en: [
      'This row holds only "{value}", and is read as a record.',
      'If it continues the row above, move the text there. If it is a note, delete the row.',
    ],
  },
  'sheet.merged-value': {
    severity: 'warning',
    check: 'readable',
    zh: ['{field}“{value}”来自与另一行或另一列合并的单元格，已在两处重复使用。', '请取消合并，分别填写各自的值。'],
    en: [
      '{field} "{value}" comes from a cell that is merged with another row or column, and is used for both.',
      'Unmerge the cells and give each its own value.',
    ],
  },
  'sheet.struck': {
    severity: 'warning',
    check: 'readable',
    zh: ['“{value}”带有删除线，仍已读取。', '如已作废，请删去这些文字或整行。'],
    en: ['"{value}" is struck through, and is read all the same.', 'If it is cancelled, delete the text or the row.'],
  },
  'sheet.hidden-value': {
    severity: 'warning',
    check: 'readable',
    zh: ['{field}“{value}”被单元格格式隐藏，仍已读取。', '如不需要，请清除此单元格。'],
    en: [
      '{field} "{value}" is hidden by the format of its cell, and is read all the same.',
      'Clear the cell if it is not wanted.',
    ],
  },
  'sheet.two-values': {
    severity: 'warning',
    check: 'readable',
    zh: ['{field} 的单元格存有两个值：“{value}”和“{other}”，已采用前者。', '请用 Excel 或 WPS 打开核对后保存。'],
    en: [
      'The cell of {field} holds two values, "{value}" and "{other}". The first is used.',
      'Check it in a spreadsheet program, and save the file.',
    ],
  },
  'sheet.comment': {
    severity: 'warning',
    check: 'readable',
    quotes: true,
    zh: ['此行的批注没有写入记录：“{value}”。', '如需保留，请把它填入“备注”列。'],
    en: ['A comment on this row goes into no record: "{value}".', 'To keep it, type it into a column for notes.'],
  },
  'sheet.picture': {
    severity: 'warning',
    check: 'readable',
    zh: ['{field} 是嵌入单元格的图片（{value}），未读取。', '如需保留，请把图片另存为文件，用 --files 给出。'],
    en: [
      '{field} is a picture in a cell ({value}), and is not read.',
      'To keep it, save it as a file and give it with --files.',
    ],
  },
  'mdb.unreadable-value': {
    severity: 'error',
    check: 'readable',
    zh: ['无法读取计算列或多值列 {field} 的值。', '请在 Access 中把此表导出为 Excel 文件。'],
    en: [
      'The value of the calculated or multi-valued column {field} cannot be read.',
      'Export the table from Access as an Excel file.',
    ],
  },
} as const satisfies Definitions;
