import { readdirSync } from 'node:fs';
import { join, relative } from 'node:path';
import { crc32 } from 'node:zlib';
import { expect, test } from 'vitest';
import { scanForViruses } from '../../dist/content/virus-scan.js';
import { validate } from '../../dist/index.js';
import { zip } from '../support/content.js';
import { scratch, testWith } from '../support/environment.js';
import { folderWith, samples } from '../support/product.js';
import { rar } from '../support/rar.js';
import { put } from '../support/stores.js';

const SCANNER = `
const [status, ...paths] = process.argv.slice(2);
for (const path of paths) console.log(path + (path.includes('infected') ? ': Test.Signature-1 FOUND' : ': OK'));
if (status === '2') console.error('ERROR: no database');
process.exitCode = Number(status);`;

const scan = (command, paths, temp = scratch()) => scanForViruses(command, paths, { tempFolder: () => temp });
const command = (status) => `"${process.execPath}" "${put(scratch(), 'Clam AV/scan.cjs', SCANNER)}" ${status}`;

test('exit 0 is clean, also for more paths than one command line holds', async () => {
  const folder = scratch();
  const paths = Array.from({ length: 300 }, (_, index) => put(folder, `${index}`.padStart(150, 'a'), ''));
  expect(await scan(command(0), paths)).toEqual([]);
});

test('exit 1 names each infected file, whatever its name holds', async () => {
  const paths = ['clean', 'infected $x; & 档'].map((name) => put(scratch(), name, ''));
  expect(await scan(command(1), paths)).toEqual([
    { code: 'virus.found', params: { virus: 'Test.Signature-1' }, source: { file: paths[1] } },
  ]);
});

test('anything else is a failed scan', async () => {
  const folder = scratch();
  for (const failing of [command(1), command(2), `"${join(folder, 'absent')}"`, '']) {
    expect(await scan(failing, [folder])).toMatchObject([{ code: 'virus.scan-failed' }]);
  }
});

test('what may pass the limits of a scanner that we cannot set up is not passed', async () => {
  const path = put(scratch(), 'film.avi', Buffer.alloc(26 * 2 ** 20));
  expect(await scan(command(0), [path])).toMatchObject([{ code: 'virus.unscanned', source: { file: path } }]);
});

const MARK = 'a harmless string that stands for a virus';
const marked = `${'text '.repeat(50)}${MARK}`;
const clamscan = (more = '') => {
  const signatures = put(scratch(), 'own.ndb', `Made.Up:0:*:${Buffer.from(MARK).toString('hex')}\n`);
  return `clamscan -d "${signatures}" ${more}`;
};
const entries = (count) =>
  Array.from({ length: count }, (_, index) => ({ name: `${index}.txt`, content: `text ${index}` }));

async function outcomes(files, more) {
  const [folder, temp] = [folderWith(files), scratch()];
  const findings = await scan(clamscan(more), [folder], temp);
  expect(readdirSync(temp)).toEqual([]);
  return findings.map(({ code, source }) => `${code} ${relative(folder, source.file).replaceAll('\\', '/')}`).sort();
}

testWith('clamscan')('ClamAV is shown what it cannot unpack', async () => {
  const inRar = rar([{ name: '档案/Thumbs.db', content: marked }]);
  // A stored block is the same in Deflate64.
  const block = Buffer.from([
    1,
    marked.length & 255,
    marked.length >> 8,
    ~marked.length & 255,
    ~(marked.length >> 8) & 255,
    ...Buffer.from(marked),
  ]);
  const files = {
    'deep/plain.txt': marked,
    'clean.rar': rar([{ name: 'a', content: 'clean' }]),
    'a.rar': inRar,
    'b.zip': zip([{ name: 'inner.rar', content: inRar, method: 8 }]),
    'c.zip': zip([{ name: 'large.txt', content: block, method: 9, size: marked.length, crc: crc32(marked) }]),
    'd.zip': zip([{ name: 'a.txt', content: marked, method: 8 }]),
  };
  expect(await outcomes(files)).toEqual(
    expect.arrayContaining(
      ['a.rar/档案/Thumbs.db', 'b.zip/inner.rar/档案/Thumbs.db', 'c.zip/large.txt', 'd.zip', 'deep/plain.txt'].map(
        (name) => `virus.found ${name}`,
      ),
    ),
  );
});

testWith('clamscan')('a clean ZIP of very many files is clean', async () => {
  expect(await outcomes({ 'many.zip': zip(entries(10_050)), 'clean.rar': rar(entries(2)) })).toEqual([]);
});

testWith('clamscan')('a limit, a password or an exclusion needs a person, and is no virus', async () => {
  const files = {
    'large.txt': 'x'.repeat(3000),
    'locked.zip': zip([{ name: 'a', content: 'x'.repeat(40), flags: 1 }]),
    'lzma.zip': zip([{ name: 'a', content: 'x', method: 14 }]),
    'left.out': 'text',
    'broken.rar': rar([{ name: 'a', content: 'x', crc: 1 }]),
  };
  expect(await outcomes(files, '--max-filesize=2000 --exclude=left.out')).toEqual(
    Object.keys(files)
      .sort()
      .map((name) => `virus.unscanned ${name}`),
  );
  const status = async (more) =>
    (await validate(join(samples, 'zhejiang-xml'), { virusScan: clamscan(more) })).checks.find(
      ({ id }) => id === 'viruses',
    ).status;
  expect([await status(''), await status('--max-filesize=100')]).toEqual(['passed', 'needs-person']);
});
