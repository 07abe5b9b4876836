import iconv from 'iconv-lite';

/**
 * A DBF file, built without the product's writer.
 * A column is `[name, type, length, flags?]`; a cell is text, which is padded, or the very bytes.
 * `deleted` lists record numbers, and `count` is what the header claims.
 */
export function buildDbf(columns, rows, options = {}) {
  const { encoding = 'gbk', version = 0x03, language = 0, deleted = [], count = rows.length } = options;
  const { padding = 0x20, endMark = true } = options;
  const bytesOf = (cell) => (typeof cell === 'string' ? iconv.encode(cell, encoding) : Buffer.from(cell));
  const [start, size, typeAt, lengthAt] = (version & 7) === 4 ? [68, 48, 32, 33] : [32, 32, 11, 16];
  const backlink = version >> 4 === 3 ? 263 : 0;
  const header = Buffer.alloc(start + size * columns.length + 1 + backlink);
  header.set([version, 120, 1, 1]);
  header.writeUInt32LE(count, 4);
  header.writeUInt16LE(header.length, 8);
  header.writeUInt16LE(1 + columns.reduce((sum, column) => sum + column[2], 0), 10);
  header[29] = language;
  columns.forEach(([name, type, length, flags = 0], index) => {
    const at = start + size * index;
    bytesOf(name).copy(header, at, 0, typeAt - 1);
    header.write(type, at + typeAt);
    header.writeUInt16LE(length, at + lengthAt);
    if (flags) header[at + 18] = flags;
  });
  header[start + size * columns.length] = 0x0d;
  const records = rows.flatMap((cells, index) => [
    Buffer.from(deleted.includes(index + 1) ? '*' : ' '),
    ...columns.map((column, at) => {
      const field = Buffer.alloc(column[2], padding);
      bytesOf(cells[at] ?? '').copy(field);
      return field;
    }),
  ]);
  return Buffer.concat([header, ...records, Buffer.from(endMark ? [0x1a] : [])]);
}

/** A memo file of kind `fpt`, `dbt3` or `dbt4`, and the block of each text. */
export function buildMemo(kind, texts, encoding = 'gbk') {
  const blockSize = { fpt: 64, dbt3: 512, dbt4: 1024 }[kind];
  let bytes = Buffer.alloc(Math.max(512, blockSize));
  if (kind === 'fpt') bytes.writeUInt16BE(blockSize, 6);
  if (kind === 'dbt4') bytes.writeUInt16LE(blockSize, 20);
  const blocks = texts.map((text) => {
    const block = bytes.length / blockSize;
    const content = iconv.encode(text, encoding);
    const head = Buffer.from(kind === 'fpt' ? [0, 0, 0, 1, 0, 0, 0, 0] : [0xff, 0xff, 8, 0, 0, 0, 0, 0]);
    if (kind === 'fpt') head.writeUInt32BE(content.length, 4);
    else head.writeUInt32LE(content.length + 8, 4);
    const entry = Buffer.concat(kind === 'dbt3' ? [content, Buffer.of(0x1a, 0x1a)] : [head, content]);
    bytes = Buffer.concat([bytes, entry], bytes.length + Math.ceil(entry.length / blockSize) * blockSize);
    return block;
  });
  return { bytes, blocks };
}
