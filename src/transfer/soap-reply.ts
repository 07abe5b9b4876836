import { oneLine, quote } from './connection.js';
import type { HttpReply } from './http.js';
import { childOf, elementsOf, type XmlNode } from './xml-tree.js';

export interface SoapReply {
  /**
   * `refusal`: the service did not act. `failure`: it broke down, perhaps after it had acted.
   * `garbled`: something answered, but whether the service acted is unknown.
   */
  kind: 'value' | 'refusal' | 'failure' | 'garbled';
  words: string;
}

const SOAP_12_RPC = 'http://www.w3.org/2003/05/soap-rpc';
/** The fault codes of both SOAP versions that blame the message, which was then not carried out. */
const MESSAGE_AT_FAULT = /^(?:[\w.-]+:)?(?:Client|Sender|VersionMismatch|MustUnderstand|DataEncodingUnknown)(?:\.|$)/;

export function readSoapReply({ status, text }: HttpReply): SoapReply {
  // CXF with MTOM switched on wraps even a plain reply in a MIME part.
  const envelope = text.trimStart().startsWith('--') ? /<([\w.-]+:|)Envelope\b.*<\/\1Envelope>/s.exec(text) : null;
  const [root] = elementsOf(envelope?.[0] ?? text);
  const body = root?.name === 'Envelope' ? childOf(root, 'Body') : undefined;
  const fault = childOf(body, 'Fault');
  if (fault) {
    const reason = childOf(fault, 'faultstring') ?? childOf(fault, 'Reason') ?? fault;
    const code = childOf(fault, 'faultcode') ?? childOf(childOf(fault, 'Code'), 'Value');
    const kind = MESSAGE_AT_FAULT.test(code?.text.trim() ?? '') ? 'refusal' : 'failure';
    return { kind, words: quote(valuesIn(reason).join(' ')) };
  }
  if (body && status === 200) {
    const values = valuesIn(body);
    return { kind: values.length > 1 ? 'garbled' : 'value', words: oneLine(values.join(' ')) };
  }
  // A gateway's 5xx, or a redirect, can come after the service has acted.
  const turnedAway = status >= 400 && status < 500;
  return { kind: turnedAway ? 'refusal' : 'garbled', words: quote(`HTTP ${status} ${text.replace(/<[^<>]*>/g, ' ')}`) };
}

/** By content, not by name: toolkits call the result `return`, `out` or `…Return`, or move it to a `multiRef`. */
function valuesIn(element: XmlNode): string[] {
  if (element.namespace === SOAP_12_RPC) return [];
  return element.children.length ? element.children.flatMap(valuesIn) : [element.text.trim()].filter(Boolean);
}
