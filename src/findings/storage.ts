import type { Definitions } from './definition.js';

export const storageFindings = {
  'io.missing': {
    severity: 'error',
    check: 'readable',
    zh: ['找不到该文件或文件夹。', '请确认路径是否正确，载体是否已连接。'],
    en: ['The file or folder does not exist.', 'Check the path, and that the drive is connected.'],
  },
  'io.denied': {
    severity: 'error',
    check: 'readable',
    zh: ['没有访问权限。', '请查看权限和写保护，或改用其他文件夹。'],
    en: ['Access is denied ({reason}).', 'Check the permissions and write protection, or use another folder.'],
  },
  'io.busy': {
    severity: 'error',
    check: 'readable',
    zh: ['文件正被其他程序占用。', '请关闭打开该文件的程序（例如 Excel、WPS）后重试。'],
    en: ['Another program is using the file.', 'Close the program that has it open, such as Excel, and try again.'],
  },
  'io.disk-full': {
    severity: 'error',
    zh: ['磁盘空间或配额不足。', '请清理磁盘，或输出到其他磁盘。'],
    en: ['The disk or its quota is full.', 'Free some space, or write to another disk.'],
  },
  'io.too-large': {
    severity: 'error',
    zh: ['文件超出了磁盘或文件格式允许的大小。', '请用 --max-size 分包，或改用 NTFS、exFAT 格式的磁盘。'],
    en: [
      'The file is larger than the disk or the file format allows.',
      'Split it with --max-size, or use an NTFS or exFAT disk.',
    ],
  },
  'io.name-too-long': {
    severity: 'error',
    zh: ['路径或文件名过长。', '请改用路径较短的文件夹，或缩短文件名。'],
    en: ['The path or file name is too long.', 'Use a folder with a shorter path, or shorten the name.'],
  },
  'io.exists': {
    severity: 'error',
    zh: ['已有同名的文件或文件夹。', '请将其移走，或改用其他名称。'],
    en: ['A file or folder of this name is in the way.', 'Move it, or choose another name.'],
  },
  'io.not-a-file': {
    severity: 'error',
    check: 'readable',
    zh: ['这不是普通文件，而是文件夹、管道或设备。', '请提供普通文件。'],
    en: ['This is a folder, pipe or device, not an ordinary file.', 'Supply an ordinary file.'],
  },
  'io.changed': {
    severity: 'error',
    check: 'readable',
    zh: ['文件在处理过程中发生了变化。', '请等待其他程序写完该文件后重新运行。'],
    en: ['The file changed while it was being processed.', 'Wait until nothing writes to it, then run again.'],
  },
  'io.failed': {
    severity: 'error',
    check: 'readable',
    zh: ['读写失败：{reason}。', '请确认磁盘、载体或网络连接正常后重试。'],
    en: ['Reading or writing failed: {reason}.', 'Check the disk, carrier or network share, and try again.'],
  },
  'store.unknown': {
    severity: 'error',
    check: 'readable',
    zh: ['这不是文件夹、ZIP 或 RAR 压缩包。', '请先解压，再提供解压后的文件夹。'],
    en: ['This is not a folder, a ZIP or a RAR archive.', 'Unpack it and supply the folder.'],
  },
  'store.too-many-entries': {
    severity: 'error',
    check: 'readable',
    zh: ['文件和文件夹超过 {limit} 个。', '请分成几个较小的包。'],
    en: ['There are more than {limit} files and folders.', 'Divide it into smaller packages.'],
  },
  'store.expansion': {
    severity: 'error',
    check: 'readable',
    zh: ['压缩包解压后有 {size} 字节，超过了 {limit} 字节的上限。', '如确认来源可靠，请自行解压后提供文件夹。'],
    en: [
      'The archive unpacks to {size} bytes, over its limit of {limit}.',
      'If you trust its source, unpack it yourself and supply the folder.',
    ],
  },
  'store.encrypted': {
    severity: 'error',
    check: 'encryption',
    zh: ['压缩包中的内容设有密码，无法读取。', '请不设密码重新压缩。'],
    en: ['The archive protects this with a password, so it cannot be read.', 'Pack it again without a password.'],
  },
  'store.split': {
    severity: 'error',
    check: 'readable',
    zh: ['这是分卷压缩包的一卷。', '请将各卷一起解压，再提供解压后的文件夹。'],
    en: ['This is one volume of a split archive.', 'Unpack the volumes together and supply the folder.'],
  },
  'path.outside': {
    severity: 'error',
    check: 'paths',
    zh: ['路径或链接“{path}”指向包外，未予读取。', '请把文件本身放入包内，并使用包内的相对路径。'],
    en: [
      'The path or link "{path}" leads outside the package and was not followed.',
      'Put the file itself in the package, under a relative path.',
    ],
  },
  'path.link': {
    severity: 'error',
    check: 'paths',
    zh: ['链接“{path}”没有指向包内的文件，未予读取。', '请用文件本身代替链接。'],
    en: ['The link "{path}" leads to no file of the package and was left out.', 'Replace the link with the file.'],
  },
  'path.duplicate': {
    severity: 'error',
    check: 'paths',
    zh: ['包内有多个文件名为“{path}”，无法确定以哪个为准，均未读取。', '请只保留一个，重新打包。'],
    en: [
      'Several entries are named "{path}". None was read, as there is no telling which is meant.',
      'Keep one of them and pack again.',
    ],
  },
  'path.encoding': {
    severity: 'warning',
    check: 'paths',
    zh: ['无法确定文件名“{path}”的编码。', '请用 --encoding 指定编码。'],
    en: ['The encoding of the name "{path}" is unknown.', 'Name it with --encoding.'],
  },
  'zip.damaged': {
    severity: 'error',
    check: 'readable',
    zh: ['ZIP 压缩包已损坏或不完整。', '请重新复制或重新压缩。'],
    en: ['The ZIP is damaged or incomplete ({reason}).', 'Copy it again, or pack it again.'],
  },
  'zip.overlap': {
    severity: 'error',
    check: 'readable',
    zh: ['ZIP 压缩包中的文件数据相互重叠或超出包尾：它已损坏，或是被人特意构造的。', '请向移交方索取重新压缩的包。'],
    en: [
      'Entries of the ZIP overlap or run past its end: it is damaged, or a ZIP bomb.',
      'Ask the sender to pack it again.',
    ],
  },
  'zip.method': {
    severity: 'error',
    check: 'readable',
    zh: ['不支持该文件的压缩方法（{method}）。', '请用“存储”或“标准”方式重新压缩，或解压后提供文件夹。'],
    en: [
      'The compression method of this entry ({method}) is not supported.',
      'Pack it again with Store or Deflate, or unpack it and supply the folder.',
    ],
  },
  'zip.data': {
    severity: 'error',
    check: 'readable',
    zh: ['该文件在 ZIP 中的数据已损坏，无法解压为登记的 {size} 字节。', '请重新复制或重新压缩。'],
    en: [
      "The entry's data is damaged: it does not unpack to the {size} bytes that the ZIP lists.",
      'Copy the ZIP again, or pack it again.',
    ],
  },
  'zip.crc': {
    severity: 'error',
    check: 'digests',
    zh: ['文件的校验码为 {actual}，而 ZIP 中登记的是 {expected}：内容已损坏或被改动。', '请重新复制或重新压缩。'],
    en: [
      "The entry's CRC is {actual}, but the ZIP lists {expected}: it is damaged or was altered.",
      'Copy the ZIP again, or pack it again.',
    ],
  },
  'rar.unavailable': {
    severity: 'error',
    zh: ['读取 RAR 需要可选模块 node-unrar-js，但它没有安装。', '请安装该模块，或解压后提供文件夹。'],
    en: [
      'Reading RAR needs the optional module node-unrar-js, which is not installed.',
      'Install it, or unpack the archive and supply the folder.',
    ],
  },
  'rar.damaged': {
    severity: 'error',
    check: 'readable',
    zh: ['RAR 压缩包已损坏或不完整。', '请重新复制或重新压缩。'],
    en: ['The RAR archive is damaged or incomplete ({reason}).', 'Copy it again, or pack it again.'],
  },
} as const satisfies Definitions;
