import { statSync } from 'node:fs';
import { basename } from 'node:path';
import type { Part, ReadOptions, Source, SourceItem } from '../documents/item.js';
import { type OpenOptions, openSources } from '../documents/open-sources.js';
import type { CheckId } from '../findings/definition.js';
import { Fault, type Finding, type Reporter } from '../findings/finding.js';
import type { Document, Format } from '../mapping/format.js';
import { tidyIdentifier } from '../mapping/identifiers.js';
import type { Layout } from '../mapping/layout.js';
import type { Hint } from '../mapping/name-template.js';
import { itemFolder } from '../projection/file-names.js';
import { type ArchiveRecord, addFinding, isError, splitName } from '../record/record.js';
import type { SourceFile } from '../record/source-file.js';
import type { ContentPool } from '../storage/content-pool.js';
import type { Entry, Store } from '../storage/store.js';
import { Contents, nameOf } from './contents.js';
import { Statements } from './description.js';
import { auditArchive, auditFolders } from './digest-audit.js';
import { ItemDocuments } from './item-documents.js';
import { ItemFiles } from './item-files.js';
import { findEntry, holdsOnly, namedLike, type Tree } from './recognise.js';

export interface PackageOptions extends Pick<OpenOptions, 'encoding' | 'map' | 'report' | 'onTable'> {
  pool: ContentPool;
  /** `none` reads only the documents; `convert` and `validate` also read every file and check the digests. */
  depth: 'none' | 'convert' | 'validate';
  /** The user may have edited its documents, as before a --restore. */
  edited?: boolean;
  /** Also read the resolution and rates of media files. */
  media: (format: Format) => boolean;
  /** The record that an item is so far, for working out its folder. */
  preview: (item: SourceItem) => ArchiveRecord;
  /** Sees a fixed XML document of the package. */
  onFixedDocument?: (file: SourceFile, document: Document) => Promise<void>;
  /** Hears which acceptance checks were really made. */
  ran?: (...checks: CheckId[]) => void;
  expect?: (bytes: number) => void;
}

/** Faults that are bound to spoil the digest of the folder that they are in. */
const EXPLAINS_DIGEST =
  /^(digest\.(file|folder|missing)|file\.(missing|stray|size)|zip\.|path\.|package\.(entry|folder)-missing|xml\.malformed)/;

/** The records of a package, each with its own documents and files. */
export class PackageSource implements Source {
  readonly name: string;
  readonly document: Document;
  /** The digest beside the archive, once it has been checked. */
  digest: { algorithm: string; value: string } | undefined;
  private readonly layout: Layout;
  private readonly contents: Contents;
  private readonly documents: ItemDocuments;
  private readonly statements = new Statements();
  private catalogues: Source[] = [];
  private hints: Hint[] = [];
  private failedDigests = new Map<string, Entry>();
  /** Some finding accounts for a package digest that does not match. */
  private explained = false;
  /** Some record has errors, so sizes and numbers that are off are no news. */
  private troubled = false;
  private seen = { records: 0, files: 0, bytes: 0, first: Number.POSITIVE_INFINITY, last: 0 };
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
  }

  static async open(store: Store, tree: Tree, format: Format, options: PackageOptions): Promise<PackageSource> {
    const source = new PackageSource(store, tree, format, options);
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
    return this.store.kind === 'folder' ? sizeOf(this.contents.entries) : statSync(this.store.name).size;
  }
  /** Its folder's name, or its archive's if that is more like a package's. */
  get packageName(): string {
    const names = [this.tree.name, splitName(basename(this.store.name)).stem];
    return names.find((name) => namedLike(name, this.layout)) ?? this.tree.name;
  }

  private async openEntries(): Promise<void> {
    const { layout, tree, store, contents, options } = this;
    const [first] = findEntry(tree, layout.catalogue).paths;
    if (!first)
      throw new Fault({
        code: 'package.entry-missing',
        value: layout.catalogue.path.text,
        source: { file: this.name },
      });
    this.bare = store.kind === 'folder' && holdsOnly(tree, first);
    for (const entry of layout.entries) {
      const { paths } = findEntry(tree, entry);
      if (!paths.length && !entry.optional && !this.bare && options.depth !== 'none') {
        this.explained = true;
        // A conversion loses nothing by a missing description.
        const severity = options.depth === 'convert' && entry.document ? 'warning' : undefined;
        options.report({
          code: entry.document ? 'package.entry-missing' : 'digest.missing',
          value: entry.path.text,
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
    this.hints = [...(namedLike(this.packageName, layout) ?? []), ...this.statements.hints];
  }

  private async openDocument(file: SourceFile, document: Document): Promise<void> {
    const { options } = this;
    if (document === this.document) {
      this.catalogues.push(...(await openSources(file, { ...options, documents: [document], told: true })));
      return;
    }
    try {
      if (document.source.tree) await options.onFixedDocument?.(file, document);
      else await this.statements.read(file, document, options.report);
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      options.report({ source: { file: file.name }, ...error.finding });
    }
  }

  async *items(read: ReadOptions): AsyncGenerator<SourceItem[]> {
    const whole = !this.bare && !read.only;
    const verifies = whole && this.options.depth !== 'none';
    if (verifies) await this.verify(read.report);
    const files = new ItemFiles(this.contents, this.format, this.options.depth !== 'validate');
    for (const catalogue of this.catalogues) {
      for await (const items of catalogue.items(read)) {
        for (const item of items) {
          item.hints = item.hints.length ? [...item.hints, ...this.hints] : this.hints;
          if (whole) await this.extend(item, files);
        }
        yield items;
      }
    }
    if (verifies) await this.finish(read.report);
    else if (this.bare && this.options.depth === 'validate')
      read.report({ code: 'package.catalogue-only', source: { file: this.name } });
  }

  private async verify(report: Reporter): Promise<void> {
    const { contents, layout, options } = this;
    options.expect?.(sizeOf(contents.entries));
    await contents.inspect(options.pool, options.media(this.format));
    const ours = this.statements.madeByUs([this.tree.name, this.packageName]);
    const failed = await auditFolders(contents, layout, options.pool, ours);
    if (failed) this.failedDigests = failed;
    else report({ code: 'digest.unverifiable', source: { file: this.name } });
    const hasDigests =
      this.store.kind !== 'folder' || [...layout.entries, ...layout.itemEntries].some((entry) => !entry.document);
    options.ran?.(
      'paths',
      'agreement',
      'documents',
      'strays',
      'content',
      'encryption',
      ...(hasDigests ? ['digests' as const] : []),
    );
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

  private expectedFolder(record: ArchiveRecord): string | undefined {
    const identifier = this.format.identifiers.own.get(record.scheme)?.render(record.values, true) ?? '';
    const keyed = this.format.key.type === 'identifier' || record.values[this.format.key.slot];
    return typeof identifier === 'string' && keyed ? itemFolder(this.format, { ...record, identifier }) : undefined;
  }

  /** Adds the item's own documents, and arranges for its files to be found once it is understood. */
  private async extend(item: SourceItem, files: ItemFiles): Promise<void> {
    const { contents, layout, options } = this;
    const folder = this.folderOf(item);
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
          value: entry.path.text,
          source: { file: contents.label({ path: folder as string }) },
        });
      }
    }
    if (findings.length) item.findings = [...(item.findings ?? []), ...findings];
    item.complete = (record) => this.complete(record, folder, files, !listed);
  }

  private complete(record: ArchiveRecord, folder: string | undefined, files: ItemFiles, adopt: boolean): void {
    const { contents, options, seen } = this;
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
      options.depth === 'validate' &&
      folder !== undefined &&
      !record.findings.some(isError) &&
      this.expectedFolder(record);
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
    const documents = contents
      .under(folder ?? '\0')
      .filter((entry) => !record.files.some(({ location }) => location === entry.location));
    const explained = record.findings.some(({ code }) => EXPLAINS_DIGEST.test(code));
    const failed = this.digestFinding(folder ?? '\0', documents, explained);
    if (failed) addFinding(record, failed);
    this.explained ||= explained || failed !== undefined;
    this.troubled ||= record.findings.some(isError);
    const number = Number(record.values[vocabulary.roles.number.slot]);
    seen.records++;
    seen.files += record.files.length;
    seen.bytes += record.files.reduce((sum, file) => sum + (file.size ?? 0), 0);
    if (number) [seen.first, seen.last] = [Math.min(seen.first, number), Math.max(seen.last, number)];
  }

  private digestFinding(folder: string, suspects: readonly Entry[], explained: boolean): Finding | undefined {
    const file = this.failedDigests.get(folder);
    if (!file) return undefined;
    const source = { file: this.contents.label(file) };
    if (explained) return { code: 'digest.explained', source };
    const names = suspects.filter((entry) => entry !== file).map(({ path }) => path.slice(folder.length));
    const severity = this.options.edited ? 'warning' : undefined;
    return { code: 'digest.folder', params: { suspects: [...names, nameOf(file.path)].join(', ') }, severity, source };
  }

  private reportStrays(report: Reporter): void {
    const { contents } = this;
    const reported = new Set<string>();
    for (const entry of contents.unclaimed(contents.entries)) {
      const path = contents.relative(entry);
      // A whole folder that no record has is one finding.
      const folders = [...path.matchAll(/\//g)].map((slash) => path.slice(0, slash.index + 1));
      const whole = (folder: string): boolean => {
        const inside = contents.under(contents.root + folder);
        return (
          reported.has(folder) ||
          (inside[0] === entry && inside.length > 1 && contents.unclaimed(inside).length === inside.length)
        );
      };
      const value = folders.find(whole) ?? path;
      if (reported.has(value)) continue;
      reported.add(value);
      const free = this.layout.source.free?.some((folder) => path.startsWith(`${folder}/`));
      this.explained ||= !free;
      report({
        code: 'file.stray',
        value,
        severity: free ? 'warning' : undefined,
        source: { file: contents.label({ path: contents.root + value }) },
      });
    }
  }

  private async finish(report: Reporter): Promise<void> {
    const { contents, layout, options, seen, store } = this;
    this.reportStrays(report);
    const inItem = (entry: Entry): boolean =>
      layout.folder('')[0]?.match(contents.relative(entry).split('/')[0] as string) !== undefined;
    const failed = this.digestFinding(
      contents.root,
      contents.entries.filter((entry) => !inItem(entry)),
      this.explained,
    );
    if (failed) report(failed);
    if (layout.source.digest && store.kind !== 'folder') {
      const { findings, digest } = await auditArchive(store.name, this.bytes, options.pool);
      this.digest = digest;
      for (const finding of findings)
        if (finding.code !== 'digest.absent' || options.depth === 'validate') report(finding);
    }
    const described = layout.entries
      .filter(({ document }) => !document || document.syntax === 'text')
      .flatMap((entry) => findEntry(this.tree, entry).paths);
    const own = contents.entries.filter(
      (entry) => described.includes(contents.relative(entry)) && !contents.relative(entry).includes('/'),
    );
    const total = sizeOf(contents.entries);
    const sizes = this.explained || this.troubled || failed ? [] : [total - sizeOf(own), total, seen.bytes, this.bytes];
    const numbers: [number, number] | undefined =
      seen.last && !this.explained && !this.troubled ? [seen.first, seen.last] : undefined;
    for (const finding of this.statements.check([seen.records, seen.files, contents.entries.length], sizes, numbers))
      report(finding);
    if (options.depth === 'validate' && this.bytes > layout.limit) {
      report({
        code: 'package.too-big',
        params: { size: this.bytes, limit: layout.limit },
        source: { file: this.name },
      });
    }
    if (described.length || Number.isFinite(layout.limit)) options.ran?.('totals');
  }
}

function sizeOf(entries: readonly Entry[]): number {
  return entries.reduce((sum, entry) => sum + entry.size, 0);
}
