import { compileField, isUnclaimed } from '../../mapping/fields.js';
import type { Field, FieldList, Table } from '../../mapping/format.js';
import { CARRIED_MARK, type Cells, NO_CELLS } from '../../mapping/rows/cells.js';
import type { Term } from '../../mapping/vocabulary.js';
import { XLSX_MAX_CELL } from '../../syntax/workbook/xlsx-writer.js';
import { addTo } from '../../values/object.js';
import type { Part, SourceItem } from '../source.js';

/** Stands between the spellings of a field on which the documents of one record disagree. */
const DISAGREEMENT = ' ≠ ';
const TOO_LONG = '……';

/** One place where a record's source holds a value, or could. */
export interface SourceCell {
  field: Field;
  owner: Cells;
  at: number;
}

export const textIn = ({ owner, at }: SourceCell): string => owner.cells[at]?.trim() ?? '';

/** `处理时间#2` and `+经办人` are of the fields `处理时间` and `经办人`. */
export const fieldOfCell = (name: string): string =>
  name.startsWith(CARRIED_MARK) ? name.slice(1) : name.replace(/#\d+$/, '');

/**
 * A row's cells by name: `题名` for a field, `处理时间#2` for that of its second step or file, `+经办人` for a column
 * that no field claims. In a package, several documents may hold one field.
 */
export function cellsOf({ parts }: SourceItem): Map<string, SourceCell[]> {
  const cells = new Map<string, SourceCell[]>();
  const add = ({ fields }: FieldList, owner: Cells, number: number): void => {
    for (const [at, field] of fields.entries()) {
      const { term } = field;
      if (field.absent || !(term || (isUnclaimed(field) && !number))) continue;
      const name = !term ? CARRIED_MARK + field.name : term.scope === 'record' ? term.name : `${term.name}#${number}`;
      addTo(cells, name, { field, owner, at });
    }
  };
  const counts = { events: 0, files: 0 };
  for (const part of parts) {
    add(part.table, part, 0);
    for (const key of ['events', 'files'] as const)
      for (const member of part[key]) add(part.document[key] as FieldList, member, ++counts[key]);
  }
  return cells;
}

export const textOf = (cells: readonly SourceCell[] = []): string => cells.map(textIn).find(Boolean) ?? '';

/** What the user is shown of a cell: every spelling where they disagree, so that choosing the first is an edit too. */
export function shownText(cells: readonly SourceCell[] = [], disagree = false): string {
  const text = disagree ? [...new Set(cells.map(textIn).filter(Boolean))].join(DISAGREEMENT) : textOf(cells);
  // The beginning of a long text could be edited and taken for the whole.
  return text.length > XLSX_MAX_CELL ? TOO_LONG : text;
}

/** A copy whose cells may be written to. A reader may keep its rows, and give them again. */
export function editableCopy(item: SourceItem): SourceItem {
  const copy = <Owner extends Cells>(owner: Owner): Owner => ({ ...owner, cells: owner.cells.slice() });
  const parts = item.parts.map((part) => ({
    ...copy(part),
    events: part.events.map(copy),
    files: part.files.map(copy),
  }));
  return { ...item, parts };
}

const addedTables = new WeakMap<Table, Map<Term, Table>>();

/** Gives a row a field that its source has no place for. */
export function addCell(item: SourceItem, term: Term, text: string): void {
  const { document, table, place } = item.parts[0] as Part;
  const tables = addedTables.get(table) ?? new Map<Term, Table>();
  addedTables.set(table, tables);
  const { vocabulary, source } = document.format;
  const added = tables.get(term) ?? {
    ...table,
    fields: [compileField({ name: term.name, is: term.name }, vocabulary, source)],
  };
  tables.set(term, added);
  item.parts.push({ document, table: added, place, cells: [text], events: NO_CELLS, files: NO_CELLS });
}
