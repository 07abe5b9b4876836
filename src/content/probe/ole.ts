import type { RandomAccess } from '../../storage/random-access.js';
import {
  type CompoundHeader,
  compoundHeader,
  followChain,
  HEADER_BYTES,
  LARGE_STREAM_BYTES,
  LAST_SECTOR,
  linksIn,
  SMALL_SECTOR_BYTES,
  type Stream,
  topLevelStreams,
} from '../../syntax/compound-file.js';
import type { Verdict } from './verdict.js';

/** Enough for a document of half a gigabyte. */
const MOST_TABLE_SECTORS = 8192;

const WORD_ENCRYPTED_FLAG = 0x0100;
const EXCEL_FILEPASS = 0x2f;
/** The wrapping of an encrypted DOCX, XLSX or PPTX, and of rights-managed documents ([MS-OFFCRYPTO] 2.2). */
const ENCRYPTED_STREAMS = ['encryptedpackage', 'encryptedsummary', '\tdrmcontent', '\tdrmviewercontent'];
const MAIN_STREAMS: Readonly<Record<string, string[]>> = {
  doc: ['WordDocument'],
  xls: ['Workbook', 'Book'],
  ppt: ['PowerPoint Document'],
};

/** Reads only the sectors that a verdict needs, and forgives a broken chain. */
class CompoundFile {
  #links: number[] = [];

  constructor(
    private readonly content: RandomAccess,
    private readonly header: CompoundHeader,
  ) {}

  /** False unless every sector in use is there. The last one may be short. */
  async readTable(): Promise<boolean> {
    const { sectorBytes, tableCount, tableSectors, moreTableSectors } = this.header;
    const sectors = [...tableSectors];
    for (let next = moreTableSectors; sectors.length < tableCount; next = sectors.pop() as number) {
      const bytes = await this.#sector(next);
      if (bytes.length < sectorBytes) return false;
      sectors.push(...linksIn(bytes));
    }
    for (const sector of sectors.slice(0, tableCount)) {
      const bytes = await this.#sector(sector);
      if (bytes.length < sectorBytes) return false;
      this.#links.push(...linksIn(bytes));
    }
    // Some writers fill the unused end of the table with end marks or zeros, so only links are trusted.
    const highest = this.#links.reduce((most, next) => (next < LAST_SECTOR && next > most ? next : most), 0);
    return (highest + 1) * sectorBytes < this.content.size;
  }

  async readDirectory(): Promise<Map<string, Stream>> {
    const pieces: Buffer[] = [];
    for (const sector of followChain(this.header.directory, this.#links).sectors)
      pieces.push(await this.#sector(sector));
    return topLevelStreams(Buffer.concat(pieces));
  }

  async beginning({ first, size }: Stream, root: Stream): Promise<Buffer> {
    if (size >= LARGE_STREAM_BYTES) return (await this.#sector(first)).subarray(0, SMALL_SECTOR_BYTES);
    const { sectorBytes } = this.header;
    const offset = first * SMALL_SECTOR_BYTES;
    const sector = followChain(root.first, this.#links).sectors[Math.floor(offset / sectorBytes)];
    if (sector === undefined) return Buffer.alloc(0);
    return (await this.#sector(sector)).subarray(offset % sectorBytes).subarray(0, SMALL_SECTOR_BYTES);
  }

  #sector(index: number): Buffer | Promise<Buffer> {
    return this.content.read((index + 1) * this.header.sectorBytes, this.header.sectorBytes);
  }
}

function workbookIsEncrypted(bytes: Buffer): boolean {
  for (let at = 0; at + 4 <= bytes.length; at += 4 + bytes.readUInt16LE(at + 2)) {
    if (bytes.readUInt16LE(at) === EXCEL_FILEPASS) return true;
  }
  return false;
}

export async function examineOle(content: RandomAccess, extension: string): Promise<Verdict> {
  const head = await content.read(0, HEADER_BYTES);
  if (head.length < HEADER_BYTES) return 'truncated';
  const header = compoundHeader(head);
  if (header.tableCount * header.sectorBytes > content.size) return 'truncated';
  if (header.tableCount > MOST_TABLE_SECTORS) return 'undecided';
  const file = new CompoundFile(content, header);
  if (!(await file.readTable())) return 'truncated';
  const streams = await file.readDirectory();
  const root = streams.get('');
  if (!root) return 'truncated';

  if (ENCRYPTED_STREAMS.some((name) => streams.has(name))) return 'encrypted';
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
