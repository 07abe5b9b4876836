import { Pattern } from '../../mapping/identifiers.js';
import type { Registry } from '../../mapping/registry.js';
import type { ArchiveRecord, Values } from '../../record/record.js';
import { valueIn } from '../../values/outcome.js';

/** The 档号 under which a record's scans are filed: those that its source gives it, whatever options made of it. */
export class SourceNames {
  private readonly shapes = new Map<string, Pattern[]>();

  constructor(private readonly registry: Registry) {
    const { vocabulary } = registry;
    for (const [scheme, { patterns }] of Object.entries(vocabulary.source.schemes))
      this.shapes.set(
        scheme,
        patterns.map((text) => new Pattern(scheme, text, vocabulary, {}, true)),
      );
  }

  /** The record's values before `--set` or a lookup replaced a sound part of its 档号. */
  valuesOf({ values, replaced }: ArchiveRecord): Values {
    let own = values;
    for (const [name, text] of replaced?.toReversed() ?? []) {
      const term = this.registry.vocabulary.find(name);
      const value = term?.source.part && valueIn(term.rule.read(text, ''));
      if (term && value) own = own.with(term.slot, value);
    }
    return own;
  }

  /** Every shape of the 档号 that these values make, the neutral one first. */
  render(scheme: string, values: Values): string[] {
    return (this.shapes.get(scheme) ?? [])
      .map((shape) => shape.render(values))
      .filter((text) => typeof text === 'string');
  }

  /** For a 档号 in parts: its shapes without a part that the source lacks and an option added, such as a 机构. */
  beforeAdditions({ scheme, builtIdentifier }: ArchiveRecord, own: Values): string[] {
    const split = builtIdentifier ? this.registry.identifiers.split(builtIdentifier) : undefined;
    if (!split) return [];
    const stated = split.pattern.parts.flatMap(({ term }, at) => (split.texts[at] ? term : []));
    const added = (this.shapes.get(scheme)?.[0]?.parts ?? []).filter(
      ({ term }) => own[term.slot] && !stated.includes(term),
    );
    return added.flatMap(({ term }) => this.render(scheme, own.with(term.slot, '')));
  }

  /** The 档号 that options gave the record, unless it may be one that another record had. */
  corrected(record: ArchiveRecord, own: Values): string[] {
    const parts = this.shapes.get(record.scheme)?.[0]?.parts ?? [];
    const changed = parts.filter(({ term }) => own[term.slot] !== record.values[term.slot]);
    const onlyNames = changed.every(({ term }) => term.type === 'token' || term.type === 'serial');
    return changed.length && onlyNames ? this.render(record.scheme, record.values) : [];
  }

  /** As the source spells it: its own 档号, or its parts as they were typed. */
  spelled(record: ArchiveRecord, scheme = record.scheme): string {
    const { raw } = record;
    const stated = raw[this.registry.vocabulary.roles.identifier.slot];
    if (stated && scheme === record.scheme) return stated;
    const own = this.valuesOf(record);
    const parts = this.shapes.get(scheme)?.[0]?.parts ?? [];
    return parts.flatMap(({ term }) => raw[term.slot] || own[term.slot] || []).join('-');
  }
}
