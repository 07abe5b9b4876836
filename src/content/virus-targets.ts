import { createWriteStream, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { Fault, type Finding, type Reporter } from '../findings/finding.js';
import type { Location } from '../record/content.js';
import type { SourceFile } from '../record/source-file.js';
import { openDiskFile } from '../storage/disk/disk-file.js';
import { discard, rename } from '../storage/disk/file-operations.js';
import { asFault } from '../storage/disk/io-fault.js';
import { isWithin } from '../storage/disk/paths.js';
import { TempSpace } from '../storage/disk/temp-space.js';
import { limitExpansion } from '../storage/limits.js';
import { Listing } from '../storage/listing.js';
import { LocatedFile } from '../storage/located-file.js';
import { OpenArchive } from '../storage/location-reader.js';
import { nameDecoder } from '../storage/name-decoder.js';
import { READABLE_METHODS } from '../storage/zip/inflate.js';
import { DEFLATED, STORED } from '../storage/zip/records.js';
import { ARCHIVE_HEAD_BYTES, archiveKind } from '../syntax/archive-kind.js';

/** What a scanner can be relied on to see in one file. */
export interface ScannerLimits {
  fileSize: number;
  unpackedSize: number;
  entries: number;
}

/** Files and folders for one run of the scanner. Copies among them last until the next round is asked for. */
export interface ScanRound {
  targets: string[];
  /** The name by which the user knows a path that the scanner printed. */
  nameOf(path: string): string;
}

/** Each round loads the signatures again, and each byte of it needs room in the temporary folder. */
const BYTES_A_ROUND = 2 ** 31;
const DEEPEST = 8;
const ZIP64_FIELD = 1;
const ARCHIVE_NAME = /\.(?:zip|rar)$/i;

export const unscanned = (file: string, reason: string): Finding => ({
  code: 'virus.unscanned',
  params: { reason },
  source: { file },
});

/** Takes every entry, as a virus may sit in what a package's reader leaves out. */
class FullListing extends Listing {
  readonly files: { name: string; location: Location }[] = [];

  override admit(name: string, isFolder: boolean): string | undefined {
    return isFolder ? undefined : name;
  }

  override add({ path, location }: { path: string; location: Location }): void {
    this.files.push({ name: path, location });
  }

  override addLink(): void {}
}

/** Works out what a scanner must be given so that it sees everything, and reports what it cannot be made to see. */
export class ScanRounds {
  readonly #copies: TempSpace;
  /** By the copies' file names. */
  readonly #names = new Map<string, string>();
  #folder = '';
  #copiedBytes = 0;

  constructor(
    private readonly limits: ScannerLimits,
    private readonly options: { tempFolder: () => string; signal?: AbortSignal },
    private readonly report: Reporter,
  ) {
    this.#copies = new TempSpace(options.tempFolder);
  }

  async *of(paths: string[]): AsyncGenerator<ScanRound> {
    const files: string[] = [];
    for (const path of paths) this.#list(path, files);
    try {
      const replaced = new Set<string>();
      for (const path of files) if (yield* this.#prepare(path, path, 0)) replaced.add(path);
      yield* this.#flush();
      yield { targets: paths.flatMap((path) => without(path, replaced)), nameOf: (path) => path };
    } finally {
      await this.#copies.remove();
    }
  }

  #list(path: string, files: string[]): void {
    try {
      const status = statSync(path);
      if (status.isFile()) files.push(path);
      if (!status.isDirectory()) return;
      for (const entry of readdirSync(path, { withFileTypes: true })) {
        // What a link leads to is scanned in its own place, or is no part of the input.
        if (!entry.isSymbolicLink()) this.#list(join(path, entry.name), files);
      }
    } catch (error) {
      this.report(unscanned(path, asFault(error, path).code));
    }
  }

  /** Unpacks what the scanner cannot. True if the copies stand for the file, which is then not to be scanned itself. */
  async *#prepare(path: string, name: string, depth: number): AsyncGenerator<ScanRound, boolean> {
    this.options.signal?.throwIfAborted();
    try {
      const file = await openDiskFile(path);
      const kind = archiveKind(await file.read(0, ARCHIVE_HEAD_BYTES));
      if (kind && depth === DEEPEST) this.report(unscanned(name, `> ${DEEPEST} ZIP/RAR`));
      else if (kind) return yield* kind === 'zip' ? this.#unzip(file, name, depth) : this.#unrar(file, name, depth);
      else if (file.size > this.limits.fileSize) this.report(unscanned(name, `> ${this.limits.fileSize >> 20} MiB`));
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      this.report(unscanned(name, error.code));
    }
    return false;
  }

  async *#unzip(file: SourceFile, name: string, depth: number): AsyncGenerator<ScanRound, boolean> {
    const { readZipDirectory } = await import('../storage/zip/directory.js');
    const entries: { raw: string; location: Location }[] = [];
    let total = 0;
    let usual = true;
    await readZipDirectory(file, (entry) => {
      const { uncompressedSize: size, compressedSize, compressionMethod: method, crc32 } = entry;
      if (entry.isEncrypted()) return this.report(unscanned(name, 'store.encrypted'));
      if (!READABLE_METHODS.includes(method)) return this.report(unscanned(name, 'zip.method'));
      const zip = { offset: entry.relativeOffsetOfLocalHeader, method, compressedSize, crc32 };
      if (size > 0)
        entries.push({ raw: entry.fileNameRaw.toString('latin1'), location: { path: file.name, size, zip } });
      total += size;
      usual &&= (method === STORED || method === DEFLATED) && size <= this.limits.fileSize;
      usual &&= !entry.extraFields.some(({ id }) => id === ZIP64_FIELD);
    });
    limitExpansion(total, file.size);
    usual &&=
      file.size <= this.limits.fileSize && total <= this.limits.unpackedSize && entries.length <= this.limits.entries;
    const wanted = usual ? entries.filter(({ raw }) => ARCHIVE_NAME.test(raw)) : entries;
    const decode = nameDecoder(
      wanted.map(({ raw }) => raw),
      undefined,
    );
    const members = wanted.map(({ raw, location }) => ({ name: decode(raw) ?? raw, location }));
    yield* this.#copy(members, name, depth);
    return !usual;
  }

  /** Debian's ClamAV cannot unpack a RAR, and calls it clean. */
  async *#unrar(file: SourceFile, name: string, depth: number): AsyncGenerator<ScanRound, boolean> {
    const { listRar } = await import('../storage/rar/listing.js');
    const listing = new FullListing(name, ({ code, source }) => {
      if (code !== 'path.link') this.report(unscanned(source?.file ?? name, code));
    });
    const unpacked = new TempSpace(this.options.tempFolder);
    try {
      await listRar(file, listing, unpacked);
      yield* this.#copy(listing.files, name, depth);
      return true;
    } finally {
      await unpacked.remove();
    }
  }

  async *#copy(members: FullListing['files'], archiveName: string, depth: number): AsyncGenerator<ScanRound> {
    const archive = new OpenArchive();
    // An archive inside this one must outlast the rounds that its own entries fill.
    const inner = new TempSpace(this.options.tempFolder);
    try {
      for (const { name: own, location } of members) {
        const name = `${archiveName}/${own}`;
        const path = location.zip ? inner.nextPath() : location.path;
        try {
          if (location.zip) {
            const source = new LocatedFile(name, location, { archive, sibling: async () => undefined });
            await pipeline(source.stream(), createWriteStream(path));
          }
          if (yield* this.#prepare(path, name, depth + 1)) discard(path);
          else this.#keep(path, name, location.size);
        } catch (error) {
          this.options.signal?.throwIfAborted();
          this.report(unscanned(name, asFault(error, name).code));
        }
        if (this.#copiedBytes >= BYTES_A_ROUND) yield* this.#flush();
      }
    } finally {
      archive.close();
      await inner.remove();
    }
  }

  #keep(path: string, name: string, size: number): void {
    const copy = this.#copies.nextPath();
    rename(path, copy);
    this.#folder = dirname(copy);
    this.#names.set(basename(copy), name);
    this.#copiedBytes += size;
  }

  async *#flush(): AsyncGenerator<ScanRound> {
    if (this.#names.size > 0)
      yield { targets: [this.#folder], nameOf: (path) => this.#names.get(basename(path)) ?? path };
    await this.#copies.remove();
    this.#names.clear();
    this.#copiedBytes = 0;
  }
}

/** The fewest paths that cover `path` and none of the `replaced` files. */
function without(path: string, replaced: ReadonlySet<string>): string[] {
  if (replaced.has(path)) return [];
  if (![...replaced].some((file) => isWithin(file, path))) return [path];
  const entries = readdirSync(path, { withFileTypes: true }).filter((entry) => !entry.isSymbolicLink());
  return entries.flatMap(({ name }) => without(join(path, name), replaced));
}
