import type { Definitions } from './definition.js';

export const recordFindings = {
  'id.form': {
    severity: 'error',
    check: 'identifiers',
    zh: [
      '无法识别“{value}”的结构。',
      '请改正，形式例如 {shape}；若各组成部分另有专列，可用 --map {column}= 保留旧值并重新生成。',
    ],
    en: [
      '"{value}" is not a 档号 of any known shape.',
      'Write it as {shape}. If its parts have columns of their own, --map {column}= carries it and builds a new one.',
    ],
  },
  'id.disagree': {
    severity: 'error',
    check: 'identifiers',
    zh: ['档号“{value}”中的{part}是“{inIdentifier}”，而该字段是“{inField}”。', '请改正其中错误的一个。'],
    en: [
      'The 档号 "{value}" has {part} "{inIdentifier}", but the field says "{inField}".',
      'Correct the one that is wrong.',
    ],
  },
  'id.unverified': {
    severity: 'warning',
    check: 'identifiers',
    zh: ['档号“{value}”中的{part}是数字代码，无法核对，已采用该字段的值。', '可用 --lookup 说明数字代码的含义。'],
    en: [
      'The 档号 "{value}" has a digit for {part}, which cannot be checked; the field was used.',
      'Say what the digits mean with --lookup.',
    ],
  },
  'id.part-absent': {
    severity: 'warning',
    check: 'identifiers',
    collapses: true,
    zh: ['档号中没有{part}，而该字段有值；生成的档号会包含它。', '如不需要，请用 --map 把该列留作他用。'],
    en: [
      'The 档号 has no {part}, but the field has one, so a 档号 built from the fields includes it.',
      'If that is not wanted, set the column aside with --map COLUMN=.',
    ],
  },
  'id.absent': {
    severity: 'warning',
    check: 'identifiers',
    collapses: true,
    zh: ['没有档号，组成档号的{parts}也没有。', '请补上档号，或补齐其组成部分。'],
    en: ['There is no 档号, and no {parts} to build one from.', 'Give the 档号 or its parts.'],
  },
  'id.too-wide': {
    severity: 'error',
    check: 'identifiers',
    zh: ['“{field}”的值“{value}”放不进目标档号的 {width} 位。', '编号不会被截短；请用 --lookup 或 --set 给出新编号。'],
    en: [
      '{field} is "{value}", which does not fit the {width} places that the target\'s 档号 gives it.',
      'Numbers are never cut. Give a new one with --lookup or --set.',
    ],
  },
  'id.separator': {
    severity: 'error',
    check: 'identifiers',
    zh: ['“{field}”的值“{value}”含空格或分隔符，不能用于档号。', '请用 --lookup 换成代码。'],
    en: ['{field} is "{value}", whose spaces or separators cannot stand in a 档号.', 'Recode it with --lookup.'],
  },
  'id.unnumbered': {
    severity: 'error',
    check: 'identifiers',
    collapses: true,
    zh: ['没有“{field}”。', '请在改正表中补填，或加上 --renumber 按日期顺序编号。'],
    en: ['There is no {field}.', 'Fill it in corrections.xlsx, or add --renumber to number the records in date order.'],
  },
  'id.other-scheme': {
    severity: 'error',
    check: 'identifiers',
    collapses: true,
    zh: [
      '记录按卷、按组或按其他体例编号，而 {target} 按年度和保管期限逐件编号。',
      '请加上 --renumber；原档号会保留为参见号。',
    ],
    en: [
      'The record is numbered within a volume, a group or a scheme of its own, but {target} numbers by item.',
      'Add --renumber; the old 档号 is kept as a cross-reference.',
    ],
  },
  'id.duplicate': {
    severity: 'error',
    check: 'identifiers',
    zh: ['“{field}”的值“{value}”与 {other} 重复。', '请删去或改正其中一条。'],
    en: ['{field} "{value}" is also that of {other}.', 'Remove or correct one of them.'],
  },
  'id.collision': {
    severity: 'error',
    check: 'identifiers',
    zh: [
      '“{own}”与“{otherIdentifier}”（{other}）在目标格式中都会成为“{value}”。',
      '请加上 --renumber；新旧档号见报告文件夹中的对照表。',
    ],
    en: [
      '"{own}" and "{otherIdentifier}" ({other}) would both become "{value}" in the target.',
      'Add --renumber; crosswalk.csv then lists old beside new.',
    ],
  },
  'id.renumbered': {
    severity: 'info',
    zh: ['已编为“{value}”。', '新旧档号见报告文件夹中的对照表。'],
    en: ['It was numbered "{value}".', 'crosswalk.csv lists old beside new.'],
  },
  'id.gap': {
    severity: 'warning',
    check: 'sequence',
    zh: ['“{value}”所在的序列缺少{field}：{numbers}。', '请确认这些档案是否漏交。'],
    en: ['The series of "{value}" skips these {field}: {numbers}.', 'Check whether those records were left out.'],
  },
  'record.unholdable': {
    severity: 'error',
    check: 'fields',
    collapses: true,
    zh: ['{target} 不容纳这类记录（{kind}）。', '请改用其他目标格式；若类别有误，请改正或用 --set 指定。'],
    en: [
      '{target} does not hold this kind of record ({kind}).',
      'Choose another target. If the kind is wrong, correct it or use --set.',
    ],
  },
  'record.carried': {
    severity: 'warning',
    collapses: true,
    zh: [
      '{target} 没有这一层级的位置，整条记录已另存在报告文件夹中。',
      '如需这些记录，请再转换一次到容纳该层级的格式。',
    ],
    en: [
      '{target} has no place for this level, so the whole record is in carried.jsonl.',
      'To keep such records, convert once more to a format that holds their level.',
    ],
  },
  'record.disagree': {
    severity: 'error',
    check: 'agreement',
    zh: ['“{field}”在此处是“{value}”，而在 {other} 中是“{otherValue}”。', '请改正其中错误的一个。'],
    en: ['{field} is "{value}" here, but "{otherValue}" in {other}.', 'Correct the one that is wrong.'],
  },
  'record.heading': {
    severity: 'warning',
    check: 'agreement',
    zh: [
      '“{field}”是“{value}”，而其所在的表头、包名或说明文件写的是“{stated}”；已采用记录自身的值。',
      '请核实哪一个正确。',
    ],
    en: [
      '{field} is "{value}", but its banner, package name or description says "{stated}". The record\'s own value is used.',
      'Check which is right.',
    ],
  },
  'date.other-year': {
    severity: 'warning',
    check: 'dates',
    zh: ['“{field}”是 {value}，不在 {year} 年度内。', '跨年办结的文件属正常；否则请改正日期或年度。'],
    en: [
      '{field} is {value}, outside the 年度 {year}.',
      "That is normal for business that ran over a year's end; otherwise correct one of them.",
    ],
  },
  'date.reversed': {
    severity: 'error',
    check: 'dates',
    zh: ['起始日期 {value} 晚于终止日期 {end}。', '请改正日期。'],
    en: ['The start date {value} is after the end date {end}.', 'Correct the dates.'],
  },
  'volume.range': {
    severity: 'warning',
    check: 'dates',
    zh: ['“{field}”是 {value}，不在所属案卷的起止日期 {start}-{end} 之内。', '请改正文件日期或案卷的起止日期。'],
    en: ["{field} is {value}, outside its volume's dates {start}-{end}.", "Correct the item's date or the volume's."],
  },
  'volume.total': {
    severity: 'warning',
    check: 'totals',
    zh: ['案卷的“{field}”是 {value}，而卷内文件合计为 {actual}。', '请确认卷内文件是否齐全。'],
    en: ["The volume's {field} is {value}, but its items come to {actual}.", 'Check that all its items are there.'],
  },
  'volume.secrecy': {
    severity: 'error',
    check: 'classified',
    zh: ['案卷的“{field}”是“{value}”，低于卷内文件的“{actual}”。', '案卷应标注卷内最高密级。'],
    en: [
      'The volume\'s {field} is "{value}", lower than the "{actual}" of an item in it.',
      'A volume bears the highest level of its items.',
    ],
  },
  'volume.missing': {
    severity: 'warning',
    check: 'agreement',
    collapses: true,
    zh: ['输入中没有这份文件所属案卷的记录。', '请把案卷级目录一并作为输入。'],
    en: ["The input has no record of this item's volume.", 'Give the volume table as an input too.'],
  },
  'volume.rejected': {
    severity: 'error',
    check: 'agreement',
    zh: ['所属案卷 {value} 有错误，卷内文件随之退回。', '请先改正案卷记录。'],
    en: ['Its volume {value} has errors, so it is rejected with it.', "Correct the volume's record."],
  },
  'secrecy.unmarked': {
    severity: 'warning',
    check: 'classified',
    zh: ['记录的密级是“{value}”，而目标目录没有密级字段。', '输出仍须按涉密载体管理；密级已另存在报告文件夹中。'],
    en: [
      'The record is {value}, and the target has no field to say so.',
      'Handle the output as classified. The level is in carried.jsonl.',
    ],
  },
  'secrecy.lowered': {
    severity: 'warning',
    check: 'classified',
    zh: ['“{field}”按本次的设置从“{value}”降为“{after}”。', '请确认已履行解密手续。'],
    en: ['An option lowered {field} from "{value}" to "{after}".', 'Make sure that the record was declassified.'],
  },
  'column.ambiguous': {
    severity: 'warning',
    zh: [
      '“{field}”列的含义不确定（可能是 {choices}），未作猜测，已原样另存。',
      '如需使用，请加上 --map {field}=字段。',
    ],
    en: [
      'The column {field} is ambiguous (it could be {choices}), so it is carried and not guessed.',
      'To use it, add --map {field}=FIELD.',
    ],
  },
  'column.rival': {
    severity: 'warning',
    zh: [
      '“{field}”列和“{other}”列都可能是{meaning}；已采用“{other}”，另一列原样另存。',
      '如不对，请加上 --map {field}={meaning}。',
    ],
    en: [
      'The columns {field} and {other} could both be {meaning}. {other} is used, and the other is carried.',
      'If that is wrong, add --map {field}={meaning}.',
    ],
  },
  'column.unseen': {
    severity: 'warning',
    zh: ['输入中没有 --map 所说的“{value}”列。', '请用 dangqiao inspect 查看列名。'],
    en: ['No input has the column {value} that --map names.', 'dangqiao inspect lists the columns.'],
  },
  'restore.unused': {
    severity: 'warning',
    zh: [
      '有 {count} 条先前另存的记录在输入中找不到对应的记录，未被还原。',
      '若只转换了一部分，可不理会；否则请核对档号是否被改动。',
    ],
    en: [
      'Carried records that match no record of the input, and were not restored: {count}.',
      'That is normal when converting a part. Otherwise check whether a 档号 was edited.',
    ],
  },
  'xml.malformed': {
    severity: 'error',
    check: 'readable',
    zh: ['XML 格式有误。解析程序的原话：{detail}', '请改正此处；其后的内容未能读取。'],
    en: ['The XML is not well formed: {detail}', 'Correct it here; nothing after it could be read.'],
  },
  'xml.entities': {
    severity: 'error',
    check: 'paths',
    zh: ['XML 声明了实体，出于安全考虑不予解析。', '请删去 DOCTYPE，并把实体换成文字。'],
    en: ['The XML declares entities, which are never resolved.', 'Remove the DOCTYPE and write the text out.'],
  },
  'xml.limit': {
    severity: 'error',
    check: 'readable',
    zh: ['XML 超出上限：{what} 大于 {limit}。', '正常的目录不会如此，请确认文件是否损坏。'],
    en: ['The XML is beyond a limit: {what} over {limit}.', 'No real catalogue is; check whether the file is damaged.'],
  },
  'xml.unexpected': {
    severity: 'error',
    check: 'schema',
    zh: ['“{value}”不是此格式的记录，未被读取。', '请改正元素名称或类型，或将其删去。'],
    en: ['"{value}" is not a record of this format, and was not read.', 'Correct its name or type, or remove it.'],
  },
  'xml.second-list': {
    severity: 'error',
    check: 'schema',
    zh: [
      '“{value}”出现了不止一次，而 header 只读第一个，其中的值未必适用于这些记录。',
      '请把每个“{value}”分存为一个文件。',
    ],
    en: [
      '"{value}" stands more than once. The header is read from the first, and may not be true of these records.',
      'Save each "{value}" in a file of its own.',
    ],
  },
  'xml.outside': {
    severity: 'warning',
    check: 'schema',
    zh: ['“{field}”的值“{value}”不属于任何记录，未被读取。', '如它适用于全部记录，请用 --default 给出。'],
    en: [
      '{field} "{value}" is outside any record, and was not read.',
      'If it applies to all records, give it with --default.',
    ],
  },
  'json.malformed': {
    severity: 'error',
    check: 'readable',
    zh: ['JSON 有误。解析程序的原话：{detail}', '请改正这一行。'],
    en: ['The JSON is not valid: {detail}', 'Correct this line.'],
  },
  'xsd.invalid': {
    severity: 'error',
    check: 'schema',
    zh: [
      '不符合格式的结构定义（XSD）。检测程序的原话：{detail}',
      '请改正该值；若使用自定义映射，请核对其中的取值规则。',
    ],
    en: ['The XSD refuses it: {detail}', 'Correct the value. With a mapping of your own, check its patterns.'],
  },
  'cross.disagree': {
    severity: 'error',
    check: 'schema',
    zh: ['{reader} 的结果与本程序不同：{detail}', '接收方可能使用同类程序，请先查明原因。'],
    en: ['{reader} disagrees with dangqiao: {detail}', 'A receiver may use such a reader, so find the cause first.'],
  },
  'cross.no-java': {
    severity: 'warning',
    check: 'schema',
    zh: [
      '未找到可用的 Java（JDK），没有用 Xerces 复核；本程序自身的结构检测已照常进行。',
      '如需复核，请安装 JDK 后重新安装本程序，并允许运行安装脚本。',
    ],
    en: [
      'No usable Java (a JDK) was found, so Xerces did not run. The embedded XSD check did.',
      'For the cross-check, install a JDK and then install dangqiao again, with install scripts allowed.',
    ],
  },
  'cross.unable': {
    severity: 'warning',
    check: 'readable',
    zh: ['{reader} 无法复核此文件：{detail}', '本程序自身的检测不受影响。'],
    en: ['{reader} could not cross-check this file: {detail}', 'The other checks are not affected.'],
  },
  'cross.agreed': {
    severity: 'info',
    zh: ['{reader} 复核了 {count} 个文件或文档，结果一致。', '无需处理。'],
    en: ['{reader} cross-checked {count} files or documents, and agrees.', 'Nothing to do.'],
  },
  'secrecy.hidden': {
    severity: 'error',
    check: 'classified',
    zh: [
      '未被识别的“{field}”列写着“{value}”，高于本条记录的{secrecy}。',
      '若它就是{secrecy}，请加上 --map {field}={secrecy}；若不是，请加上 --map {field}= 。',
    ],
    en: [
      'The unclaimed column {field} says "{value}", which is higher than the record\'s {secrecy}.',
      'If it is the {secrecy}, add --map {field}={secrecy}. If not, add --map {field}= to say so.',
    ],
  },
  'id.doubtful': {
    severity: 'warning',
    check: 'identifiers',
    collapses: true,
    zh: ['档号中的一段数字被当作{field}，但它也可能是带分号的件号。', '请核实；若是插入的分件，请另行编号。'],
    en: [
      'A number in the 档号 is taken as {field}, but it could be a 件号 with a sub-number.',
      'Check it. An inserted item needs a number of its own.',
    ],
  },
  'restore.doubtful': {
    severity: 'warning',
    zh: [
      '这条记录与先前转换时同一档号的记录不太相符，可能是另一条。另存的值已按档号还原，密级和开放状态从严。',
      '请确认档号没有被调换或改动。',
    ],
    en: [
      'This may not be the record that had its 档号 in the earlier conversion. What was carried for that 档号 has been restored, with the stricter secrecy and access.',
      'Check that no 档号 was swapped or changed.',
    ],
  },
  'restore.stranger': {
    severity: 'error',
    zh: [
      '先前另存的记录中，同一档号的题名、日期和文号都不相同，应是另一条记录，未予还原。',
      '请确认 --restore 指向正确的报告，且档号没有被调换。',
    ],
    en: [
      'The carried record of this 档号 has another title, date and 文号, so it is not restored.',
      'Check that --restore names the right report, and that two 档号 were not swapped.',
    ],
  },
  'xml.namespace': {
    severity: 'warning',
    check: 'schema',
    zh: [
      'XML 的命名空间是“{value}”，与此格式不符；已忽略命名空间读取。',
      '接收方的 XSD 不会接受它；转换为同一格式即可。',
    ],
    en: [
      'The XML is in the namespace "{value}", which is not this format\'s. It was read regardless.',
      "A receiver's XSD refuses it. Converting to the same format mends it.",
    ],
  },
  'step.withdrawn': {
    severity: 'warning',
    check: 'steps',
    zh: [
      '过程“{value}”在源数据中已由“{field}”标明作废或尚未执行，而目标格式无法表示，看起来仍然有效。',
      '请告知接收方，或在源数据中删去该过程；标记已另存在报告文件夹中。',
    ],
    en: [
      'The step {value} is withdrawn or only planned, as {field} says. The target cannot say so, and shows it like any other.',
      'Tell the receiver, or remove the step from the source. The mark is in carried.jsonl.',
    ],
  },
  'json.cell': {
    severity: 'error',
    check: 'readable',
    zh: ['“{field}”列应是本程序写出的 JSON 列表：{detail}', '请恢复这个单元格的原有内容，或把它清空。'],
    en: [
      'The column {field} must hold a JSON list, as dangqiao wrote it: {detail}',
      'Put back what the cell held, or empty it.',
    ],
  },
  'input.fed-back': {
    severity: 'warning',
    zh: [
      '这是退回的记录，而本次转换带有改写字段的 --lookup 或 --renumber。',
      '若先前已按对照表改写，请勿再次改写。若其中有记录尚待编号，请用 --after 指明先前的输出，以免件号重复。',
    ],
    en: [
      'These are rejected records, and this run has a recoding --lookup or --renumber.',
      'Do not recode what the earlier run recoded. If some still need a number, name the earlier output with --after, so that no 件号 is given twice.',
    ],
  },
  'lookup.numbered': {
    severity: 'warning',
    zh: [
      '对照表按第一列“{value}”查找记录。',
      '如果它只是对照表自己的行号，应按“{next}”查找，请删去这一列，或在列名前加 #。',
    ],
    en: [
      'The lookup finds records by its first column, "{value}".',
      'If that only numbers its own rows and "{next}" is the key, delete it, or begin its heading with #.',
    ],
  },
  'lookup.unused': {
    severity: 'warning',
    zh: ['对照表没有匹配任何记录。', '请核对第一列。改写字段或以档号为键的对照表，按源数据中的原值匹配。'],
    en: [
      'The lookup matches no record.',
      "Check its first column. A lookup that recodes, or is keyed by 档号, matches the source's own values.",
    ],
  },
} as const satisfies Definitions;
