import type { Definitions } from './definition.js';

export const identifierFindings = {
  'id.resembles': {
    severity: 'error',
    check: 'identifiers',
    zh: [
      '“{value}”形似 {shape}，但其中一段像是年度，因此未按此拆分。',
      '若确是这种结构，请为各组成部分加上专列；否则用 --map {column}= 保留旧值并重新生成，或在映射文件中声明它的结构。',
    ],
    en: [
      '"{value}" resembles {shape}, but one of its numbers looks like a year, so it was not read that way.',
      'If it is that shape, give its parts columns of their own. Otherwise --map {column}= carries it and builds a new one, or a mapping can declare its shape under schemes.',
    ],
  },
  'id.kept': {
    severity: 'warning',
    check: 'identifiers',
    collapses: true,
    zh: ['无法确定档号“{value}”的结构，已原样保留。', '若有笔误请改正；若是本单位自定的结构，可在映射文件中声明。'],
    en: [
      'The shape of the 档号 "{value}" is not certain, so it is kept as typed.',
      'Correct it if it is mistyped. A mapping can declare a shape of your own under schemes.',
    ],
  },
  'value.column-type': {
    severity: 'error',
    check: 'fields',
    zh: [
      '“{field}”的值“{value}”放不进 {column} 型的 DBF 列。',
      'N 型只存数字，D 型只存年月日俱全的日期，L 型只存 T 或 F。请改正该值，或把该列改为 C 型。',
    ],
    en: [
      '{field} is "{value}", which a DBF column of type {column} cannot hold.',
      'N takes a number, D a date with no unknown part, and L only T or F. Correct the value, or make the column type C.',
    ],
  },
  'usage.no-catalogue': {
    severity: 'error',
    zh: ['{value} 没有目录文件：每条记录都在各自的文件中。', '请去掉 --catalogue-only，或改用其他目标格式。'],
    en: [
      '{value} has no catalogue: each record is in a file of its own.',
      'Leave out --catalogue-only, or choose another target.',
    ],
  },
  'file.name-shared': {
    severity: 'error',
    check: 'agreement',
    zh: [
      '本条记录与 {other} 的文件同在一个包中，单凭名称“{value}”分不清属于谁。',
      '请在映射文件中加一列 $fileNames，或改用其他的文件命名方式。',
    ],
    en: [
      'The name "{value}" would not show whether a file is of this record or of {other}, in the same package.',
      'Give the mapping a column of $fileNames, or another way to name files.',
    ],
  },
  'file.name-unowned': {
    severity: 'error',
    check: 'agreement',
    zh: [
      '多件共用一个文件夹，而文件名“{value}”中没有本条记录的{field}，分不清属于谁。',
      '请补填或改正{field}，或在映射文件中加一列 $fileNames。',
    ],
    en: [
      'Items share a folder, and the name "{value}" does not hold this record\'s {field}, so the file would be nobody\'s.',
      'Fill in or correct {field}, or give the mapping a column of $fileNames.',
    ],
  },
  'file.unplaced': {
    severity: 'error',
    check: 'agreement',
    zh: ['无法确定“{value}”指的是哪个文件：{paths}。', '请在目录中写出它的路径，或在文件名中加上档号。'],
    en: [
      'It cannot be told which file "{value}" is: {paths}.',
      "Give its path in the catalogue, or put the 档号 in the file's name.",
    ],
  },
  'package.folder-taken': {
    severity: 'error',
    check: 'identifiers',
    zh: ['文件夹“{value}”已属于另一件，两件的文件会混在一起。', '请在映射文件的 item.folder 中加上档号。'],
    en: [
      'The folder "{value}" is already that of another item, and their files would mix.',
      "Put the 档号 in the mapping's item.folder.",
    ],
  },
  'record.no-place': {
    severity: 'error',
    check: 'fields',
    collapses: true,
    zh: [
      '{target} 没有存放{field}的位置，“{value}”会被读作“{other}”。',
      '请改用其他目标格式；若该值有误，请改正或用 --set 指定。',
    ],
    en: [
      '{target} has no place for {field}, so "{value}" would be read as "{other}".',
      'Choose another target. If the value is wrong, correct it or use --set.',
    ],
  },
} as const satisfies Definitions;
