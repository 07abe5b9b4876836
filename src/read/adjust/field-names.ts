import { Fault, type Place } from '../../findings/finding.js';
import { namesOf } from '../../mapping/fields.js';
import { type Field, type Format, fieldsOf } from '../../mapping/format.js';
import type { Scope } from '../../mapping/source/mapping.js';
import type { Term, Vocabulary } from '../../mapping/vocabulary.js';
import { valueIn } from '../../values/outcome.js';
import { fold } from '../../values/text.js';

/** Wherever a user names a field, the vocabulary's name works, and so does that of any of these formats. */
export class FieldNames {
  private readonly fields: Field[];

  constructor(
    private readonly vocabulary: Vocabulary,
    formats: readonly Format[],
  ) {
    this.fields = formats.flatMap(fieldsOf);
  }

  find(name: string): Term | undefined {
    const key = fold(name);
    const named = (field: Field): boolean => !!field.term && namesOf(field).some((own) => fold(own) === key);
    return this.vocabulary.find(key) ?? this.fields.find(named)?.term;
  }

  term(name: string, option: string, scope?: Scope): Term {
    const term = this.find(name);
    if (!term || (scope && term.scope !== scope))
      throw new Fault({ code: 'usage.field', value: name, params: { option } });
    return term;
  }

  /** The neutral form of a value that the user gave, in the first format's spelling or any usual one. */
  value(term: Term, text: string, source: Place): string {
    const rule = this.fields.find((field) => field.term === term)?.rule ?? term.rule;
    const outcome = text.trim() && rule.read(text.trim(), '');
    if (typeof outcome === 'object' && outcome.value === undefined && outcome.finding) {
      throw new Fault({ ...outcome.finding, field: term.name, value: text, source });
    }
    return valueIn(outcome) as string;
  }
}
