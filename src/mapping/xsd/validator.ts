import { Worker } from 'node:worker_threads';
import { Fault } from '../../findings/finding.js';
import { stopThread } from '../../storage/stop-thread.js';
import type { Document } from '../format.js';
import { generateXsd } from './generate.js';

export interface XsdRequest {
  schema: number;
  /** Sent with a schema's first request. */
  xsd: string | undefined;
  /** Several documents end to end. */
  bytes: Uint8Array;
  ends: number[];
  /** What each record's line starts with, in a document that we wrote. Null for input, where every space counts. */
  recordMark: string | null;
}

export interface XsdViolation {
  document: number;
  /** Within its document. */
  record: number;
  line: number;
  message: string;
}

export type XsdReply = { violations: XsdViolation[] } | { failure: string };

/** libxml2 on a thread of its own. It holds a whole document in memory, so catalogues go to it in batches. */
export class XsdValidator {
  private worker: Worker | undefined;
  private readonly schemas = new Map<Document, number>();
  private readonly waiting: ((reply: XsdReply) => void)[] = [];

  /** Starting early hides the thread's start-up behind other work. */
  start(): Worker {
    if (!this.worker) {
      const resourceLimits = { maxYoungGenerationSizeMb: 4 };
      this.worker = new Worker(new URL('./worker.js', import.meta.url), { resourceLimits, execArgv: [] });
      this.worker.on('message', (reply: XsdReply) => this.waiting.shift()?.(reply));
      this.worker.on('error', (error: Error) => {
        for (const settle of this.waiting.splice(0)) settle({ failure: error.message });
        this.worker = undefined;
        this.schemas.clear();
      });
    }
    return this.worker;
  }

  /** Each member of `documents` is the pieces of one XML document. */
  async check(
    document: Document,
    documents: readonly (readonly Uint8Array[])[],
    recordMark: string | null = '\n<',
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
    const worker = this.start();
    const xsd = this.schemas.has(document) ? undefined : generateXsd(document);
    if (xsd) this.schemas.set(document, this.schemas.size);
    const request: XsdRequest = { schema: this.schemas.get(document) as number, xsd, bytes, ends, recordMark };
    const reply = await new Promise<XsdReply>((settle) => {
      this.waiting.push(settle);
      worker.postMessage(request, [bytes.buffer]);
    });
    if ('failure' in reply)
      throw new Fault({ code: 'xsd.failed', value: document.name, params: { detail: reply.failure } });
    return reply.violations;
  }

  async close(): Promise<void> {
    if (this.worker) await stopThread(this.worker);
  }
}
