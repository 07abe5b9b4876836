import type { Definitions } from './definition.js';

export const contentFindings = {
  'content.empty': {
    severity: 'error',
    check: 'content',
    zh: ['文件为空（0 字节）。', '请从原系统重新导出或重新扫描。'],
    en: ['The file is empty (0 bytes).', 'Export or scan it again.'],
  },
  'content.mismatch': {
    severity: 'error',
    check: 'content',
    zh: ['扩展名是 .{extension}，内容却是 {actual}。', '请转换文件格式，或改正扩展名；只改名不会改变格式。'],
    en: [
      'The extension is .{extension}, but the content is {actual}.',
      'Convert the file, or correct its extension; renaming alone does not change a format.',
    ],
  },
  'content.unrecognisable': {
    severity: 'error',
    check: 'content',
    zh: ['内容不是 .{extension} 文件，也不是其他已知格式。', '文件可能已损坏，或被防泄密软件加密；请重新导出。'],
    en: [
      'The content is not that of a .{extension} file, nor of another known format.',
      'It may be damaged, or encrypted by data-protection software; export it again.',
    ],
  },
  'content.truncated': {
    severity: 'error',
    check: 'content',
    zh: ['{format} 文件不完整：缺少结尾部分，或结构已损坏。', '请从原件重新复制或重新导出。'],
    en: ['The {format} file is cut short, or its structure is broken.', 'Copy or export it again from the original.'],
  },
  'content.encrypted': {
    severity: 'error',
    check: 'encryption',
    zh: ['{format} 文件已加密（设有打开密码、权限密码，或受权限管理保护）。', '请解除密码和权限限制后再移交。'],
    en: [
      'The {format} file is encrypted, with a password for opening or for permissions, or by rights management.',
      'Remove the password and the restrictions before the transfer.',
    ],
  },
  'file.dpi-conflict': {
    severity: 'warning',
    check: 'quality',
    zh: [
      '{value} 的分辨率有两种记载：EXIF 为 {exif} dpi，JFIF 为 {jfif} dpi；要求不低于 {least}。',
      '请根据像素数和原件尺寸核实；不同的软件会读出不同的值。',
    ],
    en: [
      '{value} states two resolutions, {exif} dpi in EXIF and {jfif} dpi in JFIF; at least {least} is required.',
      'Work it out from the pixels and the size of the original. Programs differ in which they read.',
    ],
  },
  'xsd.departure': {
    severity: 'warning',
    check: 'schema',
    zh: [
      '本程序能读取此处，但其顺序、名称或写法不符合 XSD：{detail}',
      '该 XSD 是本程序对标准的理解。请向接收方确认，或转换为同一格式以重新写出。',
    ],
    en: [
      'This can be read, but its order, names or spelling depart from the XSD: {detail}',
      "The XSD is dangqiao's reading of the standard. Ask the receiver, or convert to the same format to have it rewritten.",
    ],
  },
  'cross.refused': {
    severity: 'warning',
    check: 'schema',
    zh: ['{reader} 同样认为不符合 XSD：{detail}', '接收方若按此 XSD 检测，将拒收该文件。'],
    en: ['{reader} refuses it too: {detail}', 'A receiver that validates by this XSD will refuse the file.'],
  },
  'virus.unscanned': {
    severity: 'warning',
    check: 'viruses',
    zh: ['杀毒软件未能检测此文件的全部内容（{reason}）。', '请用其他杀毒软件检测，或解压后再检测。'],
    en: [
      'The virus scanner did not see all of this file ({reason}).',
      'Scan it with another program, or unpack it and scan again.',
    ],
  },
  'virus.found': {
    severity: 'error',
    check: 'viruses',
    zh: ['杀毒软件报告了 {virus}。', '请隔离该文件，换用干净的副本后重新检测。'],
    en: ['The virus scanner reports {virus}.', 'Quarantine the file, replace it with a clean copy and scan again.'],
  },
  'virus.scan-failed': {
    severity: 'error',
    check: 'viruses',
    zh: ['病毒检测未能完成：{reason}', '请确认杀毒命令和病毒库正常后重试。'],
    en: ['The virus scan did not complete: {reason}', 'Check the command and its signature database, and try again.'],
  },
} as const satisfies Definitions;
