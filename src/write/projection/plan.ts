import type { Document, Field, FieldList, Format, Table } from '../../mapping/format.js';
import { holds, type Term } from '../../mapping/vocabulary.js';
import type { ArchiveRecord } from '../../record/record.js';
import { Column } from './column.js';
import { canBeDerived } from './stand-ins.js';

export interface ListPlan {
  readonly columns: readonly Column[];
  readonly derivable: readonly Field[];
}

export interface DocumentPlan {
  readonly document: Document;
  readonly table: Table;
  readonly record: ListPlan;
  readonly events: ListPlan | undefined;
  readonly files: ListPlan | undefined;
}

/** How one kind of record is written: worked out once, then used for every record of the kind. */
export interface Plan {
  readonly documents: readonly DocumentPlan[];
  /** By slot: reading the output gives this field back. */
  readonly held: Uint8Array;
  /** The record's fields that are not held. */
  readonly unheld: readonly Term[];
  readonly holdsEvents: boolean;
  readonly holdsFiles: boolean;
  /** The first cell that holds each of the record's fields. */
  readonly firstCells: readonly { document: number; position: number; slot: number; name: string }[];
}

/** What is to be written: the format, and which of its documents. */
export interface WriteTarget {
  format: Format;
  /** The catalogues first. */
  documents: readonly Document[];
  /** Content files are copied. */
  content: boolean;
  encodingOf(document: Document): string | undefined;
}

/** A table with a condition beats one without, and then one for just this scheme beats a general one. */
export function tableFor(
  documents: readonly Document[],
  { scheme, values }: ArchiveRecord,
): [Document, Table] | undefined {
  let chosen: [Document, Table] | undefined;
  let best = -1;
  for (const document of documents) {
    for (const table of document.tables) {
      if (!document.format.vocabulary.serves(table.scheme, scheme) || !holds(table.when, values)) continue;
      const rank = table.when.length * 3 + (table.scheme === scheme ? 2 : table.scheme ? 1 : 0);
      if (rank > best) [chosen, best] = [[document, table], rank];
    }
  }
  return chosen;
}

/** `tables` are of the record's catalogue first, and then of its own documents. */
export function makePlan(writing: WriteTarget, tables: ReadonlyMap<Document, Table>, scheme: string): Plan {
  const { format, content } = writing;
  const { vocabulary, layout } = format;
  const held = new Uint8Array(vocabulary.terms.length);
  const hold = (terms: Iterable<Term | undefined>): void => {
    for (const term of terms) if (term) held[term.slot] = 1;
  };
  const firstCells: Plan['firstCells'][number][] = [];
  const documents = [...tables].map(([document, table], index): DocumentPlan => {
    const planOf = ({ fields }: FieldList): ListPlan => {
      hold(fields.flatMap(({ term }) => [term, ...(term?.source.ends?.map((name) => vocabulary.term(name)) ?? [])]));
      const columns = fields.map((field) => new Column(field, document, writing.encodingOf(document)));
      return { columns, derivable: fields.filter(canBeDerived) };
    };
    for (const [position, { slot, name }] of table.fields.entries()) {
      if (slot >= 0 && !held[slot]) firstCells.push({ document: index, position, slot, name });
    }
    hold(table.when.filter(({ values }) => values.length === 1).map(({ term }) => term));
    const { events, files } = document;
    return { document, table, record: planOf(table), events: events && planOf(events), files: files && planOf(files) };
  });
  const pattern = held[vocabulary.roles.identifier.slot] ? format.identifiers.own.get(scheme) : undefined;
  hold(pattern?.parts.map(({ term }) => term) ?? []);
  // Every 档号 that is made of parts in this way starts with the first of them.
  hold(pattern?.parts.map(({ compound }) => compound?.parts[0]?.term) ?? []);
  hold([...(layout?.name.terms ?? []), vocabulary.roles.identifierForm]);
  const { identifier, fileRole, fileNumber, filePosition, guessedRole } = vocabulary.roles;
  const holdsFiles = content || documents.some((plan) => plan.files);
  // The 档号 is rebuilt from its parts, and what a file is from its name.
  hold([identifier, ...(layout && holdsFiles ? [fileRole, fileNumber, filePosition, guessedRole] : [])]);
  return {
    documents,
    held,
    unheld: vocabulary.scopes.record.filter(({ slot }) => !held[slot]),
    holdsEvents: documents.some((plan) => plan.events),
    holdsFiles,
    firstCells,
  };
}
