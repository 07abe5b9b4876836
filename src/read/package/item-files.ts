import { checkBytes } from '../../content/file-findings.js';
import { FileRoles } from '../../mapping/file-roles.js';
import type { Format } from '../../mapping/format.js';
import { tidyIdentifier } from '../../mapping/identifiers.js';
import { isSameLocation } from '../../record/content.js';
import { nameOf, pathSegments } from '../../record/file-names.js';
import { type ArchiveRecord, addFinding, blankFile, type ContentFile } from '../../record/record.js';
import type { Entry } from '../../storage/store.js';
import { readTime } from '../../values/dates/date.js';
import { valueIn } from '../../values/outcome.js';
import type { Contents } from './contents.js';
import type { Inspection } from './inspection.js';

/** Finds the content files of a package's records. Only the package's own entries can be found. */
export class ItemFiles {
  private roles: FileRoles | undefined;
  private readonly awaited = new Set<string | undefined>();
  private readonly taken = new Set<string | undefined>();

  constructor(
    private readonly contents: Contents,
    private readonly format: Format,
    private readonly lenient: boolean,
    /** Absent when no content is read. */
    private readonly inspection: Inspection | undefined,
  ) {}

  /** Waits until the files that the record of this folder can be given have been read. */
  async waitFor(folder: string | undefined): Promise<void> {
    await this.inspection?.waitFor(this.awaited.has(folder) ? undefined : folder);
    this.awaited.add(folder);
  }

  /** `adopt`: nothing lists the item's files, so whatever is in its folder is its own. `named`: those named for it in a shared folder. */
  attach(record: ArchiveRecord, folder: string | undefined, adopt: boolean, named: readonly Entry[] = []): void {
    const { contents, format } = this;
    // A record that repeats another's 档号 has that finding. Its own files are bound to be elsewhere.
    const home = this.taken.has(folder) ? '' : (folder ?? '');
    this.taken.add(folder);
    for (const file of record.files) this.resolve(record, file, folder, home);
    const others = contents.unclaimed(folder === undefined ? named : contents.under(folder));
    const adopted = adopt && record.files.length === 0;
    for (const entry of others) {
      if (adopted) {
        record.files.push(this.locate(blankFile(format.vocabulary, entry.path), entry));
      } else {
        contents.claim(entry);
        // A wrong path leaves the right file over.
        if (record.findings.some(({ code }) => code === 'file.foreign')) continue;
        addFinding(record, {
          code: 'file.stray',
          value: contents.relative(entry),
          source: { file: contents.label(entry) },
        });
      }
    }
    for (const file of record.files) checkBytes(record, file, this.lenient);
  }

  private locate(file: ContentFile, entry: Entry): ContentFile {
    const { contents } = this;
    contents.claim(entry);
    const { location, size, modified } = entry;
    const read = this.inspection?.of(entry);
    return Object.assign(file, {
      location,
      size,
      // What the metadata states was true before the file was packed.
      modified: (file.modified && valueIn(readTime(file.modified, ''))) || modified,
      path: contents.relative(entry),
      label: contents.label(entry),
      facts: read?.facts,
      digests: read?.digests,
    });
  }

  private resolve(record: ArchiveRecord, file: ContentFile, folder: string | undefined, home: string): void {
    const segments = pathSegments(file.path);
    if (segments.length === 0) return;
    if (segments.includes('..')) {
      addFinding(record, { code: 'file.outside', value: file.path });
      return;
    }
    const entry = this.find(segments, folder, file);
    if (!entry) addFinding(record, { code: 'file.missing', value: file.path });
    else if (this.contents.unclaimed([entry]).length && entry.path.startsWith(home)) this.locate(file, entry);
    else if (record.files.some((other) => isSameLocation(other.location, entry.location))) this.locate(file, entry);
    else addFinding(record, { code: 'file.foreign', value: file.path });
  }

  /** A path counts by its tail, since exporters write the paths of their own disks. */
  private find(segments: string[], folder: string | undefined, file: ContentFile): Entry | undefined {
    const { store, root } = this.contents;
    const tails = segments.map((_, at) => segments.slice(at).join('/'));
    const paths = [
      ...(folder === undefined ? [] : tails.slice(-2).map((tail) => folder + tail)),
      ...tails.slice(0, Math.max(tails.length - 1, 1)).map((tail) => root + tail),
    ];
    for (const path of paths) {
      const entry = store.find(path);
      if (entry) return entry;
    }
    const name = tidyIdentifier(segments.at(-1) as string);
    const alike =
      folder === undefined
        ? []
        : this.contents.under(folder).filter(({ path }) => tidyIdentifier(nameOf(path)) === name);
    if (alike.length < 2) return alike[0];
    // Where each role has a folder, one name may be in several.
    this.roles ??= new FileRoles(this.format.vocabulary, this.format);
    const roleOf = (text = ''): string | undefined => this.roles?.labelled(text)?.role;
    const role = roleOf(file.values[this.format.vocabulary.roles.fileRole.slot]);
    const ofRole = alike.filter(({ path }) => !role || roleOf(path.split('/').at(-2)) === role);
    return ofRole.length === 1 ? ofRole[0] : undefined;
  }
}
