import { statSync } from 'node:fs';
import { basename } from 'node:path';
import type { ContentPool } from '../../content/pool.js';
import type { CheckId } from '../../findings/definition.js';
import type { Finding, Reporter } from '../../findings/finding.js';
import type { Format, Layout } from '../../mapping/format.js';
import { NumberRanges } from '../../mapping/number-ranges.js';
import { isSameLocation } from '../../record/content.js';
import { nameOf, splitName } from '../../record/file-names.js';
import { type ArchiveRecord, addFinding, hasErrors } from '../../record/record.js';
import type { Entry } from '../../storage/store.js';
import { showTemplate } from '../../values/template.js';
import type { Contents } from './contents.js';
import { auditArchive, auditFolders } from './digest-audit.js';
import type { Inspection } from './inspection.js';
import { ItemsSeen } from './items-seen.js';
import { findEntry, namedLike, type Tree } from './recognise.js';
import { Statements } from './statements.js';

export interface AuditOptions {
  pool: ContentPool;
  /** `none` reads only the documents; `convert` and `validate` also read every file and check the digests. */
  depth: 'none' | 'convert' | 'validate';
  /** The user may have edited its documents, as before a --restore. */
  edited?: boolean;
  /** Also read the resolution and rates of media files. */
  media: (format: Format) => boolean;
  /** Hears which acceptance checks were really made. */
  ran?: (...checks: CheckId[]) => void;
  expect?: (bytes: number) => void;
}

/** Faults that are bound to spoil the digest of the folder that they are in. */
const EXPLAINS_DIGEST =
  /^(digest\.(file|folder|missing)|file\.(missing|stray|size)|zip\.|path\.|package\.(entry|folder)-missing|xml\.malformed)/;

/** The checks on a package as a whole: its digests, stray files, and what it says of itself. */
export class PackageAudit {
  readonly statements = new Statements();
  /** The digest beside the archive, once it has been checked. */
  digest: { algorithm: string; value: string } | undefined;
  private readonly name: string;
  private readonly layout: Layout;
  private failedDigests = new Map<string, Entry>();
  /** Some finding accounts for a package digest that does not match. */
  explained = false;
  /** Some record has errors, so sizes and numbers that are off are no news. */
  private troubled = false;
  private seen = { records: 0, files: 0, bytes: 0 };
  private archiveAudit: ReturnType<typeof auditArchive> | undefined;
  private readonly items: ItemsSeen;
  private readonly numbers: NumberRanges;

  constructor(
    private readonly contents: Contents,
    private readonly tree: Tree,
    private readonly format: Format,
    private readonly options: AuditOptions,
  ) {
    this.layout = format.layout as Layout;
    this.items = new ItemsSeen(format);
    this.numbers = new NumberRanges(format);
    this.name = contents.label(tree);
  }

  get bytes(): number {
    const { store, entries } = this.contents;
    return store.kind === 'folder' ? sizeOf(entries) : statSync(store.name).size;
  }

  async begin(packageName: string, inspection: Inspection, report: Reporter): Promise<void> {
    const { contents, layout, options } = this;
    options.expect?.(sizeOf(contents.entries));
    if (layout.source.digest && contents.store.kind !== 'folder') {
      // Another thread hashes the archive while this one reads the records.
      this.archiveAudit = auditArchive(contents.store.name, this.bytes, options.pool);
      this.archiveAudit.catch(() => {});
    }
    const ours = this.statements.madeByUs([this.tree.name, packageName]);
    const failed = await auditFolders(contents, inspection, layout, options.pool, ours);
    if (failed) this.failedDigests = failed;
    else report({ code: 'digest.unverifiable', source: { file: this.name } });
    const hasDigests =
      contents.store.kind !== 'folder' || [...layout.entries, ...layout.itemEntries].some((entry) => !entry.document);
    options.ran?.('paths', 'agreement', 'documents', 'strays', ...(hasDigests ? ['digests' as const] : []));
  }

  add(record: ArchiveRecord, folder: string | undefined): void {
    const { seen } = this;
    const documents = this.failedDigests.has(folder ?? '\0') ? this.documentsOf(record, folder as string) : [];
    const explained = record.findings.some(({ code }) => EXPLAINS_DIGEST.test(code));
    const failed = this.digestFinding(folder ?? '\0', documents, explained);
    if (failed) addFinding(record, failed);
    this.explained ||= explained || failed !== undefined;
    this.troubled ||= hasErrors(record);
    seen.records++;
    seen.files += record.files.length;
    seen.bytes += record.files.reduce((sum, file) => sum + (file.size ?? 0), 0);
    if (this.statements.statesIdentifiers)
      this.items.add(record.raw[this.format.vocabulary.roles.identifier.slot] as string);
    this.numbers.add(record.scheme, record.values);
  }

  private documentsOf({ files }: ArchiveRecord, folder: string): Entry[] {
    return this.contents
      .under(folder)
      .filter(({ location }) => !files.some((file) => isSameLocation(file.location, location)));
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

  /** The receiver sees the archive's name, where the archive holds this package and no more. */
  private checkName(report: Reporter): void {
    const { layout, tree, contents } = this;
    const { store } = contents;
    const { strictName } = layout.source;
    const alone = store.kind !== 'folder' && contents.entries.length === store.entries.length;
    const value = alone ? splitName(basename(store.name)).stem : tree.name;
    if (!strictName || namedLike(value, layout)) return;
    const params = {
      expected: showTemplate(layout.name.text, (name) => (name === 'serial' ? layout.source.serial : undefined)),
    };
    report({ code: 'package.misnamed', value, params, ...strictName, source: { file: this.name } });
  }

  async finish(report: Reporter): Promise<void> {
    const { contents, layout, options, seen } = this;
    this.reportStrays(report);
    const inItem = (entry: Entry): boolean =>
      layout.folder('')[0]?.match(contents.relative(entry).split('/')[0] as string) !== undefined;
    const suspects = this.failedDigests.has(contents.root) ? contents.entries.filter((entry) => !inItem(entry)) : [];
    const failed = this.digestFinding(contents.root, suspects, this.explained);
    if (failed) report(failed);
    if (this.archiveAudit) {
      const { findings, digest } = await this.archiveAudit;
      this.digest = digest;
      for (const finding of findings)
        if (finding.code !== 'digest.absent' || options.depth === 'validate') report(finding);
    }
    const described = layout.entries
      .filter(
        ({ document }) => !document || document.syntax === 'text' || (document.source.about && !document.source.tree),
      )
      .flatMap((entry) => findEntry(this.tree, entry).paths);
    const own = contents.entries.filter(
      (entry) => described.includes(contents.relative(entry)) && !contents.relative(entry).includes('/'),
    );
    const total = sizeOf(contents.entries);
    const sizes = this.explained || this.troubled || failed ? [] : [total - sizeOf(own), total, seen.bytes, this.bytes];
    const numbers = this.explained || this.troubled ? undefined : this.numbers;
    // With no record, what else is in the package is no count of anything.
    const counts = seen.records ? [seen.records, seen.files, contents.entries.length] : [0];
    const validating = options.depth === 'validate';
    for (const finding of this.statements.omissions(validating, sizes.length > 0)) report(finding);
    for (const finding of this.statements.check(counts, sizes, numbers, this.items)) report(finding);
    if (validating) this.checkName(report);
    if (validating && this.bytes > layout.limit) {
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
