import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect } from 'vitest';
import { item, main, packaged } from '../support/product.ts';
import { startFtp, testWithFtp } from '../support/servers/ftp.ts';
import { startSoap } from '../support/servers/soap.ts';

/** Not synchronous, because the SOAP server runs in this process. */
function run(args, password) {
  const env = { ...process.env, DANGQIAO_FTP_PASSWORD: password };
  return new Promise((done) => {
    execFile(process.execPath, [main, ...args, '--lang', 'en'], { env }, (error, stdout, stderr) =>
      done({ status: error?.code ?? 0, output: stdout + stderr }),
    );
  });
}

async function receiver(options) {
  const [ftp, soap] = await Promise.all([startFtp(), startSoap(options)]);
  const send = (paths, more = [], password = ftp.password) =>
    run(['send', ...paths, '--ftp', ftp.url, '--wsdl', soap.wsdl, '--sender', '经办人', ...more], password);
  return { ftp, soap, send };
}

testWithFtp('a package is sent once, and its verdict sets the exit status', async () => {
  const { ftp, soap, send } = await receiver({
    kind: 'ygd',
    names: 'arg',
    verdicts: ['', '不通过;2024-05-07;a.pdf', '通过;2024-05-08;b.pdf'],
  });
  const { paths } = await packaged([item(1)], 'henan-ygd');
  const system = ['--source-system', '办公系统'];
  expect(await send(paths, [...system, '--dry-run'])).toMatchObject({
    status: 0,
    output: expect.stringContaining('would upload'),
  });
  const refused = await send(paths, system, 'wrong-secret');
  expect([refused.status, refused.output.includes('wrong-secret'), soap.calls]).toEqual([2, false, []]);
  expect((await send(paths, system)).status).toBe(0);
  expect(await send(paths, system)).toMatchObject({ status: 0, output: expect.stringContaining('already announced') });
  expect([soap.calls.length, existsSync(join(ftp.root, 'J0042', '2021', basename(paths[0])))]).toEqual([1, true]);
  const ask = async () => (await run(['status', basename(paths[0], '.zip'), '--wsdl', soap.wsdl])).status;
  expect([await ask(), await ask(), await ask()]).toEqual([2, 1, 0]);
});

testWithFtp('nothing invalid or classified is sent, and a refusal is a failure', async () => {
  const { ftp, send } = await receiver({ replies: ['0'] });
  const secret = await packaged([item(1, { 密级: '秘密' })], 'henan-yj');
  const invalid = await packaged([item(1, { 责任者: '' })], 'henan-yj', { onInvalid: 'keep' });
  const { status, output } = await send([...secret.paths, ...invalid.paths]);
  expect([status, ftp.commands()]).toEqual([1, []]);
  expect(output).toMatch(/send\.classified[\s\S]*send\.invalid/);
  expect(await send((await packaged([item(1)], 'henan-yj')).paths)).toMatchObject({
    status: 1,
    output: expect.stringContaining('service-refused'),
  });
});
