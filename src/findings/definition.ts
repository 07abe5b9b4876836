export type Language = 'zh' | 'en';
export type Severity = 'error' | 'warning' | 'info';
export type Bilingual = Readonly<Record<Language, string>>;

/** The acceptance checks that `validate` lists. */
export type CheckId =
  | 'digests'
  | 'identifiers'
  | 'fields'
  | 'schema'
  | 'dates'
  | 'signatures'
  | 'totals'
  | 'agreement'
  | 'documents'
  | 'steps'
  | 'sequence'
  | 'strays'
  | 'readable'
  | 'content'
  | 'encryption'
  | 'formats'
  | 'quality'
  | 'paths'
  | 'classified'
  | 'viruses'
  | 'carrier';

/** `{name}` stands for a parameter; `{field}` and `{value}` come from the finding itself. */
type Wording = readonly [message: string, remedy: string];

/** What a finding code means, and how it is worded. */
export interface Definition {
  readonly severity: Severity;
  /** The acceptance check that this finding counts against. */
  readonly check?: CheckId;
  /** When every record has it, it is said once. */
  readonly collapses?: true;
  /** Its value is source text that is kept nowhere else, so findings.csv has all of it, whatever the severity. */
  readonly quotes?: true;
  readonly zh: Wording;
  readonly en: Wording;
}

export type Definitions = Readonly<Record<string, Definition>>;
