import type { Definitions } from './definition.js';

/** What a content file is to its record, and which record a scan belongs to. */
export const fileFindings = {
  'file.role-unstated': {
    severity: 'warning',
    check: 'documents',
    zh: [
      '{value} 的名称和元数据都没有说明它是什么文件，已当作{role}。',
      '请核实；可在文件名末尾注明角色，例如“_正文”“_定稿”“_附件1”，不归档的请移走。',
    ],
    en: [
      'Neither its name nor its metadata says what {value} is; it is taken as {role}.',
      'Check it. End the name in its role, such as _正文, _定稿 or _附件1, or move the file away.',
    ],
  },
  'file.doubtful-word': {
    severity: 'warning',
    check: 'documents',
    zh: ['{value} 被当作{role}，但它的名称或文件夹名中有“{word}”。', '请核实它是不是要归档的那一份。'],
    en: ['{value} is taken as {role}, but its name or folder says "{word}".', 'Check that it is the one to be kept.'],
  },
  'file.named-by-another': {
    severity: 'warning',
    check: 'agreement',
    zh: [
      '{value} 的名称是本条记录的档号，但另一条记录的{field}指明了它，因此没有挂接到本条记录。',
      '请核实它属于哪一条；然后改正那条记录的{field}，或给文件改名。',
    ],
    en: [
      '{value} is named for this record, but the {field} of another names it, so it is not attached here.',
      'Check whose it is. Then correct that {field}, or rename the file.',
    ],
  },
  'file.gap': {
    severity: 'warning',
    check: 'documents',
    zh: ['文件的编号不连续，缺少 {value}。', '请补入缺少的页或文件；现有编号保持不变。'],
    en: ["The files' numbers have a gap at {value}.", 'Add the missing pages or files. The others keep their numbers.'],
  },
  'file.number-repeated': {
    severity: 'warning',
    check: 'documents',
    zh: ['{value} 与 {other} 的编号相同。', '请核实是否重复，以及先后顺序。'],
    en: ['{value} has the same number as {other}.', 'Check whether one is a copy, and their order.'],
  },
  'file.order': {
    severity: 'warning',
    check: 'agreement',
    zh: ['元数据把 {value} 排在 {other} 之后，与文件名中的页码相反；已按元数据排列。', '请核实页的顺序。'],
    en: [
      'The metadata puts {value} after {other}, against the page numbers in their names. The metadata is followed.',
      'Check the order of the pages.',
    ],
  },
  'file.name-undecided': {
    severity: 'error',
    check: 'documents',
    zh: [
      '{value} 在目标格式中应命名为{names}，取决于“{field}”，而该项为空。',
      '请在改正表中填写，或使用 --default {field}=…。',
    ],
    en: [
      'The name of {value} in the target ({names}) depends on {field}, which is blank.',
      'Fill it in corrections.xlsx, or give --default {field}=….',
    ],
  },
  'file.pages-disagree': {
    severity: 'error',
    check: 'agreement',
    zh: [
      '案卷 {value} 的图像与目录不符，未按页号拆分。目录：页号（页数） {starts}，共 {total} 页；图像：编号 {numbers}，共 {count} 页。',
      '请改正页号或页数，补扫缺页，或移走多余的图像；也可把每件的图像放入以件号命名的文件夹。',
    ],
    en: [
      'The images of volume {value} disagree with the catalogue, so they were not split. Catalogue: page numbers (and counts) {starts}, {total} pages in all. Images: numbered {numbers}, {count} pages in all.',
      "Correct 页号 or 页数, scan what is missing or move stray images away. Or put each item's images in a folder named by its number.",
    ],
  },
  'file.named-for-pages': {
    severity: 'error',
    check: 'agreement',
    zh: [
      '案卷 {value} 的扫描件编号 {numbers} 与各件的首页号相同，却对不上件号，无法确定哪些属于本件。',
      '请把各件的文件夹或文件改按件号命名，或在“电子文档号”中写明各件的路径。',
    ],
    en: [
      "The scans of volume {value} are filed under {numbers}, which are its items' first pages and not their numbers. Which are this item's is in doubt.",
      "Name each item's folder or files for its 件号, or give each item's path in 电子文档号.",
    ],
  },
  'file.pages-unchecked': {
    severity: 'warning',
    check: 'agreement',
    zh: [
      '案卷 {value} 的 {count} 页图像已按页号拆分，但目录没有总页数可供核对。',
      '请填写案卷的页数，或把最后一件的页号写成起止页（例如 13-15）。',
    ],
    en: [
      'The {count} pages of volume {value} were split by page number, but the catalogue has no total to check them against.',
      "Give the volume's 页数, or the last item's 页号 as a range such as 13-15.",
    ],
  },
  'file.volume-parts': {
    severity: 'warning',
    check: 'strays',
    zh: [
      '有 {count} 个文件是案卷的封面、目录或备考表（例如 {value}），本次输出中没有它们的位置，未写入。',
      '请另行保存；它们的路径记在报告文件夹中。',
    ],
    en: [
      "This output has no place for volumes' covers, lists and notes, such as {value}. Files left out: {count}.",
      'Keep them apart. Their paths are in carried.jsonl.',
    ],
  },
  'file.found-otherwise': {
    severity: 'warning',
    check: 'agreement',
    zh: ['没有名为 {value} 的文件，挂接的是 {path}。', '请核实它属于本条记录。'],
    en: ['No file is named {value}; {path} was attached instead.', "Check that it is this record's."],
  },
} as const satisfies Definitions;
