import { oneLine, quote } from './connection.js';
import type { HttpReply } from './http.js';
import { childOf, elementsOf, type XmlNode } from './xml-tree.js';

export interface SoapReply {
  /** `refusal`: the service did not act. `garbled`: something answered, but whether the service acted is unknown. */
  kind: 'value' | 'refusal' | 'garbled';
  words: string;
}

const SOAP_12_RPC = 'http://www.w3.org/2003/05/soap-rpc';

export function readSoapReply({ status, text }: HttpReply): SoapReply {
  // CXF with MTOM switched on wraps even a plain reply in a MIME part.
  const envelope = text.trimStart().startsWith('--') ? /<([\w.-]+:|)Envelope\b.*<\/\1Envelope>/s.exec(text) : null;
  const [root] = elementsOf(envelope?.[0] ?? text);
  const body = root?.name === 'Envelope' ? childOf(root, 'Body') : undefined;
  const fault = childOf(body, 'Fault');
  if (fault) {
    const reason = childOf(fault, 'faultstring') ?? childOf(fault, 'Reason') ?? fault;
    return { kind: 'refusal', words: quote(valuesIn(reason).join(' ')) };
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
