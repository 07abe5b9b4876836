import type { Finding } from '../findings/finding.js';
import type { Format, Layout } from '../mapping/format.js';
import type { ClauseSource } from '../mapping/source/mapping.js';
import type { Term } from '../mapping/vocabulary.js';
import type { ArchiveRecord } from '../record/record.js';
import { showTemplate } from '../values/template.js';
import { detach } from '../values/text.js';

const MOST_VALUES_SHOWN = 10;

/** What the records of one package must have in common. */
export class PackageRules {
  private classified = 0;
  private unclassified = false;
  private inClassifiedVolume = false;
  private readonly layout: Layout;
  private readonly single: { term: Term; rule: ClauseSource; seen: Set<string> }[];

  constructor(private readonly format: Format) {
    this.layout = format.layout as Layout;
    this.single = Object.entries(this.layout.source.single ?? {}).map(([name, rule]) => ({
      term: format.vocabulary.term(name),
      rule,
      seen: new Set(),
    }));
  }

  add({ scheme, values }: Pick<ArchiveRecord, 'scheme' | 'values'>): void {
    const { vocabulary } = this.format;
    const classified = vocabulary.isClassified(values);
    if (vocabulary.isVolume(scheme)) this.inClassifiedVolume = classified;
    if (classified) this.classified++;
    // The items of a classified volume travel with it.
    else this.unclassified ||= !(this.inClassifiedVolume && vocabulary.scheme(scheme).within);
    for (const { term, seen } of this.single) {
      const value = values[term.slot] as string;
      if (value && !seen.has(value) && seen.size < MOST_VALUES_SHOWN) seen.add(detach(value));
    }
  }

  /** A standard that does not ask for classified records to be kept apart gets only a warning. */
  private get mixedSecrecy(): Finding | undefined {
    if (!this.classified || !this.unclassified) return undefined;
    const severity = this.layout.classifiedName ? undefined : 'warning';
    return { code: 'package.mixed-secrecy', params: { count: this.classified }, severity };
  }

  *findings(name: string): Generator<Finding> {
    const { mixedSecrecy, classified: count } = this;
    const { classifiedName } = this.layout;
    if (mixedSecrecy) yield mixedSecrecy;
    else if (count && classifiedName && !classifiedName.match(name, '(?:-\\d+)?'))
      yield { code: 'package.unmarked', value: name, params: { count, expected: showTemplate(classifiedName.text) } };
    for (const { term, rule, seen } of this.single)
      if (seen.size > 1) yield { code: 'package.mixed', field: term.name, value: [...seen].join(', '), ...rule };
  }
}
