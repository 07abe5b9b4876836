import { CellCheck } from '../../checks/cell.js';
import type { Finding } from '../../findings/finding.js';
import type { Document, Field } from '../../mapping/format.js';
import { builtinValue, type Subject } from '../../mapping/rows/builtins.js';
import { columnWidth } from '../../mapping/rows/dbf-shape.js';
import type { Term } from '../../mapping/vocabulary.js';
import {
  type ArchiveRecord,
  addFinding,
  type ContentFile,
  type Entity,
  isFaulty,
  isUnread,
} from '../../record/record.js';
import { cutToBytes } from '../../syntax/encoding/encode.js';
import { memoise } from '../../values/memo.js';
import { valueIn } from '../../values/outcome.js';

/** What writing a record has shown so far. */
export interface CellOutcome {
  /** No cell needs escaping. */
  plain: boolean;
  /** The target cannot physically hold it. */
  blocked: boolean;
  /** The values that will be read back as something else. */
  coarsened: [entity: Entity, slot: number, readBack: string][] | undefined;
}

/** Types whose values repeat down a catalogue. */
const REPEATING = ['code', 'token', 'serial', 'year', 'list'];

/** Writes one field of one document, and holds it to the document's rules. */
export class Column {
  private readonly check: CellCheck;
  /** The text of a value that is written without fault or loss; otherwise null. */
  private readonly usual: (value: string) => string | null;
  private lastValue = '';
  private lastText = '';
  private readonly slot: number;
  private readonly isIdentifier: boolean;
  /** A blank value is no fault, and is written as nothing. */
  private readonly blankIsBlank: boolean;
  private readonly ends: readonly Term[] | undefined;
  private readonly ofRecord: boolean;

  constructor(
    readonly field: Field,
    private readonly document: Document,
    private readonly encoding: string | undefined,
  ) {
    const { vocabulary } = document.format;
    this.check = new CellCheck(field, document, encoding);
    // The neutral formats hold both ends under their own names.
    this.ends = document.format.neutral ? undefined : field.term?.source.ends?.map((name) => vocabulary.term(name));
    this.ofRecord = field.term?.scope === 'record';
    this.slot = field.slot;
    this.isIdentifier = field.type === 'identifier';
    this.blankIsBlank = !field.required && field.slot >= 0 && !this.isIdentifier && !this.ends && !field.source.blank;
    const usual = (value: string): string | null => {
      const text = field.rule.write(value, '');
      return typeof text === 'string' &&
        ((field.type === 'reference' && text === value) || this.readBack(value, text) === value)
        ? this.plainly(text)
        : null;
    };
    this.usual =
      field.type === 'text' && !field.rule.mayCoarsen
        ? (value) => this.plainly(value)
        : REPEATING.includes(field.type)
          ? memoise(usual)
          : usual;
  }

  private readBack(value: string, text: string): string {
    return this.field.rule.mayCoarsen ? (valueIn(this.field.rule.read(text, '')) ?? text) : value;
  }

  write(subject: Subject, progress: CellOutcome): string {
    const owner = this.ofRecord ? subject.record : subject.entity;
    const value = this.slot >= 0 ? (owner.values[this.slot] as string) : '';
    if (value === '') {
      if (this.blankIsBlank) return '';
    } else if (owner.unread === undefined || !isUnread(owner, this.slot)) {
      if (value === this.lastValue) return this.lastText;
      const text = this.isIdentifier ? this.plainly(subject.record.identifier) : this.usual(value);
      if (text !== null) {
        if (!this.isIdentifier) this.lastValue = value;
        this.lastText = text;
        return text;
      }
    }
    return this.writeCarefully(subject, owner, value, progress);
  }

  private plainly(text: string): string | null {
    return this.check.isPlainlyFine(text) ? text : null;
  }

  private writeCarefully(subject: Subject, owner: Entity, value: string, progress: CellOutcome): string {
    const { field, check } = this;
    const { record } = subject;
    const spelled = this.spell(subject, owner, value);
    let text = field.type === 'identifier' || field.source.unique ? spelled : check.unbroken(spelled);
    if (!text && !value) this.reportBlank(record, owner);
    const fault = text && !check.isPlainlyFine(text) ? check.fault(text) : null;
    if (fault !== null) progress.plain = false;
    if (fault) {
      const { physical, ...finding } = fault;
      this.report(record, finding, text);
      const cuttable =
        physical === 'length' && ['text', 'list', 'reference'].includes(field.type) && !field.source.unique;
      if (cuttable) text = cutToBytes(text, columnWidth(field, this.document), this.encoding as string).trimEnd();
      else if (physical) progress.blocked = true;
    }
    if (!value || field.type === 'identifier') return text;
    const faithful = !fault?.physical && text !== '' && text === spelled;
    const readBack =
      faithful && !isUnread(owner, field.slot)
        ? this.readBack(value, text)
        : text && (valueIn(field.rule.read(text, '')) ?? text);
    if (readBack !== value) {
      progress.coarsened ??= [];
      progress.coarsened.push([owner, field.slot, readBack]);
    }
    return text;
  }

  private spell(subject: Subject, owner: Entity, value: string): string {
    const { field } = this;
    const { record } = subject;
    const { vocabulary } = this.document.format;
    if (field.type === 'identifier') return record.identifier;
    if (field.source.constant !== undefined) return field.source.constant;
    if (!field.term) {
      const derived = field.builtin ? builtinValue(field.builtin, subject, vocabulary) : '';
      return derived && (valueIn(field.rule.write(derived, '')) ?? derived);
    }
    if (this.ends && !value) {
      const dates = this.ends.map(({ slot }) => record.values[slot]);
      return dates.every(Boolean) ? (valueIn(field.rule.write(dates.join('-'), '')) ?? '') : '';
    }
    if (!value) return (record.raw[vocabulary.roles.identifier.slot] && field.source.blank) || '';
    // A value that could not be read is kept as it was, unless the target would give it a meaning.
    if (isUnread(owner, field.slot))
      return field.type === 'code' && valueIn(field.rule.read(value, '')) !== undefined ? '' : value;
    const year = record.values[vocabulary.roles.year.slot] || record.values[vocabulary.roles.date.slot]?.slice(0, 4);
    const written = field.rule.write(value, year as string);
    if (typeof written === 'string') return written;
    this.report(record, written.finding as Finding, value);
    return value;
  }

  private reportBlank(record: ArchiveRecord, owner: Entity): void {
    const { required, standIns, type, slot, term, builtin } = this.field;
    // The 档号's own findings say which part is lacking.
    if (!required || type === 'identifier' || isUnread(owner, slot)) return;
    const { roles } = this.document.format.vocabulary;
    const explained = [
      ...standIns,
      ...(term?.source.part && isUnread(record, roles.identifier.slot) ? [roles.identifier] : []),
    ];
    if (explained.some((other) => typeof other !== 'string' && isFaulty(record, other.name))) return;
    // Without its files, what is worked out from them is no news either.
    const fromFiles =
      !term || term.scope === 'file' || standIns.some((other) => typeof other === 'string' && other !== '$uuid');
    if (fromFiles && record.findings.some(({ code }) => code.startsWith('file.') && code !== 'file.role-missing'))
      return;
    const severity = required === 'warn' ? 'warning' : undefined;
    if (builtin === '$format')
      this.report(record, { code: 'file.no-extension', severity }, (owner as ContentFile).name);
    else this.report(record, { code: 'field.missing', severity }, undefined);
  }

  private report(record: ArchiveRecord, finding: Finding, value: string | undefined): void {
    addFinding(record, {
      ...finding,
      field: this.field.title,
      as: this.field.name,
      value,
      clause: finding.clause ?? this.field.source.clause,
    });
  }
}
