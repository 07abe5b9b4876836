import type { Definitions } from './definition.js';

export const packageFindings = {
  'package.entry-missing': {
    severity: 'error',
    check: 'documents',
    zh: ['缺少 {value}。', '请从原始移交包补回，或重新生成。'],
    en: ['{value} is missing.', 'Put it back from the original transfer, or build the package again.'],
  },
  'package.folder-missing': {
    severity: 'error',
    check: 'agreement',
    zh: ['目录中有这条记录，但没有它的文件夹。', '请补回文件夹，或从目录中删去该记录。'],
    en: [
      'The catalogue lists this record, but it has no folder.',
      'Put the folder back, or remove the record from the catalogue.',
    ],
  },
  'package.misplaced': {
    severity: 'error',
    check: 'agreement',
    zh: ['文件夹位于 {value}，应位于 {expected}。', '转换为同一格式即可重排。'],
    en: ['The folder is at {value}; it belongs at {expected}.', 'Converting to the same format puts it there.'],
  },
  'package.catalogue-only': {
    severity: 'warning',
    check: 'documents',
    zh: ['这里只有目录，没有电子文件，内容未经检测。', '移交前请生成完整的移交包。'],
    en: [
      'There is only a catalogue here, so no content was checked.',
      'Build the whole package before transferring it.',
    ],
  },
  'package.count': {
    severity: 'error',
    check: 'totals',
    zh: ['说明文件中的“{field}”是 {value}，实际为 {actual}。', '请确认是否有遗漏，再重新生成移交包。'],
    en: [
      'The description gives {field} as {value}, but there are {actual}.',
      'Check that nothing is lost, then build the package again.',
    ],
  },
  'package.stated': {
    severity: 'warning',
    check: 'totals',
    zh: ['“{field}”写的是 {value}，实际为 {actual}。', '请核实文件是否被改动。'],
    en: ['{field} is stated as {value}, but it is {actual}.', 'Check whether the files were changed.'],
  },
  'package.too-big': {
    severity: 'error',
    check: 'totals',
    zh: ['移交包有 {size} 字节，超过上限 {limit} 字节。', '转换为同一格式即可分包。'],
    en: ['The package has {size} bytes; the limit is {limit}.', 'Converting to the same format splits it.'],
  },
  'package.item-too-big': {
    severity: 'error',
    check: 'totals',
    zh: ['这一件（卷）约 {size} 字节，放不进 {limit} 字节的包，而一件不可拆分。', '请与接收方商定后调大 --max-size。'],
    en: [
      'This item or volume takes about {size} bytes, more than a package of {limit}, and is never split.',
      'Agree on a larger --max-size with the receiver.',
    ],
  },
  'package.mixed-secrecy': {
    severity: 'error',
    check: 'classified',
    zh: ['{count} 条涉密记录与非涉密记录存放在一起。', '涉密档案应单独存储，请分开打包。'],
    en: [
      'Classified records ({count}) are stored together with unclassified ones.',
      'Classified records go on a carrier of their own.',
    ],
  },
  'digest.file': {
    severity: 'error',
    check: 'digests',
    zh: ['{value} 的 {algorithm} 是 {actual}，而元数据记的是 {stated}：文件已被改动。', '请从原始来源取回该文件。'],
    en: [
      'The {algorithm} of {value} is {actual}, but the metadata says {stated}: the file was changed.',
      'Get the file again from its origin.',
    ],
  },
  'digest.folder': {
    severity: 'error',
    check: 'digests',
    zh: [
      '校验码与所在文件夹的内容不符；可能被改动的是：{suspects}。',
      '请从原始来源取回，或确认改动后重新生成移交包。',
    ],
    en: [
      'The digest does not match its folder. What may have changed: {suspects}.',
      'Get them again from their origin, or confirm the change and build the package again.',
    ],
  },
  'digest.archive': {
    severity: 'error',
    check: 'digests',
    zh: ['压缩包的 {algorithm} 是 {actual}，而摘要文件记的是 {stated}。', '请重新复制压缩包。'],
    en: ["The archive's {algorithm} is {actual}, but the digest file says {stated}.", 'Copy the archive again.'],
  },
  'digest.explained': {
    severity: 'info',
    check: 'digests',
    zh: ['校验码不符，原因见其他条目。', '改正那些问题即可。'],
    en: ['A digest does not match, for a reason given in another finding.', 'Mend that one.'],
  },
  'digest.unverifiable': {
    severity: 'warning',
    check: 'digests',
    zh: [
      '无法核对文件夹校验码：标准未规定算法，已知算法均不匹配。',
      '请向制作方询问算法；各电子文件自身的 MD5 已照常核对。',
    ],
    en: [
      'Cannot verify the folder digests: the standard gives no recipe, and no known one matches.',
      "Ask the maker for the recipe. Each content file's own MD5 was checked.",
    ],
  },
  'digest.absent': {
    severity: 'warning',
    check: 'digests',
    zh: ['压缩包旁没有数字摘要文件。', '请用载体清单上的摘要值人工核对。'],
    en: ['There is no digest file beside the archive.', 'Compare it by hand with the digest on the carrier list.'],
  },
  'file.missing': {
    severity: 'error',
    check: 'agreement',
    zh: ['找不到元数据所列的文件 {value}。', '请补回该文件。'],
    en: ['The file {value}, which the metadata lists, is not there.', 'Put it back.'],
  },
  'file.outside': {
    severity: 'error',
    check: 'paths',
    zh: ['元数据中的路径“{value}”指向移交包之外，未被读取。', '请把文件放入包内并改正路径。'],
    en: [
      'The path "{value}" in the metadata leads outside the package, and was not followed.',
      'Put the file in the package and correct the path.',
    ],
  },
  'file.stray': {
    severity: 'error',
    check: 'strays',
    zh: ['{value} 不属于任何记录。', '请为它著录，或将它移走。'],
    en: ['{value} belongs to no record.', 'Catalogue it or move it away.'],
  },
  'file.none': {
    severity: 'error',
    check: 'documents',
    collapses: true,
    zh: [
      '没有“{value}”的电子文件。',
      '请输入完整的移交包；或用 --files 挂接，文件或文件夹照此命名，或在电子文档号中写明路径；只需目录时请加上 --catalogue-only。',
    ],
    en: [
      'There is no content file for "{value}".',
      'Give the whole package, or attach with --files a file or folder that is named so, or whose path is in 电子文档号. For the catalogue alone, add --catalogue-only.',
    ],
  },
  'file.role-missing': {
    severity: 'error',
    check: 'documents',
    collapses: true,
    zh: ['缺少{roles}。', '请补入该文件，并按其角色命名；如果是纸质档案的扫描件，请加上 --paper。'],
    en: ['There is no {roles}.', 'Add the file, named for its role. For scans of paper, add --paper.'],
  },
  'file.role-assumed': {
    severity: 'warning',
    check: 'documents',
    zh: ['文件名未表明哪一个是正文，已把 {value} 当作{role}。', '请核实。'],
    en: ['No name shows which file is the document itself; {value} is taken as {role}.', 'Check that it is.'],
  },
  'file.ambiguous': {
    severity: 'error',
    check: 'agreement',
    zh: ['“{value}”对应多个文件夹中的文件：{choices}。', '请写出更完整的路径，或移走多余的文件。'],
    en: ['"{value}" fits files in several folders: {choices}.', 'Give more of the path, or move the others away.'],
  },
  'file.shared': {
    severity: 'warning',
    check: 'agreement',
    zh: ['{value} 同时挂接到了多条记录。', '请核实文件命名。'],
    en: ['{value} is attached to more than one record.', 'Check its name.'],
  },
  'file.format': {
    severity: 'error',
    check: 'formats',
    zh: [
      '{value} 的格式不符合要求，应为：{allowed}。',
      '请转换格式。扫描图像可在转换时加 --pages pdf，无损合并为每件一个 PDF。',
    ],
    en: [
      '{value} is not in an allowed format: {allowed}.',
      'Convert the file. For page images, convert --pages pdf makes one PDF of each item’s, without loss.',
    ],
  },
  'file.compressed': {
    severity: 'error',
    check: 'formats',
    zh: ['{value} 是压缩包，不允许移交。', '请解压后逐个挂接。'],
    en: ['{value} is a compressed archive, which is not allowed.', 'Unpack it and attach its files.'],
  },
  'file.quality': {
    severity: 'error',
    check: 'quality',
    zh: ['{value} 的{measure}是 {actual}，要求不低于 {least}。', '请提供符合要求的文件，或征得档案馆同意。'],
    en: [
      '{value} has a {measure} of {actual}; at least {least} is required.',
      "Supply a better file, or get the receiver's consent.",
    ],
  },
  'file.unmeasured': {
    severity: 'warning',
    check: 'quality',
    zh: ['无法读出 {value} 的{measure}，要求不低于 {least}。', '请人工核实。'],
    en: ['The {measure} of {value} could not be read; at least {least} is required.', 'Check it by hand.'],
  },
  'file.unprobed': {
    severity: 'warning',
    check: 'content',
    zh: ['本程序无法判断 {value} 这类文件是否完好。', '请人工打开查看。'],
    en: ['dangqiao cannot tell whether a file like {value} is sound.', 'Open it by hand.'],
  },
  'steps.none': {
    severity: 'warning',
    check: 'steps',
    collapses: true,
    zh: ['没有过程信息。', '电子公文应附办理过程；如果是纸质档案的扫描件，请加上 --paper。'],
    en: ['There are no process steps.', 'A born-digital document should have them. For scans of paper, add --paper.'],
  },
  'package.unlisted-fields': {
    severity: 'warning',
    check: 'schema',
    zh: ['{value} 没有列出包中用到的{fields}，接收方可能读不到。', '请在其中补上，或重新生成移交包。'],
    en: [
      '{value} does not list {fields}, which the package uses, so the receiver may miss them.',
      'Add them there, or build the package again.',
    ],
  },
  'package.unstated': {
    severity: 'warning',
    check: 'totals',
    zh: ['说明文件没有写明{fields}，无法核对。', '请补上，或重新生成移交包。'],
    en: ['The description does not give {fields}, so that cannot be checked.', 'Add it, or build the package again.'],
  },
  'digest.missing': {
    severity: 'error',
    check: 'digests',
    zh: ['缺少校验码文件 {value}。', '请从原始移交包补回，或重新生成。'],
    en: ['The digest file {value} is missing.', 'Put it back from the original transfer, or build the package again.'],
  },
  'file.foreign': {
    severity: 'error',
    check: 'agreement',
    zh: ['元数据所列的 {value} 不在本条记录的文件夹中，或已属于另一条记录。', '请改正路径。'],
    en: ["The listed file {value} is not in this record's folder, or is another record's too.", 'Correct the path.'],
  },
  'file.misnamed': {
    severity: 'error',
    check: 'formats',
    zh: ['文件名 {value} 不符合命名规则，应形如 {expected}。', '转换为同一格式即可改名。'],
    en: [
      'The name {value} breaks the naming rule; it should be like {expected}.',
      'Converting to the same format renames it.',
    ],
  },
  'file.size': {
    severity: 'error',
    check: 'agreement',
    zh: ['{value} 有 {actual} 字节，而元数据记的是 {stated} 字节：文件已被改动。', '请从原始来源取回该文件。'],
    en: [
      '{value} has {actual} bytes, but the metadata says {stated}: the file was changed.',
      'Get the file again from its origin.',
    ],
  },
  'file.no-extension': {
    severity: 'error',
    check: 'formats',
    zh: ['文件 {value} 没有扩展名，无法填写“{field}”。', '请按文件的实际格式加上扩展名。'],
    en: ['The file {value} has no extension, so {field} cannot be filled.', 'Give it the extension of its format.'],
  },
} as const satisfies Definitions;
