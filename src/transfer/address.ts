import { unescape as unescapePercent } from 'node:querystring';
import { Fault } from '../findings/finding.js';

export interface FtpAddress {
  /** The address without its password: the only form that is shown or stored. */
  label: string;
  host: string;
  port: number;
  user: string;
  password?: string;
  tls: 'if-offered' | 'required' | 'implicit';
}

const IMPLICIT_TLS_PORT = 990;

// Neither parser quotes what it refuses: a malformed address may hold a password anywhere.

export function parseFtpAddress(text: string): FtpAddress {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  const isServerAlone = url?.hostname && url.pathname.length <= 1 && !url.search && !url.hash;
  if (!url?.username || !isServerAlone || !/^ftps?:$/.test(url.protocol)) throw new Fault({ code: 'ftp-address' });
  const port = Number(url.port || 21);
  const explicit = url.protocol === 'ftps:' ? 'required' : 'if-offered';
  return {
    label: `${url.protocol}//${url.username}@${url.hostname}:${port}`,
    host: url.hostname.replace(/^\[|\]$/g, ''),
    port,
    user: unescapePercent(url.username),
    password: unescapePercent(url.password) || undefined,
    tls: port === IMPLICIT_TLS_PORT ? 'implicit' : explicit,
  };
}

export function parseWsdlAddress(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || url.username || url.password || !/^https?:$/.test(url.protocol))
    throw new Fault({ code: 'wsdl-address' });
  return url;
}
