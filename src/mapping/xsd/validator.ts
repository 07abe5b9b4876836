import { Fault } from '../../findings/finding.js';
import type { Document } from '../format.js';
import { generateXsd } from './generate.js';
import { XsdThread, type XsdViolation } from './thread.js';

/** Holds documents to their XSDs. libxml2 keeps a whole document in memory, so catalogues go to it in batches. */
export class XsdValidator {
  private thread: XsdThread | undefined;
  private readonly schemas = new Map<Document, string>();

  /** Starting early hides the thread's start-up behind other work. */
  start(): XsdThread {
    this.thread ??= XsdThread.take();
    return this.thread;
  }

  /** Each member of `documents` is the pieces of one XML document. */
  async check(
    document: Document,
    documents: readonly (readonly Uint8Array[])[],
    recordMark: string | null = '^<',
  ): Promise<XsdViolation[]> {
    const pieces = documents.flat();
    const bytes = Buffer.allocUnsafeSlow(pieces.reduce((sum, piece) => sum + piece.length, 0));
    let end = 0;
    const ends = documents.map((own) => {
      for (const piece of own) {
        bytes.set(piece, end);
        end += piece.length;
      }
      return end;
    });
    const xsd = this.schemas.get(document) ?? generateXsd(document);
    this.schemas.set(document, xsd);
    const reply = await this.start().ask(xsd, { bytes, ends, recordMark });
    if ('failure' in reply)
      throw new Fault({ code: 'xsd.failed', value: document.name, params: { detail: reply.failure } });
    return reply.violations;
  }

  async close(): Promise<void> {
    const { thread } = this;
    this.thread = undefined;
    await thread?.giveBack();
  }
}
