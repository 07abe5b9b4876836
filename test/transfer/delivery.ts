import { randomBytes } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'vitest';
import { parse } from 'yaml';
import { sendPackage } from '../../dist/transfer/send.js';
import { root, scratch } from '../support/environment.js';
import { startFtp } from '../support/servers/ftp.js';
import { startSoap } from '../support/servers/soap.js';

const load = (kind) => parse(readFileSync(join(root, 'mappings', 'henan', `transfer-${kind}.yaml`), 'utf8')).transfer;
export const transfers = { ygd: load('ygd'), yj: load('yj') };

/** A package, both servers, and `send` to deliver the one to the others. */
export async function delivery({ ftp: ftpOptions, soap: soapOptions, kind = 'yj', size = 200_001 } = {}) {
  const [ftp, soap] = await Promise.all([startFtp(ftpOptions), startSoap({ kind, ...soapOptions })]);
  const name = `${kind.toUpperCase()}-J0086-2018-201808011630`;
  const path = join(scratch(), `${name}.zip`);
  writeFileSync(path, randomBytes(size));
  const remote = join(ftp.root, 'J0086', '2018', `${name}.zip`);
  const fields = { 全宗号: 'J0086', 年度: '2018', 立档单位名称: '河南省档案馆' };
  const findings = [];
  const defaults = {
    ftp: ftp.url,
    wsdl: soap.wsdl,
    sender: '张三',
    retrySeconds: 0,
    password: async () => ftp.password,
  };
  return {
    ftp,
    soap,
    name,
    path,
    receipt: `${path}.receipt.json`,
    send: (options, parcel) =>
      sendPackage(
        { path, name, fields, transfer: transfers[kind], ...parcel },
        { ...defaults, report: (finding) => findings.push(finding.code), ...options },
      ),
    findings,
    arrived: () => readFileSync(remote).equals(readFileSync(path)),
    transfersMade: () => ftp.commands().filter((command) => command === 'STOR' || command === 'APPE'),
    plant(bytes) {
      mkdirSync(dirname(remote), { recursive: true });
      writeFileSync(remote, bytes);
    },
  };
}

export const fault = (code, words = '') => ({ code, message: expect.stringContaining(words) });
