import type { Language } from '../../findings/definition.js';
import { type Finding, severityOf, wordFinding } from '../../findings/finding.js';
import { CARRIED_MARK } from '../../mapping/rows/cells.js';
import type { Vocabulary } from '../../mapping/vocabulary.js';
import { fieldOfCell } from '../../read/corrections/row-cells.js';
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

export function fieldsAtFault({ code, field, params }: Finding, { roles }: Vocabulary): string[] {
  const named = OF_MATCHING.includes(code) ? [roles.contentReference.name] : [field, params?.part, params?.secrecy];
  return named.filter((name) => name).map(String);
}

export const repeatedPlaceOf = ({ code, params }: Finding): string | undefined =>
  OF_PAIRS.includes(code) ? String(params?.other) : undefined;

/** Of a row's cells, which have these `names` and `texts`, those in which a problem can be put right. */
export function cellsAtFault(
  { code, fields, value = '' }: Pick<Problem, 'code' | 'fields' | 'value'>,
  names: string[],
  texts: Record<string, string>,
  vocabulary: Vocabulary,
): string[] {
  const { identifier, number } = vocabulary.roles;
  return fields.flatMap((field) => {
    // Where the source has the number apart, that must change too, or instead.
    if (field === identifier.name && fields.length === 1 && texts[number.name])
      return texts[field] ? [field, number.name] : number.name;
    const term = vocabulary.find(field);
    if (!term) return names.filter((name) => name === CARRIED_MARK + field);
    if (term.scope === 'record') {
      const isInIdentifier = term.source.part && !texts[field] && texts[identifier.name] && code !== 'field.missing';
      return isInIdentifier ? identifier.name : field;
    }
    const members = names.filter((name) => fieldOfCell(name) === field);
    const holding = members.filter((name) => (texts[name] ?? '') === value);
    return holding.length ? holding : members;
  });
}

/** The errors and the doubtful values of a record. */
export function problemsOf(record: ArchiveRecord, vocabulary: Vocabulary, language: Language): Problem[] {
  return record.findings.flatMap((finding): Problem | [] => {
    const { code, field = '', value } = finding;
    const error = isError(finding);
    const ofMatching = OF_MATCHING.includes(code);
    const isDoubt =
      (ofMatching || !!vocabulary.find(field)) && !NOT_DOUBTS.includes(code) && severityOf(finding) === 'warning';
    if (!error && !isDoubt) return [];
    return {
      code,
      error,
      fields: fieldsAtFault(finding, vocabulary),
      value,
      message: wordFinding(finding, language).message,
      other: repeatedPlaceOf(finding),
    };
  });
}
