import { rmSync } from 'node:fs';
import type { Language } from '../findings/definition.js';
import { wordFinding, wordPlace } from '../findings/finding.js';
import type { Document, FieldList, Table } from '../mapping/format.js';
import { builtinValue } from '../mapping/rows/builtins.js';
import type { Cells } from '../mapping/rows/cells.js';
import { REMARK_MARK } from '../mapping/rows/cells.js';
import { plainColumns, SheetSpool, type SheetState, sheetOrder, sheetRow } from '../mapping/rows/sheet-spool.js';
import type { Vocabulary } from '../mapping/vocabulary.js';
import { type ArchiveRecord, type Entity, isError, isUnread, underived } from '../record/record.js';

/** A rejected record keeps its new number. This column, which is carried when it is fed back, has what it was. */
const BEFORE_RENUMBERING = '重新编号前的档号';
const REMARKS = { zh: ['原因', '来源'], en: ['reason', 'source'] };

function formerIdentifierOf({ extra }: ArchiveRecord): string | undefined {
  return extra?.find(([name]) => name === BEFORE_RENUMBERING)?.[1];
}

/** The 档号 that the first source gave the record, whole or in parts. */
export function sourceIdentifierOf(record: ArchiveRecord, { roles }: Vocabulary): string {
  return formerIdentifierOf(record) || record.raw[roles.identifier.slot] || record.builtIdentifier || '';
}

/** rejected.csv: the neutral CSV format with the reasons in front, so that it is read again as it is. */
export class Rejects {
  private readonly spool: SheetSpool;
  private readonly remarks: string[];
  private readonly table: Table;

  constructor(
    private readonly path: string,
    private readonly document: Document,
    private readonly language: Language,
    state: SheetState | undefined,
  ) {
    this.table = document.tables[0] as Table;
    this.remarks = REMARKS[language].map((name) => REMARK_MARK + name);
    const order = sheetOrder(document, this.table);
    const { identifier, title } = document.format.vocabulary.roles;
    const used = [...this.remarks, order[0] as string, identifier.name, title.name];
    this.spool = new SheetSpool(`${path}.rows`, [...this.remarks, ...order], state ?? { used, size: 0, rows: 0 });
  }

  get state(): SheetState {
    return this.spool.state;
  }

  private cells({ fields }: FieldList, record: ArchiveRecord, entity: Entity): Cells {
    const { vocabulary } = this.document.format;
    const cells = fields.map(({ term, slot, builtin }) => {
      if (!term) return builtinValue(builtin as string, { record, entity, index: 0 }, vocabulary);
      // A new number stays, so that the record fills its gap; other derived values are derived again.
      return term.source.part || !entity.before ? (entity.values[slot] as string) : underived(entity, slot);
    });
    return { cells, unclaimed: entity.extra };
  }

  add(record: ArchiveRecord): void {
    const { document, table, language } = this;
    const { vocabulary } = document.format;
    const { identifier, formerIdentifier } = vocabulary.roles;
    const own = this.cells(table, record, record);
    const set = (name: string, value: string): void => {
      own.cells[table.positions.get(name) as number] = value;
    };
    if (isUnread(record, identifier.slot) || !record.values[identifier.slot])
      set(identifier.name, record.schemeBefore ? '' : (record.raw[identifier.slot] as string));
    if (record.schemeBefore) set(formerIdentifier.name, record.values[formerIdentifier.slot] as string);
    const former = record.raw[identifier.slot];
    if (former && record.findings.some(({ code }) => code === 'id.renumbered'))
      own.unclaimed = [
        ...(record.extra ?? []).filter(([name]) => name !== BEFORE_RENUMBERING),
        [BEFORE_RENUMBERING, formerIdentifierOf(record) ?? former],
      ];
    const members = (key: 'events' | 'files'): Cells[] =>
      record[key].map((entity) => this.cells(document[key] as FieldList, record, entity));
    const row = { ...own, table, events: members('events'), files: members('files') };
    const reasons = record.findings.filter(isError).map((finding) => wordFinding(finding, language).message);
    const [reason = '', source = ''] = this.remarks;
    const pairs = sheetRow(document, row, vocabulary.scheme(record.scheme).level);
    this.spool.add([[reason, reasons.join(' ')], [source, wordPlace(record.place, language)], ...pairs]);
  }

  finish(): void {
    this.spool.writeCsv(this.path, 'utf-8', plainColumns(this.document));
  }

  /** Once the run can no longer be resumed. */
  tidy(): void {
    rmSync(`${this.path}.rows`);
  }
}
