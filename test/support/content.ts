// Tiny valid content files. The same arguments give the same bytes, and another `text` gives other bytes.
import { crc32, deflateRawSync } from 'node:zlib';

/** Little-endian fields, each given as `[bytes, value]`. */
function fields(...pairs) {
  return Buffer.concat(
    pairs.map(([size, value]) => {
      const field = Buffer.alloc(size);
      field.writeUIntLE(value, 0, size);
      return field;
    }),
  );
}

const longs = (...values) => fields(...values.map((value) => [4, value]));
const join = (...pieces) => Buffer.concat(pieces.map((piece) => Buffer.from(piece)));

/** Entries are `{ name, content }`; their other properties make odd or wrong archives. */
export function zip(entries) {
  const body = [];
  const directory = [];
  let position = 0;
  for (const entry of entries) {
    const name = Buffer.from(entry.name);
    const content = Buffer.from(entry.content ?? '');
    const { method = 0, flags = typeof entry.name === 'string' ? 0x800 : 0, extra = Buffer.alloc(0) } = entry;
    const { crc = crc32(content), size = content.length, offset = position, mode = 0o100644 } = entry;
    const data = method === 8 ? deflateRawSync(content) : content;
    const description = join(
      fields([2, 20], [2, flags], [2, method], [4, 0x4d0153c0]),
      longs(crc, data.length, size),
      fields([2, name.length], [2, extra.length]),
    );
    const placing = join(Buffer.alloc(6), longs(mode * 0x10000, offset));
    directory.push(join('PK\x01\x02\x14\x03', description, placing, name, extra));
    body.push(join('PK\x03\x04', description, name, extra, data));
    position += body.at(-1).length;
  }
  const listed = Buffer.concat(directory);
  const count = [2, entries.length % 0x10000];
  const end = fields([4, 0], count, count, [4, listed.length], [4, position], [2, 0]);
  return join(Buffer.concat(body), listed, 'PK\x05\x06', end);
}

/** One blank page. `padding` bytes in a comment make it larger. */
export function pdf(text = '', { encrypted = false, padding = 0 } = {}) {
  const objects = [
    '<</Type/Catalog/Pages 2 0 R>>',
    '<</Type/Pages/Kids[3 0 R]/Count 1>>',
    '<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]>>',
    `<</Title<FEFF${Buffer.from(text, 'utf16le').swap16().toString('hex')}>>>`,
    ...(encrypted ? [`<</Filter/Standard/V 1/R 2/P -44/O<${'ab'.repeat(32)}>/U<${'cd'.repeat(32)}>>>`] : []),
  ];
  let body = `%PDF-1.4\n%${'-'.repeat(padding)}\n`;
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  for (const [index, object] of objects.entries()) {
    table += `${String(body.length).padStart(10, '0')} 00000 n \n`;
    body += `${index + 1} 0 obj\n${object}\nendobj\n`;
  }
  const trailer = `<</Size ${objects.length + 1}/Root 1 0 R/Info 4 0 R${encrypted ? '/Encrypt 5 0 R' : ''}>>`;
  return Buffer.from(`${body}${table}trailer\n${trailer}\nstartxref\n${body.length}\n%%EOF\n`);
}

/** One blank page. */
export function ofd(text = '', { encrypted = false } = {}) {
  const part = (name, root, inside, attributes = '') => ({
    name,
    method: 8,
    content: `<?xml version="1.0" encoding="UTF-8"?><${root} xmlns="http://www.ofdspec.org/2016"${attributes}>${inside}</${root}>`,
  });
  const id = crc32(Buffer.from(text)).toString(16).padStart(32, '0');
  return zip([
    part(
      'OFD.xml',
      'OFD',
      `<DocBody><DocInfo><DocID>${id}</DocID></DocInfo><DocRoot>Doc_0/Document.xml</DocRoot></DocBody>`,
      ' Version="1.0" DocType="OFD"',
    ),
    part(
      'Doc_0/Document.xml',
      'Document',
      '<CommonData><MaxUnitID>1</MaxUnitID><PageArea><PhysicalBox>0 0 210 297</PhysicalBox></PageArea></CommonData>' +
        '<Pages><Page ID="1" BaseLoc="Pages/Page_0/Content.xml"/></Pages>',
    ),
    part('Doc_0/Pages/Page_0/Content.xml', 'Page', ''),
    ...(encrypted ? [part('Encryptions.xml', 'Encryptions', '')] : []),
  ]);
}

/** One grey pixel. `dpi` goes into JFIF, where 0 states none, and `exifDpi` into EXIF. */
export function jpeg(dpi = 300, { text = '', exifDpi = 0 } = {}) {
  const short = (value) => [value >> 8, value & 0xff];
  const segment = (marker, ...pieces) => join([0xff, marker, ...short(join(...pieces).length + 2)], ...pieces);
  const oneCode = [1, ...Buffer.alloc(15), 0];
  const tag = (id, type, value) => fields([2, id], [2, type], [4, 1], [4, value]);
  const resolution = [fields([2, 3]), tag(282, 5, 50), tag(283, 5, 50), tag(296, 3, 2), longs(0, exifDpi, 1)];
  return join(
    [0xff, 0xd8],
    segment(0xe0, 'JFIF\0', [1, 1, dpi ? 1 : 0, ...short(dpi || 1), ...short(dpi || 1), 0, 0]),
    exifDpi ? segment(0xe1, 'Exif\0\0II*\0', longs(8), ...resolution) : '',
    segment(0xfe, text),
    segment(0xdb, [0], Buffer.alloc(64, 1)),
    segment(0xc0, [8, 0, 1, 0, 1, 1, 1, 0x11, 0]),
    segment(0xc4, [0], oneCode, [0x10], oneCode),
    segment(0xda, [1, 1, 0, 0, 63, 0]),
    [0x3f, 0xff, 0xd9],
  );
}

function chunk(id, ...pieces) {
  const data = join(...pieces);
  return join(id, longs(data.length), data, Buffer.alloc(data.length % 2));
}

const monoPcm = (rate) => fields([2, 1], [2, 1], [4, rate], [4, rate * 2], [2, 2], [2, 16]);

/** A tenth of a second of silence. */
export function wav(sampleRate = 44100, { text = '' } = {}) {
  const samples = Buffer.alloc(2 * Math.round(sampleRate / 10));
  return chunk('RIFF', 'WAVE', chunk('fmt ', monoPcm(sampleRate)), chunk('JUNK', text), chunk('data', samples));
}

/** Forty silent frames at 64 kbit/s. The rate is 16000, 22050, 24000, 32000, 44100 or 48000. */
export function mp3(sampleRate = 44100, { text = '' } = {}) {
  const mpeg1 = sampleRate >= 32000;
  const rateIndex = [44100, 48000, 32000].indexOf(mpeg1 ? sampleRate : sampleRate * 2);
  const frame = Buffer.alloc(Math.floor(((mpeg1 ? 144 : 72) * 64000) / sampleRate));
  frame.set([0xff, mpeg1 ? 0xfb : 0xf3, (mpeg1 ? 0x50 : 0x80) | (rateIndex << 2), 0xc0]);
  const tag = Buffer.alloc(128);
  tag.write(`TAG${text}`);
  return join(...Array(40).fill(frame), tag);
}

/** One uncompressed frame of 40 ms, in a file that has this bit rate overall. From 1 Mbit/s, or 0.2 without audio. */
export function avi(bitRate = 8_000_000, { audio = true, text = '' } = {}) {
  const list = (kind, ...pieces) => chunk('LIST', kind, ...pieces);
  const stream = (kind, rate, length, sampleSize, format) =>
    list(
      'strl',
      chunk('strh', kind, longs(0, 0, 0, 0, 1, rate, 0, length, 0, 0, sampleSize, 0, 0)),
      chunk('strf', format),
    );
  const build = (filler) =>
    chunk(
      'RIFF',
      'AVI ',
      list(
        'hdrl',
        chunk('avih', longs(40_000, 0, 0, 0, 1, 0, audio ? 2 : 1, 0, 4, 4, 0, 0, 0, 0)),
        stream('vids', 25, 1, 0, join(longs(40, 4, 4), fields([2, 1], [2, 24]), longs(0, 48, 0, 0, 0, 0))),
        audio ? stream('auds', 44100, 1764, 2, monoPcm(44100)) : '',
      ),
      chunk('JUNK', Buffer.alloc(filler, `${text} `)),
      list('movi', chunk('00db', Buffer.alloc(48)), audio ? chunk('01wb', Buffer.alloc(3528)) : ''),
    );
  return build(Math.ceil(bitRate / 8 / 25) - build(0).length);
}
