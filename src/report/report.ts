import type { CheckId, Language, Severity } from '../findings/definition.js';

/** A finding, worded in the run's language. */
export interface ReportedFinding {
  code: string;
  severity: Severity;
  message: string;
  remedy: string;
  field?: string;
  value?: string;
  /** The record's 档号. */
  identifier?: string;
  clause?: string;
  /** It stands for the same finding on all of this many records. */
  throughout?: number;
  source?: { file: string; sheet?: string; row?: number; line?: number };
}

/** One cause: a code on a field. Never capped. */
export interface FindingCount {
  code: string;
  severity: Severity;
  field?: string;
  count: number;
}

/** What became of one source column. */
export interface FieldFlow {
  /** The source's own names for it; empty when the value came from an option or a derivation. */
  source: string[];
  /** The vocabulary's name; absent for a column that no field claimed. */
  field?: string;
  /** The target's name; absent when the target has no place for it. */
  target?: string;
  written: number;
  changed: number;
  filled: number;
  carried: number;
  examples: { before: string; after: string }[];
}

/** A catalogue or package that was written or examined, and what it holds. */
export interface Deliverable {
  /** Relative to the output folder for `convert`; the input's name for `validate`. */
  path: string;
  /** For `validate`: the package's own name. */
  name?: string;
  format: string;
  records: number;
  volumes: number;
  /** Content files, and their size. */
  files: number;
  contentBytes: number;
  bytes: number;
  digest?: { algorithm: string; value: string };
  /** The distinct values, by vocabulary name, of the fields that describe a transfer (全宗号, 年度, 保管期限…). */
  fields: Record<string, string[]>;
  /** The lowest and highest 件号. */
  firstNumber?: string;
  lastNumber?: string;
  /** The first and last 件号 of each series, in a format whose packages state them. */
  numbers?: string;
  /** Records marked with a state-secret level. */
  classified: number;
}

export interface InputSummary {
  path: string;
  format?: string;
  encoding?: string;
  status: 'ok' | 'errors' | 'unreadable';
  records: number;
}

/** What became of one acceptance check. */
export interface CheckResult {
  id: CheckId;
  /** 真实性, 完整性, 可用性, 安全性. */
  heading: 'authenticity' | 'integrity' | 'usability' | 'security';
  title: string;
  status: 'passed' | 'failed' | 'skipped' | 'needs-person';
  errors: number;
  warnings: number;
}

/** One thing that a correction did. Without a field, the row was left out and `old` is its title. */
export interface ReportedCorrection {
  /** Absent for a replacement of every blank. */
  source?: ReportedFinding['source'];
  identifier?: string;
  field?: string;
  old: string;
  new: string;
  /** It comes from a replacement, not from an edit of this row. */
  everywhere?: true;
}

/** The content of report.json; schemas/report.schema.json describes it for other programs. */
export interface Report {
  version: 1;
  command: 'convert' | 'validate';
  language: Language;
  /** `yyyy-MM-dd HH:mm:ss`. */
  time: string;
  /** No errors. */
  ok: boolean;
  dryRun: boolean;
  /** Of the inputs and options of a conversion: `--resume` knows a finished run by it. */
  fingerprint?: string;
  /** The earlier outputs that `--after` named. */
  after?: string[];
  target?: string;
  inputs: InputSummary[];
  /**
   * `valid` records have no error. `carried` records are of a level that the target does not hold.
   * `withheld` records are valid but unpublished, because others have errors or nothing was to be written.
   */
  records: { read: number; valid: number; written: number; rejected: number; carried: number; withheld: number };
  outputs: Deliverable[];
  /** For `validate`: the packages that were examined. */
  packages: Deliverable[];
  totals: { errors: number; warnings: number; changed: number; filled: number; carried: number };
  counts: FindingCount[];
  /** Capped, with some examples of every cause. */
  findings: ReportedFinding[];
  fields: FieldFlow[];
  holdings: { year: string; retention: string; records: number }[];
  /** With `corrections`. The list is capped; corrected.csv is whole. */
  corrections?: { changed: number; leftOut: number; changes: ReportedCorrection[] };
  /** For `validate`. */
  checks: CheckResult[];
  /** For `validate`: the share of records with no error, from 0 to 1, and the size of the list in sample.csv. */
  passRate?: number;
  sampleSize?: number;
  /** The other files in the report folder, relative to it. */
  files: string[];
}
