import { join } from 'node:path';
import type { Language } from '../../findings/definition.js';
import { shorten } from '../../findings/finding.js';
import type { Change } from '../../read/corrections/corrections.js';
import { fieldOfCell } from '../../read/corrections/row-cells.js';
import { WORKBOOK_NAME } from '../../read/corrections/workbook-layout.js';
import { CSV_BOM, csvLine } from '../../syntax/csv/writer.js';
import { OptionalFile } from '../optional-file.js';
import type { Report } from '../report.js';
import type { Problem } from './problems.js';

const MOST_LISTED = 1000;
const WORDS = {
  zh: {
    headings: ['改正方式', '文件', '工作表', '行', '档号', '字段', '原值', '改为'],
    kinds: { row: '逐行改正', everywhere: '统一改正', leftOut: '不移交' },
  },
  en: {
    headings: ['kind', 'file', 'sheet', 'row or line', 'identifier', 'field', 'old', 'new'],
    kinds: { row: 'this row', everywhere: 'everywhere', leftOut: 'left out' },
  },
};

/** A line of the problems' spool: the input's path, the row's number in it, and what is wrong. */
export type ProblemLine = [input: string, number: number, problems: Problem[]];

export interface CorrectionLogState {
  summary: NonNullable<Report['corrections']>;
  /** The fields and values of the replacements that changed something. */
  used: string[];
  sizes: { changes: number; problems: number };
}

/** The run failed, and its corrections.xlsx is where to go on. */
export const needsCorrections = ({ ok, files }: Report): boolean => !ok && files.includes(WORKBOOK_NAME);

/** What corrections did, in corrected.csv, and which rows still need some, in a spool. */
export class CorrectionLog {
  readonly summary: CorrectionLogState['summary'];
  private readonly used: Set<string>;
  private readonly changes: OptionalFile;
  readonly problems: OptionalFile;

  /** Without a folder, it only counts. */
  constructor(
    folder: string | undefined,
    private readonly language: Language,
    state?: CorrectionLogState,
  ) {
    this.summary = state?.summary ?? { changed: 0, leftOut: 0, changes: [] };
    this.used = new Set(state?.used);
    const headings = CSV_BOM + csvLine(WORDS[language].headings);
    this.changes = new OptionalFile(folder && join(folder, 'corrected.csv'), state?.sizes.changes, headings);
    this.problems = new OptionalFile(folder && join(folder, 'corrections.rows'), state?.sizes.problems);
  }

  add(change: Change): void {
    const { source, identifier = '', field, everywhere } = change;
    const kind = field === undefined ? 'leftOut' : everywhere ? 'everywhere' : 'row';
    const count = ++this.summary[field === undefined ? 'leftOut' : 'changed'];
    if (field && everywhere) this.used.add(`${fieldOfCell(field)}\n${change.old}`);
    if (count <= MOST_LISTED)
      this.summary.changes.push(structuredClone({ ...change, old: shorten(change.old), new: shorten(change.new) }));
    const place = [source?.file ?? '', source?.sheet ?? '', String(source?.line ?? source?.row ?? '')];
    this.changes.write(
      csvLine([WORDS[this.language].kinds[kind], ...place, identifier, field ?? '', change.old, change.new]),
    );
  }

  hasReplaced(field: string, value: string): boolean {
    return this.used.has(`${field}\n${value}`);
  }

  addProblems(line: ProblemLine): void {
    if (line[2].length) this.problems.write(`${JSON.stringify(line)}\n`);
  }

  get state(): CorrectionLogState {
    const sizes = { changes: this.changes.flush(), problems: this.problems.flush() };
    return { summary: structuredClone(this.summary), used: [...this.used], sizes };
  }
}
