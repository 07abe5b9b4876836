import type { Language } from '../findings/definition.js';
import { wordFinding, wordPlace } from '../findings/finding.js';
import type { Document, FieldList, Table } from '../mapping/format.js';
import { builtinValue } from '../mapping/rows/builtins.js';
import type { Cells } from '../mapping/rows/cells.js';
import { REMARK_MARK } from '../mapping/rows/cells.js';
import { plainColumns, SheetSpool, type SheetState, sheetOrder, sheetRow } from '../mapping/rows/sheet-spool.js';
import { FORMER_COLUMN, isSameIdentifier, RETURNED_COLUMN, sourceIdentifierOf } from '../read/adjust/fed-back.js';
import { type ArchiveRecord, type Entity, isError, isUnread, type Pair, underived } from '../record/record.js';

const REMARKS = { zh: ['原因', '来源'], en: ['reason', 'source'] };
/** Is no 档号, so that the row counts as changed. */
const IN_DOUBT = '?';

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

  /** With what it takes to find the record's files again, when it comes back under the 档号 `written` or another. */
  private extrasOf(record: ArchiveRecord, written: string): Pair[] | undefined {
    const { format } = this.document;
    const former = sourceIdentifierOf(record, format.vocabulary);
    const changed = former !== '' && written !== '' && !isSameIdentifier(former, written, format);
    if (!changed && record.files.length === 0) return record.extra;
    const has = (code: string): boolean => record.findings.some((finding) => finding.code === code);
    const shared = has('file.fed-back') || (has('id.duplicate') && has('id.renumbered'));
    const extras = (record.extra ?? []).filter(([name]) => name !== FORMER_COLUMN);
    if (changed) extras.push([FORMER_COLUMN, former]);
    if (written) extras.push([RETURNED_COLUMN, shared ? IN_DOUBT : written]);
    return extras;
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
    own.unclaimed = this.extrasOf(record, own.cells[table.positions.get(identifier.name) as number] as string);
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
}
