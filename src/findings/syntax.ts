import type { Definitions } from './definition.js';

export const syntaxFindings = {
  'encoding.unknown': {
    severity: 'error',
    check: 'readable',
    zh: ['不认识编码“{value}”。', '请使用编码的通用名称，例如 UTF-8、GBK、GB18030、Big5。'],
    en: ['The encoding "{value}" is not known.', 'Use a name such as utf-8, gbk, gb18030, big5, utf-16 or cp1252.'],
  },
  'encoding.unwritable': {
    severity: 'error',
    check: 'readable',
    zh: ['不能以 {value} 编码写出。', '请将 --out-encoding 设为 GBK、GB18030 或 UTF-8。'],
    en: ['Output cannot be written in {value}.', 'Set --out-encoding to gbk, gb18030 or utf-8.'],
  },
  'encoding.ambiguous': {
    severity: 'error',
    check: 'readable',
    zh: ['无法从内容判断文件的编码。', '请用 --encoding 指定，例如 GBK 或 Big5。'],
    en: ['The encoding cannot be told from the content.', 'Name it with --encoding, such as gbk, big5 or cp1252.'],
  },
  'encoding.doubtful': {
    severity: 'warning',
    check: 'readable',
    zh: ['文件按 {encoding} 读取，但也可能是 {other}。', '请核对文字；如有乱码，请用 --encoding {other}。'],
    en: ['The file is read as {encoding}, but it may be {other}.', 'If the text is garbled, use --encoding {other}.'],
  },
  'encoding.mislabelled': {
    severity: 'warning',
    check: 'readable',
    zh: [
      '文件标明的编码是 {label}，内容却是 {encoding}，已按 {encoding} 读取。',
      '如有乱码，请用 --encoding 指定编码。',
    ],
    en: [
      'The file is labelled {label}, but its content is {encoding} and is read as such.',
      'If the text is garbled, name the encoding with --encoding.',
    ],
  },
  'encoding.undecodable': {
    severity: 'error',
    check: 'readable',
    zh: ['此处的字节不是有效的 {encoding} 文字。', '请用 --encoding 指定正确的编码，或在原文件中改正此处。'],
    en: ['The bytes here are not valid {encoding}.', 'Name the right encoding with --encoding, or correct the source.'],
  },
  'encoding.half-character': {
    severity: 'warning',
    check: 'readable',
    zh: ['{field}“{value}”末尾只有半个字，已舍去。', '原系统截断了此值，请对照原件补全。'],
    en: [
      '{field} "{value}" ends in half a character, which is dropped.',
      'The program that wrote it cut the value short: complete it from the original.',
    ],
  },
  'encoding.destroyed': {
    severity: 'warning',
    check: 'readable',
    zh: ['{field}“{value}”含有早先转码时损坏的文字。', '换用编码无法恢复，请找更早的副本或重新著录。'],
    en: [
      '{field} "{value}" holds text that an earlier conversion destroyed.',
      'No encoding brings it back: find an older copy or type it again.',
    ],
  },
  'table.unrecognised': {
    severity: 'error',
    check: 'readable',
    zh: ['此文件不是 DBF、CSV、Excel 或 Access 表。', '请确认文件是否选对、是否完整。'],
    en: ['This is not a DBF, CSV, Excel or Access table.', 'Check that it is the right file and that it is whole.'],
  },
  'table.damaged': {
    severity: 'error',
    check: 'readable',
    zh: ['文件已损坏，无法读取。', '请重新复制，或用原程序打开后另存。'],
    en: ['The file is damaged and cannot be read ({reason}).', 'Copy it again, or save it anew from its own program.'],
  },
  'table.encrypted': {
    severity: 'error',
    check: 'readable',
    zh: ['文件已加密。', '请用原程序去掉密码后另存。'],
    en: ['The file is encrypted.', 'Save a copy without the password from its own program.'],
  },
  'table.too-large': {
    severity: 'error',
    check: 'readable',
    zh: ['文件或其中一部分超过 {limit} 的上限。', '请确认文件是否损坏；很大的表请拆分，或另存为 CSV。'],
    en: [
      'The file, or a part of it, passes the limit of {limit}.',
      'Check it for damage; split a very large table, or save it as CSV.',
    ],
  },
  'table.binary': {
    severity: 'warning',
    check: 'readable',
    zh: ['{field} 列有 {count} 个图片或其他二进制对象，未读取。', '如需保留，请用原程序导出为文件。'],
    en: [
      'Pictures or other binary objects in column {field}, which are not read: {count}.',
      'To keep them, export them as files from the original program.',
    ],
  },
  'dbf.bad-header': {
    severity: 'error',
    check: 'readable',
    zh: ['DBF 文件头不完整，或字段定义与记录长度不符。', '请重新复制此文件，或从备份恢复。'],
    en: [
      'The DBF header is incomplete, or its columns do not fit its record length.',
      'Copy the file again, or restore it from a backup.',
    ],
  },
  'dbf.record-length': {
    severity: 'warning',
    check: 'readable',
    zh: ['每条记录长 {length} 字节，各字段只占 {used} 字节，其余未读取。', '请用 inspect --rows 核对各列是否错位。'],
    en: [
      'A record has {length} bytes, but the columns cover only {used}; the rest is not read.',
      'Check with inspect --rows that the columns line up.',
    ],
  },
  'dbf.truncated': {
    severity: 'error',
    check: 'readable',
    zh: [
      '文件被截断：文件头记载 {declared} 条记录，文件在第 {row} 条处结束。',
      '请重新复制完整的文件，或用 --on-invalid skip 保留前 {whole} 条。',
    ],
    en: [
      'The file is truncated: the header says {declared} records and the file ends within record {row}.',
      'Copy the whole file again, or save the first {whole} with --on-invalid skip.',
    ],
  },
  'dbf.count': {
    severity: 'warning',
    check: 'readable',
    zh: ['文件头记载 {declared} 条记录，实有 {found} 条，已按实有读取。', '请与原系统核对记录数。'],
    en: [
      'The header says {declared} records, but the file holds {found}, which are all read.',
      'Compare the count with the original system.',
    ],
  },
  'dbf.leftover': {
    severity: 'warning',
    check: 'readable',
    zh: ['表的结尾之后还有 {bytes} 字节，未读取。', '这通常是已清除记录的残留，请与原系统核对记录数。'],
    en: [
      '{bytes} bytes follow the end of the table and are not read.',
      'They are usually what is left of purged records: compare the count with the original system.',
    ],
  },
  'dbf.deleted': {
    severity: 'info',
    check: 'readable',
    zh: ['{count} 条记录带有删除标记，未读取。', '如需保留，请先在原程序中恢复这些记录。'],
    en: ['Records marked as deleted, and left out: {count}.', 'To keep them, RECALL them in the original program.'],
  },
  'dbf.bad-record': {
    severity: 'error',
    check: 'readable',
    zh: ['此记录的起始标记无效，内容可能已损坏或错位。', '请用 inspect --rows 核对，或从备份恢复。'],
    en: [
      'This record does not begin with a valid mark: it may be damaged or out of line.',
      'Check it with inspect --rows, or restore the file from a backup.',
    ],
  },
  'dbf.bad-value': {
    severity: 'error',
    check: 'readable',
    zh: ['{field} 的字节（{value}）不是该类型的有效值。', '请在原程序中改正此值。'],
    en: ['The bytes of {field} ({value}) are not a value of its type.', 'Correct the value in the original program.'],
  },
  'dbf.after-nul': {
    severity: 'warning',
    check: 'readable',
    zh: ['{field}“{value}”的结束符之后还有“{rest}”，已舍去。', '这通常是旧值的残留，请核对。'],
    en: [
      '{field} "{value}" is followed by a NUL and then "{rest}", which is dropped.',
      'That is usually what is left of an older value: check it.',
    ],
  },
  'dbf.asterisks': {
    severity: 'warning',
    check: 'readable',
    zh: ['{field} 列有 {count} 个数值只有星号，按空值读取。', '星号表示空值或数值超出列宽，请核对。'],
    en: [
      'Numbers in column {field} that are only asterisks, and read as blank: {count}.',
      'Asterisks stand for no value, or for one too wide for the column: check them.',
    ],
  },
  'dbf.memo-missing': {
    severity: 'error',
    check: 'readable',
    zh: [
      '缺少备注文件（.{extension}），{columns} 列的内容无法读取。',
      '请把同名的 .{extension} 文件放在 DBF 旁边，或用 --on-invalid keep 放弃这些内容。',
    ],
    en: [
      'The memo file (.{extension}) is missing, so {columns} cannot be read.',
      'Put the .{extension} file of the same name beside the DBF, or go on without it with --on-invalid keep.',
    ],
  },
  'dbf.memo-damaged': {
    severity: 'error',
    check: 'readable',
    zh: ['{field} 的内容在备注文件中不存在或不完整。', '请确认备注文件完整，且与此 DBF 是同一份。'],
    en: [
      'The text of {field} is absent from the memo file, or incomplete.',
      'Check that the memo file is whole and belongs to this DBF.',
    ],
  },
  'csv.extra-cells': {
    severity: 'error',
    check: 'readable',
    quotes: true,
    zh: ['此行的单元格比表头多，多出“{value}”，各列可能已错位。', '请给含分隔符的值加上双引号，或补上列名。'],
    en: [
      'This row has more cells than the header ("{value}" is left over), so its columns may have shifted.',
      'Put double quotes round a value that holds the delimiter, or add the missing heading.',
    ],
  },
  'csv.stray-quote': {
    severity: 'warning',
    check: 'readable',
    zh: ['“{value}”中的双引号不配对或未转义。', '请核对此值；值内的双引号应写成两个。'],
    en: [
      'A double quote in "{value}" is unpaired or not escaped.',
      'Check the value; a double quote inside a value is written twice.',
    ],
  },
  'csv.cut-short': {
    severity: 'warning',
    check: 'readable',
    zh: ['最后一行的单元格比上一行少，且没有换行符。', '请确认文件没有被截断。'],
    en: ['The last row has fewer cells than the one before, and no line end.', 'Check that the file is not truncated.'],
  },
  'sheet.no-header': {
    severity: 'warning',
    check: 'readable',
    zh: ['没有找到表头，各列以字母命名。', '请加一行列名，或用 --map A=字段 说明各列。'],
    en: [
      'No header row is found, so the columns are named by letter.',
      'Add a row of headings, or name the columns with --map A=field.',
    ],
  },
  'sheet.row-skipped': {
    severity: 'warning',
    check: 'readable',
    quotes: true,
    zh: ['此行像是合计、签名或说明，未作为记录读取：“{value}”。', '如果它是一条记录，请放到表头之下并补全各列。'],
    en: [
      'This row looks like a total, a signature or a note, and is not read as a record: "{value}".',
      'If it is a record, put it under the header and fill in its columns.',
    ],
  },
  'sheet.hidden': {
    severity: 'warning',
    check: 'readable',
    zh: ['此工作表是隐藏的，仍已读取。', '如不需要，请删除此工作表。'],
    en: ['This sheet is hidden, and is read all the same.', 'Delete the sheet if it is not wanted.'],
  },
  'sheet.hidden-rows': {
    severity: 'info',
    check: 'readable',
    zh: ['有 {count} 行被隐藏或筛选掉，仍已读取。', '如不需要，请删除这些行。'],
    en: [
      'Rows that are hidden or filtered out, and read all the same: {count}.',
      'Delete them if they are not wanted.',
    ],
  },
  'sheet.error-cell': {
    severity: 'error',
    check: 'readable',
    zh: ['{field} 是公式错误 {value}。', '请改正公式，或直接填入值。'],
    en: ['{field} is the formula error {value}.', 'Correct the formula, or type the value.'],
  },
  'sheet.uncalculated': {
    severity: 'error',
    check: 'readable',
    zh: ['{field} 是没有保存结果的公式（{value}）。', '请用 Excel 或 WPS 打开并保存一次。'],
    en: ['{field} is a formula with no saved result ({value}).', 'Open the file in a spreadsheet program and save it.'],
  },
  'sheet.digits-lost': {
    severity: 'warning',
    check: 'readable',
    zh: ['{field}“{value}”被表格软件当作数字保存，末尾几位可能已丢失。', '请把此列设为文本，再对照原件重新录入。'],
    en: [
      '{field} "{value}" was saved as a number by a spreadsheet, and may have lost its last digits.',
      'Format the column as text and type the value again from the original.',
    ],
  },
  'sheet.hidden-year': {
    severity: 'warning',
    check: 'readable',
    zh: ['{field} 只显示月日，单元格中存的是 {value}。', '年份可能是表格软件自动补的，请核对。'],
    en: [
      '{field} shows only a month and a day; the cell holds {value}.',
      'The spreadsheet may have supplied the year by itself: check it.',
    ],
  },
  'mdb.count': {
    severity: 'error',
    check: 'readable',
    zh: ['此表记载 {declared} 条记录，读到 {found} 条。', '请先在 Access 中“压缩和修复数据库”。'],
    en: [
      'The table says {declared} records, but {found} are found.',
      'Compact and repair the database in Access first.',
    ],
  },
  'mdb.linked-table': {
    severity: 'warning',
    check: 'readable',
    zh: ['表“{value}”链接到另一个数据库，未读取。', '请直接转换存放数据的那个文件。'],
    en: ['Table "{value}" is a link to another database and is not read.', 'Convert the file that holds the data.'],
  },
  'sheet.dropped-zero': {
    severity: 'error',
    check: 'readable',
    zh: ['{field}的值 {value} 可能是 1 月，也可能是被去掉 0 的 10 月。', '请改写为文本，例如 2019-01 或 2019-10。'],
    en: [
      '{field} is {value}, which could be January, or October with its zero dropped.',
      'Retype it as text, such as 2019-01 or 2019-10.',
    ],
  },
  'sheet.continued': {
    severity: 'warning',
    check: 'readable',
    zh: [
      '此行只有“{value}”是单独填写的，其余单元格都与上一行合并；已按另一条记录读取。',
      '如果它是上一行内容的续行，请把文字并入上一行，再删去此行。',
    ],
    en: [
      'Only "{value}" is typed in this row; its other cells are merged with the row above. It is read as a record of its own.',
      'If it continues the text above, move it into that cell and delete the row.',
    ],
  },
} as const satisfies Definitions;
