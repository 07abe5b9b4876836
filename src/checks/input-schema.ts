import { definitionOf, type Finding, type Reporter } from '../findings/finding.js';
import type { Document } from '../mapping/format.js';
import type { XsdViolation } from '../mapping/xsd/thread.js';
import type { XsdValidator } from '../mapping/xsd/validator.js';
import type { RecordElement, XmlExcerpt } from '../read/documents/xml-source.js';
import type { Part } from '../read/source.js';
import { type ArchiveRecord, isError } from '../record/record.js';
import type { SourceFile } from '../record/source-file.js';
import { encodingNamed, isGb } from '../syntax/encoding/codecs.js';
import { firstBeyondLabel } from '../syntax/encoding/repertoire.js';
import { readFixedText } from './field-lists.js';

/** The XSD would repeat the errors of these checks. */
const ECHOED = ['fields', 'identifiers', 'schema', 'readable'];
/** Small documents go to the validator's thread together. */
const REQUEST_CHARACTERS = 1 << 17;
/** Enough to keep that thread busy, few enough to keep memory flat. */
const USUALLY_IN_FLIGHT = 4;
const MOST_IN_FLIGHT = 64;
const DECLARED_ENCODING = /^(\s*<\?xml[^>]*?\sencoding\s*=\s*["'])([^"']*)/;
/** libxml2's words for a value that misses its pattern. */
const BAD_VALUE = /\[facet 'pattern'\] The value '([\s\S]*)' is not accepted/;

/** Sees each document that went to the XSD, and the verdict. */
export type DocumentListener = (document: Document, xml: string, accepted: boolean) => void;

/** What the engine made of a record. */
interface Judged {
  identifier: string;
  remarks: 'none' | 'warnings' | 'errors';
}

/** The validator is given UTF-8, whatever the file was in. */
const asUtf8 = (xml: string): Buffer => Buffer.from(xml.replace(DECLARED_ENCODING, '$1UTF-8'));

/** Other parsers believe the declaration, where we go by the bytes. */
function misdeclaration({
  xml,
  encoding,
}: Pick<XmlExcerpt, 'xml' | 'encoding'>): Pick<XsdViolation, 'line' | 'message'> | undefined {
  const family = (name: string): string => (isGb(name) ? 'gb' : name.replace(/[lb]e$/, ''));
  const label = DECLARED_ENCODING.exec(xml)?.[2];
  if (label === undefined ? !/^utf-(8|16)/.test(encoding) : family(encodingNamed(label) ?? '') !== family(encoding))
    return { line: 1, message: `encoding="${label ?? 'UTF-8'}" ≠ ${encoding}` };
  const character = label && firstBeyondLabel(xml, label);
  if (!character) return undefined;
  const line = xml.slice(0, xml.indexOf(character)).split(/\r\n?|\n/).length;
  return { line, message: `${character} ∉ encoding="${label}"` };
}

/**
 * Holds XML input to its XSD, as it is spelled. The standards publish no XSD, so order, names and spacing are the
 * mapping's assumptions, and a departure is a warning. An error that the engine has found is not reported again.
 */
export class InputSchemaCheck {
  used = false;
  /** Something was refused and not reported here. The check has then not passed. */
  leftOut = false;
  /** A part of a file could not be shown to the XSD. */
  tooLarge = false;
  private readonly judged = new WeakMap<Part, Judged>();
  private readonly waiting = new Map<Document, { excerpts: XmlExcerpt[]; size: number }>();
  private readonly pending: { last: Part | undefined; outcome: Promise<() => void> }[] = [];
  /** Every batch of a file repeats its root. */
  private lastOutsideRecords = '';

  constructor(
    private readonly validator: XsdValidator,
    private readonly report: Reporter,
    private readonly listener: DocumentListener | undefined,
  ) {}

  /** Undefined stands for a part of a file that was too large to check. */
  readonly addExcerpt = (excerpt: XmlExcerpt | undefined): void => {
    if (!excerpt) {
      this.tooLarge = true;
      return;
    }
    const waiting = this.waiting.get(excerpt.document) ?? { excerpts: [], size: 0 };
    this.waiting.set(excerpt.document, waiting);
    waiting.excerpts.push(excerpt);
    waiting.size += excerpt.xml.length;
    if (waiting.size >= REQUEST_CHARACTERS) this.send(excerpt.document, waiting.excerpts);
  };

  /** Notes what the engine found in a record, which was read from these parts. */
  add(record: ArchiveRecord, parts: readonly Part[]): void {
    if (!parts.some(({ document }) => document.syntax === 'xml')) return;
    const echoed = record.findings.filter(({ code }) => ECHOED.includes(definitionOf(code).check ?? ''));
    const judged: Judged = {
      identifier: record.raw[(parts[0] as Part).document.format.vocabulary.roles.identifier.slot] as string,
      remarks: echoed.some(isError) ? 'errors' : echoed.length ? 'warnings' : 'none',
    };
    for (const part of parts) this.judged.set(part, judged);
  }

  private send(document: Document, excerpts: XmlExcerpt[]): void {
    this.waiting.delete(document);
    this.used = true;
    const checking = this.validator.check(
      document,
      excerpts.map(({ xml }) => [asUtf8(xml)]),
      null,
    );
    const outcome = checking.then(
      (violations) => () => {
        for (const [index, excerpt] of excerpts.entries())
          this.conclude(
            excerpt,
            violations.filter((violation) => violation.document === index),
          );
      },
      (error) => () => {
        throw error;
      },
    );
    const last = excerpts.at(-1)?.spans.findLast(({ record }) => record?.parts.length);
    this.pending.push({ last: last?.record?.parts.at(-1), outcome });
  }

  private conclude(excerpt: XmlExcerpt, violations: XsdViolation[]): void {
    const { document, file, xml, spans } = excerpt;
    const misdeclared = misdeclaration(excerpt);
    if (!misdeclared) this.listener?.(document, xml, violations.length === 0);
    const told = new Set<unknown>();
    for (const { line, message } of misdeclared ? [misdeclared, ...violations] : violations) {
      const span = spans.findLast((each) => each.line <= line) ?? { line: 1, fileLine: 1, record: undefined };
      const source = { file, line: span.fileLine + Math.max(line - span.line, 0) };
      const part = span.record?.parts.findLast(({ place }, at) => at === 0 || (place.line ?? 0) <= source.line);
      // The first violation in a record is enough: the others are mostly its echoes.
      if (told.has(part ?? span)) continue;
      told.add(part ?? span);
      if (!span.record) {
        if (this.lastOutsideRecords === file + message) continue;
        this.lastOutsideRecords = file + message;
      }
      const judged = part && this.judged.get(part);
      const code = this.codeFor(message, span.record, judged);
      // A date's pattern runs to several lines, and tells a reader nothing.
      const detail = message.replace(/( by the pattern) '.{60,}'/, '$1');
      if (code) this.report({ code, params: { detail }, identifier: judged?.identifier, source });
      else this.leftOut = true;
    }
  }

  private codeFor(message: string, element?: RecordElement, judged?: Judged): Finding['code'] | undefined {
    if (element?.refused || judged?.remarks === 'errors') return undefined;
    // On one line, the records nested in an element cannot be told apart.
    const [first, ...nested] = element?.parts ?? [];
    if (nested.some((part) => part.place.line === first?.place.line && this.judged.get(part)?.remarks === 'errors'))
      return undefined;
    if (element && !first) return message.includes('Missing child') ? 'xsd.invalid' : 'xsd.departure';
    const value = BAD_VALUE.exec(message)?.[1];
    // The engine trims values. What it passed and the XSD still refuses shows that a mapping's pattern reads two ways.
    const isRule = judged?.remarks === 'none' && !!value && value === value.trim();
    return isRule ? 'xsd.invalid' : 'xsd.departure';
  }

  /** A receiver may issue such a document with more in it, so a difference is only a warning. */
  async addFixed(file: SourceFile, document: Document): Promise<void> {
    const { xml, encoding } = await readFixedText(file);
    const source = { file: file.name };
    if (xml.includes('<!ENTITY')) return this.report({ code: 'xml.entities', source });
    const [violation] = await this.validator.check(document, [[asUtf8(xml)]], null);
    const detail = (misdeclaration({ xml, encoding }) ?? violation)?.message;
    if (detail) this.report({ code: 'xsd.invalid', severity: 'warning', params: { detail }, source });
    if (violation || !detail) this.listener?.(document, xml, !violation);
    this.used = true;
  }

  /** Text is read ahead of the engine, so a verdict waits until its records have been judged. */
  async waitForChecks(): Promise<void> {
    for (const { pending } = this; pending.length > USUALLY_IN_FLIGHT; ) {
      const last = pending[0]?.last;
      if (last && !this.judged.has(last) && pending.length <= MOST_IN_FLIGHT) return;
      (await pending.shift()?.outcome)?.();
    }
  }

  async finishChecks(): Promise<void> {
    for (const [document, { excerpts }] of this.waiting) this.send(document, excerpts);
    for (const { outcome } of this.pending.splice(0)) (await outcome)();
  }
}
