import type { FindingCode } from '../findings/catalogue.js';
import type { Finding } from '../findings/finding.js';

/** The outcome for a value that needs more said than its normal form. Without `value`, it could not be read. */
export interface Remark {
  value?: string;
  finding?: Finding;
  /** The source's spelling says more than the value: note it in the record, or carry it. */
  original?: 'note' | 'carry';
  /** The term of secrecy that followed a ★. */
  term?: string;
  /** The record's year would settle it. */
  needsYear?: true;
}

export type Outcome = string | Remark;

export function refuse(code: FindingCode, params?: Finding['params']): Remark {
  return { finding: params ? { code, params } : { code } };
}

export function valueIn(outcome: Outcome): string | undefined {
  return typeof outcome === 'string' ? outcome : outcome.value;
}
