import { setTimeout as sleep } from 'node:timers/promises';
import { Fault, type Reporter } from '../findings/finding.js';
import type { TransferSource } from '../mapping/source/transfer.js';
import { parseWsdlAddress } from './address.js';
import {
  type Connection,
  type ConnectionSettings,
  connectionFault,
  isUnreachable,
  prepareConnection,
  retryIfUnreachable,
} from './connection.js';
import { exchange } from './http.js';
import { readSoapReply } from './soap-reply.js';
import { buildRequest, type SoapRequest } from './soap-request.js';
import { fieldsInName, fillParameters } from './values.js';
import { loadWsdl } from './wsdl.js';

export interface StatusOptions extends ConnectionSettings {
  wsdl: string;
  /** Replaces the one in the package's name. */
  fonds?: string;
  /** Ask every `intervalSeconds` until there is a verdict, for at most `waitSeconds`. */
  wait?: boolean;
  intervalSeconds?: number;
  waitSeconds?: number;
  report?: Reporter;
}

export interface Status {
  verdict: 'passed' | 'failed' | 'pending';
  /** The service's word for the verdict; its whole answer, perhaps empty, while there is none. */
  words: string;
  date?: string;
  link?: string;
}

export async function askStatus(
  sendId: string,
  transfers: readonly TransferSource[],
  options: StatusOptions,
): Promise<Status> {
  const { fonds, wait, intervalSeconds = 30, waitSeconds = 3600, report = () => {}, signal } = options;
  const url = parseWsdlAddress(options.wsdl);
  // With the extension the service would find nothing, which looks like "no verdict yet" for ever.
  const name = sendId.replace(/\.zip$/i, '');
  const transfer =
    transfers.find((candidate) => fieldsInName(name, candidate)) ??
    transfers.find(({ service }) => url.pathname.includes(service));
  if (!transfer) throw new Fault({ code: 'send-id-unknown', value: sendId });

  const { service, status: source } = transfer;
  const values = { ...fieldsInName(name, transfer), ...(fonds && { [source.fonds]: fonds }), name };
  const call = { service, operation: source.operation, parameters: fillParameters(source, values) };
  const connection = await prepareConnection(options);
  const request = buildRequest(await loadWsdl(url, connection), call, report);

  const deadline = Date.now() + waitSeconds * 1000;
  for (;;) {
    const last = !wait || Date.now() >= deadline;
    try {
      const status = await retryIfUnreachable(connection, () => ask(request, source, connection));
      if (status.verdict !== 'pending' || last) return status;
    } catch (error) {
      if (last || !isUnreachable(error)) throw error;
    }
    await sleep(Math.max(0, Math.min(intervalSeconds * 1000, deadline - Date.now())), undefined, { signal });
  }
}

async function ask(request: SoapRequest, source: TransferSource['status'], connection: Connection): Promise<Status> {
  const { kind, words } = readSoapReply(await exchange(request.endpoint, connection, request));
  if (kind === 'garbled') throw connectionFault(request.endpoint.href, words);
  if (kind !== 'value') {
    throw new Fault({ code: 'service-refused', params: { operation: source.operation, detail: words } });
  }
  const groups = new RegExp(source.reply, 'u').exec(words)?.groups;
  const [word = '', date, link] = [groups?.verdict, groups?.date, groups?.link].map((part) => part?.trim());
  // Whole words only: the word for a failure may contain the word for a pass.
  const verdict = source.failed.includes(word) ? 'failed' : source.passed.includes(word) ? 'passed' : undefined;
  return verdict
    ? { verdict, words: word, ...(date && { date }), ...(link && { link }) }
    : { verdict: 'pending', words };
}
