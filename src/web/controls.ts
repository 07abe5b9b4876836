import type { Bilingual } from '../findings/definition.js';

/** Inside the output folder, where the validation of what was written has its report. */
export const VALIDATION_FOLDER = '四性检测';

/** A control of the page. A switch is ticked and a button pressed; any other is used. */
export interface Control extends Bilingual {
  kind?: 'switch' | 'button';
}

/** The control that does what each flag does. The page takes its labels from here, and so do the remedies. */
export const CONTROLS = {
  to: { zh: '目标格式', en: 'Target format' },
  out: { zh: '输出文件夹', en: 'Output folder' },
  from: { zh: '源格式', en: 'Source format' },
  files: { zh: '电子文件所在文件夹', en: 'Folder of content files' },
  'catalogue-only': { zh: '只转换目录', en: 'Catalogue only', kind: 'switch' },
  pages: { zh: '把扫描图像合并为 PDF', en: 'Merge page images into PDFs', kind: 'switch' },
  paper: { zh: '纸质档案扫描件', en: 'Scans of paper', kind: 'switch' },
  renumber: { zh: '重编件号', en: 'Renumber', kind: 'switch' },
  'print-catalogue': { zh: '生成供打印的目录', en: 'Make lists for printing', kind: 'switch' },
  default: { zh: '补填空白', en: 'Fill blanks' },
  set: { zh: '统一赋值', en: 'Set values' },
  lookup: { zh: '对照表', en: 'Lookup tables' },
  map: { zh: '列的含义', en: 'What columns mean' },
  encoding: { zh: '源文件编码', en: 'Source encoding' },
  corrections: { zh: '导入改正表', en: 'Upload corrections', kind: 'button' },
  'on-invalid': { zh: '有错误的记录', en: 'Records with errors' },
  after: { zh: '接续先前的移交', en: 'Add to an earlier transfer' },
  restore: { zh: '还原先前另存的值', en: 'Restore carried values' },
  'out-encoding': { zh: '输出编码', en: 'Output encoding' },
  zip: { zh: '打包方式', en: 'Packing' },
  'max-size': { zh: '每包大小上限', en: 'Largest package' },
  digest: { zh: '摘要算法', en: 'Digest' },
  replace: { zh: '接收方提供的文档', en: "The receiver's own documents" },
  serial: { zh: '起始流水号', en: 'First serial number' },
  now: { zh: '写入的时间', en: 'Time to write' },
  mappings: { zh: '自定义映射文件', en: 'Mapping files of your own' },
  resume: { zh: '继续上次的转换', en: 'Resume', kind: 'button' },
  force: { zh: '替换已有的结果', en: 'Replace what is there', kind: 'button' },
} as const satisfies Record<string, Control>;
