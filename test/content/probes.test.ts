import { join } from 'node:path';
import { crc32, deflateSync } from 'node:zlib';
import { CFB } from '@e965/xlsx';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { avi, jpeg, mp3, ofd, pdf, wav, zip } from '../support/content.js';
import { scratch, shared, testWithShared } from '../support/environment.js';
import { compactPdf, pdfOf, scanObjects, stream } from '../support/pdf.js';
import { newPool, noise, onDisk, open, put } from '../support/stores.js';

const bytes = (...pieces) =>
  Buffer.concat(pieces.map((piece) => (typeof piece === 'string' ? Buffer.from(piece, 'latin1') : Buffer.from(piece))));
const cut = (content) => content.subarray(0, Math.floor(content.length * 0.7));
const padded = (content) => bytes(content, Buffer.alloc(5000));

function ole(streams) {
  const container = CFB.utils.cfb_new();
  for (const [name, content] of Object.entries(streams)) CFB.utils.cfb_add(container, name, bytes(content));
  return Buffer.from(CFB.write(container, { type: 'buffer' }));
}

const wordStream = (flags, size) => bytes('\xec\xa5', Buffer.alloc(8), [0, flags], Buffer.alloc(size));
const workbook = (record) => bytes([9, 8, 16, 0], Buffer.alloc(16), [record, 0, 0, 0]);
const box = (type, size) => bytes([0, 0, 0, size], type, Buffer.alloc(size - 8));
const tag = (id, value) => bytes([id >> 8, id & 0xff, 0, 4, 0, 0, 0, 1, 0, 0, 0, value]);

const replaced = (content, from, to) => bytes(content.toString('latin1').replace(from, to));
function zeroed(content, from, length) {
  const at = content.indexOf(from);
  return Buffer.from(content).fill(0, at, at + length);
}

const scan = pdfOf(scanObjects(3));
const withFont = (data, keys) => pdfOf([...scanObjects(1), stream(data.toString('latin1'), keys)]);
const pageOf = (name) => ({ name, content: '<o:Page xmlns:o="urn:o"><o:Content/></o:Page>' });
const ofdOf = (pages, parts, root = 'Doc/Document.xml') =>
  zip([
    { name: 'OFD.xml', content: `<OFD><DocBody><DocRoot>${root}</DocRoot></DocBody></OFD>` },
    {
      name: 'Doc/Document.xml',
      content: `<Document><Pages>${pages.map((at) => `<Page BaseLoc="${at}"/>`).join('')}</Pages></Document>`,
    },
    ...parts,
  ]);

/** Directories that each hold the subfile type given. */
const tiffOf = (...types) =>
  bytes(
    'MM\0*\0\0\0\x08',
    ...types.map((type, at) => bytes([0, 1], tag(254, type), [0, 0, 0, at + 1 < types.length ? 26 + 18 * at : 0])),
  );

const doc = ole({ WordDocument: wordStream(0, 9000) });
const docx = zip([{ name: '[Content_Types].xml' }, { name: 'word/document.xml' }]);
const long = (value) => bytes([24, 16, 8, 0].map((shift) => (value >>> shift) & 0xff));
const pngChunk = (type, data) => bytes(long(data.length), type, data, long(crc32(bytes(type, data))));
const png = bytes('\x89PNG\r\n\x1a\n', pngChunk('IHDR', noise(13)), pngChunk('IDAT', noise(40)), pngChunk('IEND', ''));
const whole = [
  ['pdf', pdf('正文')],
  ['pdf', pdf('', { padding: 3e6 })],
  ['pdf', compactPdf()],
  ['pdf', scan],
  ['ofd', ofd()],
  ['jpg', jpeg()],
  ['png', png],
  ['tif', bytes('MM\0*\0\0\0\x08\0\x02', tag(273, 38), tag(279, 200), Buffer.alloc(4), Buffer.alloc(200, 1))],
  ['wav', wav()],
  ['avi', avi()],
  ['mp4', bytes(box('ftyp', 16), box('moov', 16), box('mdat', 200))],
  ['docx', docx],
  ['doc', doc],
  ['wps', doc],
  ['wps', docx],
  ['doc', bytes('{\\rtf1 some text}')],
  ['xml', bytes('<?xml version="1.0"?><!-- <x> -->', Buffer.from('<档案><a/><b/></档案>\n'))],
];

/** The same facts must come from disk and from a deflated entry. */
async function inspect(cases) {
  const folder = scratch();
  const { store } = await open(zip(cases.map(([, content], index) => ({ name: `${index}`, content, method: 8 }))));
  const pool = newPool();
  const from = (locate) =>
    pool.inspect(cases.map(([extension], index) => ({ location: locate(index), extension, probe: true, media: true })));
  const facts = await from((index) => onDisk(put(folder, `${index}`, cases[index][1])));
  expect(await from((index) => store.find(`${index}`).location)).toEqual(facts);
  return facts;
}

async function expectAll(cases, outcome) {
  const outcomes = (await inspect(cases)).map(
    ({ findings, recognised }) => findings.map(({ code }) => code).join() || (recognised ? 'sound' : 'unchecked'),
  );
  const labelled = (of) => cases.map(([extension], index) => `${index} ${extension} ${of(index)}`);
  expect(labelled((index) => outcomes[index])).toEqual(labelled(() => outcome));
}

const changed = (change) => whole.map(([extension, content]) => [extension, change(content)]);

test('whole files are sound, also when padded', () => expectAll([...whole, ...changed(padded)], 'sound'));

test('ordinary oddities are sound', () =>
  expectAll(
    [
      ['pdf', bytes('\r\n\r\n', pdf(), '<html>download page</html>'.repeat(200))],
      ['jpg', bytes(jpeg(), 'a film that a phone appended')],
      ['pdf', replaced(scan, /startxref\n\d+/, 'startxref\n77')],
      ['pdf', replaced(scan, '%PDF-1.4', '%PDF-1.4\n% a line put in later')],
      ['pdf', replaced(compactPdf(), '%PDF-1.5', '%PDF-1.5\n% a line put in later')],
      ['pdf', pdfOf(scanObjects(1, { catalogue: `/Note(a \\) (b) endobj ${'long '.repeat(999)})/Odd` }))],
      ['pdf', pdfOf([...scanObjects(1, { catalogue: '/AF[6 0 R]' }), '<</AFRelationship/Data>>'])],
      ['pdf', withFont(Buffer.alloc(9000), '')],
      ['pdf', withFont(deflateSync(Buffer.alloc(9000), { level: 0 }), '/Filter/FlateDecode')],
      ['xml', Buffer.from('\ufeff<档案><件/></档案>', 'utf16le')],
      ['xml', bytes('<?xml version="1.0" encoding="GBK"?><\xb5\xb5>\xb0\xb8</\xb5\xb5>')],
      ['xml', bytes('<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>')],
      ['mp3', mp3()],
      ['mp3', bytes('ID3\x03\0\0\0\0\0\x10', Buffer.alloc(100), mp3(22050))],
      ['txt', bytes('\xcb\xb5\xc3\xf7 %PDF-1.4\r\n\x1a')],
      ['txt', Buffer.from('\ufeff说明', 'utf16le')],
      ['mht', bytes('MIME-Version: 1.0\r\n')],
      ['xls', ole({ Workbook: workbook(0xe1) })],
    ],
    'sound',
  ));

test('what cannot be judged is not passed', () =>
  expectAll(
    [
      ['ceb', bytes('Founder CEB', noise(100))],
      ['', pdf()],
      ['constructor', pdf()],
      ['doc', bytes('<html>exported</html>')],
      ['wps', noise(2000)],
      ['mp3', cut(mp3())],
      ['pdf', replaced(scan, '/Count 3', '/Count 4')],
      ['pdf', replaced(scan, '/Length 300', '/Length 100')],
      ['pdf', replaced(compactPdf(), '/Filter/FlateDecode', '/Filter/LZWDecode  ')],
      ['docx', zip([{ name: 'word/document.xml', content: 'x', method: 14 }])],
      ['wav', wav().fill(Buffer.from([0x24, 0xf0, 0xff, 0x7f]), 4, 8)],
      ['xml', bytes('<a>R&D</a>')],
    ],
    'unchecked',
  ));

test('empty files', () => expectAll([...changed(() => bytes()), ['ceb', bytes()]], 'content.empty'));

test('files cut short', () =>
  expectAll(
    [
      ...changed(cut),
      ['pdf', padded(cut(pdf()))],
      ['pdf', bytes(pdf(), '6 0 obj\n<</An/Update')],
      ['jpg', jpeg(300, { text: 'thumbnail' }).fill('\xff\xd9', 24, 26, 'latin1').subarray(0, -2)],
      ['mp4', bytes(box('ftyp', 16), box('mdat', 200))],
    ],
    'content.truncated',
  ));

test('files whose ends are in place and whose structure is broken', () =>
  expectAll(
    [
      ['pdf', zeroed(scan, '6 0 obj', 60)],
      ['pdf', zeroed(scan, '11 0 obj', 20)],
      ['pdf', Buffer.from(scan).fill(0, scan.indexOf('xxx'), scan.indexOf('5 0 obj'))],
      ['pdf', replaced(scan, /6 0 obj.*?(?=9 0 obj)/s, '')],
      ['pdf', replaced(scan, '6 0 R ', '2 0 R ')],
      ['pdf', pdfOf(scanObjects(0))],
      ['pdf', withFont(deflateSync(noise(9000)).fill(0, 2000, 6000), '/Filter/FlateDecode')],
      ['pdf', zeroed(compactPdf(), 'stream\n', 40)],
      ['docx', zip([{ name: 'word/document.xml' }, { name: 'word/media/1.png', content: 'x', crc: 1 }])],
      ['zip', zip([{ name: 'a', content: Buffer.alloc(2e6), method: 8, crc: 1 }])],
      ['ofd', ofdOf(['1.xml'], [pageOf('Doc/1.xml')], 'Doc/Lost.xml')],
      ['ofd', ofdOf(['1.xml', '2.xml'], [pageOf('Doc/1.xml')])],
      ['ofd', ofdOf(['1.xml'], [{ name: 'Doc/1.xml', content: '<Page><Content>' }])],
      ['ofd', ofdOf([], [])],
      ['xml', Buffer.from('<文件><文件题名>通知</文件题名>')],
      ['xml', bytes('<a><a></a>')],
      ['xml', bytes('<a>', 'text '.repeat(300), Buffer.alloc(512), '</a>')],
      ['avi', zeroed(avi(), '01wb', 8)],
    ],
    'content.truncated',
  ));

const withHole = bytes('x'.repeat(3000), Buffer.alloc(2048), 'x'.repeat(3000));
/** `first` is the first symbol of the AC table: 0 ends a block, and the usual tables have 1. */
const jpegOf = (data, first) => {
  const picture = jpeg();
  picture[picture.indexOf('\xff\xda', 'latin1') - 1] = first;
  return bytes(picture.subarray(0, -2), data, '\xff\xd9');
};
const longTag = (id, value) => bytes(tag(id, 0).subarray(0, 8), long(value));
const stripOf = (data, compression) =>
  bytes('MM\0*\0\0\0\x08\0\x03', tag(259, compression), tag(273, 50), longTag(279, data.length), long(0), data);

test('zeros in the middle of a picture or a text are damage', () =>
  expectAll(
    [
      ['jpg', jpegOf(withHole, 1)],
      ['pdf', withFont(jpegOf(withHole, 1), '/Filter/DCTDecode')],
      ['pdf', withFont(withHole, '/Filter[/CCITTFaxDecode]')],
      ['png', zeroed(png, noise(40), 9)],
      ['txt', withHole],
      ['tif', stripOf(withHole, 4)],
      ['tif', stripOf(deflateSync(noise(9000)).fill(0, 2000, 6000), 8)],
    ],
    'content.truncated',
  ));

test('zeros that a coding gives for a blank area are sound', () =>
  expectAll(
    [
      ['jpg', jpegOf(withHole, 0)],
      ['jpg', bytes(jpegOf('x', 1), withHole)],
      ['pdf', withFont(jpegOf(withHole, 0), '/Filter/DCTDecode')],
      ['tif', stripOf(withHole, 1)],
      ['tif', stripOf(deflateSync(withHole, { level: 0 }), 8)],
      ['txt', bytes('text', Buffer.alloc(4000))],
    ],
    'sound',
  ));

test('zeros that may be a lost end are not passed', () =>
  expectAll(
    [
      ['jpg', jpegOf(Buffer.alloc(4000), 1)],
      ['txt', bytes('text', Buffer.alloc(9000))],
    ],
    'unchecked',
  ));

test('pages are counted', async () => {
  const withoutLast = pdfOf(Object.assign([], { 1: '<</Type/Pages/Kids[3 0 R 6 0 R]/Count 2>>' }), scan);
  // Too large to be kept in memory when deflated, and read from back to front.
  const large = scanObjects(4, { pictureSize: 2.5e6 }).with(1, '<</Kids[12 0 R 9 0 R 6 0 R 3 0 R]/Count 4>>');
  const cases = [
    ['pdf', scan, 3],
    ['pdf', compactPdf(), 2],
    ['pdf', withoutLast, 2],
    ['pdf', pdfOf(large), 4],
    [
      'pdf',
      pdfOf([
        '<</Pages 2 0 R>>',
        '<</Kids[3 0 R 4 0 R]>>',
        '<</Kids[4 0 R 4 0 R]>>',
        '<</Contents[5 0 R]>>',
        stream(''),
      ]),
      3,
    ],
    ['ofd', ofdOf(['./1.xml', '/doc/2.XML', '..\\3.xml'], ['Doc/1.xml', 'Doc/2.xml', '3.xml'].map(pageOf)), 3],
    ['tif', tiffOf(2, 1, 2, 0), 3],
    ['jpg', jpeg(), 1],
    ['png', png, 1],
    ['docx', docx, undefined],
  ];
  const facts = await inspect(cases);
  expect(facts.map(({ pages, recognised }) => [pages, recognised])).toEqual(cases.map(([, , pages]) => [pages, true]));
});

test('content of another format', () =>
  expectAll(
    [
      ['pdf', jpeg()],
      ['pdf', bytes('<html>Not found</html>')],
      ['jpg', png],
      ['ofd', pdf()],
      ['ofd', docx],
      ['docx', doc],
      ['xls', doc],
      ['mp3', wav()],
      ['txt', pdf()],
    ],
    'content.mismatch',
  ));

test('content of no format', () =>
  expectAll(
    ['pdf', 'doc', 'txt', 'mp3'].map((extension) => [extension, noise(5000)]),
    'content.unrecognisable',
  ));

test('encrypted documents', () =>
  expectAll(
    [
      ['pdf', pdf('', { encrypted: true })],
      ['pdf', compactPdf('/Encrypt 9 0 R')],
      ['pdf', pdfOf([...scanObjects(1, { catalogue: '/AF[6 0 R]' }), '<</AFRelationship/EncryptedPayload>>'])],
      [
        'pdf',
        pdfOf(
          scanObjects(1, {
            catalogue: '/Names<</EmbeddedFiles<</Names[(MicrosoftIRMServices Protected PDF.pdf)<<>>]>>>>',
          }),
        ),
      ],
      ['doc', ole({ WordDocument: wordStream(0, 9000), '\tDRMContent': 'x' })],
      ['ofd', ofd('', { encrypted: true })],
      ['zip', zip([{ name: 'a', flags: 1 }])],
      ['docx', ole({ EncryptionInfo: 'x', EncryptedPackage: 'x' })],
      ['doc', ole({ WordDocument: wordStream(1, 9000) })],
      ['wps', ole({ Data: Buffer.alloc(900), WordDocument: wordStream(1, 100) })],
      ['xls', ole({ Workbook: workbook(0x2f) })],
    ],
    'content.encrypted',
  ));

test('resolutions and rates', async () => {
  const facts = await inspect([
    ['jpg', jpeg(300)],
    ['jpg', jpeg(72, { exifDpi: 350 })],
    ['jpg', jpeg(0)],
    ['wav', wav(22050)],
    ['mp3', mp3(48000)],
    ['avi', avi(8e6)],
    ['avi', avi(2e6, { audio: false })],
  ]);
  expect(facts.map(({ media }) => media)).toMatchObject([
    { dpi: 300 },
    { dpi: 350, jfifDpi: 72 },
    undefined,
    { sampleRate: 22050, seconds: 0.1 },
    { sampleRate: 48000 },
    { bitRate: 8e6, hasAudio: true, sampleRate: 44100 },
    { bitRate: 2e6, hasAudio: false },
  ]);
});

test('damaged content gives at most one finding and never an exception', async () => {
  const samples = [...whole.filter(([, content]) => content.length < 1e5), ['mp3', mp3()]];
  const edits = fc.array(fc.tuple(fc.nat(700), fc.oneof(fc.constantFrom(0, 255), fc.nat(255))), { maxLength: 12 });
  const damage = fc.tuple(fc.constantFrom(...samples), edits, fc.option(fc.nat(600), { freq: 2 }));
  const cases = fc.sample(damage, { seed: 7, numRuns: 600 }).map(([[extension, original], changes, length]) => {
    const content = Buffer.from(original);
    for (const [at, value] of changes) content[at % content.length] = value;
    return [extension, content.subarray(0, length ?? undefined)];
  });
  for (const { findings } of await inspect(cases)) expect(findings.length).toBeLessThanOrEqual(1);
});

testWithShared('the PDFs of the reference package are sound', async () => {
  const { store } = await open(join(shared, 'cases', 'packages', 'YGD-J0086-2018-201808011030.zip'));
  const pdfs = store.entries.filter(({ path }) => /\.pdf$/i.test(path));
  const jobs = pdfs.map(({ location }) => ({ location, extension: 'pdf', probe: true, media: false }));
  expect(await newPool().inspect(jobs)).toMatchObject(Array(12).fill({ findings: [], recognised: true }));
});
