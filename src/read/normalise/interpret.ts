import { type Place, wordPlace } from '../../findings/finding.js';
import { isUnclaimed } from '../../mapping/fields.js';
import type { Field, FieldList, Format } from '../../mapping/format.js';
import type { Cells } from '../../mapping/rows/cells.js';
import type { Term, Vocabulary } from '../../mapping/vocabulary.js';
import {
  type ArchiveRecord,
  addExtra,
  addFinding,
  blankEntity,
  blankFile,
  type Entity,
  isUnread,
  markUnread,
  noteReplaced,
} from '../../record/record.js';
import { LIST_SEPARATOR } from '../../values/list.js';
import type { Remark } from '../../values/outcome.js';
import { trim } from '../../values/text.js';
import type { Part, SourceItem } from '../source.js';
import { describeFile, listsFiles, takeNamedFiles } from './listed-file.js';
import { Reconciler } from './reconcile.js';
import { FileSettler } from './settle-files.js';
import type { ValueReader } from './value-reader.js';

/** One cell, kept for when the record's year is known. */
interface Deferred {
  entity: Entity;
  field: Field;
  text: string;
  place: Place;
}

export function placeOfCell(part: Part, cells: Cells, position: number): Place {
  const line = cells.lines?.[position] || cells.line;
  return line && line !== part.place.line ? { ...part.place, line } : part.place;
}

/** Makes a neutral record of what a source says, and nothing more. */
export class Interpreter {
  private readonly reconciler: Reconciler;
  private readonly settlers = new Map<Format, FileSettler>();
  private readonly deferred: Deferred[] = [];
  /** Cells that name the record's files. */
  private readonly named: [Field, string][] = [];
  /** Text for other fields, added once all of the record's own cells are in. */
  private readonly additions: [Term, string][] = [];

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly reader: ValueReader,
  ) {
    this.reconciler = new Reconciler(vocabulary, reader);
  }

  interpret(item: SourceItem, input: number): ArchiveRecord {
    const { blank, roles } = this.vocabulary;
    const first = item.parts[0] as Part;
    const record: ArchiveRecord = {
      values: blank.slice(),
      raw: blank.slice(),
      unread: undefined,
      before: undefined,
      extra: undefined,
      scheme: '',
      identifier: '',
      events: [],
      files: [],
      place: first.place,
      input,
      findings: item.findings ?? [],
    };
    for (const part of item.parts) this.absorbPart(record, part);
    if (this.named.length)
      for (const [field, text] of this.named.splice(0)) takeNamedFiles(record, field, text, this.vocabulary);
    this.reconciler.reconcile(record, item);
    if (this.deferred.length) {
      const year = isUnread(record, roles.year.slot) ? '' : (record.values[roles.year.slot] as string);
      for (const cell of this.deferred.splice(0))
        this.accept(record, cell.entity, cell.field, cell.text, cell.place, year);
    }
    for (let addition = this.additions.shift(); addition; addition = this.additions.shift()) {
      const [{ slot }, text] = addition;
      const present = record.values[slot] as string;
      if (!present.includes(text)) record.values[slot] = present ? present + LIST_SEPARATOR + text : text;
    }
    const listed = record.files.length > 0;
    item.complete?.(record);
    if (record.files.length) this.settlerFor(first.document.format).settleListed(record, listed);
    return record;
  }

  private settlerFor(format: Format): FileSettler {
    const settler = this.settlers.get(format) ?? new FileSettler(this.vocabulary, format);
    this.settlers.set(format, settler);
    return settler;
  }

  private absorbPart(record: ArchiveRecord, part: Part): void {
    const { events, files } = part.document;
    this.absorb(record, record, part.table, part, part);
    for (const cells of part.events) {
      const event = blankEntity(this.vocabulary);
      this.absorb(record, event, events as FieldList, cells, part);
      record.events.push(event);
    }
    for (const cells of part.files) {
      const file = blankFile(this.vocabulary);
      this.absorb(record, file, files as FieldList, cells, part);
      describeFile(file, files as FieldList, cells, this.vocabulary);
      record.files.push(file);
    }
  }

  private absorb(record: ArchiveRecord, entity: Entity, { fields }: FieldList, from: Cells, part: Part): void {
    const { cells } = from;
    for (let at = 0; at < cells.length; at++) {
      if (!cells[at]) continue;
      const field = fields[at] as Field;
      // XML, which has lines, is trimmed already.
      const text = from.lines ? (cells[at] as string) : trim(cells[at] as string);
      if (!text) continue;
      if (!field.term) {
        if (listsFiles(field)) this.named.push([field, text]);
        if (isUnclaimed(field) || (field.source.constant && field.source.constant !== text))
          addExtra(entity, field.name, text);
        continue;
      }
      // A step or a file may repeat its record's key.
      const owner = field.term.scope === 'record' ? record : entity;
      const { slot } = field;
      const outcome =
        owner.raw[slot] || field.type === 'period' ? undefined : this.reader.read(field.rule, slot, text, '');
      if (typeof outcome === 'string') {
        owner.raw[slot] = text;
        owner.values[slot] = outcome;
      } else if (owner.raw[slot] !== text)
        this.accept(record, owner, field, text, placeOfCell(part, from, at), undefined, part);
    }
    if (from.unclaimed) for (const [name, value] of from.unclaimed) addExtra(entity, name, value);
  }

  /** The slow path: a value with a remark, or one that another document gave already. */
  private accept(
    record: ArchiveRecord,
    entity: Entity,
    field: Field,
    text: string,
    place: Place,
    year?: string,
    part?: Part,
  ): void {
    const term = field.term as Term;
    const outcome = this.reader.read(field.rule, term.slot, text, year ?? '');
    const remark: Remark = typeof outcome === 'string' ? { value: outcome } : outcome;
    if (year === undefined && remark.needsYear) {
      this.deferred.push({ entity, field, text, place });
      return;
    }
    const known = entity.raw[term.slot];
    if (remark.finding)
      addFinding(record, {
        ...remark.finding,
        field: term.name,
        as: field.name,
        value: text,
        clause: field.source.clause,
        source: place,
      });
    if (known) {
      if (this.agree(term, entity.values[term.slot] as string, remark.value ?? text, part?.document.format)) return;
      const params = { other: wordPlace(record.place, 'en'), otherValue: known };
      addFinding(record, { code: 'record.disagree', field: term.name, value: text, params, source: place });
      return;
    }
    const { ends } = term.source;
    if (ends && remark.value) {
      for (const [index, date] of remark.value.split('-').entries()) {
        const end = this.vocabulary.term(ends[index] as string);
        this.accept(record, entity, { ...field, term: end, rule: end.rule }, date, place, '');
      }
    } else entity.values[term.slot] = remark.value ?? text;
    entity.raw[term.slot] = text;
    if (remark.value === undefined) markUnread(entity, term.slot);
    else this.keepOriginal(record, term, text, remark);
  }

  private agree(term: Term, known: string, other: string, format: Format | undefined): boolean {
    if (known === other) return true;
    const key = term.type === 'identifier' ? format?.identifiers.key(known) : undefined;
    return key !== undefined && key === format?.identifiers.key(other);
  }

  private keepOriginal(record: ArchiveRecord, term: Term, text: string, remark: Remark): void {
    const { roles, source } = this.vocabulary;
    if (remark.original === 'carry') noteReplaced(record, term.name, text);
    if (remark.original === 'note') {
      this.additions.push([roles.note, source.eraNote.replace('{field}', term.name).replace('{value}', () => text)]);
    }
    if (remark.term) this.additions.push([roles.secrecyTerm, remark.term]);
  }
}
