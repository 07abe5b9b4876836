import type { Definitions } from './definition.js';

export const pageFindings = {
  'pages.count': {
    severity: 'warning',
    check: 'agreement',
    zh: ['{field}著录为 {value}，电子文件实有 {actual} 页。', '请核实是否漏扫或重扫，或改正{field}。'],
    en: [
      '{field} is {value}, but the files have {actual} pages.',
      'Look for a page that was missed or scanned twice, or correct {field}.',
    ],
  },
  'pages.numbering': {
    severity: 'warning',
    check: 'agreement',
    zh: ['按{field}推算本件应有 {expected} 页，电子文件实有 {actual} 页；已按实有页数填写。', '请核实是否漏扫或重扫。'],
    en: [
      'By {field} the item has {expected} pages, but its files have {actual}, which is what was written.',
      'Look for a page that was missed or scanned twice.',
    ],
  },
  'pages.damaged': {
    severity: 'error',
    check: 'content',
    zh: ['{value} 的第 {page} 页已损坏或不是图像，本件未合并。', '请从原件重新复制或重新扫描。'],
    en: [
      'Page {page} of {value} is damaged or is no image, so the item was not merged.',
      'Copy it again from the original, or scan it again.',
    ],
  },
  'pages.surplus': {
    severity: 'warning',
    check: 'content',
    zh: [
      '合并后第 {page} 页的 JPEG 数据多于图像所需，可能已损坏。',
      '请打开该页查看；如有花屏或错位，请从原件重新复制或重新扫描。',
    ],
    en: [
      'The JPEG on merged page {page} holds more data than its picture needs, and may be damaged.',
      'Look at that page. If it is garbled or shifted, copy it again from the original, or scan it again.',
    ],
  },
  'pages.unsupported': {
    severity: 'error',
    check: 'content',
    zh: ['{value} 的第 {page} 页（{kind}）无法无损放入 PDF，本件未合并。', '请另存为 LZW 压缩的 TIFF 或 PNG。'],
    en: [
      'Page {page} of {value} ({kind}) cannot go into a PDF without loss, so the item was not merged.',
      'Save it as a TIFF with LZW, or as a PNG.',
    ],
  },
  'pages.twice': {
    severity: 'error',
    check: 'content',
    zh: ['{value} 与 {other} 看来是同一页的两份图像，本件未合并。', '请让 --files 只指向其中一套扫描件。'],
    en: [
      '{value} and {other} seem to be the same page, so the item was not merged.',
      'Give --files one set of scans only.',
    ],
  },
  'pages.beside': {
    severity: 'warning',
    check: 'content',
    zh: [
      '{value} 也是{role}，未并入由图像合成的 PDF，本件因此有两个。',
      '它若是同一文件的副本，请只留一份；若是其中的一页，请另存为图像。',
    ],
    en: [
      '{value} is a {role} too, and is not part of the PDF made of the images, so the item has two.',
      'If it is a copy of the same document, keep only one. If it is one of the pages, save it as an image.',
    ],
  },
  'pages.no-dpi': {
    severity: 'info',
    zh: ['有 {count} 页图像未记录分辨率，PDF 页面尺寸按 每英寸 {dpi} 点计算。', '像素未作改动。'],
    en: [
      '{count} pages state no resolution, so their size in the PDF is that of {dpi} dpi.',
      'The pixels are unchanged.',
    ],
  },
  'pages.not-archival': {
    severity: 'warning',
    zh: ['有 CMYK 图像不带 ICC 色彩配置，合并的 PDF 不是 PDF/A。', '如须 PDF/A，请以 RGB 重新扫描，或嵌入色彩配置。'],
    en: [
      'A CMYK image has no ICC profile, so the merged PDF is not PDF/A.',
      'If PDF/A is required, scan it in RGB or embed its profile.',
    ],
  },
  'paper.rules-skipped': {
    severity: 'info',
    zh: [
      '按纸质档案扫描件处理（--paper），未检测只适用于原生电子文件的签发稿、处理单和过程信息。',
      '如有原生电子文件，请不加 --paper 另行处理。',
    ],
    en: [
      'The files are scans of paper (--paper), so the drafts, routing slips and process steps of born-digital documents were not asked for.',
      'Run any born-digital documents apart, without --paper.',
    ],
  },
} as const satisfies Definitions;
