import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scanForViruses } from '../../dist/content/virus-scan.js';
import { scratch } from '../support/environment.js';
import { put } from '../support/stores.js';

const SCANNER = `
const [status, ...paths] = process.argv.slice(2);
for (const path of paths) console.log(path + (path.includes('infected') ? ': Test.Signature-1 FOUND' : ': OK'));
if (status === '2') console.error('ERROR: no database');
process.exitCode = Number(status);`;

const command = (status) => `"${process.execPath}" "${put(scratch(), 'Clam AV/scan.cjs', SCANNER)}" ${status}`;

test('exit 0 is clean, also for more paths than one command line holds', async () => {
  const folder = scratch();
  const paths = Array.from({ length: 300 }, (_, index) => join(folder, `${index}`.padStart(150, 'a')));
  expect(await scanForViruses(command(0), paths)).toEqual([]);
});

test('exit 1 names each infected file, whatever its name holds', async () => {
  const paths = ['clean', 'infected $x; & 档'].map((name) => join(scratch(), name));
  expect(await scanForViruses(command(1), paths)).toEqual([
    { code: 'virus.found', params: { virus: 'Test.Signature-1' }, source: { file: paths[1] } },
  ]);
});

test('anything else is a failed scan', async () => {
  const folder = scratch();
  for (const failing of [command(1), command(2), `"${join(folder, 'absent')}"`, '']) {
    expect(await scanForViruses(failing, [folder])).toMatchObject([{ code: 'virus.scan-failed' }]);
  }
});
