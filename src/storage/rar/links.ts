import { crc32 } from 'node:zlib';
import { Fault } from '../../findings/finding.js';
import { limitEntryCount } from '../limits.js';
import type { RandomAccess } from '../random-access.js';

const RAR5 = 'Rar!\x1a\x07\x01\0';
const LONGEST_HEADER = 1 << 21;
const FILE_HEADER = 2;
const ENCRYPTION_HEADER = 4;
const END_HEADER = 5;
const REDIRECTION_RECORD = 5;
const FIRST_KIND_FROM_TOP = 4;

export interface RarLink {
  target: string;
  /** Hard links and references to identical files name their target from the archive's top. */
  fromTop: boolean;
}

class Fields {
  constructor(
    readonly bytes: Buffer,
    public at = 0,
  ) {}

  /** RAR 5's variable-length integer. */
  next(): number {
    let value = 0;
    for (let scale = 1; this.at < this.bytes.length && scale < 2 ** 70; scale *= 128) {
      const byte = this.bytes[this.at++] as number;
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) break;
    }
    return value;
  }
}

function redirection(extra: Fields): RarLink | undefined {
  while (extra.at < extra.bytes.length) {
    const end = extra.next() + extra.at;
    if (extra.next() === REDIRECTION_RECORD) {
      const [kind, _flags, length] = [extra.next(), extra.next(), extra.next()];
      return {
        target: extra.bytes.subarray(extra.at, extra.at + length).toString(),
        fromTop: kind >= FIRST_KIND_FROM_TOP,
      };
    }
    extra.at = Math.max(end, extra.at);
  }
  return undefined;
}

/**
 * The links of a RAR 5 archive by their place among its entries, which node-unrar-js does not tell.
 * Walking to the end header also shows that no entries were cut off.
 */
export async function readRarLinks(archive: RandomAccess): Promise<Map<number, RarLink>> {
  const links = new Map<number, RarLink>();
  if ((await archive.read(0, RAR5.length)).toString('latin1') !== RAR5) return links;
  for (let at = RAR5.length, index = 0; ; ) {
    const lead = new Fields(await archive.read(at, 8), 4);
    const size = lead.next();
    const bytes = await archive.read(at, lead.at + Math.min(size, LONGEST_HEADER));
    if (size === 0 || bytes.length < lead.at + size || bytes.readUInt32LE(0) !== crc32(bytes.subarray(4))) {
      throw new Fault({ code: 'rar.damaged', params: { reason: `no header at byte ${at}` } });
    }
    const header = new Fields(bytes, lead.at);
    const [type, flags] = [header.next(), header.next()];
    if (type === END_HEADER) return links;
    if (type === ENCRYPTION_HEADER) throw new Fault({ code: 'store.encrypted' });
    const extraSize = flags & 1 ? header.next() : 0;
    at += bytes.length + (flags & 2 ? header.next() : 0);
    if (type !== FILE_HEADER) continue;
    const link = redirection(new Fields(bytes, Math.max(bytes.length - extraSize, 0)));
    if (link) links.set(index, link);
    limitEntryCount(++index);
  }
}
