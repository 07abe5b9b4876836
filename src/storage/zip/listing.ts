import { isUtf8 } from 'node:buffer';
import { resolve } from 'node:path';
import { crc32 } from 'node:zlib';
import type { Entry as DirectoryEntry } from 'yauzl';
import { Fault } from '../../findings/finding.js';
import type { Location } from '../../record/content.js';
import type { SourceFile } from '../../record/source-file.js';
import { limitExpansion } from '../limits.js';
import type { Listing } from '../listing.js';
import { LocationReader, OpenArchive } from '../location-reader.js';
import { nameDecoder } from '../name-decoder.js';
import type { Entry } from '../store.js';
import { fromDosTime, remembered } from '../timestamps.js';
import { readZipDirectory } from './directory.js';
import { READABLE_METHODS } from './inflate.js';
import { LOCAL_HEADER_SIZE, STORED, UTF8_FLAG } from './records.js';

const UNICODE_PATH_FIELD = 0x7075;
const UNIX_HOSTS = [3, 19];
const UNIX_LINK = 0o12;
const UNIX_FOLDER = 0o04;
const DOS_FOLDER = 0x10;
const LONGEST_LINK = 4096;
const METHOD_NAMES: Readonly<Record<number, string>> = {
  12: 'BZip2',
  14: 'LZMA',
  93: 'Zstandard',
  95: 'XZ',
  98: 'PPMd',
};

type Kind = 'file' | 'folder' | 'link' | 'encrypted';

/** The name where the entry declares it to be Unicode. */
function declaredName({ fileNameRaw, generalPurposeBitFlag, extraFields }: DirectoryEntry): string | undefined {
  if (generalPurposeBitFlag & UTF8_FLAG && isUtf8(fileNameRaw)) return fileNameRaw.toString();
  const field = extraFields.find(({ id }) => id === UNICODE_PATH_FIELD)?.data;
  // The CRC shows whether a tool that knows nothing of this field has renamed the entry since.
  const current = field && field.length > 5 && field[0] === 1 && field.readUInt32LE(1) === crc32(fileNameRaw);
  return current && isUtf8(field.subarray(5)) ? field.toString('utf8', 5) : undefined;
}

function kindOf(entry: DirectoryEntry): Kind {
  const attributes = entry.externalFileAttributes;
  const unixType = UNIX_HOSTS.includes(entry.versionMadeBy >> 8) ? attributes >>> 28 : 0;
  if (entry.uncompressedSize === 0 && (unixType === UNIX_FOLDER || attributes & DOS_FOLDER)) return 'folder';
  if (entry.isEncrypted()) return 'encrypted';
  return unixType === UNIX_LINK ? 'link' : 'file';
}

/** Entries that share their data are how a small ZIP unpacks to terabytes. */
function refuseOverlap(entries: Entry[], directoryOffset: number): void {
  const spans = entries.map(({ location }) => location.zip as NonNullable<Location['zip']>);
  let end = 0;
  for (const { offset, compressedSize } of spans.sort((a, b) => a.offset - b.offset)) {
    if (offset < end) throw new Fault({ code: 'zip.overlap' });
    end = offset + LOCAL_HEADER_SIZE + compressedSize;
  }
  if (end > directoryOffset) throw new Fault({ code: 'zip.overlap' });
}

function linkTarget(location: Location): string | undefined {
  if (location.size > LONGEST_LINK) return undefined;
  const archive = new OpenArchive();
  try {
    const reader = new LocationReader(location, archive);
    return reader.fitsOnePiece ? reader.whole().toString('latin1') : undefined;
  } finally {
    archive.close();
  }
}

export async function listZip(file: SourceFile, listing: Listing, encoding: string | undefined): Promise<void> {
  const path = resolve(file.name);
  const wordTime = remembered(fromDosTime);
  const entries: Entry[] = [];
  const kinds: Kind[] = [];
  /** Their `path` holds the name's bytes until all of them have been seen. */
  const undeclared = new Set<Entry>();
  let total = 0;

  const directoryOffset = await readZipDirectory(file, (found) => {
    const { uncompressedSize: size, compressedSize, compressionMethod: method } = found;
    const name = declaredName(found);
    const zip = { offset: found.relativeOffsetOfLocalHeader, method, compressedSize, crc32: found.crc32 };
    const modified = wordTime((found.lastModFileDate << 16) | found.lastModFileTime);
    const entry = { path: name ?? found.fileNameRaw.toString('latin1'), size, modified, location: { path, size, zip } };
    if (name === undefined) undeclared.add(entry);
    entries.push(entry);
    kinds.push(kindOf(found));
    total += size;
  });
  refuseOverlap(entries, directoryOffset);
  limitExpansion(total, file.size);

  const decode = nameDecoder(
    Array.from(undeclared, (entry) => entry.path),
    encoding,
  );
  for (const [index, entry] of entries.entries()) {
    // Before anything is split at slashes: the second byte of a GBK character can be a backslash.
    const decoded = undeclared.has(entry) ? decode(entry.path) : entry.path;
    const name = decoded ?? entry.path;
    if (decoded === undefined) listing.report(name, { code: 'path.encoding' });
    const kind = kinds[index];
    const admitted = listing.admit(name, kind === 'folder' || (entry.size === 0 && /[/\\]$/.test(name)));
    if (admitted === undefined) continue;
    entry.path = admitted;
    const method = entry.location.zip?.method ?? STORED;
    if (kind === 'encrypted') listing.report(admitted, { code: 'store.encrypted' });
    else if (!READABLE_METHODS.includes(method)) {
      listing.report(admitted, { code: 'zip.method', params: { method: METHOD_NAMES[method] ?? method } });
    } else if (kind === 'link') {
      const target = linkTarget(entry.location) ?? '';
      listing.addLink(admitted, decode(target) ?? target, false);
    } else listing.add(entry);
  }
}
