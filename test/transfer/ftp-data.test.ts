import { readFileSync } from 'node:fs';
import { Client } from 'basic-ftp';
import { expect, onTestFinished, vi } from 'vitest';
import { store } from '../../dist/transfer/ftp-data.js';
import { startFtp, testWithFtp as test } from '../support/servers/ftp.js';

const CHUNK = Buffer.alloc(65_536);

for (const tls of [undefined, 'required']) {
  for (const chunksLeft of [0, 2]) {
    test(`a ${tls ? 'TLS' : 'plain'} server that hangs up while the disk is read, ${chunksLeft} chunks before the end, fails the transfer`, async () => {
      const server = await startFtp({ tls, dropAfter: CHUNK.length, dropsDataFirst: true });
      const { hostname: host, port, username: user } = new URL(server.url);
      const client = new Client();
      onTestFinished(() => client.close());
      const secureOptions = tls && { ca: readFileSync(server.certificate), checkServerIdentity: () => undefined };
      await client.access({ host, port: Number(port), user, password: server.password, secure: !!tls, secureOptions });

      async function* slowDisk() {
        yield CHUNK;
        await vi.waitUntil(() => client.closed, { timeout: 60_000 });
        yield* Array(chunksLeft).fill(CHUNK);
      }
      await expect(store(client.ftp, 'STOR package.zip', slowDisk)).rejects.toThrow(/Server|ECONNRESET/);
    });
  }
}
