import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { connect as connectTls, TLSSocket } from 'node:tls';
import type { FTPContext } from 'basic-ftp';
import { isRefusal } from './ftp-session.js';

/** The passive commands, in the order in which one delivery tries them. */
export type PassiveCommands = ('EPSV' | 'PASV')[];

/**
 * Runs STOR or APPE over a passive connection. basic-ftp's own transfer fails with two kinds of server: one behind
 * NAT, whose PASV reply names its internal address, and one that hangs up on a TLS handshake before the command.
 */
export async function store(
  ftp: FTPContext,
  command: string,
  content: () => AsyncIterable<Buffer>,
  passive: PassiveCommands = ['EPSV', 'PASV'],
): Promise<void> {
  let data = await openData(ftp, passive);
  let sending: Promise<unknown> | undefined;

  async function send(): Promise<void> {
    // The control connection is silent for as long as the data flows.
    ftp.socket.setTimeout(0);
    try {
      if (ftp.socket instanceof TLSSocket) {
        // Many servers admit a data connection only if it continues the control connection's TLS session.
        const session = ftp.tlsSessionStore ?? ftp.socket.getSession();
        data = watched(connectTls({ ...ftp.tlsOptions, socket: data.setTimeout(0), session }), ftp);
        await once(data, 'secureConnect');
      }
      // Given the iterable itself, `pipeline` waits for ever on a socket that the server closed between two chunks.
      await pipeline(Readable.from(content(), { objectMode: false }), data.resume());
    } finally {
      ftp.socket.setTimeout(ftp.timeout);
    }
  }

  try {
    // When the data connection breaks, the server's reply says why, so that is awaited first.
    await ftp.handle(command, (reply, task) => {
      if (reply instanceof Error) task.reject(reply);
      else if (reply.code >= 200) task.resolve(reply);
      else sending ??= send().catch((error: unknown) => error);
    });
    const failure = await sending;
    if (failure) throw failure;
  } catch (error) {
    // A firewall may accept a connection that it then does not pass on, so the next attempt asks the other way.
    if (!isRefusal(error)) passive.reverse();
    throw error;
  } finally {
    data.destroy(new Error('The transfer has ended'));
    await sending;
  }
}

function watched(socket: Socket, { timeout }: FTPContext): Socket {
  // An error that matters reaches whoever is waiting on the socket; a late one must not end the process.
  return socket.on('error', () => {}).setTimeout(timeout, () => socket.destroy(new Error('Timeout (data socket)')));
}

/** Firewalls that rewrite PASV replies often do not know EPSV, and leave its port shut. */
async function openData(ftp: FTPContext, passive: PassiveCommands): Promise<Socket> {
  const errors: unknown[] = [];
  for (const command of [...passive]) {
    try {
      return await connectPassively(ftp, command);
    } catch (error) {
      if (ftp.closed) throw error;
      errors.push(error);
      passive.reverse();
    }
  }
  throw errors.find((error) => !isRefusal(error)) ?? errors.at(-1);
}

/** The host in a reply is never read: the data goes to the host of the control connection. */
async function connectPassively(ftp: FTPContext, command: string): Promise<Socket> {
  const { message } = await ftp.request(command);
  const [, port, high, low] = /[|!]{3}(\d+)[|!]|(?:\d+,){4}(\d+),(\d+)/.exec(message) ?? [];
  if (!port && !high) throw new Error(message);
  const host = ftp.socket.remoteAddress;
  if (!host) throw new Error('The control connection is closed');
  const data = watched(connect({ host, port: port ? Number(port) : Number(high) * 256 + Number(low) }), ftp);
  await once(data, 'connect');
  return data;
}
