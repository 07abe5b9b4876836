import { hash } from 'node:crypto';
import { rmSync, writeFileSync } from 'node:fs';
import { folderDigest, type Member } from '../../content/folder-digest.js';
import type { ContentPool } from '../../content/pool.js';
import type { Format, Layout, LayoutEntry, Table } from '../../mapping/format.js';
import { renderKeyValues } from '../../mapping/rows/key-value.js';
import type { DigestAlgorithm } from '../../mapping/source/mapping.js';
import type { ContentFacts, Location } from '../../record/content.js';
import type { Values } from '../../record/record.js';
import { type Counted, Inventory } from '../../report/inventory.js';
import { FolderSink } from '../../storage/disk/folder-sink.js';
import { attempt } from '../../storage/disk/io-fault.js';
import type { Sink } from '../../storage/sink.js';
import { ZipSink } from '../../storage/zip/sink.js';
import type { Recipe } from '../../values/digest.js';
import { CatalogueFile, type Encoder } from '../documents/catalogue-file.js';
import { describeCell } from '../documents/description.js';
import type { Destination } from '../folder/destination.js';
import { entryPath } from './output.js';

const FILES_AT_ONCE = 400;

/** An item's folder, ready to be packed. Plain data, so that it can wait in a spool. */
export interface PackedItem {
  folder: string;
  /** The bytes as Latin-1 text. */
  documents: [path: string, bytes: string][];
  files: { path: string; location: Location; size: number; crc32: number; md5: string }[];
}

export interface PackSettings {
  format: Format;
  catalogue: Encoder;
  zip: boolean;
  digest: DigestAlgorithm | undefined;
  /** The bytes of the documents that are the same in every package. */
  fixed: ReadonlyMap<LayoutEntry, Buffer>;
  pool: ContentPool;
  tempFile: () => string;
}

/** One package being written. */
export class PackageWriter {
  private readonly layout: Layout;
  private readonly recipe: Recipe;
  private readonly staged: string;
  private readonly sink: Sink;
  private readonly catalogue: CatalogueFile;
  private readonly inventory: Inventory;
  private readonly members: Member[] = [];
  private readonly top: string;
  private bytes = 0;
  private queued = 0;
  private copying: Promise<void> = Promise.resolve();

  constructor(
    private readonly settings: PackSettings,
    private readonly name: string,
    private readonly values: Values,
  ) {
    const { format, catalogue, zip, pool, tempFile } = settings;
    this.layout = format.layout as Layout;
    this.recipe = this.layout.source.recipes?.[0] ?? 'joined-digests';
    this.staged = tempFile();
    this.sink = zip ? new ZipSink(this.staged, pool, catalogue.now) : new FolderSink(this.staged, pool);
    this.top = zip ? `${name}/` : '';
    this.catalogue = new CatalogueFile(catalogue, tempFile(), values, tempFile);
    this.inventory = new Inventory(format);
  }

  private addBytes(path: string, bytes: Buffer): void {
    let location: Location | undefined;
    if (this.recipe === 'joined-contents') {
      location = { path: this.settings.tempFile(), size: bytes.length };
      attempt(location.path, () => writeFileSync(location?.path as string, bytes));
    }
    this.sink.addBytes(this.top + path, bytes);
    this.members.push({ path, md5: hash('md5', bytes), location });
    this.bytes += bytes.length;
  }

  private addFile({ path, location, size, crc32, md5 }: PackedItem['files'][number]): void {
    this.sink.addFile(this.top + path, location, { size, crc32 });
    this.members.push({ path, md5, location: this.recipe === 'joined-contents' ? location : undefined });
    this.bytes += size;
  }

  private async addDigest(path: string, from: number): Promise<void> {
    this.addBytes(path, Buffer.from(await folderDigest(this.members.slice(from), this.recipe, this.settings.pool)));
  }

  async add(catalogue: Buffer, records: readonly Counted[], items: readonly PackedItem[]): Promise<void> {
    this.catalogue.append(catalogue);
    for (const record of records) this.inventory.add(record, true);
    const digest = this.layout.itemEntries.find((entry) => !entry.document);
    for (const { folder, documents, files } of items) {
      const from = this.members.length;
      for (const [path, bytes] of documents) this.addBytes(path, Buffer.from(bytes, 'latin1'));
      for (const file of files) this.addFile(file);
      if (digest) await this.addDigest(`${folder}/${digest.path.text}`, from);
      this.queued += files.length + 1;
    }
    if (this.queued < FILES_AT_ONCE) return;
    // One lot is copied while the next is prepared.
    await this.copying;
    this.queued = 0;
    this.copying = this.sink.drain();
    this.copying.catch(() => {});
  }

  private async addOwnEntry(entry: LayoutEntry): Promise<void> {
    const { format, fixed, pool, catalogue } = this.settings;
    const path = entryPath(entry.path, this.values);
    if (entry === this.layout.catalogue) {
      const location = { path: this.catalogue.path, size: await this.catalogue.finish() };
      const [facts] = await pool.inspect([{ location, extension: '', probe: false, media: false }]);
      this.addFile({ ...(facts as ContentFacts), path, location });
    } else if (!entry.document) await this.addDigest(path, 0);
    else if (fixed.has(entry)) this.addBytes(path, fixed.get(entry) as Buffer);
    else {
      const { records, volumes, fields } = this.inventory.describe('', 0);
      const numbers = this.inventory.numbers?.text ?? '';
      const fonds = fields[format.vocabulary.roles.fonds.name]?.[0] ?? '';
      const facts = {
        name: this.name,
        now: catalogue.now,
        records: records - volumes,
        bytes: this.bytes,
        numbers,
        fonds,
      };
      const cells = (entry.document.tables[0] as Table).fields.map((field) => describeCell(field, this.values, facts));
      this.addBytes(path, Buffer.from(renderKeyValues(entry.document, cells)));
    }
  }

  async publish(destination: Destination): Promise<void> {
    const { zip, digest: algorithm, pool, tempFile } = this.settings;
    await this.copying;
    for (const entry of this.layout.entries) await this.addOwnEntry(entry);
    const size = await this.sink.finish();
    const deliverable = this.inventory.describe(zip ? `${this.name}.zip` : this.name, size);
    rmSync(this.catalogue.path, { force: true });
    if (!zip || !algorithm) {
      destination.publish(this.staged, deliverable);
      return;
    }
    const value = await pool.digest([{ path: this.staged, size }], algorithm);
    const beside = tempFile();
    // The form that md5sum and sha256sum check.
    attempt(beside, () => writeFileSync(beside, `${value}  ${deliverable.path}\n`));
    destination.publish(this.staged, { ...deliverable, digest: { algorithm, value } }, beside);
  }

  async abandon(): Promise<void> {
    await this.copying.catch(() => {});
    this.sink.abandon();
  }
}
