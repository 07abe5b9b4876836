import { Fault } from '../../findings/finding.js';
import type { Registry } from '../../mapping/registry.js';
import type { Term } from '../../mapping/vocabulary.js';
import { type ArchiveRecord, noteReplaced } from '../../record/record.js';
import { openDiskFile } from '../../storage/disk/disk-file.js';
import { openTables } from '../../syntax/open-tables.js';
import { valueIn } from '../../values/outcome.js';
import { fold } from '../../values/text.js';
import type { Recoding } from '../normalise/value-reader.js';
import type { FieldNames } from './field-names.js';

const OLD = /^(旧|原|old\s*)|\s*[(（](旧|原|old)[)）]$/i;
const NEW = /^(新|new\s*)|\s*[(（](新|new)[)）]$|#\d+$/i;

interface Column {
  term: Term;
  /** It replaces a value; otherwise it fills a blank. */
  replaces: boolean;
}

/** A table whose first column is a key and whose others fill or recode fields. */
export class Lookup {
  /** For the key's own field, which is recoded as it is read. */
  readonly recoding: Recoding = { bySpelling: new Map(), byValue: new Map() };
  used = false;
  private readonly rows = new Map<string, string[]>();

  private constructor(
    readonly path: string,
    private readonly registry: Registry,
    /** A field, or the name of a column that no field claims. */
    readonly key: Term | string,
    private readonly columns: readonly Column[],
  ) {}

  static async load(path: string, registry: Registry, names: FieldNames): Promise<Lookup> {
    const find = (heading: string): Term | undefined =>
      names.find(heading) ?? names.find(heading.replace(OLD, '').replace(NEW, ''));
    const stop = (finding: Fault['finding']): void => {
      if (finding.code.startsWith('csv.') || finding.code === 'encoding.undecodable') throw new Fault(finding);
    };
    const [table] = await openTables(await openDiskFile(path), { isHeading: (text) => !!find(text), report: stop });
    const [keyName = '', ...headings] = table?.columns ?? [];
    const key = find(keyName) ?? keyName;
    const columns = headings.flatMap((heading): Column | [] => {
      const term =
        NEW.test(heading) && !heading.replace(NEW, '').replace(/值|value/i, '') && typeof key !== 'string'
          ? key
          : find(heading);
      return term && term.scope === 'record' && term.type !== 'identifier'
        ? { term, replaces: !names.find(heading) || term === key }
        : [];
    });
    if (!table || columns.length === 0 || columns.length < headings.length) {
      throw new Fault({ code: 'usage.lookup', value: [keyName, ...headings].join(','), source: { file: path } });
    }
    const lookup = new Lookup(path, registry, key, columns);
    for await (const rows of table.batches({ report: stop })) {
      for (const { cells, row } of rows) {
        const source = { file: path, row };
        const values = columns.map(({ term }, at) => names.value(term, cells[at + 1] ?? '', source));
        if (!lookup.add(cells[0] ?? '', values))
          throw new Fault({ code: 'usage.lookup-conflict', value: cells[0], source });
      }
    }
    return lookup;
  }

  /** The same for every spelling of a key. */
  private keyOf(text: string): string {
    const { key } = this;
    if (typeof key === 'string') return fold(text);
    if (key.type === 'identifier') return this.registry.identifiers.key(text) ?? fold(text);
    return valueIn(key.rule.read(text, '')) ?? fold(text);
  }

  private add(text: string, values: string[]): boolean {
    const known = this.rows.get(this.keyOf(text));
    if (known) return known.join('\n') === values.join('\n');
    this.rows.set(this.keyOf(text), values);
    const recoded = values[this.columns.findIndex(({ term }) => term === this.key)];
    if (text && recoded) {
      this.recoding.bySpelling.set(fold(text), recoded);
      this.recoding.byValue.set(this.keyOf(text), recoded);
      // A key taken from the 档号 is only seen after its recoding.
      if (!this.rows.has(`\n${recoded}`)) this.rows.set(`\n${recoded}`, values);
    }
    return true;
  }

  apply(record: ArchiveRecord): void {
    const { key } = this;
    const { raw, values, extra } = record;
    const spelled = typeof key === 'string' ? extra?.find(([name]) => fold(name) === fold(key))?.[1] : raw[key.slot];
    const value = typeof key === 'string' ? '' : (values[key.slot] as string);
    const row =
      (spelled ? this.rows.get(this.keyOf(spelled)) : this.rows.get(`\n${value}`)) ??
      this.rows.get(value ? this.keyOf(value) : (spelled ?? ''));
    if (!row) return;
    this.used = true;
    for (const [at, { term, replaces }] of this.columns.entries()) {
      const present = values[term.slot] as string;
      if (!row[at] || present === row[at] || (present && (!replaces || term === key))) continue;
      if (present) noteReplaced(record, term.name, present);
      values[term.slot] = row[at] as string;
    }
  }
}
