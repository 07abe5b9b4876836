import type { Projection } from '../projection/projector.js';
import { type ArchiveRecord, hasErrors } from '../record/record.js';
import type { Address, XsdQueue } from '../xsd/queue.js';
import type { Encoder } from './catalogue-file.js';
import type { Family } from './output.js';

const BATCH_BYTES = 400_000;

/** A record with errors is written only on request, and the XSD would only repeat them. */
export function addressOf(record: ArchiveRecord, faulty = hasErrors(record)): Address | undefined {
  return faulty ? undefined : { identifier: record.identifier, source: record.place };
}

/** Sends the very bytes of a catalogue's records to the XSD check, in batches under the catalogue's own root. */
export class CatalogueCheck {
  private pieces: Buffer[] = [];
  private addresses: (Address | undefined)[] = [];
  private bytes = 0;

  constructor(
    private readonly encoder: Encoder,
    private readonly queue: XsdQueue,
  ) {}

  add(bytes: Buffer, families: readonly Family[]): void {
    if (!this.encoder.xml) return;
    if (this.pieces.length === 0)
      this.pieces.push(this.encoder.head(((families[0] as Family)[0] as Projection).record.values, 0));
    this.pieces.push(bytes);
    this.bytes += bytes.length;
    for (const family of families) {
      this.addresses.push(
        addressOf(
          (family[0] as Projection).record,
          family.some(({ record }) => hasErrors(record)),
        ),
      );
    }
    if (this.bytes > BATCH_BYTES) this.send();
  }

  private send(): void {
    const { document, xml, tail } = this.encoder;
    if (!xml || this.pieces.length === 0) return;
    this.queue.addBatch(document, [...this.pieces, tail], xml.recordMark, this.addresses);
    this.pieces = [];
    this.addresses = [];
    this.bytes = 0;
  }

  settle(): Promise<void> {
    return this.queue.settle();
  }

  seal(): Promise<void> {
    this.send();
    return this.queue.settle(0);
  }
}
