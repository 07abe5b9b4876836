import { crc32 } from 'node:zlib';

const vint = (value) => (value < 128 ? [value] : [(value % 128) + 128, ...vint(Math.floor(value / 128))]);
const counted = (bytes) => [...vint(bytes.length), ...bytes];
const long = (value) => [0, 8, 16, 24].map((shift) => (value >>> shift) & 0xff);
const header = (...bytes) => [...long(crc32(Buffer.from(counted(bytes)))), ...counted(bytes)];

/** A RAR 5 archive of stored entries. */
export function rar(entries, archiveFlags = 0) {
  const blocks = entries.flatMap(({ name, content = '', link, crc, size }) => {
    const data = Buffer.from(content);
    const extra = link ? counted([5, link[0], 0, ...counted(Buffer.from(link[1]))]) : [];
    const sizes = [...vint(extra.length), ...vint(data.length), 4, ...vint(size ?? data.length)];
    const rest = [0x20, ...long(crc ?? crc32(data)), 0, 0, ...counted(Buffer.from(name))];
    return [...header(2, 3, ...sizes, ...rest, ...extra), ...data];
  });
  return Buffer.from([
    ...Buffer.from('Rar!\x1a\x07\x01\0'),
    ...header(1, 0, archiveFlags),
    ...blocks,
    ...header(5, 0, 0),
  ]);
}
