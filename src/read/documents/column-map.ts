import { compileField, positionsOf, unclaimedField } from '../../mapping/fields.js';
import type { Field, Format, Table } from '../../mapping/format.js';
import type { Term } from '../../mapping/vocabulary.js';
import { fold } from '../../values/text.js';

/** What the user says that source columns mean. No term means "carry it". */
export class ColumnMap {
  private readonly meanings = new Map<string, { name: string; term: Term | undefined }>();
  private readonly used = new Set<string>();

  constructor(meanings: Iterable<readonly [string, Term | undefined]> = []) {
    for (const [name, term] of meanings) this.meanings.set(fold(name), { name, term });
  }

  has(column: string): boolean {
    return this.meanings.has(fold(column));
  }

  /** The field that the user made of this column, with the table's own spellings for it. */
  fieldFor(column: string, table: Table, format: Format): Field | undefined {
    const meaning = this.meanings.get(fold(column));
    if (!meaning) return undefined;
    if (!meaning.term) return unclaimedField(column, format.vocabulary);
    const own = table.fields.find((field) => field.term === meaning.term)?.source;
    const source = { ...own, name: column, label: '', alias: [], is: meaning.term.name };
    return compileField(source, format.vocabulary, format.source);
  }

  /** The table with the user's columns ahead of its own. For documents whose names are not known beforehand. */
  extend(table: Table, format: Format): Table {
    if (this.meanings.size === 0) return table;
    const mapped = [...this.meanings.values()].map(({ name }) => this.fieldFor(name, table, format) as Field);
    const positions = new Map(table.positions);
    for (const [name, index] of positionsOf(mapped)) positions.set(name, index + table.fields.length);
    return { ...table, fields: [...table.fields, ...mapped], positions };
  }

  noteSeen(columns: Iterable<string>): void {
    for (const column of columns) this.used.add(fold(column));
  }

  /** Columns that the user named and no input has. */
  unseen(): string[] {
    return [...this.meanings].filter(([key]) => !this.used.has(key)).map(([, { name }]) => name);
  }
}
