import type { Finding, Place } from '../findings/finding.js';
import { shorten } from '../findings/finding.js';
import type { Document, FieldList } from '../mapping/format.js';
import type { Row } from '../mapping/rows/cells.js';
import type { Term, Vocabulary } from '../mapping/vocabulary.js';
import type { Part } from '../read/source.js';
import type { ArchiveRecord, Entity } from '../record/record.js';
import { detach } from '../values/text.js';
import type { FieldFlow } from './report.js';

const EXAMPLES = 3;
const MOST_UNCLAIMED = 500;
const KINDS = ['changed', 'filled', 'carried'] as const;
type Kind = (typeof KINDS)[number];

/** A record beside the rows that were written for it. */
interface WrittenRecord {
  record: ArchiveRecord;
  rows: readonly Row[];
  plan: {
    documents: readonly { document: Document }[];
    firstCells: readonly { document: number; position: number; slot: number; name: string }[];
  };
}

export interface Flow extends FieldFlow {
  /** The first case of each kind. */
  first: Partial<Record<Kind, { value: string; after: string; source: Place }>>;
}

const newFlow = (source: string[], field?: string): Flow => ({
  source,
  field,
  target: undefined,
  written: 0,
  changed: 0,
  filled: 0,
  carried: 0,
  examples: [],
  first: {},
});
const keep = (text: string): string => detach(shorten(text));

/** What became of each source column. */
export class FlowTally {
  private readonly bySlot: Flow[];
  private readonly unclaimed = new Map<string, Flow>();
  private readonly known = new WeakSet<FieldList>();

  constructor(vocabulary: Vocabulary, state: readonly Flow[] = []) {
    this.bySlot = vocabulary.terms.map(({ name }) => state.find(({ field }) => field === name) ?? newFlow([], name));
    for (const flow of state) if (!flow.field) this.unclaimed.set(flow.source[0] as string, flow);
  }

  /** Learns what a source calls the fields that this record has. */
  noteSource({ table, document }: Part): void {
    if (this.known.has(table)) return;
    this.known.add(table);
    for (const { slot, name, absent } of [table, document.events, document.files].flatMap(
      (list) => list?.fields ?? [],
    )) {
      const names = this.bySlot[slot]?.source;
      if (names && !absent && !names.includes(name)) names.push(name);
    }
  }

  written({ record, plan, rows }: WrittenRecord): void {
    for (const { document, position, slot, name } of plan.firstCells) {
      const text = rows[document]?.cells[position];
      if (text) this.count(record, record, slot, name, text);
    }
    if (record.extra && plan.documents[0]?.document.format.neutral) {
      for (const [name] of record.extra) Object.assign(this.flowOf(undefined, name), { target: name }).written++;
    }
    if (record.events.length === 0 && record.files.length === 0) return;
    for (const [at, { document }] of plan.documents.entries()) {
      for (const key of ['events', 'files'] as const) {
        for (const [index, { cells }] of rows[at]?.[key].entries() ?? []) {
          for (const [position, { term, name }] of document[key]?.fields.entries() ?? []) {
            const text = cells[position];
            if (text && term && term.scope !== 'record')
              this.count(record, record[key][index] as Entity, term.slot, name, text);
          }
        }
      }
    }
  }

  private count(record: ArchiveRecord, entity: Entity, slot: number, target: string, text: string): void {
    const flow = this.bySlot[slot] as Flow;
    flow.written++;
    flow.target ??= target;
    const before = entity.raw[slot] as string;
    if (before === text) {
      if (flow.written === 1) flow.examples.push({ before: keep(before), after: keep(text) });
    } else if ((before ? ++flow.changed : ++flow.filled) < 100)
      this.example(flow, before ? 'changed' : 'filled', before, text, record);
  }

  private example(flow: Flow, kind: Kind, before: string, after: string, record: ArchiveRecord): void {
    flow.first[kind] ??= { value: keep(before), after: keep(after), source: record.place };
    // An unchanged value is an example only until there is a better one.
    if (flow.examples[0]?.before === flow.examples[0]?.after) flow.examples.shift();
    const seen = flow.examples.some((example) => example.before === shorten(before));
    if (flow.examples.length < EXAMPLES && !seen) flow.examples.push({ before: keep(before), after: keep(after) });
  }

  private flowOf(term: Term | undefined, name: string): Flow {
    if (term) return this.bySlot[term.slot] as Flow;
    const key = this.unclaimed.has(name) || this.unclaimed.size < MOST_UNCLAIMED ? name : '…';
    if (!this.unclaimed.has(key)) this.unclaimed.set(detach(key), newFlow([detach(key)]));
    return this.unclaimed.get(key) as Flow;
  }

  readonly carried = (term: Term | undefined, name: string, value: string, record: ArchiveRecord): void => {
    const flow = this.flowOf(term, name);
    if (++flow.carried > EXAMPLES) return;
    flow.first.carried ??= { value: keep(value), after: '', source: record.place };
    if (!flow.target && !flow.examples.some(({ before }) => before === shorten(value)))
      flow.examples.push({ before: keep(value), after: '' });
  };

  get state(): Flow[] {
    return structuredClone(
      [...this.bySlot, ...this.unclaimed.values()].filter((flow) => flow.written || flow.carried || flow.source.length),
    );
  }

  get flows(): FieldFlow[] {
    const active = this.state.filter((flow) => flow.written || flow.carried);
    return active.map(({ first: _, ...flow }) => ({
      ...flow,
      source: flow.filled === flow.written && !flow.carried ? [] : flow.source,
    }));
  }

  /** One finding for each field and kind of change, with the number that it stands for. */
  *findings(): Generator<[Finding, number]> {
    for (const flow of this.state) {
      for (const kind of KINDS) {
        const { value, after, source } = flow.first[kind] ?? {};
        if (source)
          yield [
            {
              code: `value.${kind}`,
              field: flow.field ?? flow.source[0],
              value,
              params: { after: after ?? '' },
              source,
            },
            flow[kind],
          ];
      }
    }
  }
}
