import type { Finding } from '../../findings/finding.js';
import type { Cause } from '../../findings/mappings.js';
import { parseTemplate, placeholders } from '../../values/template.js';
import type { ConditionSource, MappingSource } from '../source/mapping.js';
import type { Term, Vocabulary } from '../vocabulary.js';
import type { KeyPath } from './yaml-file.js';

type Report = (path: KeyPath, finding: Finding) => void;

/** One mapping under check, with the questions that all of its sections ask. */
export class MappingCheck {
  constructor(
    readonly mapping: MappingSource,
    readonly vocabulary: Vocabulary,
    readonly report: Report,
  ) {}

  cannot(path: KeyPath, cause: Cause, value: string): void {
    this.report(path, { code: `mapping.${cause}`, value });
  }

  missing(path: KeyPath, key: string): void {
    this.report(path, { code: 'mapping.missing', value: key });
  }

  oneOf(path: KeyPath, value: string, choices: readonly string[]): void {
    if (choices.includes(value)) return;
    this.report(path, { code: 'mapping.choice', value, params: { choices: choices.join(', ') } });
  }

  term(path: KeyPath, name: string): Term | undefined {
    const term = this.vocabulary.find(name);
    if (!term) this.report(path, { code: 'mapping.unknown-field', value: name });
    return term;
  }

  template(path: KeyPath, text: string, variables: readonly string[] = []): void {
    const template = parseTemplate(text);
    if (template.some((piece) => typeof piece === 'string' && /[{}]|(^|\/)\.\.(\/|$)/.test(piece))) {
      this.report(path, { code: 'mapping.bad-template', value: text });
    }
    for (const { name } of placeholders(template)) if (!variables.includes(name)) this.term(path, name);
  }

  condition(path: KeyPath, condition: ConditionSource | undefined): void {
    for (const [name, values] of Object.entries(condition ?? {})) {
      const term = this.term([...path, name], name);
      if (term?.type !== 'code') continue;
      for (const value of [values].flat()) this.oneOf([...path, name], value, term.codes);
    }
  }
}
