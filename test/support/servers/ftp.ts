import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { scratch, testWith } from '../environment.js';

const PYTHON = '/usr/bin/python3';
const SCRIPT = fileURLToPath(new URL('ftp_server.py', import.meta.url));

export const testWithFtp = testWith(PYTHON, '-c', 'import pyftpdlib, OpenSSL');

/**
 * pyftpdlib on 127.0.0.1, until the current test ends.
 * Options: `tls` ('offered' or 'required'); `dropAfter` (bytes) and `drops` (how often); `dropsDataFirst`;
 * `refuse` (commands); `epsv` ('shut', or the reply); `losesLastByte`; `password`.
 */
export async function startFtp(options = {}) {
  const folder = scratch();
  const [root, log, certificate, key] = ['root', 'log', 'server.pem', 'server.key'].map((name) => join(folder, name));
  mkdirSync(root);
  writeFileSync(log, '');
  const settings = { user: 'clerk', password: 'p@ss/口令#1', root, log, certificate, key, ...options };
  const server = spawn(PYTHON, [SCRIPT, JSON.stringify(settings)], { stdio: ['pipe', 'pipe', 'inherit'] });
  const exited = once(server, 'exit');
  onTestFinished(async () => {
    server.stdin.end();
    await exited;
  });
  const [output] = await Promise.race([once(server.stdout, 'data'), exited]);
  if (!Buffer.isBuffer(output)) throw new Error('The FTP server did not start');
  return {
    url: `ftp://${settings.user}@127.0.0.1:${Number(output)}`,
    password: settings.password,
    root,
    certificate,
    key,
    /** The commands received so far, without their arguments. */
    commands: () => readFileSync(log, 'utf8').split('\n').filter(Boolean),
  };
}
