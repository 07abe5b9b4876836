import { definitions, type FindingCode } from './catalogue.js';
import { inChinese } from './chinese-terms.js';
import type { Definition, Language, Severity } from './definition.js';

/** Where something was read. */
export interface Place {
  file: string;
  sheet?: string;
  row?: number;
  line?: number;
}

/** Findings are plain data, so that they cross threads and spools; they are worded at the edge. */
export interface Finding {
  code: FindingCode;
  /** What a mistyped word was likely meant to be. */
  suggestion?: string;
  params?: Record<string, string | number>;
  /** Overrides the definition's severity. */
  severity?: Severity;
  /** The vocabulary's name, or that of a column that no field claims. */
  field?: string;
  /** What the format calls the field. */
  as?: string;
  value?: string;
  identifier?: string;
  clause?: string;
  source?: Place;
  /** Stands for the same finding on all of this many records. */
  throughout?: number;
}

export type Reporter = (finding: Finding) => void;

export function definitionOf(code: FindingCode): Definition {
  return definitions[code];
}

export function severityOf(finding: Finding): Severity {
  return finding.severity ?? definitionOf(finding.code).severity;
}

const LONGEST_QUOTE = 120;

export function shorten(text: string, longest = LONGEST_QUOTE): string {
  return text.length > longest ? `${text.slice(0, longest).replace(/[\uD800-\uDBFF]$/, '')}…` : text;
}

const splitTemplates = new Map<string, string[]>();

function fill(template: string, finding: Finding, language: Language): string {
  let pieces = splitTemplates.get(template);
  if (!pieces) {
    pieces = template.split(/\{(\w+)\}/);
    splitTemplates.set(template, pieces);
  }
  let text = pieces[0] as string;
  for (let i = 1; i < pieces.length; i += 2) {
    const name = pieces[i] as string;
    const own = name === 'field' ? finding.field : name === 'value' ? shorten(finding.value ?? '') : '';
    const value = finding.params?.[name] ?? own ?? '';
    text += `${language === 'zh' ? inChinese(finding.code, name, value) : value}${pieces[i + 1]}`;
  }
  return text;
}

/** Gives a finding's templates, and the finding as they should quote it. The definitions speak of the command line. */
export type Phrasing = (finding: Finding, language: Language) => [wording: Definition[Language], finding: Finding];

let usualPhrasing: Phrasing = (finding, language) => [definitionOf(finding.code)[language], finding];

/** For a process that works for another front, so that its reports speak of that front too. */
export function phraseAllBy(phrasing: Phrasing): void {
  usualPhrasing = phrasing;
}

export function wordFinding(
  given: Finding,
  language: Language,
  phrasing = usualPhrasing,
): { message: string; remedy: string } {
  const [[message, remedy], finding] = phrasing(given, language);
  const { field, as = field } = finding;
  const named = as === field ? finding : { ...finding, field: `${field} (${as})` };
  const all =
    finding.throughout &&
    (language === 'zh' ? `全部 ${finding.throughout} 条记录：` : `In all ${finding.throughout} records: `);
  const { suggestion } = finding;
  const offer = suggestion && (language === 'zh' ? `是不是指 ${suggestion}？` : `Did you mean ${suggestion}? `);
  return {
    message: (all || '') + fill(message, named, language),
    remedy: (offer || '') + fill(remedy, finding, language),
  };
}

export function wordPlace({ file, sheet, row, line }: Place, language: Language): string {
  const name = sheet ? `${file} [${sheet}]` : file;
  if (line !== undefined) return `${name}:${line}`;
  if (row === undefined) return name;
  return language === 'zh' ? `${name} 第 ${row} 行` : `${name} row ${row}`;
}

/** Where, what and what to do, as one paragraph. */
export function explain(finding: Finding, language: Language, phrasing = usualPhrasing): string {
  const { message, remedy } = wordFinding(finding, language, phrasing);
  return `${finding.source ? `${wordPlace(finding.source, language)}: ` : ''}${message} ${remedy}`.trim();
}

/** A finding after which the work at hand cannot go on. */
export class Fault extends Error {
  readonly code: string;
  /** @internal */
  readonly finding: Finding;

  /** @internal */
  constructor(finding: Finding) {
    super(explain(finding, 'en'));
    this.finding = finding;
    this.name = 'DangqiaoError';
    this.code = finding.code;
  }
}
