import type { WSDL } from 'soap';
import { Fault, type Reporter } from '../findings/finding.js';
import { renderXml, type XmlElement, xmlElement } from '../syntax/xml/small-document.js';
import { type Binding, declaredNames, findBinding } from './binding.js';
import { parameterNamespaces, XSD } from './element-form.js';
import type { HttpPost } from './http.js';
import { matchParameters } from './parameters.js';
import type { Parameter } from './values.js';
import { foreignImportFault, type ServiceDescription } from './wsdl.js';

export interface SoapRequest extends HttpPost {
  endpoint: URL;
}

export interface Call {
  service: string;
  operation: string;
  parameters: readonly Parameter[];
}

const ENVELOPES = {
  '1.1': 'http://schemas.xmlsoap.org/soap/envelope/',
  '1.2': 'http://www.w3.org/2003/05/soap-envelope',
};
/** The soap package keeps these among the parameters of a message. */
const BOOKKEEPING = ['targetNSAlias', 'targetNamespace'];

export function buildRequest(description: ServiceDescription, call: Call, report: Reporter): SoapRequest {
  const { model, url, unfetched } = description;
  const { service, operation } = call;
  const differs = (actual: string): Fault => {
    const expected = `${operation}(${call.parameters.map(({ name }) => name).join(', ')})`;
    return new Fault({ code: 'wsdl-operation-differs', params: { service, expected, actual: actual || '—' } });
  };

  const binding = findBinding(description, operation);
  const input = binding && model.definitions.bindings[binding.name]?.methods[operation]?.input;
  if (!input) throw foreignImportFault(unfetched) ?? differs(declaredNames(description, 'operation').join(', '));

  const parts = (input as { parts?: object }).parts ?? Object.values(input.description(model.definitions))[0] ?? {};
  const published = Object.keys(parts).filter((name) => !BOOKKEEPING.includes(name));
  const parameters = matchParameters(call.parameters, published, report);
  if (!parameters) {
    throw (!published.length && foreignImportFault(unfetched)) || differs(`${operation}(${published.join(', ')})`);
  }

  const names = [url.pathname, ...declaredNames(description, 'service')];
  if (!names.some((name) => name.toLowerCase().includes(service.toLowerCase()))) {
    report({ code: 'wsdl-other-service', params: { service, server: url.href } });
  }

  const message = binding.rpc
    ? rpcMessage(model, operation, parameters, binding.rpc)
    : documentMessage(description, { namespace: input.targetNamespace ?? '', name: input.$name ?? '' }, parameters);
  const body = xmlElement('soap:Body', {}, message);
  const [envelope] = xmlElement('soap:Envelope', { 'xmlns:soap': ENVELOPES[binding.version] }, body);
  return { endpoint: binding.endpoint, headers: headersOf(binding), body: renderXml(envelope as XmlElement) };
}

/** Written here because the soap package ignores a parameter's own `form`. */
function documentMessage(
  description: ServiceDescription,
  element: { namespace: string; name: string },
  parameters: Parameter[],
): XmlElement[] {
  const inNamespace = (name: string, namespace: string | undefined, content: XmlElement['content']): XmlElement[] =>
    namespace ? xmlElement(`tns:${name}`, { 'xmlns:tns': namespace }, content) : xmlElement(name, {}, content);
  const namespaces = parameterNamespaces(description, element);
  const parts = parameters.flatMap(({ name, value }) => inNamespace(name, namespaces.get(name), value));
  return inNamespace(element.name, element.namespace, parts);
}

/** Written here because the soap package ignores the namespace that an rpc binding gives its body. */
function rpcMessage(
  model: WSDL,
  name: string,
  parameters: Parameter[],
  rpc: NonNullable<Binding['rpc']>,
): XmlElement[] {
  const { namespace = model.definitions.$targetNamespace ?? '', encodingStyle } = rpc;
  const encoding = encodingStyle && {
    'soap:encodingStyle': encodingStyle,
    'xmlns:xsd': XSD,
    'xmlns:xsi': `${XSD}-instance`,
  };
  const type = encodingStyle ? { 'xsi:type': 'xsd:string' } : {};
  const parts = parameters.flatMap((part) => xmlElement(part.name, type, part.value));
  return xmlElement(`rpc:${name}`, { 'xmlns:rpc': namespace, ...encoding }, parts);
}

function headersOf({ version, action }: Binding): Record<string, string> {
  const quoted = `"${action.replace(/[^ -~]+|"/g, encodeURIComponent)}"`;
  return version === '1.1'
    ? { 'Content-Type': 'text/xml; charset=utf-8', SOAPAction: quoted }
    : { 'Content-Type': `application/soap+xml; charset=utf-8${action ? `; action=${quoted}` : ''}` };
}
