import { definitionOf, type Reporter } from '../../findings/finding.js';
import type { Document } from '../../mapping/format.js';
import type { Row } from '../../mapping/rows/cells.js';
import { type Address, XsdQueue } from '../../mapping/xsd/queue.js';
import type { XsdValidator } from '../../mapping/xsd/validator.js';
import type { Part } from '../../read/source.js';
import { type ArchiveRecord, isError, type Values } from '../../record/record.js';
import type { SourceFile } from '../../record/source-file.js';
import { XmlWriter } from '../../write/documents/xml-writer.js';

/** The XSD would repeat the errors of these checks. */
const ECHOED = ['fields', 'identifiers', 'schema', 'readable'];
const BATCH_RECORDS = 200;

interface Waiting {
  writer: XmlWriter;
  /** Of the first record, for the root's attributes. */
  values: Values;
  documents: Buffer[];
  addresses: Address[];
}

/** Sees each batch of documents that goes to the XSD. */
export type DocumentListener = (document: Document, xml: Buffer) => void;

const isList = (document: Document): boolean => document === document.format.catalogue && document.path.length > 1;

/**
 * Holds XML input to its XSD. The values go as they were spelled, under the format's own names and in its order,
 * so that an accepted alias is no fault. A record that has errors already is left out: one fault, one finding.
 */
export class InputSchemaCheck {
  used = false;
  /** Some record was not checked. */
  leftOut = false;
  private readonly queue: XsdQueue;
  private readonly waiting = new Map<Document, Waiting>();

  constructor(
    private readonly validator: XsdValidator,
    private readonly report: Reporter,
    private readonly listener: DocumentListener | undefined,
  ) {
    this.queue = new XsdQueue(validator, report);
  }

  add(record: ArchiveRecord, parts: readonly Part[]): void {
    if (
      record.findings.some((finding) => isError(finding) && ECHOED.includes(definitionOf(finding.code).check ?? ''))
    ) {
      this.leftOut = true;
      return;
    }
    for (const part of parts) {
      const { document, place } = part;
      if (document.syntax !== 'xml' || place.line === undefined || part.rulesOff) continue;
      let waiting = this.waiting.get(document);
      if (!waiting) {
        const writer = new XmlWriter(document);
        waiting = { writer, values: record.values, documents: [], addresses: [] };
        this.waiting.set(document, waiting);
      }
      const row: Row = {
        ...part,
        events: part.events.filter((cells) => !cells.rulesOff),
        files: part.files.filter((cells) => !cells.rulesOff),
      };
      waiting.writer.add(row);
      if (!isList(document)) waiting.documents.push(waiting.writer.takeDocument(record.values));
      waiting.addresses.push({
        identifier: record.raw[document.format.vocabulary.roles.identifier.slot] as string,
        source: place,
      });
      if (waiting.addresses.length >= BATCH_RECORDS) this.send(document, waiting);
    }
  }

  private send(document: Document, waiting: Waiting): void {
    const { writer, values, documents, addresses } = waiting;
    if (addresses.length === 0) return;
    if (isList(document)) documents.push(writer.takeDocument(values));
    for (const xml of documents) this.listener?.(document, xml);
    if (isList(document)) this.queue.addBatch(document, documents, writer.recordMark, addresses);
    else this.queue.addEach(document, documents, addresses);
    Object.assign(waiting, { documents: [], addresses: [] });
    this.used = true;
  }

  /** A receiver may issue such a document with more in it, so a difference is only a warning. */
  async addFixed(file: SourceFile, document: Document): Promise<void> {
    const pieces: Buffer[] = [];
    for await (const piece of file.stream()) pieces.push(piece);
    const source = { file: file.name };
    const text = Buffer.concat(pieces).toString('latin1');
    if (text.replaceAll('\0', '').includes('<!ENTITY')) this.report({ code: 'xml.entities', source });
    // The embedded validator reads only Unicode.
    else if (!/encoding=["']gb/i.test(text.slice(0, 100))) {
      const [violation] = await this.validator.check(document, [pieces]);
      if (violation)
        this.report({ code: 'xsd.invalid', severity: 'warning', params: { detail: violation.message }, source });
      this.used = true;
    }
  }

  waitForChecks(): Promise<void> {
    return this.queue.waitForChecks();
  }

  finishChecks(): Promise<void> {
    for (const [document, waiting] of this.waiting) this.send(document, waiting);
    return this.queue.waitForChecks(0);
  }
}
