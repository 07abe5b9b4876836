import { checkWithdrawnSteps } from '../../checks/steps.js';
import type { Table } from '../../mapping/format.js';
import type { StoredFile, Subject } from '../../mapping/rows/builtins.js';
import { type Cells, NO_CELLS, type Row } from '../../mapping/rows/cells.js';
import { type ArchiveRecord, addFinding, type Entity, isError } from '../../record/record.js';
import type { CellOutcome, Column } from './column.js';
import { FileNamer } from './file-names.js';
import { type DocumentPlan, type ListPlan, makePlan, type Plan, tableFor, type WriteTarget } from './plan.js';
import type { Projection } from './projection.js';
import { deriveField } from './stand-ins.js';

const NO_FILES: readonly StoredFile[] = [];

/** Turns neutral records into the target's cells, filling what its mapping declares and checking its rules. */
export class Projector {
  /** By scheme, then by the catalogue's table. */
  private readonly plans = new Map<string, Map<Table, Plan>>();
  private readonly namer: FileNamer | undefined;

  constructor(private readonly writing: WriteTarget) {
    this.namer = writing.format.layout && new FileNamer(writing.format);
  }

  private planFor(record: ArchiveRecord): Plan | undefined {
    const { writing } = this;
    const listed = tableFor(writing.format.catalogues, record);
    if (!listed) return undefined;
    const plans = this.plans.get(record.scheme) ?? new Map<Table, Plan>();
    let plan = plans.get(listed[1]);
    if (!plan) {
      const tables = new Map([listed]);
      for (const { document } of (writing.content && writing.format.layout?.entriesOf(record.scheme)) || [])
        if (document) tables.set(document, tableFor([document], record)?.[1] ?? (document.tables[0] as Table));
      plan = makePlan(writing, tables, record.scheme);
      this.plans.set(record.scheme, plans.set(listed[1], plan));
    }
    return plan;
  }

  /** What the format implies would take the place of a value that it does not write. */
  private checkImplied(record: ArchiveRecord, { held }: Plan): void {
    const { id, implied, vocabulary } = this.writing.format;
    for (const [{ slot, name, source }, other] of implied) {
      const value = record.values[slot];
      if (held[slot] || value === other || !(source.distinct || slot === vocabulary.roles.category.slot)) continue;
      addFinding(record, { code: 'record.no-place', field: name, value, params: { target: id, other } });
    }
  }

  /** Nothing when the target has no table for the record, which then has an error. */
  project(record: ArchiveRecord): Projection | undefined {
    const { format, content } = this.writing;
    const { vocabulary } = format;
    const plan = this.planFor(record);
    if (!plan) {
      const { name, slot } = vocabulary.roles.category;
      const params = { target: format.id, kind: `${name} ${record.values[slot]}, ${record.scheme}` };
      addFinding(record, { code: 'record.unholdable', field: name, params });
      return undefined;
    }
    this.checkImplied(record, plan);
    const subject: Subject = { record, entity: record, index: 0 };
    for (const document of plan.documents)
      for (const field of document.record.derivable) deriveField(field, subject, vocabulary);
    const projection: Projection = {
      record,
      plan,
      rows: [],
      folder: '',
      stored: NO_FILES,
      plain: true,
      blocked: false,
      coarsened: undefined,
    };
    if (this.namer && (content || (plan.holdsFiles && record.files.length))) this.namer.place(projection);
    subject.storedFiles = projection.stored;
    for (const document of plan.documents) projection.rows.push(this.row(document, subject, projection));
    if (record.unread || record.events.length || record.files.length) this.forgiveUnheld(projection);
    if (plan.holdsEvents && record.events.length) checkWithdrawnSteps(record, plan.held, vocabulary);
    if (!plan.held[vocabulary.roles.secrecy.slot] && vocabulary.isClassified(record.values)) {
      const { name, slot } = vocabulary.roles.secrecy;
      addFinding(record, { code: 'secrecy.unmarked', field: name, value: record.values[slot] });
    }
    return projection;
  }

  private cells({ columns }: ListPlan, subject: Subject, outcome: CellOutcome): string[] {
    const cells = new Array<string>(columns.length);
    for (let at = 0; at < columns.length; at++) cells[at] = (columns[at] as Column).write(subject, outcome);
    return cells;
  }

  private row(plan: DocumentPlan, subject: Subject, projection: Projection): Row {
    const { record } = subject;
    return {
      table: plan.table,
      cells: this.cells(plan.record, subject, projection),
      events: this.members(plan.events, record.events, projection),
      files: this.members(plan.files, record.files, projection),
      unclaimed: record.extra,
    };
  }

  private members(plan: ListPlan | undefined, entities: readonly Entity[], projection: Projection): readonly Cells[] {
    if (!plan || entities.length === 0) return NO_CELLS;
    const { record, stored } = projection;
    return entities.map((entity, index) => {
      const subject = { record, entity, index, stored: entities === record.files ? stored[index] : undefined };
      for (const field of plan.derivable) deriveField(field, subject, this.writing.format.vocabulary);
      if (subject.stored?.label !== undefined) {
        const { slot } = this.writing.format.vocabulary.roles.fileRole;
        subject.entity = { ...entity, values: entity.values.with(slot, subject.stored.label) };
      }
      return { cells: this.cells(plan, subject, projection), unclaimed: entity.extra };
    });
  }

  /** The target has no rule for a value that it does not hold, so an unreadable one is carried as it is. */
  private forgiveUnheld({ record, plan }: Projection): void {
    const { vocabulary } = this.writing.format;
    const standsIn = (slot: number): boolean =>
      plan.documents.some((document) =>
        document.record.derivable.some(
          (field) =>
            record.unread?.includes(field.slot) &&
            field.standIns.some((term) => typeof term !== 'string' && term.slot === slot),
        ),
      );
    for (const finding of record.findings) {
      const term = finding.field === undefined ? undefined : vocabulary.find(finding.field);
      if (
        !term ||
        plan.held[term.slot] ||
        !isError(finding) ||
        standsIn(term.slot) ||
        term === vocabulary.roles.secrecy
      )
        continue;
      const entities = [record, ...record.events, ...record.files];
      if (entities.some((entity) => entity.unread?.includes(term.slot))) finding.severity = 'warning';
    }
  }
}
