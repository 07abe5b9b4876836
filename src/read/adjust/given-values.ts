import type { Term } from '../../mapping/vocabulary.js';
import { type ArchiveRecord, addFinding } from '../../record/record.js';

/** What the user's corrections and lookups have said of one record, so that none overrules another in silence. */
export class GivenValues {
  private readonly earlier = new Map<Term, { value: string; by: string }>();

  constructor(private readonly record: ArchiveRecord) {}

  /** To be called before `given` is written, or passed over. */
  check(term: Term, given: string, by: string, replaces: boolean): void {
    const { record } = this;
    const value = record.values[term.slot] as string;
    const earlier = this.earlier.get(term);
    // A list of codes that only fills blanks has no quarrel with a correction.
    const first =
      earlier?.value === value ? earlier.by : replaces && record.corrected?.includes(term.name) && '--corrections';
    if (!first || value === given) return;
    const params = { first, given, second: by, kept: replaces ? given : value };
    addFinding(record, { code: 'lookup.contradicted', field: term.name, value, params });
  }

  note(term: Term, value: string, by: string): void {
    this.earlier.set(term, { value, by });
  }
}
