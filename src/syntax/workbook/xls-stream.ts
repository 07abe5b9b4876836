// SheetJS follows the container's sector chains without a bound: one damaged link runs it out of memory.

import {
  compoundHeader,
  followChain,
  LARGE_STREAM_BYTES,
  LAST_SECTOR,
  linksIn,
  SMALL_SECTOR_BYTES,
  type Stream,
  topLevelStreams,
} from '../compound-file.js';

const BOF = 0x0809;
const EOF = 0x000a;

function follow(first: number, links: readonly number[], sector: (index: number) => Buffer): Buffer {
  const { sectors, isBroken } = followChain(first, links);
  if (isBroken) throw new Error('its sectors are out of order');
  return Buffer.concat(sectors.map(sector));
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

/** The workbook's records, out of the compound file that holds them. */
export function xlsStream(file: Buffer): Buffer {
  const header = compoundHeader(file);
  const { sectorBytes: size, tableCount, tableSectors } = header;
  const sector = (index: number): Buffer => {
    if ((index + 1) * size >= file.length) throw new Error('it is cut short');
    return file.subarray((index + 1) * size, (index + 2) * size);
  };
  if ((tableCount * size * size) / 4 > 2 * file.length + size * size * 64) throw new Error('it is cut short');
  for (let index = header.moreTableSectors; index <= LAST_SECTOR && tableSectors.length < tableCount; ) {
    tableSectors.push(...linksIn(sector(index)));
    index = tableSectors.pop() as number;
  }
  const listed = tableSectors.slice(0, tableCount).filter((index) => index <= LAST_SECTOR);
  const links = linksIn(Buffer.concat(listed.map(sector)));
  const chain = (first: number): Buffer => follow(first, links, sector);

  const streams = topLevelStreams(chain(header.directory));
  if (streams.has('encryptedpackage')) throw new Error('it is encrypted');
  const workbook = streams.get('workbook') ?? streams.get('book');
  if (!workbook) throw new Error('it holds no workbook');

  let stream: Buffer;
  if (workbook.size >= LARGE_STREAM_BYTES) stream = chain(workbook.first);
  else {
    const store = chain((streams.get('') as Stream).first);
    const smallSector = (index: number): Buffer =>
      store.subarray(index * SMALL_SECTOR_BYTES, (index + 1) * SMALL_SECTOR_BYTES);
    stream = follow(workbook.first, linksIn(chain(header.smallTable)), smallSector);
  }
  if (stream.length < workbook.size || stream[0] !== 0x09) throw new Error('its workbook is incomplete');
  checkRecords(stream);
  return stream.subarray(0, workbook.size);
}
