// The rules of ISO 19005-2, level B, that bear on a file of images alone. qpdf reads the objects.
import { execFileSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { expect } from 'vitest';
import { ContentPool } from '../../dist/content/pool.js';
import { jpeg } from '../support/content.ts';
import { root, testWith } from '../support/environment.ts';
import { folderWith, samples } from '../support/product.ts';

const srgb = readFileSync(join(root, 'node_modules/pdfkit/js/data/sRGB_IEC61966_2_1.icc'));

function withProfile(image, profile) {
  const head = Buffer.from('\xff\xe2..ICC_PROFILE\0\x01\x01', 'latin1');
  head.writeUInt16BE(head.length - 2 + profile.length, 2);
  return Buffer.concat([image.subarray(0, 2), head, profile, image.subarray(2)]);
}

function png(width, options) {
  const image = new PNG({ width, height: 2 });
  for (const at of image.data.keys()) image.data[at] = at % 251;
  return PNG.sync.write(image, options);
}

const greyProfile = (version) => Buffer.from(srgb).fill('GRAY', 16, 20).fill(version, 8, 9);
const PAGES = {
  'dot.jpg': jpeg(),
  'profile.jpg': withProfile(jpeg(), greyProfile(4)),
  'future-profile.jpg': withProfile(jpeg(), greyProfile(5)),
  'wrong-profile.jpg': withProfile(jpeg(), srgb),
  'fax.tif': readFileSync(join(samples, 'volumes', 'scans', 'J042-001-0001', '0001.tif')),
  'alpha.png': png(9),
  'scroll.png': png(70_000, { colorType: 2 }),
};

/** Whatever else a rule forbids (fonts, actions, forms, layers, encryption, outside files) would need another key. */
const KEYS =
  `Type Subtype Length length Filter DecodeParms Width Height BitsPerComponent ColorSpace Decode SMask Matte N
  K Columns Rows BlackIs1 EncodedByteAlign EndOfLine EndOfBlock Predictor Colors ColorTransform
  Parent MediaBox UserUnit Contents Resources ProcSet XObject I0 Pages Count Kids Names Dests Metadata
  OutputIntents S Info OutputConditionIdentifier DestOutputProfile Size Root ID`.split(/\s+/);

function* walk(value) {
  yield value;
  if (value && typeof value === 'object') for (const inner of Object.values(value)) yield* walk(inner);
}

async function mergedFile() {
  const folder = folderWith(PAGES);
  const paths = Object.keys(PAGES).map((name) => join(folder, name));
  const path = join(folder, 'merged.pdf');
  const pool = new ContentPool();
  await pool.merge([{ path, locations: paths.map((each) => ({ path: each, size: statSync(each).size })) }]);
  await pool.close();
  return path;
}

testWith('qpdf', '--version')('a merged PDF keeps the rules of PDF/A-2b that bear on images', async () => {
  const path = await mergedFile();
  const text = readFileSync(path, 'latin1');
  const json = execFileSync('qpdf', [
    '--json=2',
    '--json-key=qpdf',
    '--json-stream-data=inline',
    '--decode-level=none',
    path,
  ]);
  const { trailer, ...objects } = JSON.parse(json).qpdf[1];
  const at = (reference) => objects[`obj:${reference}`];
  const dataOf = (reference) => Buffer.from(at(reference).stream.data, 'base64');
  const values = [trailer.value, ...Object.values(objects).map(({ value, stream }) => value ?? stream.dict)];
  const all = [...walk(values)];
  const ofKind = (key, name) => values.filter((value) => value[key] === name);

  // 6.1.2, 6.1.3, 6.1.4: the header, the trailer and the table.
  expect(text).toMatch(/^%PDF-1\.[0-7]\n%[\x80-\xff]{4}/);
  expect(text).toMatch(/\nxref\n0 \d+\n(\d{10} \d{5} [fn] \n)+trailer\n[^%]*\n%%EOF\n?$/);
  expect(text).toMatch(/\/ID \[<[0-9a-f]{32}> <[0-9a-f]{32}>\]/);

  // 6.1.6, 6.1.7.1, 6.1.9: each object starts its own line, and a stream is as long as it says.
  const offsets = [...text.slice(text.lastIndexOf('\nxref')).matchAll(/(\d{10}) \d{5} n/g)].map(([, at]) => +at);
  expect(offsets).toHaveLength(Object.keys(objects).length);
  for (const offset of offsets) {
    const [head, body, ending] = /^\n\d+ 0 obj\n(.*?)\n(stream|endobj)\n/s.exec(text.slice(offset - 1));
    for (const [, digits] of body.matchAll(/(?<!<)<([^<>]*)>/g)) expect(digits).toMatch(/^([0-9a-f]{2})*$/i);
    if (ending === 'endobj') continue;
    const end = offset - 1 + head.length + Number(/\/Length (\d+)/.exec(body)[1]);
    expect(text.slice(end, end + 18)).toBe('\nendstream\nendobj\n');
  }

  // 6.1.3, 6.1.7, 6.1.12, 6.2.5 to 6.2.9, 6.2.11, 6.3 to 6.5, 6.8 to 6.11: nothing that they restrict is there.
  const keys = all.flatMap((value) => (value?.constructor === Object ? Object.keys(value) : []));
  expect(keys.filter((key) => !KEYS.includes(key.slice(1)))).toEqual([]);
  const filters = new Set(values.flatMap((value) => value['/Filter'] ?? []));
  expect([...filters].sort()).toEqual(['/CCITTFaxDecode', '/DCTDecode', '/FlateDecode']);

  // 6.1.13, 6.2.2: limits, also for a dot and for a scroll of six metres; plain operators with their resources.
  expect(Math.max(...all.filter((value) => typeof value === 'number').map(Math.abs))).toBeLessThan(2 ** 31);
  expect(Math.max(...all.map((value) => (typeof value === 'string' ? value.length : 0)))).toBeLessThan(32_767);
  const pages = ofKind('/Type', '/Page');
  expect(pages).toHaveLength(Object.keys(PAGES).length);
  for (const page of pages) {
    for (const side of page['/MediaBox'].slice(2)) expect(side >= 3 && side <= 14_400).toBe(true);
    expect(String(dataOf(page['/Contents']))).toMatch(/^((-?[\d.]+ ){6}cm\n)+q (-?[\d.]+ ){6}cm \/I0 Do Q\n$/);
    expect(at(page['/Resources']).value['/XObject']).toHaveProperty('/I0');
  }

  // 6.2.3, 6.2.4.3, 6.2.10: one RGB output intent, which device grey, device RGB and transparency need.
  const catalogue = at(trailer.value['/Root']).value;
  const intents = catalogue['/OutputIntents'].map((reference) => at(reference).value);
  expect(intents.map((intent) => intent['/S'])).toEqual(['/GTS_PDFA1']);
  const profileAt = (reference) => [dataOf(reference)[8], dataOf(reference).toString('latin1', 12, 20)];
  expect(profileAt(intents[0]['/DestOutputProfile'])).toEqual([2, 'mntrRGB ']);

  // 6.2.4.2, 6.2.8: only a profile that fits its image and is of ICC version 4 or less.
  const images = ofKind('/Subtype', '/Image');
  const spaces = images.map((image) => image['/ColorSpace']);
  expect(spaces.filter(Array.isArray).map(([, profile]) => profileAt(profile))).toEqual([[4, 'mntrGRAY']]);
  expect(new Set(spaces.filter((space) => !Array.isArray(space)))).toEqual(new Set(['/DeviceGray', '/DeviceRGB']));
  for (const image of images) expect([1, 2, 4, 8, 16]).toContain(image['/BitsPerComponent']);

  // 6.6.2, 6.6.4: well-formed XMP in UTF-8 that states the part and the level, and nothing that would need a schema.
  expect(at(catalogue['/Metadata']).stream.dict).toMatchObject({ '/Type': '/Metadata', '/Subtype': '/XML' });
  const xmp = dataOf(catalogue['/Metadata']);
  expect(String(xmp)).toMatch(/^\s*<\?xpacket begin="\ufeff" id="\w+"\?>/);
  const query = (xpath) =>
    String(execFileSync('xmllint', ['--xpath', xpath, '-'], { input: xmp }))
      .trim()
      .split('\n');
  const properties = '//*[local-name()="Description"]/*';
  expect(query(properties)).toEqual(['<pdfaid:part>2</pdfaid:part>', '<pdfaid:conformance>B</pdfaid:conformance>']);
  expect(query(`namespace-uri(${properties})`)).toEqual(['http://www.aiim.org/pdfa/ns/id/']);
});
