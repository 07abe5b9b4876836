import { createHash } from 'node:crypto';
import { closeSync, openSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { Fault, type Finding } from '../../findings/finding.js';
import type { ContentFacts, Location } from '../../record/content.js';
import { readInto, writeFully } from '../../storage/disk/descriptor.js';
import { discard } from '../../storage/disk/file-operations.js';
import { asFault, attempt } from '../../storage/disk/io-fault.js';
import { crcMismatch, LocationReader, type OpenArchive } from '../../storage/location-reader.js';
import { jpegPage } from './jpeg.js';
import { bytesOf, DamagedImage, type ImageBytes, type Page, UnsupportedImage } from './page.js';
import { ASSUMED_DPI, PdfWriter } from './pdf-writer.js';

/** Page images, in order, and the new file that is to hold them. */
export interface MergeJob {
  locations: Location[];
  path: string;
}

export interface Merged {
  /** Of each image, from the one reading that it gets. */
  images: ContentFacts[];
  /** Absent when any image has a finding. */
  pdf?: ContentFacts;
  /** What the user should know of the PDF. */
  notes: Finding[];
}

/** Bytes are gathered to this size before they are written. */
const WRITE_SIZE = 1 << 18;

/** A new file, hashed as it is written. */
class HashedFile {
  size = 0;
  crc32 = 0;
  readonly md5 = createHash('md5');
  readonly fd: number;
  #waiting: Uint8Array[] = [];
  #written = 0;

  constructor(private readonly path: string) {
    this.fd = attempt(path, () => openSync(path, 'wx+'));
  }

  readonly write = (bytes: Uint8Array): void => {
    this.#waiting.push(bytes);
    this.size += bytes.length;
    if (this.size - this.#written >= WRITE_SIZE) this.flush();
  };

  flush(): void {
    const bytes = this.#waiting.length === 1 ? (this.#waiting[0] as Uint8Array) : Buffer.concat(this.#waiting);
    this.md5.update(bytes);
    if (bytes.length) this.crc32 = crc32(bytes, this.crc32);
    attempt(this.path, () => writeFully(this.fd, bytes, this.#written));
    this.#waiting = [];
    this.#written = this.size;
  }

  close(keep: boolean): void {
    attempt(this.path, () => closeSync(this.fd));
    if (!keep) discard(this.path);
  }
}

/** Goes by the bytes, since scanning software is careless of extensions. */
async function pagesOf(file: ImageBytes): Promise<Iterable<Page> | AsyncIterable<Page>> {
  const head = file.read(0, 4).toString('latin1');
  const whole = (): Buffer => file.read(0, file.size);
  if (head.startsWith('\xff\xd8')) return [await jpegPage(whole())];
  if (/^(II[*+]\0|MM\0[*+])/.test(head)) return (await import('./tiff.js')).tiffPages(file);
  if (head === '\x89PNG') return [await (await import('./png.js')).pngPage(whole())];
  if (head.startsWith('BM')) return [(await import('./bmp.js')).bmpPage(whole())];
  if (head === '\0\0\0\x0c') throw new UnsupportedImage('JPEG 2000');
  throw new DamagedImage();
}

/** A file up to this size is read once, into memory. A larger one may be a TIFF of many pages, and is left on disk. */
const LARGEST_HELD = 1 << 25;

class Merger {
  readonly output: HashedFile;
  readonly writer: PdfWriter;
  readonly notes: Finding[] = [];
  pages = 0;
  withoutDpi = 0;

  constructor(
    private readonly path: string,
    private readonly archive: OpenArchive,
    private readonly progress: (bytes: number) => void,
  ) {
    this.output = new HashedFile(path);
    this.writer = new PdfWriter(this.output.write);
  }

  async add(location: Location): Promise<ContentFacts> {
    const facts: ContentFacts = { size: location.size, crc32: 0, md5: '', findings: [], recognised: true };
    let reader: LocationReader | undefined;
    let unpacked: HashedFile | undefined;
    try {
      reader = new LocationReader(location, this.archive);
      if (reader.deflated && location.size > LARGEST_HELD) unpacked = new HashedFile(`${this.path}.image`);
      await this.#addPages(await this.#read(reader, unpacked, facts), facts);
    } catch (error) {
      if (!(error instanceof Fault || (error as NodeJS.ErrnoException).syscall)) throw error;
      const fault = asFault(error, location.path);
      // A full disk ends the run; an image that cannot be read fails only its record.
      if (fault.finding.source?.file.startsWith(this.path)) throw fault;
      const { source: _, ...finding } = fault.finding;
      facts.findings.push(finding);
    } finally {
      reader?.close();
      unpacked?.close(false);
    }
    return facts;
  }

  async #read(reader: LocationReader, unpacked: HashedFile | undefined, facts: ContentFacts): Promise<ImageBytes> {
    const { size } = facts;
    const md5 = createHash('md5');
    const held: Buffer[] = [];
    for await (const chunk of reader.chunks()) {
      md5.update(chunk);
      if (reader.location.zip && chunk.length) facts.crc32 = crc32(chunk, facts.crc32);
      if (size <= LARGEST_HELD) held.push(chunk);
      unpacked?.write(chunk);
      this.progress(chunk.length);
    }
    facts.md5 = md5.digest('hex');
    const mismatch = crcMismatch(reader.location, facts.crc32);
    if (mismatch) throw new Fault(mismatch);
    if (size <= LARGEST_HELD) return bytesOf(held.length === 1 ? (held[0] as Buffer) : Buffer.concat(held));
    unpacked?.flush();
    const read = (position: number, length: number): Buffer => {
      if (position + length > size) throw new DamagedImage();
      return unpacked ? readInto(unpacked.fd, Buffer.allocUnsafe(length), position) : reader.stored(position, length);
    };
    return { size, read };
  }

  async #addPages(file: ImageBytes, facts: ContentFacts): Promise<void> {
    let pages = 0;
    try {
      for await (const page of await pagesOf(file)) {
        this.writer.add(page);
        if (!page.dpi) this.withoutDpi++;
        pages++;
        this.pages++;
        if (page.surplus) this.notes.push({ code: 'pages.surplus', params: { page: this.pages } });
      }
      facts.pages = pages;
    } catch (error) {
      const { syscall, code } = error as NodeJS.ErrnoException;
      if (error instanceof Fault || syscall || code === 'ERR_MODULE_NOT_FOUND') throw error;
      // Decoders, zlib and reads past the end of a header each have their own way of saying that it is damaged.
      const page = pages + 1;
      throw new Fault(
        error instanceof UnsupportedImage
          ? { code: 'pages.unsupported', params: { page, kind: error.message } }
          : { code: 'pages.damaged', params: { page } },
      );
    }
  }
}

/** Goes on after a bad image, so that one run names them all. */
export async function mergePages(
  { locations, path }: MergeJob,
  archive: OpenArchive,
  progress: (bytes: number) => void,
): Promise<Merged> {
  const merger = new Merger(path, archive, progress);
  const { output, writer, notes } = merger;
  const merged: Merged = { images: [], notes };
  try {
    for (const location of locations) merged.images.push(await merger.add(location));
    const { images } = merged;
    if (images.some(({ findings }) => findings.length)) return merged;
    writer.finish(images.reduce((id, { md5 }) => id.update(md5), createHash('md5')).digest());
    output.flush();
    const md5 = output.md5.digest('hex');
    merged.pdf = { size: output.size, crc32: output.crc32, md5, pages: merger.pages, findings: [], recognised: true };
    if (merger.withoutDpi) notes.push({ code: 'pages.no-dpi', params: { count: merger.withoutDpi, dpi: ASSUMED_DPI } });
    if (!writer.archival) notes.push({ code: 'pages.not-archival' });
    return merged;
  } finally {
    output.close(merged.pdf !== undefined);
  }
}
