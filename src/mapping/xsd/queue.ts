import type { Place, Reporter } from '../../findings/finding.js';
import type { Document } from '../format.js';
import type { XsdValidator } from './validator.js';

/** Enough to keep the thread busy, few enough to keep memory flat. */
const MOST_IN_FLIGHT = 6;

/** What a violation is reported against. A record without one is known to be faulty, and is not reported again. */
export interface Address {
  identifier: string;
  source: Place;
}

/** Keeps XSD checks running beside the pipeline, with back-pressure, and reports in the order of submission. */
export class XsdQueue {
  private readonly pending: Promise<() => void>[] = [];

  constructor(
    private readonly validator: XsdValidator,
    private readonly report: Reporter,
  ) {}

  /** One document that holds these records. */
  addBatch(
    document: Document,
    pieces: readonly Uint8Array[],
    mark: string,
    records: readonly (Address | undefined)[],
  ): void {
    this.add(this.validator.check(document, [pieces], mark), ({ record }) => records[record]);
  }

  /** A document for each of these records. */
  addEach(document: Document, documents: readonly Uint8Array[], records: readonly (Address | undefined)[]): void {
    const checking = this.validator.check(
      document,
      documents.map((bytes) => [bytes]),
    );
    this.add(checking, (violation) => records[violation.document]);
  }

  private add(
    checking: ReturnType<XsdValidator['check']>,
    locate: (violation: { document: number; record: number }) => Address | undefined,
  ): void {
    const outcome = checking.then(
      (violations) => () => {
        for (const found of violations) {
          const address = locate(found);
          if (address) this.report({ code: 'xsd.invalid', params: { detail: found.message }, ...address });
        }
      },
      (error) => () => {
        throw error;
      },
    );
    this.pending.push(outcome);
  }

  async waitForChecks(allowed = MOST_IN_FLIGHT): Promise<void> {
    while (this.pending.length > allowed) (await this.pending.shift())?.();
  }
}
