import type { Definitions } from './definition.js';
import { earlierRunFindings } from './earlier-runs.js';

export const runFindings = {
  ...earlierRunFindings,
  'usage.command': {
    severity: 'error',
    zh: ['没有“{value}”这个命令。', '请运行 {help} 查看用法。'],
    en: ['There is no command "{value}".', 'Run {help} for the usage.'],
  },
  'usage.unknown-option': {
    severity: 'error',
    zh: ['此命令没有 {value} 选项。', '请运行 {help} 查看用法。'],
    en: ['This command has no option {value}.', 'Run {help} for the usage.'],
  },
  'usage.missing': {
    severity: 'error',
    zh: ['缺少 {value}。', '请运行 {help} 查看用法。'],
    en: ['{value} is missing.', 'Run {help} for the usage.'],
  },
  'usage.surplus': {
    severity: 'error',
    zh: ['多余的参数“{value}”。', '请运行 {help} 查看用法。'],
    en: ['The argument "{value}" is one too many.', 'Run {help} for the usage.'],
  },

  'usage.option': {
    severity: 'error',
    zh: ['{option} 的值“{value}”无效。', '可写成（示例）：{expected}。'],
    en: ['"{value}" is not valid for {option}.', 'Write it as {expected}.'],
  },
  'usage.field': {
    severity: 'error',
    zh: ['{option} 中的“{value}”不是已知字段。', '请运行 dangqiao formats 格式名 查看字段。'],
    en: ['"{value}" in {option} is not a field.', 'dangqiao formats FORMAT lists the fields.'],
  },
  'usage.format': {
    severity: 'error',
    zh: ['没有名为“{value}”的格式。', '可用的格式：{choices}。'],
    en: ['There is no format "{value}".', 'The formats are: {choices}.'],
  },
  'usage.read-only': {
    severity: 'error',
    zh: ['格式“{value}”只能读取。', '如需表格，请改用 CSV 或 Excel 格式。'],
    en: ['The format "{value}" can only be read.', 'For a sheet, use csv or xlsx.'],
  },
  'usage.no-schema': {
    severity: 'error',
    zh: ['格式“{value}”不含 XML 文档，因此没有 XSD。', '请选择 XML 格式。'],
    en: ['The format "{value}" has no XML document, so it has no XSD.', 'Choose an XML format.'],
  },
  'usage.lookup': {
    severity: 'error',
    zh: [
      '对照表的表头无法使用：{value}。',
      '第一列是查找依据，其余各列是要填写的字段，例如“机构,机构名称”或“全宗号,新全宗号”。不用的列，请在列名前加 #。',
    ],
    en: [
      "The lookup table's header cannot be used: {value}.",
      'The first column is the key and the others are fields, as in 机构,机构名称 or 全宗号,新全宗号. Begin any other heading with #.',
    ],
  },
  'usage.lookup-conflict': {
    severity: 'error',
    zh: ['对照表中“{value}”出现多次且内容不同。', '请只保留一行。'],
    en: ['The lookup table has "{value}" more than once, with different values.', 'Keep one row.'],
  },
  'usage.restore': {
    severity: 'error',
    zh: [
      '这里没有先前转换另存的值（carried.jsonl）。',
      '--restore 应指向先前转换生成的报告文件夹；被后来的运行替换下来的报告名为 report-1、report-2 等。',
    ],
    en: [
      'There is no carried.jsonl here.',
      'Point --restore at the report folder of the earlier conversion. One that a later run moved aside is report-1, report-2 and so on.',
    ],
  },
  'input.unknown': {
    severity: 'error',
    check: 'readable',
    zh: [
      '无法识别此文件的内容。',
      '可读取 DBF、XML、CSV、Excel、Access、JSON Lines，以及文件夹、ZIP、RAR 形式的移交包。',
    ],
    en: [
      'The content of this file is not recognised.',
      'dangqiao reads DBF, XML, CSV, Excel, Access and JSON Lines, and packages as folders, ZIP or RAR.',
    ],
  },
  'input.unknown-xml': {
    severity: 'error',
    check: 'readable',
    zh: [
      '根元素为 <{value}> 的 XML 不属于任何已知格式。',
      '请用 --map 说明各元素的含义，或用 --mappings 提供映射文件。',
    ],
    en: [
      'This XML, with the root <{value}>, is of no known format.',
      'Say what its elements mean with --map, or give a mapping with --mappings.',
    ],
  },
  'input.unknown-columns': {
    severity: 'error',
    check: 'readable',
    zh: ['这些列不像目录：{value}。', '请用 --map 源列=字段 说明，或用 dangqiao mapping draft 起草映射。'],
    en: [
      'These columns are not recognised as a catalogue: {value}.',
      'Say what they mean with --map COLUMN=FIELD, or start a mapping with dangqiao mapping draft.',
    ],
  },
  'input.empty': {
    severity: 'error',
    check: 'readable',
    zh: ['文件是空的。', '请确认复制或导出是否完整。'],
    en: ['The file is empty.', 'Check the copy or the export.'],
  },
  'input.nothing': {
    severity: 'error',
    check: 'readable',
    zh: ['这里没有目录或移交包。', '请核对路径；扫描件文件夹应通过 --files 给出。'],
    en: ['There is no catalogue or package here.', 'Check the path. A folder of scans is given with --files.'],
  },
  'input.skipped': {
    severity: 'warning',
    zh: [
      '“{value}”不是目录或移交包，已跳过。',
      '如它是扫描件，请用 --files 挂接；如它是目录，请单独作为输入以查看原因。',
    ],
    en: [
      '"{value}" is not a catalogue or a package, and was skipped.',
      'If it is a scan, attach it with --files. If it is a catalogue, give it alone to see why.',
    ],
  },
  'input.no-records': {
    severity: 'warning',
    zh: ['输入中没有记录。', '请确认文件是否正确。'],
    en: ['The input holds no record.', 'Check that it is the right file.'],
  },
  'output.exists': {
    severity: 'error',
    zh: ['输出已存在。', '请换一个 --out，或加上 --force 替换。'],
    en: ['The output already exists.', 'Choose another --out, or add --force to replace it.'],
  },
  'output.overlaps': {
    severity: 'error',
    zh: ['输出会写入或替换输入“{value}”。', '输入不会被改动，请换一个 --out。'],
    en: [
      'The output would be written into, or over, the input "{value}".',
      'Inputs are never modified. Choose another --out.',
    ],
  },
  'output.busy': {
    severity: 'error',
    zh: ['另一个转换（进程 {value}）正在写入此文件夹。', '请等它结束，或换一个 --out。'],
    en: ['Another conversion (process {value}) is writing to this folder.', 'Wait for it, or choose another --out.'],
  },
  'output.interrupted': {
    severity: 'error',
    zh: ['此文件夹中有一次未完成的转换。', '请加上 --resume 继续，或加上 --force 重新开始。'],
    en: ['This folder holds an unfinished conversion.', 'Add --resume to continue it, or --force to start again.'],
  },
  'output.resume-differs': {
    severity: 'error',
    zh: ['输入或设置与中断的那次不同，无法继续。', '请使用原来的命令，或用 --force 代替 --resume 重新开始。'],
    en: [
      'The inputs or options differ from those of the interrupted run.',
      'Repeat the same command, or start again with --force in place of --resume.',
    ],
  },
  'config.syntax': {
    severity: 'error',
    zh: [
      'YAML 语法有误：{detail}。',
      '请核对此行：缩进用半角空格；冒号用半角，后跟一个空格；引号、括号成对；Windows 路径不加双引号。',
    ],
    en: [
      'The YAML is not valid: {detail}.',
      'Check this line: plain spaces to indent, a plain colon and space after a key, paired quotes and brackets, and no double quotes around a Windows path.',
    ],
  },
  'config.unknown-key': {
    severity: 'error',
    zh: ['“{value}”不是此处可用的键。', '可用的键：{choices}。'],
    en: ['"{value}" is not a key that belongs here.', 'The keys are: {choices}.'],
  },
  'config.invalid': {
    severity: 'error',
    zh: ['{key} 的值不合要求：{detail}。', '请参照使用手册改正。'],
    en: ['{key} {detail}.', 'Correct it as the manual describes.'],
  },
  'config.version': {
    severity: 'error',
    zh: ['文件的格式版本是 {value}，本程序不认识。', '请升级档桥。'],
    en: ['The file is of format version {value}, which this release does not know.', 'Upgrade dangqiao.'],
  },
  'mapping.extends': {
    severity: 'error',
    zh: ['找不到要继承的“{value}”，或继承关系成环。', 'extends 应是相对路径的 YAML 文件，或格式名。'],
    en: [
      '"{value}" cannot be extended: it is not there, or it extends this file.',
      "extends takes a YAML file's relative path or a format's id.",
    ],
  },
  'mapping.missing': {
    severity: 'error',
    zh: ['缺少 {value}。', '请补上。'],
    en: ['{value} is missing.', 'Add it.'],
  },
  'mapping.unknown-field': {
    severity: 'error',
    zh: ['词表中没有“{value}”。', '请改正写法，用 is 指明对应的字段，或在 vocabulary 下添加它。'],
    en: [
      'The vocabulary has no field "{value}".',
      'Correct the spelling, name the field with is, or add it under vocabulary.',
    ],
  },
  'mapping.choice': {
    severity: 'error',
    zh: ['此处不能用“{value}”。', '可选：{choices}。'],
    en: ['"{value}" cannot be used here.', 'The choices are: {choices}.'],
  },
  'mapping.scope': {
    severity: 'error',
    zh: ['“{value}”是 {scope} 的字段，不能放在此列表中。', '请把它移到 events 或 files 下。'],
    en: ['"{value}" is a field of the scope {scope}, not of this list.', 'Move it under events or files.'],
  },
  'mapping.repeated': {
    severity: 'error',
    zh: ['“{value}”出现了两次。', '请删去或改名其中一个。'],
    en: ['"{value}" occurs twice.', 'Remove or rename one.'],
  },
  'xsd.failed': {
    severity: 'error',
    zh: ['无法用“{value}”的 XSD 检测：{detail}', '请核对映射中的 pattern 是否为 XSD 正则表达式。'],
    en: [
      'The XSD of {value} could not be used: {detail}',
      "Check that the mapping's patterns are XSD regular expressions.",
    ],
  },
  'send.not-sendable': {
    severity: 'error',
    zh: ['这不是可在线移交的 ZIP 移交包。', '请先转换为带在线移交接口的格式。'],
    en: ['This is not a ZIP package of a format that is delivered online.', 'Make one with convert first.'],
  },
  'send.invalid': {
    severity: 'error',
    zh: ['移交包有 {count} 处错误，未发送。', '请用 dangqiao validate 查看并改正。'],
    en: ['The package has errors ({count}), and was not sent.', 'See them with dangqiao validate, and correct them.'],
  },
  'send.classified': {
    severity: 'error',
    zh: ['移交包含 {count} 条涉密记录，未发送。', '涉密档案只能离线移交。'],
    en: [
      'The package holds classified records ({count}), and was not sent.',
      'Classified records are transferred offline.',
    ],
  },
  'send.password': {
    severity: 'error',
    zh: ['没有 FTP 密码。', '请设置环境变量 DANGQIAO_FTP_PASSWORD，或在终端中运行以便输入。'],
    en: ['There is no FTP password.', 'Set DANGQIAO_FTP_PASSWORD, or run in a terminal to be asked for it.'],
  },
  'web.too-large': {
    severity: 'error',
    zh: ['上传的文件合计超过 {limit}。', '请改用“选择文件或文件夹”。'],
    en: ['The uploads come to more than {limit}.', 'Use "Choose files or a folder" instead.'],
  },
  'web.expired': {
    severity: 'error',
    zh: ['这项作业已结束，上传的文件已删除。', '请重新开始。'],
    en: ['This piece of work has ended, and its uploads were removed.', 'Start again.'],
  },
  'web.forgotten': {
    severity: 'error',
    zh: ['本机已没有这项作业。', '请在首页另选一项，或重新开始。'],
    en: ['This machine no longer has that job.', 'Choose another on the first screen, or start again.'],
  },
  'web.port': {
    severity: 'error',
    zh: ['无法使用端口 {value}。', '请加上 --port 0 任选一个空闲端口。'],
    en: ['Port {value} cannot be used.', 'Add --port 0 to pick a free one.'],
  },
  'run.cancelled': {
    severity: 'error',
    zh: ['已取消；未完成的输出已清除。', '加上 --resume 重复此命令即可继续。'],
    en: ['Stopped. Unfinished output was removed.', 'Repeat the command with --resume to continue.'],
  },
  'run.internal': {
    severity: 'error',
    zh: ['程序内部错误：{detail}', '输入未被改动。请连同所用命令一起报告此问题。'],
    en: ['Internal error: {detail}', 'No input was changed. Please report this, with the command.'],
  },
  'mapping.bad-template': {
    severity: 'error',
    zh: ['模板“{value}”无效。', '花括号须成对，路径中不能有 ..。'],
    en: ['The template "{value}" is not valid.', 'Braces come in pairs, and a path has no ".." in it.'],
  },
  'mapping.bad-xml-name': {
    severity: 'error',
    zh: ['“{value}”不能用作 XML 名称。', '名称不含空格、括号和前缀；可写成 a、a/b、@a 或 a/@b。'],
    en: [
      '"{value}" cannot be an XML name.',
      'A name has no spaces, brackets or prefix. The forms are a, a/b, @a and a/@b.',
    ],
  },
  'mapping.bad-column': {
    severity: 'error',
    zh: ['“{value}”不能用作 DBF 列。', '列名至多 10 字节，长度至多 254。'],
    en: ['"{value}" cannot be a DBF column.', 'Its name has at most 10 bytes, and its length is at most 254.'],
  },
  'mapping.bad-pattern': {
    severity: 'error',
    zh: ['pattern“{value}”无效。', '它须是正则表达式，且不带 ^ 和 $：它总是匹配整个值。'],
    en: [
      'The pattern "{value}" is not valid.',
      'It is a regular expression without ^ and $: it always covers the whole value.',
    ],
  },
  'mapping.bad-value': {
    severity: 'error',
    zh: ['“{value}”不是此处的有效值。', '默认值须是该字段能读懂的值；上限须带单位，例如 2GB。'],
    en: [
      '"{value}" is not a valid value here.',
      'A default must be one that its field can read; a limit is written like 2GB.',
    ],
  },
  'mapping.lossy-code': {
    severity: 'error',
    zh: [
      '“{value}”写出后会被读作“{other}”。',
      '密级不能降低，开放范围不能扩大，保管期限不能合并：请给它单独的代码，或不列出它。',
    ],
    en: [
      '"{value}" would be read back as "{other}".',
      'Secrecy is never lowered, access never widened, and retention periods never merged. Give it a code of its own, or leave it out.',
    ],
  },
  'output.stale': {
    severity: 'warning',
    zh: ['先前转换的 {value} 仍在输出文件夹中，本次没有替换它。', '如不再需要，请删去，以免重复移交。'],
    en: [
      '{value}, from an earlier conversion, is still in the output folder and was not replaced.',
      'Remove it if it is not wanted, so that nothing is transferred twice.',
    ],
  },
  'mapping.attribute-order': {
    severity: 'error',
    zh: ['“{value}”的位置不对。', '同一元素的属性须连续列出，并排在该元素的文字之前。'],
    en: ['"{value}" is out of place.', "List an element's attributes together, and before its text."],
  },
  'usage.repeated': {
    severity: 'error',
    zh: ['{value} 只能给一次。', '请分几次运行。'],
    en: ['{value} can be given only once.', 'Make a run for each.'],
  },
  'usage.library-option': {
    severity: 'error',
    zh: ['函数没有 {value} 选项。', '请核对拼写；docs/library.md 列有各选项。'],
    en: ['There is no option {value}.', 'Check its spelling; docs/library.md describes the options.'],
  },
} as const satisfies Definitions;
