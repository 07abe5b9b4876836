import type { Document, Field, FieldList, Format } from './format.js';
import type { Cells, Row } from './rows/cells.js';
import type { TreeSource } from './source/mapping.js';

/** `catalogue`, `metadata.files` or `metadata.events`. */
export function listNamed(name: string, format: Format): FieldList | undefined {
  const [id = '', group] = name.split('.');
  const document = format.documents.get(id);
  return group === 'files' || group === 'events' ? document?.[group] : document?.tables[0];
}

function listNamesIn(node: TreeSource): string[] {
  if (typeof node !== 'object') return [];
  return Object.entries(node).flatMap(([key, inner]) => (key === '$each' ? String(inner) : listNamesIn(inner)));
}

/** A receiver may parse by a fixed document's lists of fields, so they must name every field that a package uses. */
export class ListedFields {
  readonly used = new Set<Field>();
  private readonly lists: Set<FieldList | undefined>;

  constructor({ source, format }: Document) {
    this.lists = new Set(listNamesIn(source.tree ?? {}).map((name) => listNamed(name, format)));
  }

  /** Gives the fields that this row is the first to use. */
  note(row: Row, { files, events }: Document): Field[] {
    const fresh: Field[] = [];
    const noteCells = (list: FieldList | undefined, members: readonly Cells[]): void => {
      if (!list || !this.lists.has(list)) return;
      for (const { cells } of members) {
        for (let at = 0; at < cells.length; at++) {
          const field = list.fields[at];
          if (!cells[at] || !field || this.used.has(field)) continue;
          this.used.add(field);
          fresh.push(field);
        }
      }
    };
    noteCells(row.table, [row]);
    noteCells(files, row.files);
    noteCells(events, row.events);
    return fresh;
  }
}

/** Those of the fields that the text of a fixed document does not name. */
export function unlistedIn(xml: string, fields: Iterable<Field>): string[] {
  const texts = new Set(xml.split(/[<>"']/).map((text) => text.trim()));
  const isListed = ({ name, source }: Field): boolean => [name, ...(source.alias ?? [])].some((own) => texts.has(own));
  return [...fields].flatMap((field) => (isListed(field) ? [] : field.name));
}
