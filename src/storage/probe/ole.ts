import type { RandomAccess } from '../random-access.js';
import type { Verdict } from './verdict.js';

// [MS-CFB], the container of Office 97-2003 and WPS documents.
const HEADER_SIZE = 512;
const FREE = 0xffffffff;
const LAST_ORDINARY_SECTOR = 0xfffffffa;
const ENTRY_SIZE = 128;
const MINI_SECTOR_SIZE = 64;
const MINI_STREAM_CUTOFF = 4096;
/** Enough for a document of half a gigabyte. */
const MOST_TABLE_SECTORS = 8192;

const WORD_ENCRYPTED_FLAG = 0x0100;
const EXCEL_FILEPASS = 0x2f;
const MAIN_STREAMS: Readonly<Record<string, string[]>> = {
  doc: ['WordDocument'],
  xls: ['Workbook', 'Book'],
  ppt: ['PowerPoint Document'],
};

interface Stream {
  start: number;
  size: number;
}

function words(bytes: Buffer): number[] {
  return Array.from({ length: bytes.length >> 2 }, (_, index) => bytes.readUInt32LE(index * 4));
}

class CompoundFile {
  readonly sectorSize: number;
  #table: number[] = [];

  constructor(
    private readonly content: RandomAccess,
    private readonly header: Buffer,
  ) {
    this.sectorSize = header.readUInt16LE(30) === 12 ? 4096 : 512;
  }

  /** False unless every sector in use is there. The last one may be short. */
  async readTable(count: number): Promise<boolean> {
    const sectors = words(this.header.subarray(76));
    for (let next = this.header.readUInt32LE(68); sectors.length < count; next = sectors.pop() as number) {
      const bytes = await this.#sector(next);
      if (bytes.length < this.sectorSize) return false;
      sectors.push(...words(bytes));
    }
    for (const sector of sectors.slice(0, count)) {
      const bytes = await this.#sector(sector);
      if (bytes.length < this.sectorSize) return false;
      this.#table.push(...words(bytes));
    }
    // Some writers fill the unused end of the table with end marks or zeros, so only links are trusted.
    const highest = this.#table.reduce((most, next) => (next < LAST_ORDINARY_SECTOR && next > most ? next : most), 0);
    return (highest + 1) * this.sectorSize < this.content.size;
  }

  /** The streams at the top level; those of embedded objects say nothing about the document. */
  async readDirectory(): Promise<Map<string, Stream>> {
    const entries: Buffer[] = [];
    for (const sector of this.#chain(this.header.readUInt32LE(48))) {
      const bytes = await this.#sector(sector);
      for (let at = 0; at + ENTRY_SIZE <= bytes.length; at += ENTRY_SIZE) entries.push(bytes.subarray(at));
    }
    const streams = new Map<string, Stream>();
    const ids = new Set([0]);
    for (const id of ids) {
      const entry = entries[id];
      if (!entry) continue;
      const name = id === 0 ? '' : (entry.toString('utf16le', 0, 64).split('\0', 1)[0] as string);
      streams.set(name.toLowerCase(), { start: entry.readUInt32LE(116), size: entry.readUInt32LE(120) });
      for (const link of id === 0 ? [76] : [68, 72]) ids.add(entry.readUInt32LE(link));
    }
    return streams;
  }

  async beginning({ start, size }: Stream, root: Stream): Promise<Buffer> {
    if (size >= MINI_STREAM_CUTOFF) return (await this.#sector(start)).subarray(0, MINI_SECTOR_SIZE);
    const offset = start * MINI_SECTOR_SIZE;
    const sector = this.#chain(root.start)[Math.floor(offset / this.sectorSize)] ?? FREE;
    return (await this.#sector(sector)).subarray(offset % this.sectorSize).subarray(0, MINI_SECTOR_SIZE);
  }

  #chain(start: number): number[] {
    const sectors = new Set<number>();
    for (let at = start; at < this.#table.length && !sectors.has(at); at = this.#table[at] as number) sectors.add(at);
    return [...sectors];
  }

  #sector(index: number): Buffer | Promise<Buffer> {
    return this.content.read((index + 1) * this.sectorSize, this.sectorSize);
  }
}

function workbookIsEncrypted(bytes: Buffer): boolean {
  for (let at = 0; at + 4 <= bytes.length; at += 4 + bytes.readUInt16LE(at + 2)) {
    if (bytes.readUInt16LE(at) === EXCEL_FILEPASS) return true;
  }
  return false;
}

export async function examineOle(content: RandomAccess, extension: string): Promise<Verdict> {
  const header = await content.read(0, HEADER_SIZE);
  if (header.length < HEADER_SIZE) return 'truncated';
  const file = new CompoundFile(content, header);
  const tableSectors = header.readUInt32LE(44);
  if (tableSectors * file.sectorSize > content.size) return 'truncated';
  if (tableSectors > MOST_TABLE_SECTORS) return 'undecided';
  if (!(await file.readTable(tableSectors))) return 'truncated';
  const streams = await file.readDirectory();
  const root = streams.get('');
  if (!root) return 'truncated';

  // An encrypted DOCX, XLSX or PPTX is wrapped in this container.
  if (streams.has('encryptedpackage') || streams.has('encryptedsummary')) return 'encrypted';
  const word = streams.get('worddocument');
  const wordHeader = word && (await file.beginning(word, root));
  if (wordHeader && wordHeader.length >= 12 && wordHeader.readUInt16LE(10) & WORD_ENCRYPTED_FLAG) return 'encrypted';
  const workbook = streams.get('workbook') ?? streams.get('book');
  if (workbook && workbookIsEncrypted(await file.beginning(workbook, root))) return 'encrypted';

  const holds = (kind: string): boolean => MAIN_STREAMS[kind]?.some((name) => streams.has(name.toLowerCase())) ?? false;
  if (extension.endsWith('x')) return 'other';
  if (holds(extension) || !(extension in MAIN_STREAMS)) return 'sound';
  return Object.keys(MAIN_STREAMS).some(holds) ? 'other' : 'undecided';
}
