import { Worker } from 'node:worker_threads';
import { stopThread } from '../../storage/stop-thread.js';

export interface XsdRequest {
  schema: number;
  /** Sent with a schema's first request. */
  xsd: string | undefined;
  /** Several documents end to end. */
  bytes: Uint8Array;
  ends: number[];
  /** An expression for each record's first line, in a document that we wrote. Null for input, where every space counts. */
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

/** Starting libxml2 is most of a small job, so a program that runs many jobs gets the same thread again. */
const SPARE_MILLISECONDS = 5000;
let spare: { thread: XsdThread; timer: NodeJS.Timeout } | undefined;

/** libxml2 on a thread of its own, which answers in the order that it was asked. */
export class XsdThread {
  private readonly worker = new Worker(new URL('./worker.js', import.meta.url), {
    resourceLimits: { maxYoungGenerationSizeMb: 4 },
    execArgv: [],
  });
  /** The number by which the thread knows each XSD. */
  private readonly schemas = new Map<string, number>();
  private readonly waiting: ((reply: XsdReply) => void)[] = [];
  /** At first, the message that the thread has loaded. */
  private lastReply = new Promise<XsdReply>((settle) => this.waiting.push(settle));
  private failure: string | undefined;

  private constructor() {
    this.worker.on('message', (reply: XsdReply) => this.waiting.shift()?.(reply));
    this.worker.on('error', ({ message }: Error) => {
      this.failure = message;
      for (const settle of this.waiting.splice(0)) settle({ failure: message });
    });
  }

  static take(): XsdThread {
    if (!spare) return new XsdThread();
    const { thread, timer } = spare;
    spare = undefined;
    clearTimeout(timer);
    thread.worker.ref();
    return thread;
  }

  ask(xsd: string, documents: Pick<XsdRequest, 'bytes' | 'ends' | 'recordMark'>): Promise<XsdReply> {
    if (this.failure) return Promise.resolve({ failure: this.failure });
    const known = this.schemas.get(xsd);
    const request: XsdRequest = {
      ...documents,
      schema: known ?? this.schemas.size,
      xsd: known === undefined ? xsd : undefined,
    };
    this.schemas.set(xsd, request.schema);
    this.lastReply = new Promise((settle) => this.waiting.push(settle));
    this.worker.postMessage(request, [documents.bytes.buffer as ArrayBuffer]);
    return this.lastReply;
  }

  /** A spare thread does not keep the process alive. */
  async giveBack(): Promise<void> {
    const reply = await this.lastReply;
    if (spare || this.failure || 'failure' in reply) return stopThread(this.worker);
    this.worker.unref();
    const stop = (): void => {
      spare = undefined;
      void stopThread(this.worker);
    };
    spare = { thread: this, timer: setTimeout(stop, SPARE_MILLISECONDS).unref() };
  }
}
