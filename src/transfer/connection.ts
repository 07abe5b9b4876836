import { X509Certificate } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { type ConnectionOptions, checkServerIdentity } from 'node:tls';
import { Fault, shorten } from '../findings/finding.js';

export interface ConnectionSettings {
  /** A certificate file, PEM or DER, to trust in place of the usual authorities. */
  ca?: string;
  /** How long a server may stay silent. */
  timeoutSeconds?: number;
  /** The pause before the second attempt; it doubles after that. */
  retrySeconds?: number;
  signal?: AbortSignal;
}

/** The settings, ready for use by FTP and HTTP alike. */
export interface Connection {
  tls: Pick<ConnectionOptions, 'ca' | 'checkServerIdentity'>;
  timeoutMs: number;
  retryMs: number;
  signal?: AbortSignal;
}

const ATTEMPTS = 4;
const LONGEST_QUOTE = 500;
/** OpenSSL's words when the server answers with an older version, and when it refuses all of ours. */
const OLD_TLS = /^(?:ERR_SSL|EPROTO).*(?:unsupported[ _]protocol|alert[ _]protocol[ _]version)/i;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export async function prepareConnection(settings: ConnectionSettings): Promise<Connection> {
  const { ca, timeoutSeconds = 60, retrySeconds = 1, signal } = settings;
  const timeoutMs = Math.min(timeoutSeconds * 1000, LONGEST_TIMER_MS);
  return { tls: ca ? await trust(ca) : {}, timeoutMs, retryMs: retrySeconds * 1000, signal };
}

async function trust(file: string): Promise<Connection['tls']> {
  try {
    const bytes = await readFile(file);
    const blocks = bytes.toString('latin1').match(/-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g);
    const certificates = (blocks ?? [bytes]).map((block) => new X509Certificate(block));
    return {
      ca: certificates.map(String),
      // A server on a closed network is reached by number, which its self-signed certificate seldom names.
      checkServerIdentity: (host, peer) =>
        certificates.some(({ raw }) => raw.equals(peer.raw)) ? undefined : checkServerIdentity(host, peer),
    };
  } catch (error) {
    throw new Fault({ code: 'send-file-unusable', params: { file, detail: quote(error) } });
  }
}

/** A server's words may hold control characters, which a terminal would obey. */
export function oneLine(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, ' ').trim();
}

/** A server's or the system's words, short enough for a message. */
export function quote(words: unknown): string {
  // Node gives no message when each of a host's several addresses failed.
  const cause = words instanceof AggregateError ? words.errors[0] : words;
  return shorten(oneLine(cause instanceof Error ? cause.message : String(cause)), LONGEST_QUOTE);
}

/** Tells a failure of the network, which may pass, from one of TLS, which will not. */
export function connectionFault(server: string, error: unknown, detail = quote(error)): Fault {
  const code = String((error as NodeJS.ErrnoException).code);
  if (OLD_TLS.test(`${code} ${detail}`)) return new Fault({ code: 'server-old-tls', params: { server, detail } });
  const untrusted = /CERT|SIGNATURE|ISSUER|^ERR_SSL|^ERR_TLS|^EPROTO$|^INVALID_(CA|PURPOSE)$/.test(code);
  return new Fault({ code: untrusted ? 'server-untrusted' : 'server-unreachable', params: { server, detail } });
}

export function isUnreachable(error: unknown): boolean {
  return error instanceof Fault && error.code === 'server-unreachable';
}

export async function retryIfUnreachable<T>({ retryMs, signal }: Connection, attempt: () => Promise<T>): Promise<T> {
  for (let made = 1; ; made++) {
    signal?.throwIfAborted();
    try {
      return await attempt();
    } catch (error) {
      if (!isUnreachable(error)) throw error;
      signal?.throwIfAborted();
      if (made === ATTEMPTS) throw error;
    }
    await sleep(retryMs * 2 ** (made - 1), undefined, { signal });
  }
}
