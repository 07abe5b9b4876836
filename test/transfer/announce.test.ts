import { spawnSync } from 'node:child_process';
import { appendFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { dirname, join } from 'node:path';
import { expect } from 'vitest';
import { scratch } from '../support/environment.js';
import { testWithFtp as test } from '../support/servers/ftp.js';
import { startSoap } from '../support/servers/soap.js';
import { delivery, fault } from './delivery.js';

test('a YJ package is uploaded and announced once, however often it is sent', async () => {
  const { send, soap, ftp, name, path, arrived, findings } = await delivery();
  expect(await send()).toMatchObject({ upload: { done: 'now' }, announcement: { done: 'now', reply: '1' } });
  expect(arrived()).toBe(true);
  expect(findings).toEqual(['ftp-unencrypted']);
  const packagePath = `/J0086/2018/${name}.zip`;
  const values = {
    sendId: name,
    packageName: name,
    packagePath,
    sendPerson: '张三',
    dateSize: '196',
    fondsCode: 'J0086',
  };
  expect(soap.calls).toEqual([{ operation: 'postArchives', values }]);

  const again = await send({ announceAgain: true, password: undefined });
  expect(again).toMatchObject({ upload: { done: 'earlier' }, announcement: { done: 'earlier' } });
  expect(soap.requests).toHaveLength(2);
  expect(ftp.commands().filter((command) => command === 'USER')).toHaveLength(1);
  expect(readdirSync(dirname(path)).sort()).toEqual([`${name}.zip`, `${name}.zip.receipt.json`]);
});

test('a YGD package has nine parameters, and none is invented', async () => {
  const { send, soap } = await delivery({ kind: 'ygd', soap: { names: 'arg' } });
  await expect(send()).rejects.toMatchObject(fault('send-value-missing', 'sourceSystem'));
  await send({ sourceSystem: 'R&D <办公> &amp;' });
  expect(Object.values(soap.calls[0].values).slice(5)).toEqual(['J0086', '河南省档案馆', '2018', 'R&D <办公> &amp;']);
});

test('values that contradict the name, or would leave the folder, are refused', async () => {
  const { send } = await delivery();
  await expect(send({}, { fields: { 全宗号: 'J0087' } })).rejects.toMatchObject(fault('send-name-disagrees'));
  const fields = { 全宗号: '..', 年度: '2018' };
  await expect(send({}, { name: 'other', fields })).rejects.toMatchObject(fault('send-value-unusable'));
});

test('a dry run contacts nobody and writes nothing', async () => {
  const { send, soap, ftp, receipt, name } = await delivery();
  const { upload, announcement } = await send({ dryRun: true, password: undefined });
  expect(upload).toEqual({ done: 'planned', to: `${ftp.url}/J0086/2018/${name}.zip` });
  expect(announcement.parameters).toHaveLength(6);
  expect([soap.requests, ftp.commands(), existsSync(receipt)]).toEqual([[], [], false]);
});

test("a reply of 0 and a Client fault fail with the server's words, and may be tried again", async () => {
  const { send, transfersMade } = await delivery({ soap: { replies: ['0', { fault: '全宗号不存在' }, '1'] } });
  await expect(send()).rejects.toMatchObject(fault('service-refused', 'answered: 0'));
  await expect(send()).rejects.toMatchObject(fault('service-refused', '全宗号不存在'));
  expect(await send()).toMatchObject({ upload: { done: 'earlier' }, announcement: { done: 'now' } });
  expect(transfersMade()).toEqual(['STOR']);
});

for (const [name, reply] of [
  ['a dropped call', (response) => response.destroy()],
  ["a gateway's error", (response) => response.writeHead(504).end('Gateway Timeout')],
  ['an unexpected reply', '10'],
  ['a Server fault', { fault: 'Transaction timed out', blames: 'Server' }],
]) {
  test(`${name} leaves the outcome unknown, and is repeated only on request`, async () => {
    const { send, soap } = await delivery({ soap: { replies: [reply, '1'] } });
    await expect(send()).rejects.toMatchObject(fault('announcement-unknown'));
    await expect(send()).rejects.toMatchObject(fault('announcement-unknown'));
    expect(soap.calls).toHaveLength(1);
    expect((await send({ announceAgain: true })).announcement.done).toBe('now');
  });
}

test('the receipt says "announcing" by the time the call arrives', async () => {
  const stop = new AbortController();
  let seen = '';
  const peek = () => {
    seen = readFileSync(receipt, 'utf8');
    stop.abort();
  };
  const { send, receipt } = await delivery({ soap: { replies: [peek] } });
  await expect(send({ signal: stop.signal })).rejects.toMatchObject(fault('announcement-unknown'));
  expect(seen).toContain('"state": "announcing"');
});

test('a call that never connected is known not to have arrived', async () => {
  const { send, soap, receipt } = await delivery();
  await expect(send({ progress: soap.stop })).rejects.toMatchObject(fault('server-unreachable'));
  expect(JSON.parse(readFileSync(receipt)).announcements).toEqual({});
});

test('the receipt is tied to the bytes and to the destination', async () => {
  const { send, path } = await delivery();
  const receipts = join(scratch(), '回执');
  await send({ receipts });
  const second = await startSoap();
  expect((await send({ receipts, wsdl: second.wsdl })).announcement.done).toBe('now');
  expect((await send({ receipts })).announcement.done).toBe('earlier');
  appendFileSync(path, 'rebuilt');
  await expect(send({ receipts })).rejects.toMatchObject(fault('send-name-used'));
});

test('a damaged or newer receipt stops the delivery', async () => {
  const { send, receipt } = await delivery();
  for (const text of ['{"version":1,', 'null', '{"version":2,"uploads":{},"announcements":{}}']) {
    writeFileSync(receipt, text);
    await expect(send()).rejects.toMatchObject(fault('receipt-unreadable'));
  }
});

test('two runs at once announce once, and the lock of a dead run is no obstacle', async () => {
  const { send, soap, receipt } = await delivery();
  await Promise.allSettled([send(), send()]);
  expect(soap.calls).toHaveLength(1);
  writeFileSync(`${receipt}.lock`, `${spawnSync(process.execPath, ['--version']).pid} ${hostname()}`);
  expect((await send()).announcement.done).toBe('earlier');
});

test("the other service's WSDL is noticed before anything is uploaded", async () => {
  const { send, ftp } = await delivery({ soap: { kind: 'ygd', names: 'in' } });
  await expect(send()).rejects.toMatchObject(fault('wsdl-operation-differs', 'hnYjjsArchiveService'));
  expect(ftp.commands()).toEqual([]);
});

test('the service may use HTTPS', async () => {
  const { send, ftp } = await delivery({ ftp: { tls: 'required' } });
  const { wsdl, calls } = await startSoap({ tls: { key: readFileSync(ftp.key), cert: readFileSync(ftp.certificate) } });
  await expect(send({ wsdl })).rejects.toMatchObject(fault('server-untrusted'));
  await send({ wsdl, ca: ftp.certificate });
  expect(calls).toHaveLength(1);
});

test('a server with only an old TLS version is named as such', async () => {
  const { send, ftp } = await delivery({ ftp: { tls: 'required' } });
  const old = { minVersion: 'TLSv1', maxVersion: 'TLSv1.1', ciphers: 'DEFAULT@SECLEVEL=0' };
  const { wsdl } = await startSoap({
    tls: { key: readFileSync(ftp.key), cert: readFileSync(ftp.certificate), ...old },
  });
  await expect(send({ wsdl, ca: ftp.certificate })).rejects.toMatchObject(fault('server-old-tls', 'TLS 1.2'));
});
