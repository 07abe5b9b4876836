import type { Finding } from '../../findings/finding.js';
import type { Document, Layout } from '../../mapping/format.js';
import type { Address, XsdQueue } from '../../mapping/xsd/queue.js';
import type { ContentFacts, Location } from '../../record/content.js';
import type { Values } from '../../record/record.js';
import { AppendFile, readLines } from '../../storage/disk/append-file.js';
import { SortedSpool } from '../../storage/disk/sorted-spool.js';
import { foldName } from '../../storage/safe-name.js';
import { ZIP_END_OVERHEAD, zipEntryOverhead } from '../../storage/zip/sink.js';
import { detach } from '../../values/text.js';
import { type Encoder, sizeOfHeld } from '../documents/encoder.js';
import type { Destination } from '../folder/destination.js';
import type { Projection } from '../projection/projection.js';
import { addressOf, CatalogueCheck } from './catalogue-check.js';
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
import { PackageWriter, type PackedItem, type PackedRecord, type PackSettings } from './package-writer.js';

/** Room for a description's derived values, and for a name that grows with its serial. */
const DESCRIPTION_BYTES = 400;
/** Room for one series' range of numbers in a description, beyond its label. */
const RANGE_BYTES = 24;
const NAME_MARGIN = '-0000/';
const DIGEST_BYTES = 32;

/** A family as it waits in the spool. Of its values it has only those that name and describe a package. */
type Spooled = (Omit<PackedRecord, 'values'> & { values: [number, string][] })[];

/** What a family takes of a package, but for the package's name, which a ZIP repeats for each entry. */
interface Cost {
  bytes: number;
  entries: number;
}

type Head = [values: [number, string][], cost: Cost];

interface PlannedPart {
  name: string;
  file: AppendFile;
  bytes: number;
}

/** Whole packages. Items wait on disk, are sorted by 档号, and are then split into packages up to the limit. */
export class PackageOutput implements Output {
  private readonly layout: Layout;
  private readonly spool: SortedSpool;
  /** Of the catalogues that the package has. */
  private readonly checks = new Map<Document, CatalogueCheck>();
  private readonly unchecked = new Map<Document, { documents: Buffer[]; addresses: (Address | undefined)[] }>();
  /** The slots that packing needs. */
  private readonly kept: number[];
  /** What the package of the last family costs when empty. */
  private frame: { key: string; top: string; cost: number } | undefined;
  /** Of the descriptions, and of the catalogues that have a header. */
  private readonly describing: Encoder[];
  private readonly folders = new Set<string>();
  private wanted = true;

  constructor(
    private readonly settings: PackSettings & {
      limit: number;
      expect: (bytes: number) => void;
    },
    private readonly grouping: Grouping,
    private readonly xsd: XsdQueue,
  ) {
    const { format, encoders, descriptions, tempFile } = settings;
    const { vocabulary } = format;
    this.layout = format.layout as Layout;
    this.spool = new SortedSpool(tempFile);
    for (const { document } of this.layout.catalogues)
      this.checks.set(document as Document, new CatalogueCheck(encoders.get(document as Document) as Encoder, xsd));
    this.describing = [...descriptions.values(), ...encoders.values()].filter(({ description }) => description);
    const terms = [
      ...vocabulary.source.transferFields.map((name) => vocabulary.term(name)),
      ...[vocabulary.roles.identifier, vocabulary.roles.number, vocabulary.roles.secrecy],
      ...[...format.identifiers.own.values()].flatMap(({ parts }) => parts.map(({ term }) => term)),
      ...[this.layout.name, ...[...encoders.values()].flatMap(({ xml }) => xml?.rootTemplates ?? [])].flatMap(
        (template) => template.terms,
      ),
      ...this.layout.entries.flatMap(({ path }) => path.terms),
    ];
    this.kept = [...new Set([...terms.map(({ slot }) => slot), ...describedSlots(this.describing)])];
  }

  private costOf(top: string, path: string, size: number): number {
    return size + (this.settings.zip ? zipEntryOverhead(top + path) : 0);
  }

  /** An upper bound on a package with no items. */
  private emptyCost(top: string, values: Values): number {
    const { encoders, descriptions, fixed, zip } = this.settings;
    const described = DESCRIPTION_BYTES + Buffer.byteLength(top);
    return this.layout.entries.reduce(
      (sum, entry) => {
        const encoder = entry.document && encoders.get(entry.document);
        const frame = encoder?.stored(Buffer.concat([encoder.head(values, 0), encoder.tail])).length;
        const blank = encoder?.description ? frame : descriptions.get(entry)?.describe(values, {}).length;
        const size = fixed.get(entry)?.length ?? (blank === undefined ? (frame ?? DIGEST_BYTES) : blank + described);
        return sum + this.costOf(top, entryPath(entry.path, values), size);
      },
      zip ? ZIP_END_OVERHEAD : 0,
    );
  }

  private cost(spooled: Spooled): Cost {
    // Any item may begin a series, whose label is no longer than the item's 档号.
    const { slot } = this.settings.format.vocabulary.roles.identifier;
    const cost = {
      bytes: RANGE_BYTES + Buffer.byteLength(spooled[0]?.values.find(([own]) => own === slot)?.[1] ?? ''),
      entries: 0,
    };
    const addEntry = (path: string, size: number): void => {
      cost.bytes += this.costOf('', path, size);
      cost.entries++;
    };
    for (const { listed, item } of spooled) {
      if (listed) cost.bytes += sizeOfHeld(listed);
      for (const { path, held } of item.documents) addEntry(path, sizeOfHeld(held));
      for (const { path, size } of item.files) addEntry(path, size);
      if (item.digest) addEntry(item.digest, DIGEST_BYTES);
    }
    return cost;
  }

  private costUnder(top: string, { bytes, entries }: Cost): number {
    return bytes + entries * (this.costOf(top, '', 0) - this.costOf('', '', 0));
  }

  private item(projection: Projection, values: Values): PackedItem {
    const { record, folder, stored } = projection;
    const item: PackedItem = { documents: [], files: [] };
    for (const entry of this.layout.entriesOf(record.scheme)) {
      const { document } = entry;
      const path = (folder && `${folder}/`) + entryPath(entry.path, values);
      if (!document) {
        item.digest = path;
        continue;
      }
      const encoder = this.settings.encoders.get(document) as Encoder;
      const written = writtenOf(projection, document);
      const bytes = encoder.alone(written, values);
      if (document.syntax === 'xml') {
        const waiting = this.unchecked.get(document) ?? { documents: [], addresses: [] };
        this.unchecked.set(document, waiting);
        waiting.documents.push(bytes);
        waiting.addresses.push(addressOf(record));
      }
      item.documents.push({ path, document: document.id, held: encoder.hold([written], bytes) });
    }
    for (const [at, { location, facts }] of this.settings.format.vocabulary.isVolume(record.scheme)
      ? []
      : record.files.entries()) {
      const { size, crc32, md5 } = facts as ContentFacts;
      item.files.push({ path: stored[at]?.path as string, location: location as Location, size, crc32, md5 });
    }
    return item;
  }

  /** The first record of `family` has its entry in the catalogue, with any that stand inside it. */
  private pack(family: Family): Spooled {
    const document = catalogueOf(family[0] as Projection);
    const spooled = family.map((member): Spooled[number] => {
      const { scheme, files } = member.record;
      const values = namingValues(member.record, document.format);
      return {
        scheme,
        catalogue: document.id,
        values: this.kept.map((slot) => [slot, values[slot] as string]),
        files: files.map(({ size }) => ({ size: size as number })),
        item: this.item(member, values),
      };
    });
    const check = this.checks.get(document);
    if (!check) return spooled;
    const written = family.map((member) => writtenOf(member, document));
    const bytes = check.encoder.encode([written]);
    check.add(bytes, [family]);
    (spooled[0] as Spooled[number]).listed = check.encoder.hold(written, bytes);
    return spooled;
  }

  /** A folder that is not named for the key may come out the same for two items, whose files would then mix. */
  private claimFolder({ record, folder }: Projection, group: string): Finding | undefined {
    const { layout, settings } = this;
    const { key, vocabulary } = settings.format;
    if (layout.single || layout.isShared(record.scheme) || vocabulary.isVolume(record.scheme)) return undefined;
    if (layout.folder(record.scheme).some(({ terms }) => terms.includes(key))) return undefined;
    const path = detach(`${group}\n${foldName(folder)}`);
    if (this.folders.has(path)) return { code: 'package.folder-taken', value: folder };
    this.folders.add(path);
    return undefined;
  }

  add(family: Family): Finding | undefined {
    const { limit } = this.settings;
    const { record } = family[0] as Projection;
    const key = this.grouping.keyOfRecord(record);
    const clash = family.map((member) => this.claimFolder(member, key)).find(Boolean);
    if (clash) return clash;
    const refusal = checkDescribed(family, this.describing);
    if (refusal) return refusal;
    for (const member of family) this.settings.fixed.note(member);
    const spooled = listedFamilies(family).flatMap((listed) => this.pack(listed));
    const cost = this.cost(spooled);
    if (Number.isFinite(limit)) {
      if (this.frame?.key !== key) {
        const top = this.grouping.candidates(record.values)(0) + NAME_MARGIN;
        this.frame = { key, top, cost: this.emptyCost(top, record.values) };
      }
      const size = this.frame.cost + this.costUnder(this.frame.top, cost);
      if (size > limit) return { code: 'package.item-too-big', params: { size, limit } };
    }
    // What splitting needs stands first, so that it parses no more.
    const head = JSON.stringify([spooled[0]?.values ?? [], cost] satisfies Head);
    if (this.wanted) this.spool.add(`${key}\t${record.identifier}`, `${head}\t${JSON.stringify(spooled)}`);
    return undefined;
  }

  async waitForChecks(): Promise<void> {
    for (const [document, { documents, addresses }] of this.unchecked) this.xsd.addEach(document, documents, addresses);
    this.unchecked.clear();
    await this.xsd.waitForChecks();
  }

  stopCollecting(): void {
    this.wanted = false;
  }

  async finishChecks(): Promise<void> {
    for (const check of this.checks.values()) await check.finishChecks();
    await this.xsd.waitForChecks(0);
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
      const headEnd = line.indexOf('\t');
      const [pairs, cost] = JSON.parse(line.slice(0, headEnd)) as Head;
      const values = this.valuesOf(pairs);
      let part = parts.at(-1);
      if (!part || key !== this.grouping.keyOf(values) || part.bytes + this.costUnder(`${part.name}/`, cost) > limit) {
        part?.file.flush();
        key = this.grouping.keyOf(values);
        const name = destination.claim(this.grouping.candidates(values), endings);
        part = { name, file: new AppendFile(tempFile()), bytes: this.emptyCost(`${name}/`, values) };
        parts.push(part);
      }
      part.bytes += this.costUnder(`${part.name}/`, cost);
      part.file.write(`${line.slice(headEnd + 1)}\n`);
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
          const records = spooled.map((record) => ({ ...record, values: this.valuesOf(record.values) }));
          part ??= new PackageWriter(this.settings, name, records[0]?.values as Values);
          await part.add(records);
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
