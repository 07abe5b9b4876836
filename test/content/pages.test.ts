import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ContentPool } from '../../dist/content/pool.js';
import { jpeg } from '../support/content.ts';
import { scratch, testWith } from '../support/environment.ts';
import { filesIn, folderWith, samples } from '../support/product.ts';

const fax = readFileSync(join(samples, 'volumes', 'scans', 'J042-001-0001', '0001.tif'));

async function merge(folder, names) {
  const pool = new ContentPool();
  const locations = names.map((name) => ({ path: join(folder, name), size: readFileSync(join(folder, name)).length }));
  const path = join(scratch(), 'merged.pdf');
  const [merged] = await pool.merge([{ locations, path }]).finally(() => pool.close());
  return { ...merged, path };
}

function toolsIn(cwd) {
  return (line) => {
    const [program, ...args] = line.split(' ');
    return execFileSync(program, args, { cwd, stdio: 'pipe', maxBuffer: 1 << 26 });
  };
}

const BASES = [
  'convert -size 75x50 -seed 1 plasma:fractal -depth 8 -density 300 -units PixelsPerInch -compress none rgb.tif',
  'convert rgb.tif -colorspace Gray -depth 8 grey.tif',
  'convert grey.tif -ordered-dither o4x4 -compress group4 g4.tif',
];
const KINDS = [
  'tiffcp -c g4 -r 7 -f lsb2msb g4.tif g4-strips.tif',
  'tiffcp -c g3:1d -r 16 g4.tif g3.tif',
  'tiffcp -c g3:2d:fill -r 16 g4.tif g3-2d.tif',
  'tiffcp -c lzw:2 -r 16 rgb.tif lzw.tif',
  'tiffcp -c zip -B -8 -t -w 32 -l 32 rgb.tif tiles.tif',
  'tiffcp -c packbits -p separate rgb.tif planes.tif',
  'tiffcp -c jpeg -r 16 grey.tif jpeg.tif',
  'convert rgb.tif +dither -posterize 2 -type palette -compress lzw palette.tif',
  'convert rgb.tif -depth 16 -compress zip deep.tif',
  'convert rgb.tif plain.png',
  'convert rgb.tif -interlace PNG interlaced.png',
  'convert rgb.tif BMP3:plain.bmp',
];

testWith('convert', '-version')('poppler gives back the pixels of every kind of scan', async () => {
  const folder = scratch();
  const run = toolsIn(folder);
  [...BASES, ...KINDS].forEach(run);
  const names = [...BASES, ...KINDS].map((line) => line.split(/[ :]/).at(-1));
  const { path, pdf } = await merge(folder, names);
  expect(pdf.pages).toBe(names.length);
  writeFileSync(join(folder, 'all.pdf'), readFileSync(path));
  run('qpdf --check all.pdf');
  const listed = String(run('pdfimages -list all.pdf'));
  expect([listed.match(/ ccitt /g).length, listed.match(/ jpeg /g).length]).toEqual([4, 1]);
  run('pdfimages -png all.pdf back');
  const back = filesIn(folder).filter((name) => name.startsWith('back'));
  const pixels = (files) => run(`convert ${files.join(' ')} -depth 8 -append rgb:-`);
  expect(pixels(back).equals(pixels(names))).toBe(true);
});

testWith('convert', '-version')('a page has the size of its dpi, turned as its orientation says', async () => {
  const folder = scratch();
  const run = toolsIn(folder);
  run('convert -size 200x50 xc:white -density 200x100 -units PixelsPerInch -orient RightTop turned.tif');
  run('convert -size 8x8 xc:red -colorspace CMYK inks.jpg');
  const { path, notes } = await merge(folder, ['turned.tif', 'inks.jpg']);
  expect(String(execFileSync('pdfinfo', [path]))).toMatch(/Page size: +36 x 72 pts/);
  expect(notes.map(({ code }) => code)).toContain('pages.not-archival');
  expect(readFileSync(path, 'latin1')).not.toContain('pdfaid');
});

test('JPEG goes in as it is, and the same images give the same bytes', async () => {
  const folder = folderWith({ 'a.jpg': jpeg(), 'b.tif': fax });
  const [first, second] = [await merge(folder, ['a.jpg', 'b.tif']), await merge(folder, ['a.jpg', 'b.tif'])];
  const bytes = readFileSync(first.path);
  expect(bytes.includes(jpeg())).toBe(true);
  expect(bytes.toString('latin1')).toMatch(/<pdfaid:part>2</);
  expect(bytes.toString('latin1')).not.toMatch(/Date/);
  expect(second.pdf).toEqual(first.pdf);
});

test('every page that cannot be read is named, and no PDF is made', async () => {
  const files = {
    'cut.jpg': jpeg().subarray(0, -2),
    'empty.png': '',
    'hole.tif': Buffer.from(fax).fill(0, 40, 60),
    'sound.tif': fax,
    'text.bmp': 'BM, and then no picture',
  };
  const { pdf, images } = await merge(folderWith(files), Object.keys(files));
  expect(pdf).toBeUndefined();
  const damaged = 'pages.damaged';
  expect(images.map(({ findings }) => findings[0]?.code)).toEqual([damaged, damaged, damaged, undefined, damaged]);
});

testWith('convert', '-version')('damage in the middle of a JPEG is found, in every coding', async () => {
  const folder = scratch();
  const run = toolsIn(folder);
  const codings = {
    plain: '-define jpeg:optimize-coding=false -sampling-factor 2x2',
    optimised: '-sampling-factor 2x1',
    progressive: '-interlace JPEG',
  };
  for (const [name, flags] of Object.entries(codings)) {
    run(`convert -size 203x150 -seed 1 plasma:fractal -quality 95 ${flags} ${name}.jpg`);
    const sound = readFileSync(join(folder, `${name}.jpg`));
    const at = sound.length >> 1;
    const files = {
      'zeros.jpg': Buffer.from(sound).fill(0, at, at + 512),
      'short.jpg': Buffer.concat([sound.subarray(0, at), sound.subarray(at + 1024)]),
      'closed.jpg': Buffer.concat([sound.subarray(0, at), sound.subarray(-2)]),
      'sound.jpg': Buffer.concat([sound, Buffer.from('a trailer')]),
    };
    const { images } = await merge(folderWith(files), Object.keys(files));
    expect(
      images.map(({ findings }) => findings.length),
      name,
    ).toEqual([1, 1, 1, 0]);
  }
});

test('a JPEG with more data than its picture needs gets a warning', async () => {
  const longer = Buffer.concat([jpeg().subarray(0, -2), Buffer.from('more blocks'), jpeg().subarray(-2)]);
  const { notes } = await merge(folderWith({ 'a.jpg': jpeg(), 'b.jpg': longer }), ['a.jpg', 'b.jpg']);
  expect(notes).toEqual([{ code: 'pages.surplus', params: { page: 2 } }]);
});

test("an editor's 72 dpi in EXIF does not beat the scanner's resolution in JFIF", async () => {
  const sideWith = async (exifDpi) => {
    const { path } = await merge(folderWith({ 'a.jpg': jpeg(12, { exifDpi }) }), ['a.jpg']);
    return /MediaBox \[0 0 (\d+)/.exec(readFileSync(path, 'latin1'))[1];
  };
  expect([await sideWith(72), await sideWith(18)]).toEqual(['6', '4']);
});

testWith('convert', '-version')("a thumbnail is not a page, even as a TIFF's first image", async () => {
  const folder = folderWith({ 'page.tif': fax });
  ['tiffcp page.tif page.tif both.tif', 'tiffset -s 254 1 both.tif'].forEach(toolsIn(folder));
  expect((await merge(folder, ['both.tif'])).pdf.pages).toBe(1);
});
