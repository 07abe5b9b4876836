import { dirname, join } from 'node:path';
import type { Finding } from '../../findings/finding.js';
import type { Document, Format } from '../../mapping/format.js';
import type { XsdQueue } from '../../mapping/xsd/queue.js';
import type { Values } from '../../record/record.js';
import { Inventory } from '../../report/inventory.js';
import { makeFolder, rename } from '../../storage/disk/file-operations.js';
import { detach } from '../../values/text.js';
import { CatalogueFile } from '../documents/catalogue-file.js';
import type { Encoder } from '../documents/encoder.js';
import type { Destination } from '../folder/destination.js';
import type { Projection } from '../projection/projection.js';
import { CatalogueCheck } from './catalogue-check.js';
import { CommonValues } from './common-values.js';
import {
  catalogueOf,
  checkDescribed,
  describedSlots,
  entryPath,
  type Family,
  type Grouping,
  listedFamilies,
  namingValues,
  type Output,
  writtenOf,
} from './output.js';

const MOST_BUFFERS = 400;

/** One catalogue of one deliverable. */
interface Listing {
  check: CatalogueCheck;
  file: CatalogueFile;
  records: number;
  /** This batch's families. */
  waiting: Family[];
}

interface Group {
  values: Values;
  listings: Map<Document, Listing>;
  inventory: Inventory;
  common: CommonValues;
}

/** Catalogues without content: one deliverable for each group, filled from input in any order. */
export class CatalogueOutput implements Output {
  private readonly groups = new Map<string, Group>();
  private readonly checks: Map<Document, CatalogueCheck>;
  /** Of the catalogues that have a header. */
  private readonly describing: Encoder[];
  private readonly buffering = new Set<CatalogueFile>();
  private touched: Listing[] = [];
  private wanted = true;

  constructor(
    private readonly format: Format,
    encoders: ReadonlyMap<Document, Encoder>,
    private readonly grouping: Grouping,
    xsd: XsdQueue,
    private readonly tempFile: () => string,
  ) {
    this.checks = new Map([...encoders].map(([document, encoder]) => [document, new CatalogueCheck(encoder, xsd)]));
    this.describing = [...encoders.values()].filter(({ description }) => description);
  }

  private listing({ listings, values }: Group, document: Document): Listing {
    let listing = listings.get(document);
    if (!listing) {
      const check = this.checks.get(document) as CatalogueCheck;
      const file = new CatalogueFile(check.encoder, this.tempFile(), values, this.tempFile);
      listing = { check, file, records: 0, waiting: [] };
      listings.set(document, listing);
    }
    return listing;
  }

  add(family: Family): Finding | undefined {
    const refusal = this.describing.length ? checkDescribed(family, this.describing) : undefined;
    if (refusal || !this.wanted) return refusal;
    const { record } = family[0] as Projection;
    const key = this.grouping.keyOfRecord(record);
    let group = this.groups.get(key);
    if (!group) {
      const values = namingValues(record, this.format).map(detach);
      const common = new CommonValues(this.format.vocabulary, describedSlots(this.describing));
      group = { values, listings: new Map(), inventory: new Inventory(this.format), common };
      this.groups.set(detach(key), group);
    }
    for (const listed of listedFamilies(family)) {
      const listing = this.listing(group, catalogueOf(listed[0] as Projection));
      if (listing.waiting.push(listed) === 1) this.touched.push(listing);
      for (const member of listed) listing.file.count(member.record.scheme);
    }
    for (const member of family) {
      group.inventory.add(member.record, false);
      group.common.add(member.record);
    }
    return undefined;
  }

  async waitForChecks(): Promise<void> {
    for (const listing of this.touched) {
      const { check, file, waiting } = listing;
      const { encoder } = check;
      const families = waiting.map((family) => family.map((member) => writtenOf(member, encoder.document)));
      for (const family of families) {
        encoder.number(family, listing.records + 1);
        listing.records += family.length;
      }
      const bytes = encoder.encode(families);
      check.add(bytes, waiting);
      file.append(encoder.stored(bytes));
      this.buffering.add(file);
      listing.waiting = [];
    }
    this.touched = [];
    if (this.buffering.size > MOST_BUFFERS) {
      for (const file of this.buffering) file.releaseBuffer();
      this.buffering.clear();
    }
    for (const check of this.checks.values()) await check.waitForChecks();
  }

  stopCollecting(): void {
    this.wanted = false;
  }

  async finishChecks(): Promise<void> {
    for (const check of this.checks.values()) await check.finishChecks();
  }

  /** A package's catalogues keep their places in a folder of the package's name. */
  private async stage(group: Group, name: string): Promise<[staged: string, bytes: number]> {
    const { layout, catalogue } = this.format;
    if (!layout) {
      const { file } = this.listing(group, catalogue);
      return [file.path, await file.finish(name, group.common.values)];
    }
    const staged = this.tempFile();
    let bytes = 0;
    for (const { path, document, optional } of layout.catalogues) {
      if (optional && !group.listings.has(document as Document)) continue;
      const { file } = this.listing(group, document as Document);
      bytes += await file.finish(name, group.common.values);
      const place = join(staged, entryPath(path, group.values));
      makeFolder(dirname(place));
      rename(file.path, place);
    }
    return [staged, bytes];
  }

  async publish(destination: Destination): Promise<void> {
    const groups = [...this.groups].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, group]) => group);
    const names = groups.map(({ values }) => destination.claim(this.grouping.candidates(values), ['']));
    for (const [at, group] of groups.entries()) {
      const name = names[at] as string;
      if (destination.has(name)) continue;
      const [staged, bytes] = await this.stage(group, name);
      destination.publish(staged, group.inventory.describe(name, bytes));
    }
  }
}
