import type { Format, Layout, LayoutEntry } from '../../mapping/format.js';
import { tidyIdentifier } from '../../mapping/identifiers.js';
import { itemFolder } from '../../mapping/item-folder.js';
import { listedNames, nameOf, pathSegments } from '../../record/file-names.js';
import { type ArchiveRecord, addFinding } from '../../record/record.js';
import type { Entry } from '../../storage/store.js';
import { listsFiles, namesIn } from '../normalise/listed-file.js';
import { plainScheme } from '../normalise/reconcile.js';
import type { Part, SourceItem } from '../source.js';
import type { Contents } from './contents.js';
import { type NamedFiles, SharedFolders } from './shared-folders.js';

/** Where in its package a record's documents and files are. */
export interface ItemPlace {
  /** As far as it matters to the layout. */
  scheme: string;
  /** A folder of its own. */
  folder?: string;
  /** Or the folder that it should share with others, and the files that are named for it. */
  shared?: { folder: string } & Partial<NamedFiles>;
}

/** Finds the place of each record of one package. */
export class ItemPlaces {
  readonly sharesFolders: boolean;
  private readonly layout: Layout;
  private readonly plain: string;
  /** The layout treats all items alike, so a record need not be understood to find its place. */
  private readonly uniform: boolean;
  private shared: SharedFolders | undefined;

  constructor(
    private readonly contents: Contents,
    private readonly format: Format,
    private readonly preview: (item: SourceItem) => ArchiveRecord,
  ) {
    this.layout = format.layout as Layout;
    this.plain = plainScheme(format.vocabulary);
    this.sharesFolders = [...format.identifiers.own.keys(), this.plain].some((scheme) => this.layout.isShared(scheme));
    const bySchemes = this.layout.itemEntries.some(({ document }) => document?.tables.some(({ scheme }) => scheme));
    this.uniform = !bySchemes && !this.sharesFolders;
  }

  private understand(item: SourceItem): ArchiveRecord {
    return this.preview({ ...item, findings: undefined, complete: undefined });
  }

  private keysOf(record: ArchiveRecord): string[] {
    const { key, vocabulary } = this.format;
    const match = vocabulary.find(this.layout.item.match ?? '');
    const own = record.raw[key.slot] || (key.type === 'identifier' ? this.identifierOf(record) : undefined);
    // The field may be a part of the 档号, with no column of its own.
    const matched = match ? listedNames((record.raw[match.slot] || record.values[match.slot]) as string) : [];
    return own ? [own, ...matched] : matched;
  }

  /** Where items share folders, all records must be known before any is given a file. */
  async survey(batches: AsyncIterable<SourceItem[]>): Promise<void> {
    const shared = new SharedFolders(this.contents, this.format);
    for await (const items of batches) {
      for (const item of items) {
        const record = this.understand(item);
        if (this.format.vocabulary.isVolume(record.scheme) && !this.layout.entriesOf(record.scheme).length) continue;
        const { table, cells } = item.parts[0] as Part;
        const paths = table.fields.flatMap((field, at) => (listsFiles(field) ? namesIn(cells[at] ?? '', field) : []));
        const names = [...paths, ...record.files.map(({ path }) => path)].map(
          (path) => pathSegments(path).at(-1) ?? '',
        );
        const folder = this.expectedFolder(record) ?? '';
        shared.expect({ keys: this.keysOf(record), names, folder });
        if (this.layout.isShared(record.scheme)) shared.share(folder);
      }
    }
    shared.index();
    this.shared = shared;
  }

  private identifierOf({ scheme, values, raw }: ArchiveRecord): string | undefined {
    const { identifiers, vocabulary } = this.format;
    const typed = identifiers.asTyped && raw[vocabulary.roles.identifier.slot];
    const identifier = typed || (identifiers.own.get(scheme)?.render(values, true) ?? '');
    return typeof identifier === 'string' ? identifier : undefined;
  }

  /** From the package's root, without a closing slash. */
  expectedFolder(record: ArchiveRecord): string | undefined {
    const identifier = this.identifierOf(record);
    const keyed = this.format.key.type === 'identifier' || record.values[this.format.key.slot];
    return identifier !== undefined && keyed ? itemFolder(this.format, { ...record, identifier }) : undefined;
  }

  /** `known` is the folder in which the record's own document was found. */
  of(item: SourceItem, known?: string): ItemPlace {
    const { contents, format, layout } = this;
    const { table, cells } = item.parts[0] as Part;
    let record = this.uniform ? undefined : this.understand(item);
    const scheme = record?.scheme ?? table.scheme ?? this.plain;
    if (format.vocabulary.isVolume(scheme) && layout.entriesOf(scheme).length === 0) return { scheme };
    const isShared = layout.isShared(scheme);
    if (!isShared && (known !== undefined || layout.folder(scheme).length === 0))
      return { scheme, folder: known ?? contents.root };
    const key = cells[table.fields.findIndex(({ term }) => term === format.key)];
    const keyed = key ? contents.folderKeyed(key) : undefined;
    if (keyed && !this.shared?.isShared(keyed)) return { scheme, folder: keyed };
    record ??= this.understand(item);
    const expected = this.expectedFolder(record);
    if (!isShared) return { scheme, folder: contents.folderAt(expected ?? '\0') };
    return {
      scheme,
      shared: { folder: expected ?? '', ...this.shared?.namedFor(this.keysOf(record), expected ?? '') },
    };
  }

  /** The record's document or digest. */
  entryAt({ folder, shared }: ItemPlace, entry: LayoutEntry): Entry | undefined {
    if (folder !== undefined) return this.contents.entryIn(folder, entry);
    return shared?.named?.find(({ path }) =>
      entry.readable.some(({ segments }) => segments.at(-1)?.match(nameOf(path))),
    );
  }

  locateListed(record: ArchiveRecord, { shared }: ItemPlace): void {
    if (!shared) return;
    if (shared.disputed?.length && record.files.length === 0) {
      const paths = shared.disputed.slice(0, 5).map((entry) => this.contents.relative(entry));
      addFinding(record, {
        code: 'file.unplaced',
        value: this.keysOf(record).at(-1),
        params: { paths: paths.join(', ') },
      });
    }
    this.shared?.locateListed(record, shared.folder);
  }

  /** The folder that holds the record's files, if the layout wants them elsewhere. */
  misplaced(record: ArchiveRecord, { folder, shared }: ItemPlace): { value: string; expected: string } | undefined {
    const expected = this.layout.item.anyFolder ? undefined : this.expectedFolder(record);
    if (!expected) return undefined;
    const wanted = expected.split('/').map(tidyIdentifier);
    const isInside = (path: string): boolean =>
      path.split('/', wanted.length).map(tidyIdentifier).join('/') === wanted.join('/');
    const own = folder && this.contents.relative({ path: folder });
    const value = shared
      ? record.files.find(({ location, path }) => location && !isInside(path))?.path
      : own && !(isInside(own) && own.split('/').length === wanted.length + 1) && own;
    return value ? { value, expected } : undefined;
  }

  /** In a package with no catalogue: the documents that are its records, each with its item's folder. */
  *recordDocuments(): Generator<{ entry: Entry; folder: string }> {
    const { contents, layout, format } = this;
    const schemes = [...format.identifiers.own.keys(), this.plain];
    const deepest = Math.max(...schemes.map((scheme) => layout.folder(scheme).length));
    const others = [...layout.itemEntries, ...layout.entries].filter((entry) => entry !== layout.catalogue);
    const fixedText = ({ path }: LayoutEntry): number => path.text.replace(/\{.*?\}/g, '').length;
    const folders = new Set<string>();
    for (const entry of contents.entries) {
      const segments = contents.relative(entry).split('/');
      const tail = (template: LayoutEntry['path']): string => segments.slice(-template.segments.length).join('/');
      const template = layout.catalogue.readable.find((own) => own.match(tail(own)));
      if (!template || segments.length - template.segments.length > deepest) continue;
      // {档号}.xml also fits the name of {档号}-过程.xml.
      const isOther = others.some(
        (other) => fixedText(other) > fixedText(layout.catalogue) && other.path.match(tail(other.path)),
      );
      const folder = entry.path.slice(0, -tail(template).length);
      if (
        isOther ||
        (!this.sharesFolders && (folders.has(folder) || contents.entryIn(folder, layout.catalogue) !== entry))
      )
        continue;
      folders.add(folder);
      yield { entry, folder };
    }
  }
}
