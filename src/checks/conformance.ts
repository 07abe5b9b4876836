import { definitionOf, type Finding } from '../findings/finding.js';
import { isUnclaimed } from '../mapping/fields.js';
import type { Document, Field, FieldList, Format } from '../mapping/format.js';
import { type Pattern, tidyIdentifier } from '../mapping/identifiers.js';
import type { Cells } from '../mapping/rows/cells.js';
import { patternOf } from '../mapping/xsd/facets.js';
import { placeOfCell } from '../read/normalise/interpret.js';
import type { Part, SourceItem } from '../read/source.js';
import { pathSegments, splitName } from '../record/file-names.js';
import { type ArchiveRecord, addFinding, isUnread } from '../record/record.js';
import { valueIn } from '../values/outcome.js';
import { fillTemplate, showTemplate } from '../values/template.js';
import { fold } from '../values/text.js';
import { CellCheck } from './cell.js';
import { hasUnknownPart } from './dates.js';
import { shapeCheck } from './shapes.js';

const FIELD_RULES = ['fields', 'identifiers', 'schema', 'dates'];
const sameDots = (text: string): string => text.replace(/\s*[.·•]\s*/g, '.');

/** Holds a record, as it is spelled, to the rules of its own format. Nothing is derived or forgiven. */
export class Conformance {
  private readonly checks = new Map<Field, CellCheck>();

  check(record: ArchiveRecord, item: SourceItem): void {
    for (const part of item.parts) {
      const { document } = part;
      if (document.format.neutral) continue;
      if (!document.format.writable) {
        checkRequired(record, part);
        continue;
      }
      this.checkCells(record, part, part.table, part);
      for (const cells of part.events) this.checkCells(record, part, document.events as FieldList, cells);
      for (const cells of part.files) this.checkCells(record, part, document.files as FieldList, cells);
    }
  }

  private checkCells(record: ArchiveRecord, part: Part, list: FieldList, from: Cells): void {
    if (from.rulesOff) {
      skipRules(record, part, from);
      return;
    }
    const { document } = part;
    for (const [at, field] of list.fields.entries()) {
      if (isUnclaimed(field) || field.source.constant !== undefined) continue;
      const text = from.cells[at]?.trim();
      if (field.source.notesZeros && !text) checkZerosNoted(record, field, document);
      const fault = text
        ? (this.fault(record, field, text, document) ?? storedNameFault(field, text, list, from))
        : blankFault(field);
      if (!fault) continue;
      const { physical: _, ...finding } = fault as Finding & { physical?: unknown };
      addFinding(record, {
        ...finding,
        field: field.title,
        as: field.name,
        value: text,
        clause: finding.clause ?? field.source.clause,
        source: placeOfCell(part, from, at),
      });
    }
    // Tables may have further columns; an XML schema allows no further elements.
    for (const [name, value] of (document.syntax === 'xml' && !list.open && from.unclaimed) || []) {
      if (isExtra(name, document)) continue;
      addFinding(record, { code: 'field.unexpected', field: name, value, source: placeOfCell(part, from, -1) });
    }
  }

  private fault(record: ArchiveRecord, field: Field, text: string, document: Document): Finding | undefined {
    let check = this.checks.get(field);
    if (!check) {
      check = new CellCheck(field, document);
      this.checks.set(field, check);
    }
    const form =
      field.type === 'identifier' ? identifierFault(record, text, document) : formFault(record, field, text, document);
    const spelledOut = field.term?.source.spelledOut;
    // The column has the name, and the 档号 the code.
    if (
      spelledOut &&
      record.raw[document.format.vocabulary.term(spelledOut).slot] === text &&
      record.values[field.slot] !== text
    )
      return (
        check.fault(text) ?? shapeCheck(document.format.source.values?.[spelledOut]?.shapes ?? [])(text) ?? undefined
      );
    if (form?.code === 'value.form' || check.isPlainlyFine(text)) return form;
    return check.fault(text) ?? form;
  }
}

/** What was carried from an optional object is named after the object. */
function isExtra(name: string, { source }: Document): boolean {
  return Object.values(source.extras ?? {}).some((kinds) => kinds.includes(name.split('/')[0] as string));
}

function checkZerosNoted(record: ArchiveRecord, note: Field, { format }: Document): void {
  for (const name of Object.keys(note.source.notesZeros ?? {})) {
    const value = record.values[format.vocabulary.term(name).slot] as string;
    if (hasUnknownPart(value))
      addFinding(record, {
        code: 'date.unexplained',
        field: name,
        value,
        params: { note: note.title },
        clause: note.source.clause,
      });
  }
}

/** A file's stated name is the stored one, with or without its extension, or else the one that it is shown under. */
function storedNameFault(
  { builtin }: Field,
  text: string,
  { fields }: FieldList,
  { cells }: Cells,
): Finding | undefined {
  if (builtin !== '$stem') return undefined;
  const actual = pathSegments(cells[fields.findIndex((field) => field.builtin === '$path')] ?? '').at(-1);
  if (!actual) return undefined;
  const shown = fields.some((field, at) => field.term?.scope === 'file' && cells[at]?.trim() === text);
  const stored = [actual, splitName(actual).stem].some((name) => tidyIdentifier(name) === tidyIdentifier(text));
  return shown || stored ? undefined : { code: 'file.other-name', params: { actual } };
}

/** The 档号 with its zeros as `text` has them, in the parts where the format leaves them free. */
function withOwnZeros(pattern: Pattern, text: string, { values }: ArchiveRecord, format: Format): string {
  const spelled = pattern.split(tidyIdentifier(text));
  let next = 0;
  return fillTemplate(pattern.template, () => {
    const own = spelled?.[next];
    const { term, rule } = pattern.parts[next++] as Pattern['parts'][number];
    const value = values[term.slot] as string;
    const written = value && (valueIn(rule.write(value, '')) ?? '');
    const free = format.source.values?.[term.name]?.unpadded === 'everywhere';
    return free && own && written.endsWith(own) ? own : written;
  });
}

/** A format that is only read has no spellings to keep, but may require fields. */
function checkRequired(record: ArchiveRecord, part: Part): void {
  for (const [at, field] of part.table.fields.entries()) {
    const fault = field.required && !part.cells[at]?.trim() && blankFault(field);
    if (fault) addFinding(record, { ...fault, field: field.title, as: field.name, clause: field.source.clause });
  }
}

function blankFault({ required }: Field): Finding | undefined {
  return required ? { code: 'field.missing', severity: required === 'warn' ? 'warning' : undefined } : undefined;
}

function identifierFault(record: ArchiveRecord, text: string, { format }: Document): Finding | undefined {
  const { own } = format.identifiers;
  if (format.identifiers.asTyped || isUnread(record, format.vocabulary.roles.identifier.slot)) return undefined;
  const pattern = own.get(record.scheme) ?? [...own.values()][0];
  if (!pattern || pattern.parts.some(({ term }) => isUnread(record, term.slot))) return undefined;
  const expected = pattern.render(record.values, true);
  if (expected === text) return undefined;
  if (typeof expected !== 'string') return { code: 'value.form', params: { expected: showTemplate(pattern.text) } };
  if (withOwnZeros(pattern, text, record, format) === text) return undefined;
  return { code: sameDots(expected) === sameDots(text) ? 'value.untidy' : 'value.form', params: { expected } };
}

function formFault(record: ArchiveRecord, field: Field, text: string, { format }: Document): Finding | undefined {
  const { type, rule, source, term } = field;
  if ((type === 'text' && !rule.mayCoarsen) || (type === 'token' && term?.scope === 'file')) return undefined;
  const year = record.values[format.vocabulary.roles.year.slot] as string;
  const first = rule.read(text, '');
  const value = valueIn(first) ?? valueIn(rule.read(text, year));
  // The interpreter has reported a field's unreadable value, but it does not read builtins.
  if (value === undefined) return term || typeof first === 'string' ? undefined : first.finding;
  const written = value ? rule.write(value, year) : source.blank;
  if (typeof written === 'object') return written.finding;
  if (written === text || source.accept?.some((spelling) => spelling === text)) return undefined;
  const params = { expected: written ?? '' };
  if (rule.isRegular?.(text)) return undefined;
  if (source.dateAlone && /^\d{8}$/.test(text)) return undefined;
  // What a list accepts is other separators.
  if (type === 'list' && source.accept?.some((other) => text.replaceAll(other, source.join ?? '') === written))
    return undefined;
  if (type === 'text' || type === 'list' || type === 'reference' || type === 'token')
    return { code: 'value.untidy', params };
  const pattern = patternOf(field, format);
  if (!pattern || !new RegExp(`^(?:${pattern})$`).test(text)) return { code: 'value.form', params };
  const onlyZeros = type === 'integer' && (source.unpadded || !source.width);
  return onlyZeros || fold(text) === fold(params.expected) ? undefined : { code: 'value.untidy', params };
}

function skipRules(record: ArchiveRecord, part: Part, from: Cells): void {
  const isOwn = ({ source }: Finding): boolean =>
    source?.line ? (from.lines?.includes(source.line) ?? false) : from === part;
  const isRule = ({ code }: Finding): boolean =>
    FIELD_RULES.includes(definitionOf(code).check ?? '') && code !== 'field.rules-off';
  record.findings = record.findings.filter((finding) => !isRule(finding) || !isOwn(finding));
  if (!record.findings.some(({ code }) => code === 'field.rules-off')) {
    addFinding(record, { code: 'field.rules-off', source: placeOfCell(part, from, -1) });
  }
}
