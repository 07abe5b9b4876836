// SheetJS follows the container's sector chains without a bound: one damaged link runs it out of memory.

const HEADER_LINKS = 109;
const LAST_SECTOR = 0xfffffffa;
const ENTRY_BYTES = 128;
const SMALL_SECTOR = 64;
const SMALL_STREAM = 4096;
const BOF = 0x0809;
const EOF = 0x000a;

const links = (bytes: Buffer) => Array.from({ length: bytes.length >> 2 }, (_, at) => bytes.readUInt32LE(at * 4));

function follow(first: number, next: readonly number[], sector: (index: number) => Buffer): Buffer {
  const seen = new Set<number>();
  for (let index = first; index <= LAST_SECTOR; index = next[index] as number) {
    if (index >= next.length || seen.has(index)) throw new Error('its sectors are out of order');
    seen.add(index);
  }
  return Buffer.concat([...seen].map(sector));
}

/** Every part of a workbook must end, or its last rows would be lost unseen. */
function checkRecords(stream: Buffer): void {
  if (stream.length < 4 || stream.readUInt16LE(0) !== BOF) return;
  let depth = 0;
  for (let at = 0; at + 4 <= stream.length; at += 4 + stream.readUInt16LE(at + 2)) {
    const type = stream.readUInt16LE(at);
    if (type === BOF) depth++;
    else if (depth === 0) break;
    else if (type === EOF) depth--;
  }
  if (depth > 0) throw new Error('a sheet has no end');
}

/** The workbook's records, out of the compound file (MS-CFB) that holds them. */
export function xlsStream(file: Buffer): Buffer {
  const size = file[30] === 12 ? 4096 : 512;
  const sector = (index: number) => {
    if ((index + 1) * size >= file.length) throw new Error('it is cut short');
    return file.subarray((index + 1) * size, (index + 2) * size);
  };
  const tableCount = file.readUInt32LE(44);
  if ((tableCount * size * size) / 4 > 2 * file.length + size * size * 64) throw new Error('it is cut short');
  const tableSectors = links(file.subarray(76, 76 + 4 * HEADER_LINKS));
  for (let index = file.readUInt32LE(68); index <= LAST_SECTOR && tableSectors.length < tableCount; ) {
    tableSectors.push(...links(sector(index)));
    index = tableSectors.pop() as number;
  }
  const listed = tableSectors.slice(0, tableCount).filter((index) => index <= LAST_SECTOR);
  const next = links(Buffer.concat(listed.map(sector)));
  const chain = (first: number) => follow(first, next, sector);

  const directory = chain(file.readUInt32LE(48));
  const entries = Array.from({ length: Math.floor(directory.length / ENTRY_BYTES) }, (_, index) => {
    const entry = directory.subarray(index * ENTRY_BYTES, (index + 1) * ENTRY_BYTES);
    return {
      name: entry.toString('utf16le', 0, 64).split('\0')[0]?.toLowerCase(),
      neighbours: [entry.readUInt32LE(68), entry.readUInt32LE(72)],
      child: entry.readUInt32LE(76),
      first: entry.readUInt32LE(116),
      length: entry.readUInt32LE(120),
    };
  });
  // An embedded workbook has a stream of the same name, further down the tree.
  const topLevel = new Set([entries[0]?.child ?? 0]);
  for (const index of topLevel) for (const neighbour of entries[index]?.neighbours ?? []) topLevel.add(neighbour);
  const named = (name: string) => entries.find((entry, index) => entry.name === name && topLevel.has(index));
  if (named('encryptedpackage')) throw new Error('it is encrypted');
  const workbook = named('workbook') ?? named('book');
  if (!workbook) throw new Error('it holds no workbook');

  let stream: Buffer;
  if (workbook.length >= SMALL_STREAM) stream = chain(workbook.first);
  else {
    const store = chain(entries[0]?.first as number);
    const smallSector = (index: number) => store.subarray(index * SMALL_SECTOR, (index + 1) * SMALL_SECTOR);
    stream = follow(workbook.first, links(chain(file.readUInt32LE(60))), smallSector);
  }
  if (stream.length < workbook.length || stream[0] !== 0x09) throw new Error('its workbook is incomplete');
  checkRecords(stream);
  return stream.subarray(0, workbook.length);
}
