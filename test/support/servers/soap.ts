import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';
import { text } from 'node:stream/consumers';
import { SaxesParser } from 'saxes';
import { onTestFinished } from 'vitest';
import { NAMESPACE, RPC_NAMESPACE, schemaOf, wsdlOf } from './wsdl.js';

const SHARED = ['sendId', 'packageName', 'packagePath', 'sendPerson', 'dateSize', 'fondsCode'];
const SERVICES = {
  ygd: { service: 'hnArchiveService', parameters: [...SHARED, 'unitName', 'year', 'sourceSystem'] },
  yj: { service: 'hnYjjsArchiveService', parameters: SHARED },
};
const ENVELOPES = { 1.1: 'http://schemas.xmlsoap.org/soap/envelope/', 1.2: 'http://www.w3.org/2003/05/soap-envelope' };
const CONTENT_TYPES = { 1.1: 'text/xml', 1.2: 'application/soap+xml' };

/**
 * The receiving service on 127.0.0.1, until the current test ends. It faults on a wrong version, action or namespace.
 * Options: `kind` ('yj', 'ygd'); `style` ('document', 'rpc'); `version` ('1.1', '1.2'); `qualified`; `forms` (by parameter); `names` ('arg',
 * 'in'); `parameters` (of postArchives); `publishedOrigin`; `schemaLocation`; `tls` (`{ key, cert }`).
 * `replies` and `verdicts` are used in turn, the last for ever: a string, `{ fault }`, `{ fault, blames: 'Server' }`, or a
 * function of the response.
 */
export async function startSoap(options = {}) {
  const { kind = 'yj', names, replies = ['1'], verdicts = [''], tls } = options;
  const { service, parameters } = { ...SERVICES[kind], ...options };
  const named = (list) => (names ? list.map((_, index) => `${names}${index}`) : list);
  const operations = { postArchives: named(parameters), getCheckResult: named(['fondsCode', 'sendId']) };
  const settings = { style: 'document', version: '1.1', ...options, service, operations };
  const queues = { postArchives: [...replies], getCheckResult: [...verdicts] };
  const path = `/szdas/services/${service}`;
  const [calls, requests] = [[], []];

  async function handle(request, response) {
    requests.push(`${request.method} ${request.url}`);
    const address = `${options.publishedOrigin ?? origin}${path}`;
    if (request.url === `${path}?wsdl`) return response.end(wsdlOf({ ...settings, address }));
    if (request.url === `${path}?xsd=1`) return response.end(schemaOf(settings));
    if (request.url !== path) return response.writeHead(404).end('<html><body>Not Found</body></html>');

    const call = readCall(await text(request), request.headers, settings);
    if (!call) return answer(response, '', { fault: 'Not the message that the WSDL describes' }, settings);
    calls.push(call);
    const queue = queues[call.operation];
    const reply = queue.length > 1 ? queue.shift() : queue[0];
    return typeof reply === 'function' ? reply(response) : answer(response, call.operation, reply, settings);
  }

  const server = (tls ? https.createServer(tls, handle) : http.createServer(handle)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const origin = `${tls ? 'https' : 'http'}://127.0.0.1:${server.address().port}`;
  const stop = () => server.close().closeAllConnections();
  onTestFinished(stop);
  return { wsdl: `${origin}${path}?wsdl`, origin, path, calls, requests, stop };
}

function readCall(xml, headers, { style, version, qualified, forms }) {
  const tags = [];
  const parser = new SaxesParser({ xmlns: true });
  parser.on('opentag', ({ uri, local }) => tags.push({ uri, local, value: '' }));
  parser.on('text', (value) => value.trim() && Object.assign(tags.at(-1), { value }));
  parser.write(xml).close();
  const [envelope, , operation, ...parts] = tags;
  const valid =
    envelope.uri === ENVELOPES[version] &&
    headers['content-type'].startsWith(CONTENT_TYPES[version]) &&
    (version === '1.1' ? headers.soapaction : headers['content-type'])?.includes(`"urn:${operation.local}"`) &&
    operation.uri === (style === 'rpc' ? RPC_NAMESPACE : NAMESPACE) &&
    parts.every(
      ({ uri, local }) => uri === ((forms?.[local] ? forms[local] === 'qualified' : qualified) ? NAMESPACE : ''),
    );
  return (
    valid && { operation: operation.local, values: Object.fromEntries(parts.map((tag) => [tag.local, tag.value])) }
  );
}

function answer(response, operation, reply, { version }) {
  const fault =
    version === '1.1'
      ? `<faultcode>s:${reply.blames ?? 'Client'}</faultcode><faultstring>${reply.fault}</faultstring>`
      : `<s:Code><s:Value>s:${reply.blames ? 'Receiver' : 'Sender'}</s:Value></s:Code><s:Reason><s:Text xml:lang="zh">${reply.fault}</s:Text></s:Reason>`;
  const body = reply.fault
    ? `<s:Fault>${fault}</s:Fault>`
    : `<r:${operation}Response xmlns:r="${NAMESPACE}"><return><![CDATA[${reply}]]></return></r:${operation}Response>`;
  response.writeHead(reply.fault ? 500 : 200, { 'Content-Type': `${CONTENT_TYPES[version]}; charset=utf-8` });
  response.end(`<s:Envelope xmlns:s="${ENVELOPES[version]}"><s:Body>${body}</s:Body></s:Envelope>`);
}
