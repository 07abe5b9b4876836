import iconv from 'iconv-lite';

const JET = {
  3: { page: 2048, word: 1, records: 8, rows: 12, counts: 23, map: 35, columns: 43, entry: 18, at: [1, 3] },
  4: { page: 4096, word: 2, records: 12, rows: 16, counts: 43, map: 55, columns: 63, entry: 25, at: [5, 7] },
};
const TYPES = { long: 4, currency: 5, date: 8, binary: 9, text: 10 };

/** The first page is RC4-encrypted with a fixed key, so its blank settings are the key stream itself. */
function blankSettings(length) {
  const key = [0xc7, 0xda, 0x39, 0x6b];
  const state = Array.from({ length: 256 }, (_, at) => at);
  const swap = (i, j) => ([state[i], state[j]] = [state[j], state[i]]);
  for (let i = 0, j = 0; i < 256; i++) {
    j = (j + state[i] + key[i % 4]) & 255;
    swap(i, j);
  }
  let j = 0;
  return Array.from({ length }, (_, at) => {
    j = (j + state[at + 1]) & 255;
    swap(at + 1, j);
    return state[(state[at + 1] + state[j]) & 255];
  });
}

/** The least that is an Access 97 (Jet 3, in GBK), 2000 (4) or 2010 (6) file with one small table. */
export function buildMdb(version, name, columns, rows, rowCount = rows.length, properties = []) {
  const jet = JET[Math.min(version, 4)];
  const bytes = Buffer.alloc(jet.page * 7);
  const page = (number) => bytes.subarray(number * jet.page, (number + 1) * jet.page);
  const word = (value) => Buffer.from([value, value >> 8].slice(0, jet.word));
  const text = (value) => iconv.encode(value, version === 3 ? 'gbk' : 'utf-16le');
  const encoders = {
    text,
    binary: Buffer.from,
    long: (value) => Buffer.from(Int32Array.of(value).buffer),
    currency: (value) => Buffer.from(BigInt64Array.of(BigInt(value * 10_000)).buffer),
    date: (value) => Buffer.from(Float64Array.of(value).buffer),
  };

  function dataPage(number, owner, records) {
    const data = page(number);
    data.set([1, 1, 0, 0, owner]);
    data[jet.records] = records.length;
    let end = jet.page;
    records.forEach((record, index) => {
      end -= record.length;
      record.copy(data, end);
      data.writeUInt16LE(end, jet.records + 2 + 2 * index);
    });
  }

  function table(number, fields, values, count) {
    const definition = page(number);
    definition.set([2, 1]);
    definition[jet.rows] = count;
    definition.set([fields.length, 0, fields.length], jet.counts);
    definition.set([number === 2 ? 0 : 1, 1], jet.map);
    fields.forEach(([, type, isCalculated], index) => {
      const start = jet.columns + index * jet.entry;
      definition[start] = TYPES[type];
      if (isCalculated) definition.set([0xc0, 0, 0, 0, 0, 0, 0, 39], start + 16);
      for (const offset of jet.at) definition[start + offset] = index;
    });
    const names = fields.flatMap(([field]) => [word(text(field).length), text(field)]);
    Buffer.concat(names).copy(definition, jet.columns + fields.length * jet.entry);
    const records = values.map((row) => {
      const cells = row.map((value, index) =>
        Buffer.isBuffer(value) ? value : value === null ? Buffer.alloc(0) : encoders[fields[index][1]](value),
      );
      const offsets = cells.reduce((list, cell) => list.concat(list.at(-1) + cell.length), [jet.word]);
      const present = row.reduce((mask, value, index) => mask | (Number(value !== null) << index), 0);
      const count = word(row.length);
      return Buffer.concat([count, ...cells, ...offsets.reverse().map(word), count, Buffer.of(present)]);
    });
    dataPage(number + 1, number, records);
  }

  bytes.write(`\0\x01\0\0Standard ${version > 4 ? 'ACE' : 'Jet'} DB`, 'latin1');
  bytes[0x14] = version - 3;
  bytes.set(blankSettings(126), 0x18);
  dataPage(1, 0, [Buffer.of(0, 3, 0, 0, 0, 1), Buffer.of(0, 5, 0, 0, 0, 1)]);
  table(
    2,
    [
      ['Id', 'long'],
      ['Name', 'text'],
      ['Type', 'long'],
      ['Flags', 'long'],
      ['LvProp', 'binary'],
    ],
    [
      [4, name, 1, 0, properties],
      [2, 'MSysObjects', 1, 2, null],
    ],
    2,
  );
  table(4, columns, rows, rowCount);
  return bytes;
}
