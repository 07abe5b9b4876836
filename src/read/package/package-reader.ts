import { basename } from 'node:path';
import { Fault, type Finding } from '../../findings/finding.js';
import type { Document, Format, Layout, LayoutEntry } from '../../mapping/format.js';
import { tidyIdentifier } from '../../mapping/identifiers.js';
import { itemFolder } from '../../mapping/item-folder.js';
import { type Hint, NameTemplate } from '../../mapping/name-template.js';
import { type ArchiveRecord, addFinding, hasErrors, isError, splitName } from '../../record/record.js';
import type { SourceFile } from '../../record/source-file.js';
import type { Entry, Store } from '../../storage/store.js';
import { showTemplate } from '../../values/template.js';
import { type OpenOptions, openSources } from '../documents/open-sources.js';
import type { Part, ReadOptions, Source, SourceItem } from '../source.js';
import { type AuditOptions, PackageAudit } from './audit.js';
import { Contents } from './contents.js';
import { ItemDocuments } from './item-documents.js';
import { ItemFiles } from './item-files.js';
import { findEntry, holdsOnly, namedLike, type Tree } from './recognise.js';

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
  private catalogues: Source[] = [];
  private hints: Hint[] = [];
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
    return this.catalogues.flatMap((source) => source.tables);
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
    const [first] = findEntry(tree, layout.catalogue).paths;
    if (!first)
      throw new Fault({
        code: 'package.entry-missing',
        value: this.shown(layout.catalogue),
        source: { file: this.name },
      });
    this.bare = store.kind === 'folder' && holdsOnly(tree, first);
    for (const entry of layout.entries) {
      const { paths } = findEntry(tree, entry);
      if (!paths.length && !entry.optional && !this.bare && options.depth !== 'none') {
        this.audit.explained = true;
        // A conversion loses nothing by a missing description.
        const severity = options.depth === 'convert' && entry.document ? 'warning' : undefined;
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
        if (entry.document) await this.openDocument(store.open(found), entry.document);
      }
    }
    this.hints = [...(namedLike(this.packageName, layout) ?? []), ...this.audit.statements.hints];
  }

  private async openDocument(file: SourceFile, document: Document): Promise<void> {
    const { options } = this;
    if (document === this.document) {
      this.catalogues.push(...(await openSources(file, { ...options, documents: [document], told: true })));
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
    const verifies = whole && this.options.depth !== 'none';
    if (verifies) await this.audit.begin(this.packageName, read.report);
    const files = new ItemFiles(this.contents, this.format, this.options.depth !== 'validate');
    let nth = 0;
    for (const catalogue of this.catalogues) {
      for await (const items of catalogue.items(read)) {
        for (const item of items) {
          item.hints = item.hints.length ? [...item.hints, ...this.hints] : this.hints;
          if (whole) await this.extend(item, files, read.corrected?.(item, nth++));
        }
        yield items;
      }
    }
    if (verifies) await this.audit.finish(read.report);
    else if (this.bare && this.options.depth === 'validate')
      read.report({ code: 'package.catalogue-only', source: { file: this.name } });
  }

  private folderOf(item: SourceItem): string | undefined {
    const { table, cells } = item.parts[0] as Part;
    if (table.scheme && this.format.vocabulary.isVolume(table.scheme)) return undefined;
    const key = cells[table.fields.findIndex(({ term }) => term === this.format.key)];
    const keyed = key ? this.contents.folderKeyed(key) : undefined;
    return (
      keyed ??
      this.contents.folderAt(this.expectedFolder(this.options.preview({ ...item, findings: undefined })) ?? '\0')
    );
  }

  /** A mistyped key leaves its folder over. A folder that an entry names as it stands is that entry's, whatever is corrected. */
  private async unnamedFolderOf(corrected: SourceItem): Promise<string | undefined> {
    if (!this.namedFolders) {
      this.namedFolders = new Set();
      for await (const items of this.items({ report: () => {}, entriesOnly: true }))
        for (const item of items) this.namedFolders.add(this.folderOf(item));
    }
    const folder = this.folderOf(corrected);
    return this.namedFolders.has(folder) ? undefined : folder;
  }

  private expectedFolder(record: ArchiveRecord): string | undefined {
    const identifier = this.format.identifiers.own.get(record.scheme)?.render(record.values, true) ?? '';
    const keyed = this.format.key.type === 'identifier' || record.values[this.format.key.slot];
    return typeof identifier === 'string' && keyed ? itemFolder(this.format, { ...record, identifier }) : undefined;
  }

  /** Adds the item's own documents, and arranges for its files to be found once it is understood. */
  private async extend(item: SourceItem, files: ItemFiles, corrected: SourceItem | undefined): Promise<void> {
    const { contents, layout, options } = this;
    const folder = (corrected && (await this.unnamedFolderOf(corrected))) ?? this.folderOf(item);
    const findings: Finding[] = [];
    let listed = false;
    for (const entry of folder === undefined ? [] : layout.itemEntries) {
      const found = contents.entryIn(folder as string, entry);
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
    item.complete = (record) => this.complete(record, folder, files, !listed);
  }

  private complete(record: ArchiveRecord, folder: string | undefined, files: ItemFiles, adopt: boolean): void {
    const { contents, options } = this;
    const { vocabulary } = this.format;
    if (vocabulary.isVolume(record.scheme)) return;
    const own = record.findings.length;
    if (folder === undefined && record.files.length === 0 && this.layout.itemEntries.length)
      addFinding(record, { code: 'package.folder-missing' });
    else files.attach(record, folder, adopt);
    if (options.depth === 'none') {
      // The files are not wanted, so what is wrong with them does not stop the catalogue.
      for (const finding of record.findings.slice(own)) finding.severity = 'warning';
      return;
    }
    const expected =
      options.depth === 'validate' && folder !== undefined && !hasErrors(record) && this.expectedFolder(record);
    if (
      expected &&
      tidyIdentifier(expected) !== tidyIdentifier(contents.relative({ path: (folder as string).slice(0, -1) }))
    ) {
      addFinding(record, {
        code: 'package.misplaced',
        value: contents.relative({ path: folder as string }),
        params: { expected },
      });
    }
    this.audit.add(record, folder);
  }
}
