import type { Values } from '../record/record.js';
import { makeRule, type ValueRule, type ValueType } from '../values/rule.js';
import type {
  ConditionSource,
  MappingSource,
  Role,
  SchemeSource,
  Scope,
  TermSource,
  VocabularySource,
} from './source/mapping.js';

/** A field of the neutral record. */
export interface Term {
  readonly name: string;
  readonly slot: number;
  readonly scope: Scope;
  readonly type: ValueType;
  readonly source: TermSource;
  /** Its neutral values, in the vocabulary's order. None where it takes any value. */
  readonly codes: readonly string[];
  /** Reads the spellings that mean the same in every format. */
  readonly rule: ValueRule;
  readonly doubtful: RegExp | undefined;
}

/** Holds when each of the fields has one of its values. */
export type Condition = readonly { readonly term: Term; readonly values: readonly string[] }[];

export function holds(condition: Condition, values: Values): boolean {
  for (const test of condition) if (!test.values.includes(values[test.term.slot] as string)) return false;
  return true;
}

const SCOPES: readonly Scope[] = ['record', 'event', 'file'];

/** The fields of the neutral record, its 档号 schemes, and the roles by which the engine knows some fields. */
export class Vocabulary {
  readonly source: VocabularySource;
  readonly terms: Term[] = [];
  readonly roles: Readonly<Record<Role, Term>>;
  readonly scopes: Readonly<Record<Scope, Term[]>> = { record: [], event: [], file: [] };
  /** Copy it to start an entity. */
  readonly blank: Values;
  private readonly byName = new Map<string, Term>();

  /** A mapping may add fields and schemes of its own. A name that is already known keeps its meaning. */
  constructor(source: VocabularySource, mappings: readonly MappingSource[]) {
    const schemes = { ...source.schemes };
    for (const mapping of mappings) {
      for (const [name, { pattern, level = 'item', within, when }] of Object.entries(mapping.schemes ?? {}))
        schemes[name] ??= { level, within, when, like: within ? 'filed' : level, patterns: [pattern], added: true };
    }
    this.source = { ...source, schemes };
    for (const terms of [source, ...mappings.map((mapping) => mapping.vocabulary ?? {})]) {
      for (const scope of SCOPES) {
        for (const [name, term] of Object.entries(terms[scope] ?? {})) this.add(name, scope, term);
      }
    }
    this.blank = this.terms.map(() => '');
    const roles = Object.entries(source.roles).map(([role, name]) => [role, this.term(name)]);
    this.roles = Object.fromEntries(roles) as Record<Role, Term>;
  }

  private add(name: string, scope: Scope, source: TermSource): void {
    if (this.byName.has(name)) return;
    const term = {
      name,
      slot: this.terms.length,
      scope,
      type: source.type ?? 'text',
      source,
      codes: Object.keys(source.codes ?? {}),
      rule: makeRule(source, {}),
      doubtful: source.doubtful ? new RegExp(`^(?:${source.doubtful})$`) : undefined,
    };
    this.terms.push(term);
    this.scopes[scope].push(term);
    this.byName.set(name, term);
  }

  find(name: string): Term | undefined {
    return this.byName.get(name);
  }

  /** For names that `checkMeaning` has already found to exist. */
  term(name: string): Term {
    const term = this.byName.get(name);
    if (!term) throw new Error(`The vocabulary has no ${name}`);
    return term;
  }

  scheme(name: string): SchemeSource {
    return this.source.schemes[name] as SchemeSource;
  }

  /** Whether a table for the scheme `named` can hold records of `scheme`. */
  serves(named: string | undefined, scheme: string): boolean {
    return named === undefined || named === scheme || named === this.scheme(scheme).like;
  }

  isVolume(scheme: string): boolean {
    return this.scheme(scheme).level === 'volume';
  }

  isClassified(values: Values): boolean {
    const { slot, source } = this.roles.secrecy;
    return source.classified?.includes(values[slot] as string) ?? false;
  }

  condition(source: ConditionSource | undefined): Condition {
    return Object.entries(source ?? {}).map(([name, values]) => ({ term: this.term(name), values: [values].flat() }));
  }
}
