import { mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Format } from '../../mapping/format.js';
import type { XsdQueue } from '../../mapping/xsd/queue.js';
import type { Values } from '../../record/record.js';
import { Inventory } from '../../report/inventory.js';
import { rename } from '../../storage/disk/file-operations.js';
import { attempt } from '../../storage/disk/io-fault.js';
import { detach } from '../../values/text.js';
import { CatalogueFile, type Encoder, type Written } from '../documents/catalogue-file.js';
import type { Destination } from '../folder/destination.js';
import type { Projection } from '../projection/projection.js';
import { CatalogueCheck } from './catalogue-check.js';
import { entryPath, type Family, type Grouping, type Output, writtenOf } from './output.js';

const MOST_BUFFERS = 400;

interface Group {
  values: Values;
  file: CatalogueFile;
  inventory: Inventory;
  /** This batch's families. */
  waiting: Family[];
}

/** Catalogues without content: one file for each group, filled from input in any order. */
export class CatalogueOutput implements Output {
  private readonly format: Format;
  private readonly groups = new Map<string, Group>();
  private readonly check: CatalogueCheck;
  private readonly buffering = new Set<CatalogueFile>();
  private touched: Group[] = [];
  private wanted = true;

  constructor(
    private readonly encoder: Encoder,
    private readonly grouping: Grouping,
    xsd: XsdQueue,
    private readonly tempFile: () => string,
  ) {
    this.format = encoder.document.format;
    this.check = new CatalogueCheck(encoder, xsd);
  }

  add(family: Family): undefined {
    if (!this.wanted) return;
    const { record } = family[0] as Projection;
    const key = this.grouping.keyOf(record.values);
    let group = this.groups.get(key);
    if (!group) {
      const values = record.values.map(detach);
      const file = new CatalogueFile(this.encoder, this.tempFile(), values, this.tempFile);
      group = { values, file, inventory: new Inventory(this.format), waiting: [] };
      this.groups.set(detach(key), group);
    }
    if (group.waiting.push(family) === 1) this.touched.push(group);
    for (const member of family) group.inventory.add(member.record, false);
  }

  async waitForChecks(): Promise<void> {
    const written = (family: Family): Written[] => family.map((member) => writtenOf(member, 0, this.format));
    for (const group of this.touched) {
      const bytes = this.encoder.encode(group.waiting.map(written));
      this.check.add(bytes, group.waiting);
      group.file.append(bytes);
      this.buffering.add(group.file);
      group.waiting = [];
    }
    this.touched = [];
    if (this.buffering.size > MOST_BUFFERS) {
      for (const file of this.buffering) file.rest();
      this.buffering.clear();
    }
    await this.check.waitForChecks();
  }

  stopCollecting(): void {
    this.wanted = false;
  }

  finishChecks(): Promise<void> {
    return this.check.finishChecks();
  }

  async publish(destination: Destination): Promise<void> {
    const { layout } = this.format;
    const groups = [...this.groups].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, group]) => group);
    const names = groups.map(({ values }) => destination.claim(this.grouping.candidates(values), ['']));
    for (const [at, { values, file, inventory }] of groups.entries()) {
      const name = names[at] as string;
      if (destination.has(name)) continue;
      const bytes = await file.finish();
      let staged = file.path;
      if (layout) {
        staged = this.tempFile();
        const place = join(staged, entryPath(layout.catalogue.path, values));
        attempt(place, () => {
          mkdirSync(dirname(place), { recursive: true });
          rename(file.path, place);
        });
      }
      destination.publish(staged, inventory.describe(name, bytes));
    }
  }
}
