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
  'lookup.contradicted': {
    severity: 'warning',
    zh: ['{first} 给“{field}”的值是“{value}”，{second} 给的却是“{given}”。现采用“{kept}”。', '请只保留正确的一个。'],
    en: [
      '{field} is given as "{value}" by {first}, and as "{given}" by {second}. It is "{kept}" now.',
      'Keep only the one that is right.',
    ],
  },
  'access.widened': {
    severity: 'warning',
    check: 'classified',
    zh: ['“{field}”按本次的设置从“{value}”放宽为“{after}”。', '请确认已经过开放审核。'],
    en: ['An option widened {field} from "{value}" to "{after}".', 'Make sure that the record was cleared for that.'],
  },
  'restore.loosened': {
    severity: 'warning',
    check: 'classified',
    zh: ['先前转换另存的“{field}”是“{value}”，现在却是较宽的“{after}”。', '请确认这一改动已经批准。'],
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
  'after.resembles': {
    severity: 'warning',
    zh: [
      '“{value}”作为新记录输出，但先前的输出中（{other}）有一条与它只差题名、日期或档号。',
      '若是同一条记录改动而来，请在改正表中选“不移交”，以免移交两次。',
    ],
    en: [
      '"{value}" counts as new, but an earlier output ({other}) has one that differs at most in its title, date or 档号.',
      'If it is that record, edited since, leave it out in corrections.xlsx so that it is not delivered twice.',
    ],
  },
  'after.ambiguous': {
    severity: 'error',
    zh: [
      '与“{value}”相同的记录比先前的输出中（{other}）多，无法确定哪一条尚未移交。',
      '请在改正表中给尚未移交的那条填上不同的题名或文号，或者选“不移交”。',
    ],
    en: [
      'More records are just like "{value}" than an earlier output holds ({other}), so it is not clear which is new.',
      'In corrections.xlsx, give the new one a title or 文号 of its own, or leave it out.',
    ],
  },
  'after.unnamed': {
    severity: 'warning',
    zh: [
      '这次先前的输出接在 {value} 之后，而那一批现在找不到，它用过的档号可能再次被使用。',
      '请把它也用 --after 列出。',
    ],
    en: [
      'This earlier output followed {value}, which cannot be found, so the numbers of that one may be used again.',
      'Name it with another --after.',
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
    zh: ['这里既没有转换报告，也没有可读的目录或移交包。', '--after 应指向先前转换时 --out 所指的文件夹。'],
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
