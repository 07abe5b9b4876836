import { Fault, type Finding, type Place, severityOf } from '../../findings/finding.js';
import { partText } from '../../mapping/identifiers.js';
import type { Registry } from '../../mapping/registry.js';
import { REMARK_MARK } from '../../mapping/rows/cells.js';
import type { Term } from '../../mapping/vocabulary.js';
import { type ArchiveRecord, addFinding, noteReplaced } from '../../record/record.js';
import { openDiskFile } from '../../storage/disk/disk-file.js';
import { openTables } from '../../syntax/open-tables.js';
import { valueIn } from '../../values/outcome.js';
import { fold, isDitto } from '../../values/text.js';
import type { Recoding } from '../normalise/value-reader.js';
import type { FieldNames } from './field-names.js';
import type { GivenValues } from './given-values.js';
import { isLooser, restrictionsOf } from './strictness.js';

const OLD = /^(旧|原|old\s*)|\s*[(（](旧|原|old)[)）]$/i;
const NEW = /^(新|new\s*)|\s*[(（](新|new)[)）]$|#\d+$/i;

/** What the reader adds to a heading that comes again. */
const REPEATED = /#\d+$/;
const RUNNING_NUMBER = /^(序号?|No\.?)$/i;

interface Column {
  term: Term;
  /** It replaces a value; otherwise it fills a blank. */
  replaces: boolean;
}

/** What one row gives, by column. */
export interface LookupRow {
  values: string[];
  spelled: string;
  source: Place;
  /** Worded for a message. */
  where: string;
  used: boolean;
}

/** A table whose first column is a key and whose others fill or recode fields. */
export class Lookup {
  /** For the key's own field, which is recoded as it is read. */
  readonly recoding: Recoding = { bySpelling: new Map(), byValue: new Map() };
  private readonly rows = new Map<string, LookupRow>();
  /** By the key's new value. */
  private readonly recoded = new Map<string, LookupRow>();
  /** About the file's other sheets. */
  private readonly skipped: Finding[] = [];
  /** Each row is meant for one record, so one that finds none is a mistake. A list of codes may well have spare rows. */
  private readonly namesRecords: boolean;
  private used = false;

  private constructor(
    private readonly source: Place,
    private readonly registry: Registry,
    /** A field, or the name of a column that no field claims. */
    readonly key: Term | string,
    private readonly columns: readonly Column[],
  ) {
    const { identifier, key: uuid, title, reference } = registry.vocabulary.roles;
    this.namesRecords = typeof key !== 'string' && [identifier, uuid, title, reference].includes(key);
  }

  /** A lookup for each sheet of the file. Sheets with the same headings are one table. */
  static async load(path: string, registry: Registry, names: FieldNames): Promise<Lookup[]> {
    const find = (heading: string): Term | undefined =>
      names.find(heading) ?? names.find(heading.replace(OLD, '').replace(NEW, ''));
    const notes: Finding[] = [];
    const report = (finding: Finding): void => {
      if (finding.code.startsWith('csv.') || finding.code === 'encoding.undecodable') throw new Fault(finding);
      if (severityOf(finding) !== 'info') notes.push({ source: { file: path }, ...finding });
    };
    const tables = await openTables(await openDiskFile(path), { isHeading: (text) => !!find(text), report });
    const lookups = new Map<string, Lookup>();
    for (const table of tables) {
      const place = { file: path, sheet: table.name };
      const isRead = (_: string, at: number): boolean => !table.columns[at]?.startsWith(REMARK_MARK);
      const [keyName = '', ...headings] = table.columns.filter(isRead);
      const key = find(keyName) ?? keyName;
      const columns = headings.flatMap((heading): Column | [] => {
        const isBare = NEW.test(heading) && !heading.replace(NEW, '').replace(/值|value/i, '');
        const term = isBare && typeof key !== 'string' ? key : find(heading);
        return term && term.scope === 'record' && term.type !== 'identifier'
          ? { term, replaces: term === key || (!names.find(heading) && !OLD.test(heading) && !REPEATED.test(heading)) }
          : [];
      });
      if (columns.length === 0 || columns.length < headings.length) {
        notes.push({ code: 'lookup.sheet-skipped', value: table.columns.join(','), source: place });
        continue;
      }
      // A numbered list of codes would be matched against a catalogue's own running numbers.
      if (RUNNING_NUMBER.test(fold(keyName)) && headings.length > 1)
        notes.push({ code: 'lookup.numbered', value: keyName, params: { next: headings[0] as string }, source: place });
      const shape = [
        typeof key === 'string' ? key : key.slot,
        ...columns.flatMap((own) => [own.term.slot, own.replaces]),
      ].join();
      const lookup = lookups.get(shape) ?? new Lookup(place, registry, key, columns);
      lookups.set(shape, lookup);
      for await (const rows of table.batches({ report })) {
        for (const { cells, row, findings = [] } of rows) {
          const source = { ...place, row };
          for (const { column, ...finding } of findings)
            report({ ...finding, field: table.columns[column ?? -1], source });
          const ditto = cells.findIndex((cell, at) => isRead(cell, at) && isDitto(cell.trim()));
          if (ditto >= 0)
            throw new Fault({ code: 'value.ditto', field: table.columns[ditto], value: cells[ditto], source });
          const [spelled = '', ...given] = cells.filter(isRead);
          const values = columns.map(({ term }, at) => names.value(term, given[at] ?? '', source));
          const where = `${path}${table.name ? ` [${table.name}]` : ''}:${row}`;
          lookup.add({ values, spelled: spelled.trim(), source, where, used: false });
        }
      }
    }
    const [first] = lookups.values();
    if (!first)
      throw new Fault({ code: 'usage.lookup', value: tables[0]?.columns.join(',') ?? '', source: { file: path } });
    for (const note of notes) first.skipped.push({ ...note, severity: 'warning' });
    return [...lookups.values()];
  }

  /** The same for every spelling of a key. */
  private keyOf(text: string): string {
    const { key } = this;
    if (typeof key === 'string') return fold(text);
    if (key.type === 'identifier') return this.registry.identifiers.key(text) ?? fold(text);
    return valueIn(key.rule.read(text, '')) ?? fold(text);
  }

  private add(row: LookupRow): void {
    const { spelled, values, source } = row;
    // Without its key, a row for one record would go to all that lack one.
    const key = !spelled && this.namesRecords ? `\n${this.rows.size}` : spelled && this.keyOf(spelled);
    const known = this.rows.get(key);
    if (known && known.values.join('\n') !== values.join('\n'))
      throw new Fault({ code: 'usage.lookup-conflict', value: spelled, source });
    if (known) return;
    this.rows.set(key, row);
    const recoded = values[this.columns.findIndex(({ term }) => term === this.key)];
    if (!spelled || !recoded) return;
    this.recoding.bySpelling.set(fold(spelled), recoded);
    this.recoding.byValue.set(key, recoded);
    // Where two old keys become one, the new key alone gives only what their rows agree on.
    const other = this.recoded.get(recoded)?.values ?? values;
    this.recoded.set(recoded, { ...row, values: values.map((value, at) => (value === other[at] ? value : '')) });
  }

  /** The old values that become this one. */
  recodedTo(value: string): string[] {
    return [...this.recoding.byValue].flatMap(([old, recoded]) => (recoded === value ? old : []));
  }

  /** A key that only the 档号 has is recoded before the record shows it. */
  private spelledInIdentifier({ raw }: ArchiveRecord): string {
    const { identifiers, vocabulary } = this.registry;
    const split = identifiers.split(raw[vocabulary.roles.identifier.slot] as string);
    return partText(split, this.key as Term) ?? '';
  }

  private rowFor(record: ArchiveRecord): LookupRow | undefined {
    const { key } = this;
    const under = (text: string): LookupRow | undefined => this.rows.get(text && this.keyOf(text));
    if (typeof key === 'string') return under(record.extra?.find(([name]) => fold(name) === fold(key))?.[1] ?? '');
    const spelled = record.raw[key.slot] || (key.type === 'identifier' && record.builtIdentifier) || '';
    const value = record.values[key.slot] as string;
    if (spelled) return under(spelled) ?? (value ? under(value) : undefined);
    const recoded = this.recoded.get(value);
    if (!recoded) return under(value);
    const inIdentifier = this.spelledInIdentifier(record);
    return (inIdentifier && under(inIdentifier)) || recoded;
  }

  /** Gives the row that it used. `applied` is the one that it used on this record before. */
  apply(record: ArchiveRecord, others: GivenValues, applied?: LookupRow): LookupRow | undefined {
    const row = this.rowFor(record);
    if (!row || row === applied) return row;
    this.used = row.used = true;
    for (const [at, { term, replaces }] of this.columns.entries()) {
      const [present, given] = [record.values[term.slot] as string, row.values[at] as string];
      if (!given || (present && term === this.key)) continue;
      others.check(term, given, row.where, replaces || !present);
      if (present && present !== given && !replaces) this.reportDifference(record, term, given, row);
      else {
        if (present && present !== given) noteReplaced(record, term.name, present);
        record.values[term.slot] = given;
        others.note(term, given, row.where);
      }
    }
    return row;
  }

  private reportDifference(record: ArchiveRecord, term: Term, given: string, { where: other }: LookupRow): void {
    const value = record.values[term.slot] as string;
    const isStricter = restrictionsOf(this.registry.vocabulary).includes(term) && isLooser(term, value, given);
    if (!this.namesRecords && !isStricter) return;
    addFinding(record, { code: 'lookup.differs', field: term.name, value, params: { given, other } });
  }

  /** The keys that an earlier lookup, which wins, recodes otherwise. */
  contradictedBy(earlier: Lookup): Finding[] {
    if (earlier.key !== this.key) return [];
    return [...this.recoding.byValue].flatMap(([key, given]): Finding | [] => {
      const value = earlier.recoding.byValue.get(key);
      if (!value || value === given) return [];
      const [first, { where: second, source }] = [earlier.rows.get(key)?.where ?? '', this.rows.get(key) as LookupRow];
      const params = { first, given, second, kept: value };
      return { code: 'lookup.contradicted', field: (this.key as Term).name, value, params, source };
    });
  }

  leftOver(): Finding[] {
    if (!this.used) return [...this.skipped, { code: 'lookup.unused', source: this.source }];
    const unmatched = this.namesRecords ? [...this.rows.values()].filter(({ used }) => !used) : [];
    const field = (this.key as Term).name;
    return [
      ...this.skipped,
      ...unmatched.map(({ spelled, source }): Finding => ({ code: 'lookup.unmatched', field, value: spelled, source })),
    ];
  }
}
