// The structures of [MS-CFB], the container of Office 97-2003 and WPS documents.

export const HEADER_BYTES = 512;
/** A higher link is a mark: the end of a chain, or a free sector. */
export const LAST_SECTOR = 0xfffffffa;
export const SMALL_SECTOR_BYTES = 64;
/** A shorter stream lies in small sectors, inside the root's stream. */
export const LARGE_STREAM_BYTES = 4096;
const ENTRY_BYTES = 128;

export interface CompoundHeader {
  sectorBytes: number;
  /** How many sectors the table of links has, the first of them, and the sector that lists more. */
  tableCount: number;
  tableSectors: number[];
  moreTableSectors: number;
  directory: number;
  smallTable: number;
}

export interface Stream {
  first: number;
  size: number;
}

export function linksIn(bytes: Buffer): number[] {
  return Array.from({ length: bytes.length >> 2 }, (_, at) => bytes.readUInt32LE(at * 4));
}

export function compoundHeader(bytes: Buffer): CompoundHeader {
  return {
    sectorBytes: bytes[30] === 12 ? 4096 : 512,
    tableCount: bytes.readUInt32LE(44),
    tableSectors: linksIn(bytes.subarray(76, HEADER_BYTES)),
    moreTableSectors: bytes.readUInt32LE(68),
    directory: bytes.readUInt32LE(48),
    smallTable: bytes.readUInt32LE(60),
  };
}

/** The sectors of a chain. It is broken if a link leads out of the table or in a circle. */
export function followChain(first: number, links: readonly number[]): { sectors: number[]; isBroken: boolean } {
  const seen = new Set<number>();
  let index = first;
  for (; index < links.length && !seen.has(index); index = links[index] as number) seen.add(index);
  return { sectors: [...seen], isBroken: index <= LAST_SECTOR };
}

/** By lower-case name, with the root's as ''. Those of embedded objects lie deeper, and may have the same names. */
export function topLevelStreams(directory: Buffer): Map<string, Stream> {
  const streams = new Map<string, Stream>();
  const ids = new Set([0]);
  for (const id of ids) {
    const entry = directory.subarray(id * ENTRY_BYTES, (id + 1) * ENTRY_BYTES);
    if (entry.length < ENTRY_BYTES) continue;
    const name = id === 0 ? '' : (entry.toString('utf16le', 0, 64).split('\0', 1)[0] as string).toLowerCase();
    if (!streams.has(name)) streams.set(name, { first: entry.readUInt32LE(116), size: entry.readUInt32LE(120) });
    // The root's child, or an entry's two neighbours.
    for (const link of id === 0 ? [76] : [68, 72]) ids.add(entry.readUInt32LE(link));
  }
  return streams;
}
