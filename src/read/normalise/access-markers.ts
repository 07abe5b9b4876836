import type { Field, FieldList } from '../../mapping/format.js';
import type { Term, Vocabulary } from '../../mapping/vocabulary.js';
import type { ArchiveRecord } from '../../record/record.js';
import { fold } from '../../values/text.js';
import { isRestricted } from '../adjust/strictness.js';
import type { Source, SourceItem } from '../source.js';
import type { Interpreter } from './interpret.js';

const isPackage = ({ syntax }: Source): boolean => ['folder', 'zip', 'rar'].includes(syntax);

const markedFields = new WeakMap<FieldList, Field | null>();

function markedField(table: FieldList): Field | null {
  let field = markedFields.get(table);
  if (field === undefined) {
    field = table.fields.find(({ source, absent }) => source.marker && !absent) ?? null;
    markedFields.set(table, field);
  }
  return field;
}

/**
 * Legacy data marks only the exceptions (K for controlled), so that a blank means the opposite, but only in a 全宗
 * that uses the marker, and only within one package, or among catalogues that were given together. The marker may
 * stand anywhere, so the first blank starts a look through all of those.
 */
export class AccessMarkers {
  /** Each a package's name, or nothing for catalogues, and a 全宗. */
  private marked: Set<string> | undefined;

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly interpreter: Interpreter,
    private readonly allSources: () => AsyncIterable<Source>,
  ) {}

  /** Whether `fill` has to be awaited for this record. */
  concerns(record: ArchiveRecord, item: SourceItem): Field | null {
    if (this.marked?.size === 0) return null;
    const field = markedField(item.parts[0]?.table as FieldList);
    return field && !record.raw[field.slot] ? field : null;
  }

  async fill(record: ArchiveRecord, field: Field, source: Source): Promise<void> {
    this.marked ??= await this.scan();
    if (record.values[field.slot] || isRestricted(record, this.vocabulary)) return;
    if (!this.marked.has(this.scopeOf(record, source))) return;
    record.values[field.slot] = field.source.marker?.blank as string;
    record.accessImplied = true;
  }

  private scopeOf({ values }: ArchiveRecord, source: Source): string {
    return `${isPackage(source) ? source.name : ''}\n${values[this.vocabulary.roles.fonds.slot]}`;
  }

  private async scan(): Promise<Set<string>> {
    const { identifier, fonds } = this.vocabulary.roles;
    const marked = new Set<string>();
    for await (const source of this.allSources()) {
      const field = source.tables.map(markedField).find((found) => found !== null);
      const spelling = field?.source.marker?.spelling;
      if (!spelling || !((await source.mayHold?.(spelling)) ?? true)) continue;
      const only: Term[] = [identifier, fonds, field.term as Term];
      for await (const items of source.items({ report: () => {}, only })) {
        for (const item of items) {
          const [part] = item.parts;
          const text = part?.cells[part.table.fields.indexOf(markedField(part.table) as Field)];
          if (text && fold(text) === fold(spelling))
            marked.add(this.scopeOf(this.interpreter.interpret(item, 0), source));
        }
      }
    }
    return marked;
  }
}
