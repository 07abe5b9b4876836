import { basename } from 'node:path';
import { Fault, type Finding } from '../../findings/finding.js';
import type { Document, Format, Layout, LayoutEntry } from '../../mapping/format.js';
import { type Hint, NameTemplate } from '../../mapping/name-template.js';
import { splitName } from '../../record/file-names.js';
import { type ArchiveRecord, addFinding, hasErrors, isError } from '../../record/record.js';
import type { SourceFile } from '../../record/source-file.js';
import type { Entry, Store } from '../../storage/store.js';
import { showTemplate } from '../../values/template.js';
import { type OpenOptions, openSources } from '../documents/open-sources.js';
import { NO_HINTS, type ReadOptions, type Source, type SourceItem } from '../source.js';
import { type AuditOptions, PackageAudit } from './audit.js';
import { Contents } from './contents.js';
import { Inspection } from './inspection.js';
import { ItemDocuments } from './item-documents.js';
import { ItemFiles } from './item-files.js';
import { type ItemPlace, ItemPlaces } from './item-places.js';
import { findEntry, findRecords, holdsOnly, namedLike, type Tree } from './recognise.js';

const ITEMS_A_BATCH = 20;

export interface PackageOptions
  extends AuditOptions,
    Pick<OpenOptions, 'encoding' | 'map' | 'report' | 'onTable' | 'onXml'> {
  /** The record that an item is so far, for working out its folder. */
  preview: (item: SourceItem) => ArchiveRecord;
  /** Sees a fixed XML document of the package. */
  onFixedDocument?: (file: SourceFile, document: Document) => Promise<void>;
}

/** The records of a package, each with its own documents and files. */
export class PackageReader implements Source {
  readonly name: string;
  readonly document: Document;
  private readonly layout: Layout;
  private readonly contents: Contents;
  private readonly documents: ItemDocuments;
  private readonly audit: PackageAudit;
  private readonly places: ItemPlaces;
  /** Where there is no catalogue: the folder in which each record was found. */
  private readonly foundIn = new WeakMap<SourceItem, string>();
  private catalogues: Source[] = [];
  private hints: Hint[] = [];
  /** What each catalogue's path says of its records. */
  private readonly pathHints = new Map<Source, Hint[]>();
  private namedFolders: Set<string | undefined> | undefined;
  /** A folder that holds the catalogue and nothing else. */
  bare = false;

  private constructor(
    private readonly store: Store,
    private readonly tree: Tree,
    readonly format: Format,
    private readonly options: PackageOptions,
  ) {
    this.layout = format.layout as Layout;
    this.document = format.catalogue;
    this.contents = new Contents(store, tree.path, format);
    this.places = new ItemPlaces(this.contents, format, options.preview);
    this.documents = new ItemDocuments(options);
    this.name = this.contents.label(tree);
    this.audit = new PackageAudit(this.contents, tree, format, options);
  }

  static async open(store: Store, tree: Tree, format: Format, options: PackageOptions): Promise<PackageReader> {
    const source = new PackageReader(store, tree, format, options);
    await source.openEntries();
    return source;
  }

  get syntax(): string {
    return this.store.kind;
  }
  get encoding(): string | undefined {
    return this.catalogues[0]?.encoding;
  }
  get tables(): Source['tables'] {
    return this.catalogues.length ? this.catalogues.flatMap((source) => source.tables) : this.document.tables;
  }
  get bytes(): number {
    return this.audit.bytes;
  }
  get digest(): PackageAudit['digest'] {
    return this.audit.digest;
  }
  /** Its folder's name, or its archive's if that is more like a package's. */
  get packageName(): string {
    const names = [this.tree.name, splitName(basename(this.store.name)).stem];
    return names.find((name) => namedLike(name, this.layout)) ?? this.tree.name;
  }

  /** An entry's path, with what the package's name says filled in. */
  private shown({ path }: LayoutEntry): string {
    const hints = namedLike(this.packageName, this.layout) ?? [];
    const values = this.format.vocabulary.blank.slice();
    for (const { term, value } of hints) values[term.slot] = value;
    const known = (name: string): string | undefined =>
      new NameTemplate(`{${name}}`, this.format).render(values) || undefined;
    return showTemplate(path.text, known);
  }

  private async openEntries(): Promise<void> {
    const { layout, tree, store, contents, options } = this;
    const first =
      layout.catalogues.length && !layout.catalogue.optional
        ? findEntry(tree, layout.catalogue).paths[0]
        : findRecords(tree, this.format).path;
    if (!first)
      throw new Fault({
        code: 'package.entry-missing',
        value: this.shown(layout.catalogue),
        source: { file: this.name },
      });
    const listed = layout.catalogues.flatMap((entry) => findEntry(tree, entry).paths);
    this.bare = store.kind === 'folder' && listed.length > 0 && holdsOnly(tree, listed);
    for (const entry of layout.entries) {
      const { paths } = findEntry(tree, entry);
      if (!paths.length && !entry.optional && !this.bare && options.depth !== 'none') {
        this.audit.explained = true;
        // A conversion loses nothing by a missing description.
        const severity =
          options.depth === 'convert' && entry.document && !layout.catalogues.includes(entry) ? 'warning' : undefined;
        options.report({
          code: entry.document ? 'package.entry-missing' : 'digest.missing',
          value: this.shown(entry),
          severity,
          source: { file: this.name },
        });
      }
      for (const path of paths) {
        const found = store.find(tree.path + path) as Entry;
        contents.claim(found);
        const hints = entry.readable.map((template) => template.match(path)).find(Boolean) ?? [];
        if (entry.document) await this.openDocument(store.open(found), entry.document, hints);
      }
    }
    this.hints = [...(namedLike(this.packageName, layout) ?? []), ...this.audit.statements.hints];
  }

  private async openDocument(file: SourceFile, document: Document, ofPath: Hint[]): Promise<void> {
    const { options } = this;
    if (this.format.catalogues.includes(document)) {
      for (const source of await openSources(file, { ...options, documents: [document], told: true })) {
        this.catalogues.push(source);
        this.pathHints.set(
          source,
          ofPath.map((hint) => ({ ...hint, soft: true })),
        );
      }
      return;
    }
    try {
      if (document.source.tree) await options.onFixedDocument?.(file, document);
      else await this.audit.statements.read(file, document, options.report);
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      options.report({ source: { file: file.name }, ...error.finding });
    }
  }

  async *items(read: ReadOptions): AsyncGenerator<SourceItem[]> {
    const whole = !this.bare && !read.only && !read.entriesOnly;
    const { pool, depth, media } = this.options;
    const inspection =
      whole && depth !== 'none'
        ? new Inspection(this.contents, this.format, {
            pool,
            media: media(this.format),
            forTarget: depth === 'convert',
          })
        : undefined;
    try {
      if (inspection) await this.audit.begin(this.packageName, inspection, read.report);
      yield* this.records(
        read,
        whole ? new ItemFiles(this.contents, this.format, depth !== 'validate', inspection) : undefined,
      );
      if (inspection) await this.audit.finish(read.report);
    } finally {
      await inspection?.stop();
    }
    if (this.bare && depth === 'validate') read.report({ code: 'package.catalogue-only', source: { file: this.name } });
  }

  /** Without `files`, they are as the catalogue has them. */
  private async *records(read: ReadOptions, files: ItemFiles | undefined): AsyncGenerator<SourceItem[]> {
    if (files && this.places.sharesFolders)
      await this.places.survey(this.items({ report: () => {}, entriesOnly: true }));
    let nth = 0;
    const lists = this.layout.catalogues.length
      ? this.catalogues.map((source) => source.items(read))
      : [this.ownRecords(read)];
    for (const [at, list] of lists.entries()) {
      const hints = [...this.hints, ...(this.pathHints.get(this.catalogues[at] as Source) ?? [])];
      for await (const items of list) {
        // An item grows tenfold by its own documents, and those that live long are dear to collect.
        while (items.length) {
          const few = items.splice(0, ITEMS_A_BATCH);
          for (const item of few) {
            item.hints = item.hints.length ? [...item.hints, ...hints] : hints;
            if (files) await this.extend(item, files, read.corrected?.(item, nth++));
          }
          yield few;
        }
      }
    }
  }

  /** The records of a package that has no catalogue. */
  private async *ownRecords({ report }: ReadOptions): AsyncGenerator<SourceItem[]> {
    const { contents } = this;
    for (const { entry, folder } of this.places.recordDocuments()) {
      const findings: Finding[] = [];
      const parts = await this.documents.read(contents.store.open(entry), this.document, findings);
      if (parts.length) contents.claim(entry);
      else findings.forEach(report);
      const items = parts.map((part) => ({ parts: [part], hints: NO_HINTS, findings: findings.splice(0) }));
      for (const item of items) this.foundIn.set(item, folder);
      yield items;
    }
  }

  private placeOf(item: SourceItem): ItemPlace {
    return this.places.of(item, this.foundIn.get(item));
  }

  /** A mistyped key leaves its folder over. A folder that an entry names as it stands is that entry's, whatever is corrected. */
  private async unnamedPlaceOf(corrected: SourceItem): Promise<ItemPlace | undefined> {
    if (!this.namedFolders) {
      this.namedFolders = new Set();
      for await (const items of this.items({ report: () => {}, entriesOnly: true }))
        for (const item of items) this.namedFolders.add(this.placeOf(item).folder);
    }
    const place = this.placeOf(corrected);
    return place.folder === undefined || this.namedFolders.has(place.folder) ? undefined : place;
  }

  /** Adds the item's own documents, and arranges for its files to be found once it is understood. */
  private async extend(item: SourceItem, files: ItemFiles, corrected: SourceItem | undefined): Promise<void> {
    const { contents, layout, options } = this;
    const place = (corrected && (await this.unnamedPlaceOf(corrected))) ?? this.placeOf(item);
    const folder = place.folder ?? (place.shared && `${contents.root}${place.shared.folder}`);
    const findings: Finding[] = [];
    let listed = false;
    for (const entry of folder === undefined ? [] : layout.entriesOf(place.scheme)) {
      if (entry === layout.catalogue) continue;
      const found = this.places.entryAt(place, entry);
      const before = findings.length;
      const parts =
        found && entry.document ? await this.documents.read(contents.store.open(found), entry.document, findings) : [];
      if (found) contents.claim(found);
      item.parts.push(...parts);
      const sound = !findings.slice(before).some(isError);
      listed ||= !!found && sound && entry.document?.files !== undefined;
      const hollow = parts.length === 0 && sound && entry.document?.tables[0]?.fields.length;
      if ((!found || hollow) && !entry.optional && (entry.document || options.depth !== 'none')) {
        findings.push({
          code: entry.document ? 'package.entry-missing' : 'digest.missing',
          value: this.shown(entry),
          source: { file: contents.label({ path: folder as string }) },
        });
      }
    }
    if (findings.length) item.findings = [...(item.findings ?? []), ...findings];
    await files.waitFor(place.folder);
    item.complete = (record) => this.complete(record, place, files, !listed);
  }

  private complete(record: ArchiveRecord, place: ItemPlace, files: ItemFiles, adopt: boolean): void {
    const { options, places } = this;
    const { folder, shared } = place;
    const { vocabulary } = this.format;
    if (vocabulary.isVolume(record.scheme)) return;
    const own = record.findings.length;
    places.locateListed(record, place);
    if (folder === undefined && !shared && record.files.length === 0 && this.layout.itemEntries.length)
      addFinding(record, { code: 'package.folder-missing' });
    else files.attach(record, folder, adopt, shared?.named);
    if (options.depth === 'none') {
      // The files are not wanted, so what is wrong with them does not stop the catalogue.
      for (const finding of record.findings.slice(own)) finding.severity = 'warning';
      return;
    }
    const misplaced = options.depth === 'validate' && !hasErrors(record) && places.misplaced(record, place);
    if (misplaced)
      addFinding(record, {
        code: 'package.misplaced',
        value: misplaced.value,
        params: { expected: misplaced.expected },
      });
    this.audit.add(record, folder);
  }
}
