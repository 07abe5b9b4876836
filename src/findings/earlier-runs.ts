import type { Definitions } from './definition.js';

/** About what a run takes from elsewhere: lookups, carried values, earlier outputs and their rejected records. */
export const earlierRunFindings = {
  'lookup.unmatched': {
    severity: 'warning',
    zh: ['对照表中的“{value}”没有对应的记录，这一行未被使用。', '请核对写法；它应与源数据中的“{field}”一致。'],
    en: [
      '"{value}" in the lookup matches no record, so its row was not used.',
      "Check it against the source's own {field}.",
    ],
  },
  'lookup.sheet-skipped': {
    severity: 'warning',
    zh: [
      '对照表的这个工作表未被使用，因为表头无法识别：{value}。',
      '若它也是对照表，请把第一列设为查找依据，其余各列用字段名作表头。',
    ],
    en: [
      'This sheet of the lookup was not used, as its headings name no fields: {value}.',
      'If it is a lookup too, put the key in its first column and head the others with field names.',
    ],
  },
  'lookup.differs': {
    severity: 'warning',
    zh: [
      '“{field}”是“{value}”，而对照表（{other}）写的是“{given}”。该列只填空白，原值未改。',
      '若应以对照表为准，请把表头改为“新{field}”。',
    ],
    en: [
      '{field} is "{value}", but the lookup ({other}) says "{given}". That column only fills blanks, so nothing changed.',
      'If the lookup is right, head its column 新{field}.',
    ],
  },
  'access.widened': {
    severity: 'warning',
    check: 'classified',
    zh: ['“{field}”被选项从“{value}”放宽为“{after}”。', '请确认已经过开放审核。'],
    en: ['An option widened {field} from "{value}" to "{after}".', 'Make sure that the record was cleared for that.'],
  },
  'restore.loosened': {
    severity: 'warning',
    check: 'classified',
    zh: ['先前转换保留的“{field}”是“{value}”，现在却是较宽的“{after}”。', '请确认这一改动已经批准。'],
    en: [
      'An earlier conversion carried {field} "{value}", and it is now the less strict "{after}".',
      'Make sure that the change was approved.',
    ],
  },
  'after.delivered': {
    severity: 'warning',
    zh: ['“{value}”已在先前的输出中（{other}），本次不再输出。', '若要替换它，请不加 --after，把全部数据重新转换。'],
    en: [
      '"{value}" is already in an earlier output ({other}), and is left out.',
      'To replace it, convert the whole transfer again without --after.',
    ],
  },
  'after.moved': {
    severity: 'warning',
    zh: [
      '先前输出的 {value} 已不在这里。它的件号不会再用，但其中原本没有档号的记录无法辨认。',
      '请把它放回，或确认本次输入不含已移交的记录。',
    ],
    en: [
      '{value} is no longer in this earlier output. Its numbers are not given again, but those of its records that came without a 档号 cannot be recognised.',
      'Put it back, or make sure that the inputs hold nothing that was delivered.',
    ],
  },
  'after.needed': {
    severity: 'error',
    zh: [
      '这条退回的记录需要新件号，但不知道先前的输出已用到几号。',
      '请加上 --after 先前的输出文件夹；先前有几批，就写几次。',
    ],
    en: [
      'This rejected record needs a new number, and the numbers that the earlier output used are not known.',
      'Add --after with the earlier output folder, once for each earlier batch.',
    ],
  },
  'file.fed-back': {
    severity: 'error',
    zh: [
      '这条退回的记录改过档号，或原档号与别的记录重复，无法确定“{value}”名下的文件是不是它的。',
      '请在“{former}”列填写它的文件所用的档号，并清空“{returned}”列。',
    ],
    en: [
      'The 档号 of this rejected record was changed, or was a duplicate, so the files named "{value}" may not be its own.',
      'Put the 档号 that its files are named by in the column {former}, and clear the column {returned}.',
    ],
  },
  'usage.after': {
    severity: 'error',
    zh: ['这里既没有转换报告，也没有可读的目录或数据包。', '--after 应指向先前转换时 --out 所指的文件夹。'],
    en: [
      'There is no conversion report here, nor a catalogue or package that can be read.',
      'Give --after the folder that was --out in the earlier conversion.',
    ],
  },
  'usage.after-unfinished': {
    severity: 'error',
    zh: ['这次先前的转换没有完成，无法确定它用了哪些号。', '请先用 --resume 完成它。'],
    en: ['This earlier conversion is unfinished, so its numbers are not all known.', 'Finish it first with --resume.'],
  },
} as const satisfies Definitions;
