import { isIP } from 'node:net';
import { Client, FTPError } from 'basic-ftp';
import { Fault, type Reporter } from '../findings/finding.js';
import type { FtpAddress } from './address.js';
import { type Connection, connectionFault, quote } from './connection.js';

const TLS_NOT_SET_UP = 431;
const WRONG_PASSWORD = 430;

export function isRefusal(error: unknown): error is FTPError {
  return error instanceof FTPError && error.code >= 500;
}

/** Logs in afresh for each piece of work, and turns whatever goes wrong into a Fault without the password. */
export class FtpSessions {
  private encrypted: boolean | undefined;

  constructor(
    private readonly address: FtpAddress,
    private readonly password: string,
    private readonly connection: Connection,
    private readonly report: Reporter,
  ) {}

  async run<T>(work: (client: Client) => Promise<T>): Promise<T> {
    const { timeoutMs, signal } = this.connection;
    const client = new Client(timeoutMs);
    const close = (): void => client.close();
    signal?.addEventListener('abort', close);
    try {
      await this.connect(client);
      await this.logIn(client);
      return await work(client);
    } catch (error) {
      if (error instanceof Fault) throw error;
      throw isRefusal(error)
        ? this.fault('ftp-refused', error)
        : connectionFault(this.address.label, error, this.mask(error));
    } finally {
      signal?.removeEventListener('abort', close);
      close();
    }
  }

  private async connect(client: Client): Promise<void> {
    const { host, port, tls, label } = this.address;
    const options = { ...this.connection.tls, host, servername: isIP(host) ? undefined : host };
    if (tls === 'implicit') {
      await client.connectImplicitTLS(host, port, options);
      return;
    }
    await client.connect(host, port);
    try {
      await this.withDeadline(client.useTLS(options));
      this.encrypted = true;
    } catch (error) {
      if (!(isRefusal(error) || (error instanceof FTPError && error.code === TLS_NOT_SET_UP))) throw error;
      // A server that encrypted a moment ago and now declines is not given the password.
      if (tls === 'required' || this.encrypted) throw this.fault('server-untrusted', error);
      if (this.encrypted === undefined) this.report({ code: 'ftp-unencrypted', params: { server: label } });
      this.encrypted = false;
    }
  }

  /** basic-ftp's time-out does not cover the TLS handshake. */
  private withDeadline(handshake: Promise<unknown>): Promise<unknown> {
    let timer: NodeJS.Timeout;
    const deadline = new Promise((_, reject) => {
      timer = setTimeout(() => reject(new Error('Timeout (TLS handshake)')), this.connection.timeoutMs);
    });
    return Promise.race([handshake, deadline]).finally(() => clearTimeout(timer));
  }

  private async logIn(client: Client): Promise<void> {
    await client.sendIgnoringError('OPTS UTF8 ON');
    try {
      await client.login(this.address.user, this.password);
    } catch (error) {
      // Never repeated: servers lock an account after a few wrong passwords.
      const wrongPassword = error instanceof FTPError && error.code === WRONG_PASSWORD;
      throw isRefusal(error) || wrongPassword ? this.fault('ftp-login', error) : error;
    }
    await client.useDefaultSettings();
  }

  private fault(code: 'ftp-refused' | 'ftp-login' | 'server-untrusted', error: unknown): Fault {
    return new Fault({ code, params: { server: this.address.label, detail: this.mask(error) } });
  }

  /** Some servers repeat the command that they refuse. */
  private mask(error: unknown): string {
    const hasMessage = error instanceof Error && error.message && this.password;
    return quote(hasMessage ? error.message.replaceAll(this.password, '***') : error);
  }
}
