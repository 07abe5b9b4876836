import { appendFileSync, readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import { expect } from 'vitest';
import { testWithFtp as test } from '../support/servers/ftp.js';
import { delivery, fault } from './delivery.js';

test('a dropped connection is resumed within the run', async () => {
  const { send, arrived, transfersMade } = await delivery({ ftp: { dropAfter: 100_000 }, size: 1_000_000 });
  const progress = [];
  const { upload } = await send({ progress: (...step) => progress.push(step) });
  expect(upload.resumedAt).toBeGreaterThanOrEqual(100_000);
  expect(transfersMade()).toEqual(['STOR', 'APPE']);
  expect(progress.at(-1)).toEqual([1_000_000, 1_000_000]);
  expect(arrived()).toBe(true);
});

test('retries are bounded, and the next run goes on where they stopped', async () => {
  const { send, arrived, transfersMade, soap } = await delivery({ ftp: { dropAfter: 1, drops: 4 }, size: 1_000_000 });
  await expect(send()).rejects.toMatchObject(fault('server-unreachable'));
  expect(soap.calls).toEqual([]);
  await send();
  expect(transfersMade()).toEqual(['STOR', 'APPE', 'APPE', 'APPE', 'APPE']);
  expect(arrived()).toBe(true);
});

test('a partial upload of other bytes is not resumed', async () => {
  const { send, arrived, path, findings } = await delivery({ ftp: { dropAfter: 1, drops: 4 }, size: 1_000_000 });
  await expect(send()).rejects.toThrow();
  appendFileSync(path, 'rebuilt');
  expect((await send()).upload.resumedAt).toBeUndefined();
  expect(findings).toContain('ftp-file-replaced');
  expect(arrived()).toBe(true);
});

test('a shorter file that the receipt does not know is replaced, even if it cannot be deleted', async () => {
  const { send, arrived, plant, transfersMade } = await delivery({ ftp: { refuse: ['DELE'], dropAfter: 1 } });
  plant('somebody else');
  await send();
  expect(transfersMade()).toEqual(['STOR', 'STOR']);
  expect(arrived()).toBe(true);
});

test('a complete file that the receipt does not know stops the delivery', async () => {
  const { send, arrived, plant, soap } = await delivery({ size: 100 });
  plant(Buffer.alloc(100));
  await expect(send()).rejects.toMatchObject(fault('ftp-file-exists'));
  expect(soap.calls).toEqual([]);
  await send({ announceAgain: true });
  expect(arrived()).toBe(true);
});

test('a server that cannot append gets the whole file again', async () => {
  const { send, arrived, transfersMade } = await delivery({ ftp: { dropAfter: 1, refuse: ['APPE'] } });
  await send();
  expect(transfersMade()).toEqual(['STOR', 'APPE', 'STOR']);
  expect(arrived()).toBe(true);
});

for (const [name, ftp, code] of [
  ['a wrong size', { losesLastByte: true }, 'ftp-size-differs'],
  ['a size that cannot be confirmed', { refuse: ['SIZE'] }, 'ftp-size-differs'],
  ['a refused upload', { refuse: ['STOR'] }, 'ftp-refused'],
]) {
  test(`${name} is not announced`, async () => {
    const { send, soap } = await delivery({ ftp });
    await expect(send()).rejects.toMatchObject(fault(code));
    expect(soap.calls).toEqual([]);
  });
}

test('a package that changes after it was measured is not announced', async () => {
  const { send, path, ftp, soap } = await delivery();
  const password = async () => {
    appendFileSync(path, 'late');
    return ftp.password;
  };
  await expect(send({ password })).rejects.toMatchObject(fault('send-package-changed'));
  expect(soap.calls).toEqual([]);
});

test('a wrong password is tried once', async () => {
  const { send, ftp } = await delivery();
  await expect(send({ password: async () => 'wrong' })).rejects.toMatchObject(fault('ftp-login', '530'));
  expect(ftp.commands().filter((command) => command === 'PASS')).toHaveLength(1);
});

test('the password appears nowhere: not from the address, not from a server that repeats it', async () => {
  const { send, ftp, receipt } = await delivery({ ftp: { password: 'se@cret' } });
  const result = await send({ ftp: ftp.url.replace('@', ':se%40cret@'), password: undefined });
  expect(JSON.stringify(result) + readFileSync(receipt)).not.toContain('cret');

  const echoing = await delivery({ ftp: { password: 'se@cret', refuse: ['PASS'] } });
  const refusal = await echoing.send().catch((error) => error);
  expect(refusal).toMatchObject(fault('ftp-login', 'PASS ***'));
  expect(inspect(refusal)).not.toContain('cret');

  for (const password of ['se/cret', '21#cret', '21/cret']) {
    const malformed = await send({ ftp: `ftp://clerk:${password}@127.0.0.1`, dryRun: true }).catch((error) => error);
    expect(malformed.code).toBe('ftp-address');
    expect(inspect(malformed)).not.toContain('cret');
  }
});

test('FTPS is used where it is offered, and resumes too', async () => {
  const { send, ftp, arrived, findings } = await delivery({ ftp: { tls: 'required', dropAfter: 50_000 } });
  const { upload } = await send({ ca: ftp.certificate });
  expect(upload.resumedAt).toBeGreaterThan(0);
  expect(findings).toEqual([]);
  expect(arrived()).toBe(true);
});

test('an untrusted certificate never leads to plain text', async () => {
  const [{ send, ftp }, other] = await Promise.all([1, 2].map(() => delivery({ ftp: { tls: 'offered' } })));
  await expect(send()).rejects.toMatchObject(fault('server-untrusted'));
  await expect(send({ ca: other.ftp.certificate })).rejects.toMatchObject(fault('server-untrusted'));
  expect(ftp.commands()).not.toContain('USER');
});

test('ftps:// insists on encryption', async () => {
  const { send, ftp } = await delivery();
  await expect(send({ ftp: ftp.url.replace('ftp:', 'ftps:') })).rejects.toMatchObject(fault('server-untrusted'));
  expect(ftp.commands()).not.toContain('USER');
});

for (const ftp of [{ refuse: ['EPSV'] }, { epsv: 'shut' }, { epsv: '425 Not now' }, { epsv: '229 No port' }]) {
  test(`PASV is asked for when EPSV fails: ${JSON.stringify(ftp)}`, async () => {
    const { send, arrived, ftp: server } = await delivery({ ftp });
    await send();
    expect(server.commands().filter((command) => /USER|PSV|PASV/.test(command))).toEqual(['USER', 'EPSV', 'PASV']);
    expect(arrived()).toBe(true);
  });
}

test('after a broken data connection the next attempt asks the other way', async () => {
  const { send, arrived, ftp } = await delivery({ ftp: { dropAfter: 50_000 } });
  await send();
  expect(ftp.commands().filter((command) => /PSV|PASV/.test(command))).toEqual(['EPSV', 'PASV']);
  expect(arrived()).toBe(true);
});

test('an interrupted run can be run again', async () => {
  const { send, arrived, soap } = await delivery({ size: 2_000_000 });
  const stop = new AbortController();
  await expect(send({ signal: stop.signal, progress: () => stop.abort() })).rejects.toMatchObject({
    name: 'AbortError',
  });
  expect(soap.calls).toEqual([]);
  await send();
  expect(arrived()).toBe(true);
});
