import type { Language } from '../../findings/definition.js';
import { type Finding, severityOf, wordFinding } from '../../findings/finding.js';
import type { Vocabulary } from '../../mapping/vocabulary.js';
import { type ArchiveRecord, isError } from '../../record/record.js';

/** A finding that a correction could answer. */
export interface Problem {
  code: Finding['code'];
  error: boolean;
  /** The fields to look at, the one at fault first. None when only leaving the row out can help. */
  fields: string[];
  value?: string;
  message: string;
  /** Where the record stands that this one repeats, as the message words it. */
  other?: string;
}

/** These warn of something that is absent, not of a value. */
const NOT_DOUBTS = ['field.missing', 'id.absent', 'id.part-absent', 'step.withdrawn'];
/** Naming the right file in the content-reference field answers these. */
const OF_MATCHING = ['file.none', 'file.shared', 'file.ambiguous', 'file.missing'];
const OF_PAIRS = ['id.duplicate', 'id.collision'];

/** The errors and the doubtful values of a record. */
export function problemsOf(record: ArchiveRecord, vocabulary: Vocabulary, language: Language): Problem[] {
  return record.findings.flatMap((finding): Problem | [] => {
    const { code, field = '', value, params } = finding;
    const error = isError(finding);
    const ofMatching = OF_MATCHING.includes(code);
    const isDoubt =
      (ofMatching || !!vocabulary.find(field)) && !NOT_DOUBTS.includes(code) && severityOf(finding) === 'warning';
    if (!error && !isDoubt) return [];
    const named = ofMatching ? [vocabulary.roles.contentReference.name] : [field, params?.part, params?.secrecy];
    return {
      code,
      error,
      fields: named.filter((name) => name).map(String),
      value,
      message: wordFinding(finding, language).message,
      other: OF_PAIRS.includes(code) ? String(params?.other) : undefined,
    };
  });
}
