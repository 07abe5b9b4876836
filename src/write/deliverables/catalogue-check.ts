import type { Address, XsdQueue } from '../../mapping/xsd/queue.js';
import { type ArchiveRecord, hasErrors } from '../../record/record.js';
import type { Encoder } from '../documents/encoder.js';
import type { Projection } from '../projection/projection.js';
import type { Family } from './output.js';

const BATCH_BYTES = 200_000;

/** A record with errors is written only on request, and the XSD would only repeat them. */
export function addressOf(record: ArchiveRecord, faulty = hasErrors(record)): Address | undefined {
  return faulty ? undefined : { identifier: record.identifier, source: record.place };
}

/** Sends the very bytes of a catalogue's records to the XSD check, in batches under the catalogue's own root. */
export class CatalogueCheck {
  private head: Buffer | undefined;
  private batch = Buffer.alloc(0);
  private addresses: (Address | undefined)[] = [];
  private length = 0;

  constructor(
    readonly encoder: Encoder,
    private readonly queue: XsdQueue,
  ) {}

  add(bytes: Buffer, families: readonly Family[]): void {
    const { encoder } = this;
    if (!encoder.xml) return;
    const { record: first } = (families[0] as Family)[0] as Projection;
    if (encoder.document.path.length === 1) {
      this.queue.addEach(encoder.document, [Buffer.concat([encoder.head(first.values, 0), bytes])], [addressOf(first)]);
      return;
    }
    if (this.length + bytes.length > this.batch.length) {
      this.send();
      if (bytes.length > this.batch.length) this.batch = Buffer.allocUnsafeSlow(Math.max(bytes.length, BATCH_BYTES));
    }
    this.head ??= encoder.head(first.values, 0);
    this.length += bytes.copy(this.batch, this.length);
    for (const family of families) {
      this.addresses.push(
        addressOf(
          (family[0] as Projection).record,
          family.some(({ record }) => hasErrors(record)),
        ),
      );
    }
  }

  private send(): void {
    const { document, xml, tail } = this.encoder;
    if (!xml || !this.head) return;
    this.queue.addBatch(
      document,
      [this.head, this.batch.subarray(0, this.length), tail],
      xml.recordMark,
      this.addresses,
    );
    this.head = undefined;
    this.addresses = [];
    this.length = 0;
  }

  waitForChecks(): Promise<void> {
    return this.queue.waitForChecks();
  }

  finishChecks(): Promise<void> {
    this.send();
    return this.queue.waitForChecks(0);
  }
}
