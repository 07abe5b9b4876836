import { hash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { folderDigest, type Member } from '../../content/folder-digest.js';
import type { ContentPool } from '../../content/pool.js';
import type { Document, Format, Layout, LayoutEntry } from '../../mapping/format.js';
import type { DigestAlgorithm } from '../../mapping/source/mapping.js';
import type { ContentFacts, Location } from '../../record/content.js';
import type { Values } from '../../record/record.js';
import { type Counted, Inventory } from '../../report/inventory.js';
import { discard } from '../../storage/disk/file-operations.js';
import { FolderSink } from '../../storage/disk/folder-sink.js';
import { attempt } from '../../storage/disk/io-fault.js';
import type { Sink } from '../../storage/sink.js';
import { ZipSink } from '../../storage/zip/sink.js';
import type { Recipe } from '../../values/digest.js';
import { formatSize } from '../../values/size.js';
import { batchOf } from '../../values/uuid.js';
import { CatalogueFile } from '../documents/catalogue-file.js';
import type { PackageFacts } from '../documents/description.js';
import type { Encoder, Held } from '../documents/encoder.js';
import type { Destination } from '../folder/destination.js';
import { CommonValues } from './common-values.js';
import type { FixedDocuments } from './fixed-documents.js';
import { describedSlots, entryPath } from './output.js';

const FILES_AT_ONCE = 400;

/** What a record has in its folder, with paths from the package's root. */
export interface PackedItem {
  documents: { path: string; document: string; held: Held }[];
  files: { path: string; location: Location; size: number; crc32: number; md5: string }[];
  digest?: string;
}

/** A record, ready to be packed. Plain data, so that it can wait in a spool. Its 档号 is as the format spells it. */
export interface PackedRecord extends Counted {
  /** The id of the document that it is counted in, and its entry there. */
  catalogue: string;
  listed?: Held;
  item: PackedItem;
}

export interface PackSettings {
  format: Format;
  encoders: ReadonlyMap<Document, Encoder>;
  descriptions: ReadonlyMap<LayoutEntry, Encoder>;
  now: string;
  zip: boolean;
  digest: DigestAlgorithm | undefined;
  fixed: FixedDocuments;
  pool: ContentPool;
  tempFile: () => string;
}

/** One package being written. */
export class PackageWriter {
  private readonly layout: Layout;
  private readonly recipe: Recipe;
  private readonly staged: string;
  private readonly sink: Sink;
  private readonly catalogues = new Map<string, CatalogueFile>();
  /** How many records each catalogue has so far. */
  private readonly counts = new Map<string, number>();
  private readonly common: CommonValues;
  private readonly identifiers = { first: '', last: '' };
  private readonly inventory: Inventory;
  /** The files of the item at hand, or all if the package has a digest of them. */
  private readonly members: Member[] = [];
  private readonly hasOwnDigest: boolean;
  private readonly top: string;
  private bytes = 0;
  private queued = 0;
  private copying: Promise<void> = Promise.resolve();
  /** Of as much of the ZIP as has been written. */
  private hashed: { size: number; digest?: Promise<string> } = { size: 0 };

  constructor(
    private readonly settings: PackSettings,
    private readonly name: string,
    private readonly values: Values,
  ) {
    const { format, now, zip, pool, tempFile } = settings;
    this.layout = format.layout as Layout;
    this.recipe = this.layout.source.recipes?.[0] ?? 'joined-digests';
    this.hasOwnDigest = this.layout.entries.some(({ document }) => !document);
    this.staged = tempFile();
    this.sink = zip ? new ZipSink(this.staged, pool, now) : new FolderSink(this.staged, pool);
    this.top = zip && this.layout.source.topFolder !== false ? `${name}/` : '';
    const described = describedSlots([...settings.encoders.values(), ...settings.descriptions.values()]);
    this.common = new CommonValues(format.vocabulary, described);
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

  private encoder(id: string): Encoder {
    const { encoders, format } = this.settings;
    return encoders.get(format.documents.get(id) as Document) as Encoder;
  }

  private catalogue(id: string): CatalogueFile {
    const { tempFile } = this.settings;
    if (!this.catalogues.has(id))
      this.catalogues.set(id, new CatalogueFile(this.encoder(id), tempFile(), this.values, tempFile));
    return this.catalogues.get(id) as CatalogueFile;
  }

  private note(record: PackedRecord): void {
    const { vocabulary } = this.settings.format;
    const { identifiers } = this;
    this.inventory.add(record, true);
    this.common.add(record);
    this.catalogues.get(record.catalogue)?.count(record.scheme);
    if (vocabulary.isVolume(record.scheme)) return;
    identifiers.last = record.values[vocabulary.roles.identifier.slot] as string;
    identifiers.first ||= identifiers.last;
  }

  async add(records: readonly PackedRecord[]): Promise<void> {
    for (const record of records) {
      const { catalogue, listed, item, values } = record;
      const position = (this.counts.get(catalogue) ?? 0) + 1;
      this.counts.set(catalogue, position);
      if (listed) this.catalogue(catalogue).append(this.encoder(catalogue).release(listed, position));
      this.note(record);
      const from = this.members.length;
      for (const { path, document, held } of item.documents)
        this.addBytes(path, this.encoder(document).release(held, position, values));
      for (const file of item.files) this.addFile(file);
      if (item.digest) await this.addDigest(item.digest, from);
      if (!this.hasOwnDigest) this.members.length = 0;
      this.queued += item.files.length + 1;
    }
    if (this.queued < FILES_AT_ONCE) return;
    // One lot is copied while the next is prepared.
    await this.copying;
    this.queued = 0;
    this.copying = this.sink.drain().then((size) => this.hashUpTo(size));
    this.copying.catch(() => {});
  }

  private hashUpTo(size: number): void {
    const { zip, digest: algorithm, pool } = this.settings;
    if (!zip || !algorithm) return;
    const digest = pool.digestSoFar({ path: this.staged, algorithm, size, known: this.hashed.size });
    // After a failure the next one starts again, and the last one is awaited.
    digest.catch(() => {});
    this.hashed = { size, digest };
  }

  private facts(): PackageFacts {
    const { format, now } = this.settings;
    const { records, volumes, files, fields } = this.inventory.describe('', 0);
    return {
      $package: this.name,
      $now: now,
      $records: String(records - volumes),
      $volumes: String(volumes),
      $fileCount: String(files),
      $packageSize: formatSize(this.bytes),
      $numbers: this.inventory.numbers?.text ?? '',
      $firstIdentifier: this.identifiers.first,
      $lastIdentifier: this.identifiers.last,
      $fonds: fields[format.vocabulary.roles.fonds.name]?.[0] ?? '',
      $batch: batchOf(this.name),
    };
  }

  private async addOwnEntry(entry: LayoutEntry): Promise<void> {
    const { fixed, descriptions, pool } = this.settings;
    const { document, optional } = entry;
    const path = entryPath(entry.path, this.values);
    if (!document) await this.addDigest(path, 0);
    else if (fixed.has(entry)) this.addBytes(path, fixed.get(entry) as Buffer);
    else if (descriptions.has(entry))
      this.addBytes(path, (descriptions.get(entry) as Encoder).describe(this.common.values, this.facts()));
    else if (!optional || this.catalogues.has(document.id)) {
      const catalogue = this.catalogue(document.id);
      const location = { path: catalogue.path, size: await catalogue.finish(this.name, this.common.values) };
      const [facts] = await pool.inspect([{ location, extension: '', probe: false, media: false }]);
      this.addFile({ ...(facts as ContentFacts), path, location });
    }
  }

  async publish(destination: Destination): Promise<void> {
    const { zip, digest: algorithm, tempFile } = this.settings;
    await this.copying;
    for (const entry of this.layout.entries) await this.addOwnEntry(entry);
    const size = await this.sink.finish();
    this.hashUpTo(size);
    const value = await this.hashed.digest;
    const deliverable = this.inventory.describe(zip ? `${this.name}.zip` : this.name, size);
    for (const { path } of this.catalogues.values()) discard(path);
    if (!algorithm || !value) {
      destination.publish(this.staged, deliverable);
      return;
    }
    const beside = tempFile();
    // The form that md5sum and sha256sum check.
    attempt(beside, () => writeFileSync(beside, `${value}  ${deliverable.path}\n`));
    destination.publish(this.staged, { ...deliverable, digest: { algorithm, value } }, beside);
  }

  async abandon(): Promise<void> {
    await this.copying.catch(() => {});
    await this.hashed.digest?.catch(() => {});
    this.sink.abandon();
  }
}
