import type { Finding } from '../../findings/finding.js';
import type { Document, Layout } from '../../mapping/format.js';
import type { Address, XsdQueue } from '../../mapping/xsd/queue.js';
import type { ContentFacts, Location } from '../../record/content.js';
import { nameOf, type Values } from '../../record/record.js';
import { AppendFile, readLines } from '../../storage/disk/append-file.js';
import { SortedSpool } from '../../storage/disk/sorted-spool.js';
import { ZIP_END_OVERHEAD, zipEntryOverhead } from '../../storage/zip/sink.js';
import type { Encoder } from '../documents/catalogue-file.js';
import type { Destination } from '../folder/destination.js';
import type { Projection } from '../projection/projection.js';
import { addressOf, CatalogueCheck } from './catalogue-check.js';
import { entryPath, type Family, type Grouping, type Output, writtenOf } from './output.js';
import { PackageWriter, type PackedItem, type PackSettings } from './package-writer.js';

/** Room for a description, beyond the values in it, and for a name that grows with its serial. */
const DESCRIPTION_BYTES = 400;
/** Room for one series' range of numbers in a description, beyond its label. */
const RANGE_BYTES = 24;
const NAME_MARGIN = '-0000/';
const DIGEST_BYTES = 32;

/** A family as it waits in the spool. */
interface Spooled {
  catalogue: string;
  /** Only the fields that name and describe a package. */
  records: { scheme: string; values: [number, string][]; files: { size: number }[] }[];
  items: PackedItem[];
}

interface PlannedPart {
  name: string;
  file: AppendFile;
  bytes: number;
}

/** Whole packages. Items wait on disk, are sorted by 档号, and are then split into packages up to the limit. */
export class PackageOutput implements Output {
  private readonly layout: Layout;
  private readonly spool: SortedSpool;
  private readonly check: CatalogueCheck;
  private readonly unchecked = new Map<Document, { documents: Buffer[]; addresses: (Address | undefined)[] }>();
  /** The slots that packing needs. */
  private readonly kept: number[];
  /** What the package of the last family costs when empty. */
  private frame: { key: string; top: string; cost: number } | undefined;
  private wanted = true;

  constructor(
    private readonly settings: PackSettings & {
      limit: number;
      encoders: readonly Encoder[];
      expect: (bytes: number) => void;
    },
    private readonly grouping: Grouping,
    private readonly xsd: XsdQueue,
  ) {
    const { format, catalogue, tempFile } = settings;
    const { vocabulary } = format;
    this.layout = format.layout as Layout;
    this.spool = new SortedSpool(tempFile);
    this.check = new CatalogueCheck(catalogue, xsd);
    const terms = [
      ...vocabulary.source.transferFields.map((name) => vocabulary.term(name)),
      ...[vocabulary.roles.number, vocabulary.roles.secrecy],
      ...[...format.identifiers.own.values()].flatMap(({ parts }) => parts.map(({ term }) => term)),
      ...[this.layout.name, ...(catalogue.xml?.rootTemplates ?? [])].flatMap((template) => template.terms),
      ...this.layout.entries.flatMap(({ path, document }) => [
        ...path.terms,
        ...(document?.source.about ? (document.tables[0]?.fields.flatMap(({ term }) => term ?? []) ?? []) : []),
      ]),
    ];
    this.kept = [...new Set(terms)].map(({ slot }) => slot);
  }

  private costOf(top: string, path: string, size: number): number {
    return size + (this.settings.zip ? zipEntryOverhead(top + path) : 0);
  }

  /** An upper bound on a package with no items. */
  private emptyCost(top: string, values: Values): number {
    const { catalogue, fixed, zip } = this.settings;
    const described = DESCRIPTION_BYTES + Buffer.byteLength(this.kept.map((slot) => values[slot]).join() + top);
    return this.layout.entries.reduce(
      (sum, entry) => {
        const frame =
          entry === this.layout.catalogue ? catalogue.head(values, 0).length + catalogue.tail.length : undefined;
        const size = frame ?? fixed.get(entry)?.length ?? (entry.document ? described : DIGEST_BYTES);
        return sum + this.costOf(top, entryPath(entry.path, values), size);
      },
      zip ? ZIP_END_OVERHEAD : 0,
    );
  }

  private cost(top: string, { catalogue, items }: Spooled): number {
    const digest = this.layout.itemEntries.find((entry) => !entry.document);
    // Any item may begin a series, whose label is no longer than the item's folder.
    let cost = catalogue.length + (items[0] ? RANGE_BYTES + Buffer.byteLength(nameOf(items[0].folder)) : 0);
    for (const { folder, documents, files } of items) {
      for (const [path, bytes] of documents) cost += this.costOf(top, path, bytes.length);
      for (const { path, size } of files) cost += this.costOf(top, path, size);
      if (digest) cost += this.costOf(top, `${folder}/${digest.path.text}`, DIGEST_BYTES);
    }
    return cost;
  }

  private item(projection: Projection): PackedItem {
    const { encoders, format } = this.settings;
    const { record, folder, stored } = projection;
    const documents = this.layout.itemEntries.flatMap(({ path, document }): PackedItem['documents'] => {
      if (!document) return [];
      const index = encoders.findIndex((encoder) => encoder.document === document);
      const bytes = (encoders[index] as Encoder).alone(writtenOf(projection, index, format), record.values);
      if (document.syntax === 'xml') {
        const waiting = this.unchecked.get(document) ?? { documents: [], addresses: [] };
        this.unchecked.set(document, waiting);
        waiting.documents.push(bytes);
        waiting.addresses.push(addressOf(record));
      }
      return [[`${folder}/${entryPath(path, record.values)}`, bytes.toString('latin1')]];
    });
    const files = record.files.map(({ location, facts }, at) => {
      const { size, crc32, md5 } = facts as ContentFacts;
      return { path: stored[at]?.path as string, location: location as Location, size, crc32, md5 };
    });
    return { folder, documents, files };
  }

  add(family: Family): Finding | undefined {
    const { format, catalogue, limit } = this.settings;
    const { record } = family[0] as Projection;
    const key = this.grouping.keyOf(record.values);
    const bytes = catalogue.encode([family.map((member) => writtenOf(member, 0, format))]);
    this.check.add(bytes, [family]);
    const spooled: Spooled = {
      catalogue: bytes.toString('latin1'),
      records: family.map(({ record: { scheme, values, files } }) => ({
        scheme,
        values: this.kept.map((slot) => [slot, values[slot] as string]),
        files: files.map(({ size }) => ({ size: size as number })),
      })),
      items: family
        .filter((member) => !format.vocabulary.isVolume(member.record.scheme))
        .map((member) => this.item(member)),
    };
    if (Number.isFinite(limit)) {
      if (this.frame?.key !== key) {
        const top = this.grouping.candidates(record.values)(0) + NAME_MARGIN;
        this.frame = { key, top, cost: this.emptyCost(top, record.values) };
      }
      const size = this.frame.cost + this.cost(this.frame.top, spooled);
      if (size > limit) return { code: 'package.item-too-big', params: { size, limit } };
    }
    if (this.wanted) this.spool.add(`${key}\t${record.identifier}`, JSON.stringify(spooled));
    return undefined;
  }

  async waitForChecks(): Promise<void> {
    for (const [document, { documents, addresses }] of this.unchecked) this.xsd.addEach(document, documents, addresses);
    this.unchecked.clear();
    await this.check.waitForChecks();
  }

  stopCollecting(): void {
    this.wanted = false;
  }

  finishChecks(): Promise<void> {
    return this.check.finishChecks();
  }

  private valuesOf(pairs: [number, string][]): Values {
    const values = this.settings.format.vocabulary.blank.slice();
    for (const [slot, value] of pairs) values[slot] = value;
    return values;
  }

  /** Names every package before any is written, so that one that exists already stops the run at once. */
  private splitIntoPackages(destination: Destination): PlannedPart[] {
    const { limit, zip, digest, tempFile } = this.settings;
    const endings = zip ? ['.zip', ...(digest ? [`.zip.${digest}`] : [])] : [''];
    const parts: PlannedPart[] = [];
    let key: string | undefined;
    for (const line of this.spool.sorted()) {
      const spooled = JSON.parse(line) as Spooled;
      const values = this.valuesOf(spooled.records[0]?.values ?? []);
      let part = parts.at(-1);
      if (!part || key !== this.grouping.keyOf(values) || part.bytes + this.cost(`${part.name}/`, spooled) > limit) {
        part?.file.flush();
        key = this.grouping.keyOf(values);
        const name = destination.claim(this.grouping.candidates(values), endings);
        part = { name, file: new AppendFile(tempFile()), bytes: this.emptyCost(`${name}/`, values) };
        parts.push(part);
      }
      part.bytes += this.cost(`${part.name}/`, spooled);
      part.file.write(`${line}\n`);
    }
    parts.at(-1)?.file.flush();
    return parts.filter(({ name }) => !destination.has(name + endings[0]));
  }

  async publish(destination: Destination): Promise<void> {
    const parts = this.splitIntoPackages(destination);
    this.settings.expect(parts.reduce((sum, part) => sum + part.bytes, 0));
    for (const { name, file } of parts) {
      let part: PackageWriter | undefined;
      try {
        for (const [line] of readLines(file.path)) {
          const spooled = JSON.parse(line) as Spooled;
          const records = spooled.records.map((record) => ({ ...record, values: this.valuesOf(record.values) }));
          part ??= new PackageWriter(this.settings, name, records[0]?.values as Values);
          await part.add(Buffer.from(spooled.catalogue, 'latin1'), records, spooled.items);
        }
        await part?.publish(destination);
      } catch (error) {
        await part?.abandon();
        throw error;
      }
      file.cutBack(0);
    }
  }
}
