import { createHash } from 'node:crypto';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { expect, test } from 'vitest';
import { zip } from '../support/content.js';
import { scratch } from '../support/environment.js';
import { newPool, noise, onDisk, open, put } from '../support/stores.js';

const hex = (algorithm, bytes) => createHash(algorithm).update(bytes).digest('hex');
const plain = (location) => ({ location, extension: 'bin', probe: false, media: false });

// The larger set is enough work to start the threads.
test.each([
  ['inline', [0, 1, 70_000]],
  ['on threads', [0, 1, 2 ** 20, 2 ** 20 + 1, 6e6]],
])('hashes, copies and digests %s, from disk and from a ZIP', async (_, sizes) => {
  const folder = scratch();
  const files = sizes.map((size, index) => noise(size, index));
  const entries = [0, 8].flatMap((method) => files.map((content, i) => ({ name: `${method}-${i}`, content, method })));
  const { store } = await open(zip(entries));
  const locations = [
    ...files.map((content, index) => onDisk(put(folder, String(index), content))),
    ...store.entries.map(({ location }) => JSON.parse(JSON.stringify(location))),
  ];
  const contents = [...files, ...files, ...files];
  let read = 0;
  const pool = newPool({ progress: (bytes) => (read += bytes) });

  const [facts, again] = await Promise.all([pool.inspect(locations.map(plain)), pool.inspect(locations.map(plain))]);
  expect(again).toEqual(facts);
  expect(facts).toEqual(
    contents.map((bytes) => ({
      size: bytes.length,
      crc32: crc32(bytes),
      md5: hex('md5', bytes),
      findings: [],
      recognised: false,
    })),
  );
  const all = Buffer.concat(contents);
  expect(read).toBe(2 * all.length);

  const jobs = locations.map((location, i) => ({
    location,
    crc32: facts[i].crc32,
    path: join(folder, 'a', 'b', `${i}`),
  }));
  await pool.copy(jobs);
  expect(Buffer.concat(jobs.map(({ path }) => readFileSync(path))).equals(all)).toBe(true);
  for (const algorithm of ['md5', 'sha256', 'sm3']) {
    expect(await pool.digest(locations, algorithm)).toBe(hex(algorithm, all));
  }
});

test.each([10, 2e7])('a file of %d bytes that changes before it is copied is a Fault', async (size) => {
  const folder = scratch();
  const location = onDisk(put(folder, 'a', Buffer.alloc(size)));
  const pool = newPool();
  const [facts] = await pool.inspect([plain(location)]);
  writeFileSync(location.path, Buffer.alloc(size, 1));
  await expect(pool.copy([{ location, crc32: facts.crc32, path: join(folder, 'b') }])).rejects.toMatchObject({
    name: 'DangqiaoError',
    finding: { code: 'io.changed', source: { file: location.path } },
  });
});

test('an unreadable file is a finding, and the others are still read', async () => {
  const folder = scratch();
  const locations = ['a', 'b'].map((name) => onDisk(put(folder, name, name)));
  rmSync(locations[0].path);
  const [gone, present] = await newPool().inspect(locations.map(plain));
  expect(gone).toMatchObject({ md5: '', recognised: false, findings: [{ code: 'io.missing' }] });
  expect(gone.findings[0].source).toBeUndefined();
  expect(present.md5).toBe(hex('md5', 'b'));
});

test('aborting stops the threads and fails with the reason', async () => {
  const location = onDisk(put(scratch(), 'a', Buffer.alloc(2e7)));
  const controller = new AbortController();
  const reason = new Error('stopped');
  const pool = newPool({ signal: controller.signal, progress: () => controller.abort(reason) });
  await expect(pool.inspect(Array(2000).fill(plain(location)))).rejects.toBe(reason);
  await expect(pool.digest([location], 'md5')).rejects.toBe(reason);
});
