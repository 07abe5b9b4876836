import type { Finding } from '../../findings/finding.js';
import { partsOfScheme, partText } from '../../mapping/identifiers.js';
import type { Hint } from '../../mapping/name-template.js';
import type { Term } from '../../mapping/vocabulary.js';
import { valueIn } from '../../values/outcome.js';
import type { Part } from '../source.js';

/** What a record states of these parts of its 档号: in their own fields, or else in the 档号. */
function statedParts({ table, cells, document: { format } }: Part, terms: readonly Term[]): (string | undefined)[] {
  const cell = (term: Term): string | undefined => cells[table.fields.findIndex((field) => field.term === term)];
  const split = format.identifiers.split(cell(format.vocabulary.roles.identifier) ?? '');
  return terms.map((term) => {
    const text = cell(term) || partText(split, term);
    return text ? valueIn(term.rule.read(text, '')) : undefined;
  });
}

/** What the volume that items stand inside says of them: it fills their blanks, and they may not contradict it. */
export class EnclosingVolume {
  readonly hints: Hint[];
  private readonly terms: Term[];
  private readonly values: (string | undefined)[];

  constructor(volume: Part) {
    const { vocabulary } = volume.document.format;
    const { scheme } = volume.table;
    this.terms = scheme && vocabulary.isVolume(scheme) ? partsOfScheme(vocabulary, scheme) : [];
    this.values = statedParts(volume, this.terms);
    this.hints = this.terms.flatMap((term, at) => {
      const value = this.values[at];
      return value ? { term, value, soft: true } : [];
    });
  }

  check(item: Part): Finding[] {
    const own = statedParts(item, this.terms);
    const at = own.findIndex((value, index) => value && this.values[index] && value !== this.values[index]);
    if (at < 0) return [];
    const params = { stated: this.values[at] as string };
    return [{ code: 'volume.foreign', field: this.terms[at]?.name, value: own[at], params }];
  }
}
