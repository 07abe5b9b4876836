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
  'mapping.known-late': {
    severity: 'error',
    zh: ['{value} 要到写出时才能确定，不能用来填补字段。', '请直接写 is: {value}。'],
    en: ['{value} is known only as the output is written, so it cannot fill a field.', 'Write is: {value} instead.'],
  },
  'mapping.date-pattern': {
    severity: 'error',
    zh: [
      '“{value}”不能用作此字段的 format。',
      'format 只用于日期、时间和起止日期，由 yyyy、MM、M、dd、d、HH、H、mm、ss 组成，须含 yyyy；其他字母请放在单引号内。',
    ],
    en: [
      '"{value}" cannot be the format of this field.',
      'A format is for a date, time or period. It is made of yyyy, MM, M, dd, d, HH, H, mm and ss, and needs yyyy. Other letters go in single quotes.',
    ],
  },
  'mapping.prefix': {
    severity: 'error',
    zh: ['“{value}”不能有 prefix 或 suffix。', '档号的固定文字请写在 identifiers 的模板中；重复的元素不能带前后缀。'],
    en: [
      '"{value}" cannot have a prefix or suffix.',
      'The fixed text of a 档号 goes in its template under identifiers. A repeated element has none.',
    ],
  },
  'mapping.own-text': {
    severity: 'error',
    zh: ['{value} 只能用在 XML 的 events 或 files 中，且同组的其他字段须是属性。', '请给该值单独的元素名。'],
    en: [
      '{value} is only for events or files in XML whose other fields are attributes.',
      'Give the value an element of its own.',
    ],
  },
  'mapping.repeat': {
    severity: 'error',
    zh: ['“{value}”不能重复。', '只有 XML 中不带属性字段的元素才能重复，且须是列表或文本。其他格式请用 join。'],
    en: [
      '"{value}" cannot be repeated.',
      'Only an XML element with no attribute fields can be, and it must hold a list or text. Elsewhere use join.',
    ],
  },
  'mapping.column': {
    severity: 'error',
    zh: [
      '“{value}”不能用这种 DBF 列类型。',
      'column 只用于 DBF：N 存数字，D 存日期（不带 format），L 的 codes 须全是 T 或 F；都不能带前后缀。',
    ],
    en: [
      '"{value}" cannot have this type of DBF column.',
      'column is for DBF only: N for a number, D for a date with no format, L for codes that are all T or F. None takes a prefix or suffix.',
    ],
  },
  'mapping.same-records': {
    severity: 'error',
    zh: [
      '“{value}”与前面的目录容纳同一类记录，而每条记录只能列在一个目录中。',
      '请用 scheme 或 when 加以区分；若它是对整个包的说明，请写 about: package。',
    ],
    en: [
      '"{value}" lists the same kind of record as an earlier catalogue, and a record is listed only once.',
      'Tell them apart with scheme or when. If it describes the package, give it about: package.',
    ],
  },
  'mapping.unplaced': {
    severity: 'error',
    zh: [
      '文件“{value}”不会被写出。',
      '请把它列入 package.entries 或 package.item.entries。不成包的格式只写 catalogue。',
    ],
    en: [
      'The document "{value}" would never be written.',
      'List it under package.entries or package.item.entries. A format with no package writes only its catalogue.',
    ],
  },
  'mapping.no-groups': {
    severity: 'error',
    zh: [
      '{value} 文件写不下这组重复的字段。',
      'XML 可以有 events 和 files，DBF 只能有 events。文件名可用 $fileNames 写在一列中。',
    ],
    en: [
      'A {value} document has no place for this repeated group.',
      'XML can hold events and files, and DBF only events. $fileNames puts the names of the files in one column.',
    ],
  },
  'mapping.one-table': {
    severity: 'error',
    zh: ['一个 {value} 文件只有一套列。', '请为每个表各设一个文件，并都列入 package.entries。'],
    en: [
      'A {value} document has only one set of columns.',
      'Give each table a document of its own, and list them all under package.entries.',
    ],
  },
  'mapping.text-catalogue': {
    severity: 'error',
    zh: [
      '目录不能是 {value}：它每行一个名称和值，只用于说明文件和单条记录。',
      '每行一条记录的目录请用 csv，分隔符写在 separator 中。',
    ],
    en: [
      'A catalogue cannot be {value}, which has a name and a value a line, for a description or one item.',
      'For a record a line, use csv, with its separator.',
    ],
  },
  'mapping.delimiter': {
    severity: 'error',
    zh: ['csv 的各列不能用“{value}”分隔。', '可用逗号、分号、竖线或制表符（"\\t"）。'],
    en: ['The columns of csv cannot be parted by "{value}".', 'Use a comma, a semicolon, a bar or a tab ("\\t").'],
  },
  'mapping.own-json': {
    severity: 'error',
    zh: ['{value} 只能写中性记录，不能写自定义结构的 JSON。', '请用 --to jsonl 再自行转换，或改用 xml、csv。'],
    en: [
      '{value} holds only the neutral record, and JSON of another shape cannot be written.',
      'Convert --to jsonl and reshape that, or use xml or csv.',
    ],
  },
  'mapping.package-group': {
    severity: 'error',
    zh: ['描述整个包的文件不能有 {value}：文件和过程只能列在各自的记录下。', '请把 {value} 放在目录或每件的文件中。'],
    en: [
      'A document about the package cannot have {value}: files and steps are listed only under their record.',
      "Put {value} in the catalogue, or in an item's document.",
    ],
  },
  'mapping.items': {
    severity: 'error',
    zh: [
      '这个文件不能用 items（{value}）。',
      'items 用于同时有案卷表和卷内表的 XML 目录，且不能与 pairs 或 anyNames 同用。',
    ],
    en: [
      'This document cannot have items ({value}).',
      'items is for an XML catalogue with a table of volumes and one of items, and without pairs or anyNames.',
    ],
  },
  'mapping.header': {
    severity: 'error',
    zh: [
      '“{value}”不能有这样的 header。',
      'header 用于根元素下有多条记录、未用 anyNames 的 XML 目录，其字段须都在记录之前。',
    ],
    en: [
      '"{value}" cannot have this header.',
      'header is for an XML catalogue of several records, without anyNames, and all its fields stand before the records.',
    ],
  },
  'mapping.volume-files': {
    severity: 'error',
    zh: [
      '{value} 只有案卷，而包中只有件才能有电子文件。',
      '若每卷一个文件，请在 schemes 中把它的档号声明为件（不写 level: volume）。',
    ],
    en: [
      '{value} holds only volumes, and in a package only items have files.',
      'For a file a volume, declare its 档号 under schemes as that of an item, without level: volume.',
    ],
  },
  'mapping.xml-prefix': {
    severity: 'error',
    zh: [
      '“{value}”带有命名空间前缀，无法写出。',
      '请去掉前缀，读取时会忽略前缀。namespace 可给全部元素指定一个命名空间。',
    ],
    en: [
      '"{value}" has a namespace prefix, which cannot be written.',
      'Leave it out: reading ignores prefixes. namespace gives all elements one namespace.',
    ],
  },
  'mapping.item-document': {
    severity: 'error',
    zh: [
      '这个 {value} 文件不能放在每件的文件夹中。',
      '每件的文件须是描述该件的 xml、dbf、csv 或 text，不能是 about: package 或 tree。',
    ],
    en: [
      "This {value} document cannot stand in an item's folder.",
      "An item's document is xml, dbf, csv or text, and is about the item: it has no about: package and no tree.",
    ],
  },
  'mapping.description': {
    severity: 'error',
    zh: ['包的说明文件不能是 {value}。', '请用 text 或 xml。'],
    en: ['The description of a package cannot be {value}.', 'Use text or xml.'],
  },
  'mapping.one-root': {
    severity: 'error',
    zh: [
      '记录“{value}”就是根元素，一个文件只能容纳一条。',
      '请写成 record: 根/记录，或在 output 或 package.name 中用档号为每条记录单独命名。',
    ],
    en: [
      'The record "{value}" is the root element, so a file can hold only one.',
      'Write record: ROOT/RECORD, or name each file for its 档号 in output or package.name.',
    ],
  },
  'mapping.root-template': {
    severity: 'error',
    zh: ['记录就是根元素时，根属性“{value}”只能是固定文字。', '请改为名为 @{value} 的字段。'],
    en: [
      'Where the record is the root, the root attribute "{value}" can only be fixed text.',
      'Make it a field named @{value}.',
    ],
  },
  'mapping.modifier': {
    severity: 'error',
    zh: ['模板中的“{value}”无法理解。', '冒号之后可以是宽度、name，或日期的写法（例如 yyyyMM）。'],
    en: [
      '"{value}" means nothing in a template.',
      'After the colon comes a width, name, or for a date a pattern such as yyyyMM.',
    ],
  },
  'mapping.folder-in-name': {
    severity: 'error',
    zh: ['“{value}”是一个名称，不能包含文件夹。', '文件夹请写在 package.entries 的 path 或 package.item.folder 中。'],
    en: [
      '"{value}" is one name, and cannot hold a folder.',
      'Folders go in the path of package.entries, or in package.item.folder.',
    ],
  },
  'mapping.shared-entry': {
    severity: 'error',
    zh: ['各件共用文件夹，“{value}”无法区分属于哪一件。', '请在其 path 中加上档号。文件夹的校验码要求每件各有文件夹。'],
    en: [
      'Items share a folder, so "{value}" would not show whose it is.',
      "Put the 档号 in its path. A folder's digest needs a folder for each item.",
    ],
  },
  'mapping.shared-files': {
    severity: 'error',
    zh: [
      '各件共用文件夹，而文件名“{value}”无法表明属于哪一件。',
      '请在文件名或文件夹中加上档号，或增加一列 is: $fileNames。',
    ],
    en: [
      'Items share a folder, and a file named "{value}" would not show whose it is.',
      'Put the 档号 in the file name or the folder, or add a column with is: $fileNames.',
    ],
  },
  'mapping.proof-write': {
    severity: 'error',
    zh: ['试写虚构的记录时出错：{detail}', '请改正映射文件。若只是虚构的值不合适，可用 example 为该字段给出示例值。'],
    en: [
      'Made-up records could not be written: {detail}',
      'Correct the mapping. If only the made-up value does not suit, give the field an example.',
    ],
  },
  'mapping.proof-validate': {
    severity: 'error',
    zh: ['按此映射写出的内容未通过它自己的检测：{detail}', '请改正映射文件，使写出的内容符合它的规则。'],
    en: [
      'What this mapping writes fails its own checks: {detail}',
      'Correct the mapping, so that what it writes keeps its rules.',
    ],
  },
  'mapping.proof-value': {
    severity: 'error',
    zh: ['{record} 的{field}写出时是“{value}”，读回却是“{other}”。', '请改正映射文件，使写出的内容能原样读回。'],
    en: [
      '{field} of {record} was written as "{value}", and read back as "{other}".',
      'Correct the mapping, so that what is written can be told apart again.',
    ],
  },
  'mapping.proof-lost': {
    severity: 'error',
    zh: ['记录 {value} 写出后未能读回。', '请确认是否有目录容纳这类记录，以及档号的模板能否分出各组成部分。'],
    en: [
      'The record {value} was written, but not read back.',
      'Check that a catalogue holds this kind of record, and that the template of its 档号 keeps the parts apart.',
    ],
  },
  'mapping.proof-files': {
    severity: 'error',
    zh: ['{record} 写出时带有文件 {value}，读回却是 {other}。', '请让文件夹、文件名或某一列表明每个文件属于哪一件。'],
    en: [
      '{record} was written with the files {value}, and read back with {other}.',
      'Let the folder, the file name or a column show whose each file is.',
    ],
  },
  'mapping.captures': {
    severity: 'error',
    zh: [
      '载入此映射后，{value} 的样例会被识别为 {other}。',
      '请把它特有的字段设为 required，或写 detect: strict 或 exact。',
    ],
    en: [
      'With this mapping loaded, the sample of {value} is taken for {other}.',
      'Make the fields that are its own required, or set detect: strict or exact.',
    ],
  },
  'mapping.undetected': {
    severity: 'warning',
    zh: ['按此映射写出的内容会被识别为 {other}。', '读取时请加上 --from {value}，或把它特有的字段设为 required。'],
    en: [
      'What this mapping writes is taken for {other}.',
      'Read it with --from {value}, or make the fields that are its own required.',
    ],
  },
} as const satisfies Definitions;

export type Cause = keyof typeof mappingFindings extends `mapping.${infer Name}` ? Name : never;
