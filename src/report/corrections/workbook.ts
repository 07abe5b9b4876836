import type { Language } from '../../findings/definition.js';
import { shorten } from '../../findings/finding.js';
import type { Vocabulary } from '../../mapping/vocabulary.js';
import type { Replacement } from '../../read/corrections/corrections.js';
import { fieldOfCell } from '../../read/corrections/row-cells.js';
import { KEY_HEADING, LABELS, positionOf, spellKey, WORKBOOK_VERSION } from '../../read/corrections/workbook-layout.js';
import { writeDeflatedZip } from '../../storage/zip/deflated.js';
import { type Cell, type Column, type Sheet, XLSX_MAX_ROWS, xlsxParts } from '../../syntax/workbook/xlsx-writer.js';
import { checksumsOf, type Worklist, type WorkRow } from './worklist.js';

const LONGEST_REMARK = 600;
/** So few that a batch's XML is not a large object, which only a full collection frees. */
const BATCH_ROWS = 40;

const WORDS = {
  zh: {
    sheets: ['逐行改正', '统一改正', '填写说明'],
    was: (old: string) => `原值：${old || LABELS.blank.zh}`,
    offer: `在“${LABELS.by.zh}”中选择“${LABELS.above.zh}”，各行即取它上一行的值。`,
    help: [
      '改好后保存，重复原来的命令，并加上 --corrections 和本文件的路径。源数据不会被改动。',
      '“逐行改正”：直接在格子里改。红色是错误，黄色是存疑的值，绿色是已做的改正。',
      '某一行不移交，在“不移交”一栏选“是”。要撤销一行的改正，删除整行。',
      '要为一条记录指定电子文件，在“电子文档号”一栏填文件名或相对路径，多个用分号隔开。没有这一栏时可以自己加，其他字段也一样。',
      '“统一改正”：在“改为”一栏填写，该字段中所有这个原值都会改过来。可以自己加行；“（空）”表示空白。',
      '可以筛选和整行排序。请勿新增记录，也不要改动标题、“#源数据行”和隐藏的最后一列。',
      '下一次生成的改正表会保留这里的改正；每一处改动都列在 corrected.csv 中。',
    ],
  },
  en: {
    sheets: ['Rows', 'Everywhere', 'How to'],
    was: (old: string) => `Was: ${old || LABELS.blank.en}`,
    offer: `Choose "${LABELS.above.en}" to give each row the value of the row before it.`,
    help: [
      'Save this file, and repeat the command with --corrections and its path. The source is not changed.',
      'Rows: type over a cell. Red is an error, yellow a doubtful value, and green a correction already made.',
      'To leave a row out, choose "yes" under "leave out". To undo the corrections of a row, delete the row.',
      "To name a record's files, put their names or relative paths under 电子文档号, with semicolons between. Add that column, or any other field's, if it is not there.",
      'Everywhere: fill in "replace by", and the value is corrected wherever that field has it. You may add rows; "(blank)" stands for a blank.',
      'You may filter, and sort whole rows. Do not add records, or change the headings, "#source row" or the hidden last column.',
      'The next corrections.xlsx keeps these corrections, and corrected.csv lists every change.',
    ],
  },
};

/** The 档号 and title first, then the fields in the vocabulary's order, then unclaimed columns. */
function orderedColumns(names: Iterable<string>, vocabulary: Vocabulary): string[] {
  const { identifier, title } = vocabulary.roles;
  const rank = (name: string): number => {
    const term = name.startsWith('+') ? undefined : vocabulary.find(fieldOfCell(name));
    return term === identifier ? -2 : term === title ? -1 : (term?.slot ?? vocabulary.terms.length);
  };
  return [...names].sort((a, b) => rank(a) - rank(b) || a.length - b.length || (a < b ? -1 : 1));
}

function codesOf(field: string, vocabulary: Vocabulary): string[] | undefined {
  const term = vocabulary.find(field);
  return term?.type === 'code' ? Object.keys(term.source.codes ?? {}) : undefined;
}

function cellOf(name: string, { cells, edits, problems }: WorkRow, language: Language): Cell {
  const text = edits[name] ?? cells[name] ?? '';
  const own = problems.filter((problem) => problem.cells.includes(name));
  if (!own.length && !(name in edits)) return text;
  const notes = [
    ...own.map(({ message }) => message),
    ...(name in edits ? [WORDS[language].was(cells[name] ?? '')] : []),
  ];
  const style = own.some(({ error }) => error) ? 'error' : own.length ? 'warning' : 'edited';
  return { text, style, note: shorten(notes.join('\n'), LONGEST_REMARK) };
}

function rowsSheet(worklist: Worklist, corrected: number, vocabulary: Vocabulary, language: Language): Sheet {
  const names = orderedColumns(worklist.columns, vocabulary);
  const yes = LABELS.yes[language];
  const fieldColumn = (heading: string): Column => ({ heading, choices: codesOf(fieldOfCell(heading), vocabulary) });
  function* rows(): Generator<Cell[][]> {
    // Rows past a sheet's end wait for the next round, but no correction is dropped.
    let room = XLSX_MAX_ROWS - 1 - corrected;
    let batch: Cell[][] = [];
    for (const row of worklist.rows()) {
      if (!row.leftOut && Object.keys(row.edits).length === 0 && room-- <= 0) continue;
      const cells: Cell[] = [
        positionOf(row.row),
        row.leftOut ? { text: yes, style: 'edited' } : '',
        shorten([...new Set(row.problems.map(({ message }) => message))].join(' '), LONGEST_REMARK),
        ...names.map((name) => cellOf(name, row, language)),
        row.file,
        spellKey({ row: row.row, checksums: checksumsOf(row, names) }),
      ];
      if (batch.push(cells) < BATCH_ROWS) continue;
      yield batch;
      batch = [];
    }
    yield batch;
  }
  return {
    name: WORDS[language].sheets[0] as string,
    columns: [
      { heading: LABELS.position[language], style: 'remark' },
      { heading: LABELS.leaveOut[language], choices: [yes] },
      { heading: LABELS.problems[language], style: 'remark', width: 60 },
      ...names.map(fieldColumn),
      LABELS.file[language],
      { heading: `${KEY_HEADING} ${WORKBOOK_VERSION}`, hidden: true },
    ],
    rows: rows(),
    hasNotes: true,
    filter: { frozenColumns: 2 },
  };
}

function replacementsSheet(
  { faultyValues }: Worklist,
  replacements: readonly Replacement[],
  vocabulary: Vocabulary,
  language: Language,
): Sheet {
  const spell = (value: string): string => value || LABELS.blank[language];
  const open = new Map(faultyValues);
  const kept = replacements.map(({ field, value, by }): Cell[] => {
    const { count = '', message = '' } = open.get(`${field}\n${value}`) ?? {};
    open.delete(`${field}\n${value}`);
    const text = typeof by === 'string' ? spell(by) : LABELS.above[language];
    return [field, spell(value), { text, style: message ? 'error' : 'edited' }, String(count), message];
  });
  const offered = [...open.values()]
    .filter(({ count, isDitto }) => count > 1 || isDitto)
    .sort((a, b) => b.count - a.count)
    .map(({ field, value, count, message, isDitto }): Cell[] => [
      field,
      spell(value),
      { text: '', style: 'warning', choices: isDitto ? [LABELS.above[language]] : (codesOf(field, vocabulary) ?? []) },
      String(count),
      shorten(isDitto ? `${message} ${WORDS[language].offer}` : message, LONGEST_REMARK),
    ]);
  return {
    name: WORDS[language].sheets[1] as string,
    columns: [
      { heading: LABELS.field[language], width: 18 },
      { heading: LABELS.value[language], width: 28 },
      { heading: LABELS.by[language], width: 28 },
      { heading: LABELS.count[language], style: 'remark' },
      { heading: LABELS.problems[language], style: 'remark', width: 70 },
    ],
    rows: [[...kept, ...offered]],
    filter: { frozenColumns: 0 },
  };
}

export interface WorkbookContent {
  worklist: Worklist;
  /** How many rows have corrections already. */
  corrected: number;
  replacements: readonly Replacement[];
  vocabulary: Vocabulary;
  language: Language;
  time: string;
}

/** Writes corrections.xlsx. */
export async function writeCorrections(path: string, content: WorkbookContent): Promise<void> {
  const { worklist, corrected, replacements, vocabulary, language, time } = content;
  const { sheets, help } = WORDS[language];
  const name = sheets[2] as string;
  const parts = xlsxParts([
    rowsSheet(worklist, corrected, vocabulary, language),
    replacementsSheet(worklist, replacements, vocabulary, language),
    { name, columns: [{ heading: name, width: 110, style: 'remark' }], rows: [help.map((line) => [line])] },
  ]);
  await writeDeflatedZip(path, parts, time);
}
