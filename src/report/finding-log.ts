import type { CheckId, Language } from '../findings/definition.js';
import { definitionOf, type Finding, severityOf, shorten, wordFinding } from '../findings/finding.js';
import { AppendFile, readPieces } from '../storage/disk/append-file.js';
import { remove } from '../storage/disk/file-operations.js';
import { CSV_BOM, csvLine } from '../syntax/csv/writer.js';
import type { FindingCount, ReportedFinding } from './report.js';

const EXAMPLES_PER_CAUSE = 20;
const MOST_EXAMPLES = 1000;
/** Fields can be named by the data, so causes past this many are counted under their code alone. */
export const MOST_CAUSES = 500;
const RANKS = { error: 0, warning: 1, info: 2 };

const HEADINGS = {
  zh: ['级别', '代码', '文件', '工作表', '行', '档号', '字段', '值', '问题', '处理办法', '条款'],
  en: [
    'severity',
    'code',
    'file',
    'sheet',
    'row or line',
    'identifier',
    'field',
    'value',
    'message',
    'remedy',
    'clause',
  ],
};

interface Cause extends FindingCount {
  examples: ReportedFinding[];
}

export interface LogState {
  causes: Cause[];
  size: number;
}

/** Findings that may turn out to be on every record, and then are said once. */
interface Held {
  first: Finding;
  cause: Cause;
  count: number;
  examples: ReportedFinding[];
  file: AppendFile | undefined;
}

/** The order in which causes are listed: by severity, then the commonest. */
export function worstFirst(a: FindingCount, b: FindingCount): number {
  return RANKS[a.severity] - RANKS[b.severity] || b.count - a.count;
}

export function reported(finding: Finding, language: Language): ReportedFinding {
  const { code, field, value, identifier, clause, throughout, source } = finding;
  const words = wordFinding(finding, language);
  return {
    code,
    severity: severityOf(finding),
    ...words,
    field,
    value: value && !definitionOf(code).quotes ? shorten(value) : value,
    identifier,
    clause,
    throughout,
    source,
  };
}

/** Counts every finding, keeps examples of each cause, and writes findings.csv. */
export class FindingLog {
  errors = 0;
  private readonly causes = new Map<string, Cause>();
  private readonly held = new Map<Cause, Held>();
  private readonly file: AppendFile | undefined;

  /** Without a path, nothing is written. */
  constructor(
    private readonly language: Language,
    path: string | undefined,
    state?: LogState,
  ) {
    this.file = path === undefined ? undefined : new AppendFile(path, state?.size);
    if (!state) this.file?.write(CSV_BOM + csvLine(HEADINGS[language]));
    for (const cause of state?.causes ?? []) {
      this.causes.set(`${cause.code} ${cause.severity} ${cause.field}`, cause);
      if (cause.severity === 'error') this.errors += cause.count;
    }
  }

  private causeOf(finding: Finding): Cause {
    const { code } = finding;
    const severity = severityOf(finding);
    let { field } = finding;
    if (this.causes.size >= MOST_CAUSES && !this.causes.has(`${code} ${severity} ${field}`)) field = undefined;
    const key = `${code} ${severity} ${field}`;
    let cause = this.causes.get(key);
    if (!cause) {
      cause = structuredClone({ code, severity, field, count: 0, examples: [] });
      this.causes.set(key, cause);
    }
    return cause;
  }

  /** `count` is for a finding that stands for many. */
  add(finding: Finding, count = 1): void {
    const cause = this.causeOf(finding);
    cause.count += count;
    if (cause.severity === 'error') this.errors += count;
    const { collapses, quotes } = definitionOf(finding.code);
    if (!collapses) {
      this.write(finding, cause.examples, cause.severity === 'info' && !quotes ? undefined : this.file);
      return;
    }
    let held = this.held.get(cause);
    if (!held) {
      const file = this.file && new AppendFile(`${this.file.path}.${this.held.size}`);
      held = { first: structuredClone(finding), cause, count: 0, examples: [], file };
      this.held.set(cause, held);
    }
    held.count++;
    this.write(finding, held.examples, held.file);
  }

  private write(finding: Finding, examples: ReportedFinding[], file: AppendFile | undefined): void {
    if (!file && examples.length >= EXAMPLES_PER_CAUSE) return;
    const worded = reported(finding, this.language);
    // The copy lets go of the large pieces of input that its strings were cut from.
    if (examples.length < EXAMPLES_PER_CAUSE) examples.push(JSON.parse(JSON.stringify(worded)));
    const { severity, code, source, identifier = '', field = '', value = '', message, remedy, clause = '' } = worded;
    const position = String(source?.line ?? source?.row ?? '');
    file?.write(
      csvLine([
        severity,
        code,
        source?.file ?? '',
        source?.sheet ?? '',
        position,
        identifier,
        field,
        value,
        message,
        remedy,
        clause,
      ]),
    );
  }

  /** Ends a unit of input. A finding is "throughout" if its count is one of these numbers of records. */
  endUnit(totals: readonly number[]): void {
    for (const { first, cause, count, examples, file } of this.held.values()) {
      if (count > 1 && totals.includes(count)) {
        const source = first.source && { file: first.source.file };
        this.write({ ...first, identifier: undefined, source, throughout: count }, cause.examples, this.file);
      } else {
        cause.examples.push(...examples.slice(0, EXAMPLES_PER_CAUSE - cause.examples.length));
        if (file?.flush()) for (const piece of readPieces(file.path)) this.file?.writeBytes(piece);
      }
      if (file) remove(file.path);
    }
    this.held.clear();
  }

  get state(): LogState {
    return { causes: structuredClone([...this.causes.values()]), size: this.file?.flush() ?? 0 };
  }

  private get sorted(): Cause[] {
    return [...this.causes.values()].sort(worstFirst);
  }

  get counts(): FindingCount[] {
    return this.sorted.map(({ examples: _, ...count }) => count);
  }

  /** Every cause has at least one example. */
  get examples(): ReportedFinding[] {
    const each = Math.max(1, Math.floor(MOST_EXAMPLES / this.causes.size));
    return this.sorted.flatMap((cause) => cause.examples.slice(0, each));
  }

  countFor(check: CheckId, severity: FindingCount['severity']): number {
    const causes = this.sorted.filter(
      (cause) => cause.severity === severity && definitionOf(cause.code as Finding['code']).check === check,
    );
    return causes.reduce((sum, cause) => sum + cause.count, 0);
  }
}
