import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import { type Connection, connectionFault } from './connection.js';

export interface HttpPost {
  headers: Record<string, string>;
  body: string;
}

export interface HttpReply {
  status: number;
  text: string;
}

const LARGEST_REPLY = 8 * 2 ** 20;

/**
 * One request to exactly this address: no proxy, no redirect and no repeat.
 * Until `onConnected` is called, nothing has left this machine for the service.
 */
export async function exchange(
  url: URL,
  connection: Connection,
  post?: HttpPost,
  onConnected: () => void = () => {},
): Promise<HttpReply> {
  const secure = url.protocol === 'https:';
  const request = (secure ? https : http).request(url, {
    ...connection.tls,
    method: post ? 'POST' : 'GET',
    headers: post?.headers,
    // A fresh socket: on a reused one, a request that never left looks like one that was lost.
    agent: false,
    signal: connection.signal,
  });
  const timer = setTimeout(() => request.destroy(new Error('Timeout')), connection.timeoutMs);
  try {
    return await new Promise<HttpReply>((resolve, reject) => {
      request.on('socket', (socket) => socket.once(secure ? 'secureConnect' : 'connect', onConnected));
      request.on('response', (response) => readReply(response).then(resolve, reject));
      request.on('error', reject);
      request.end(post?.body);
    });
  } catch (error) {
    throw connectionFault(url.href, error);
  } finally {
    clearTimeout(timer);
  }
}

async function readReply(response: IncomingMessage): Promise<HttpReply> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > LARGEST_REPLY) throw new Error('The reply is too large');
    chunks.push(chunk);
  }
  return { status: response.statusCode ?? 0, text: decode(Buffer.concat(chunks), response.headers['content-type']) };
}

/** The XML declaration comes first: Java containers label a reply ISO-8859-1 when nobody told them better. */
function decode(bytes: Buffer, contentType = ''): string {
  const declared = /^\s*<\?xml[^>]*encoding=["']([\w-]+)/.exec(bytes.toString('latin1', 0, 200));
  const label = (declared ?? /charset="?([\w-]+)/i.exec(contentType))?.[1] ?? 'utf-8';
  return new TextDecoder(label).decode(bytes);
}
