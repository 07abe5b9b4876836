import type { ServiceDescription } from './wsdl.js';
import { childOf, type XmlNode } from './xml-tree.js';

/** How one operation travels. */
export interface Binding {
  name: string;
  version: '1.1' | '1.2';
  endpoint: URL;
  action: string;
  /** Present in the rpc style. */
  rpc?: { namespace?: string; encodingStyle?: string };
}

const WSDL_NAMESPACE = 'http://schemas.xmlsoap.org/wsdl/';
/** SOAP 1.1 comes first: a service that publishes both is most often tested with it. */
const VERSIONS = [
  ['1.1', `${WSDL_NAMESPACE}soap/`],
  ['1.2', `${WSDL_NAMESPACE}soap12/`],
] as const;

function declarations({ elements }: ServiceDescription, name: string): XmlNode[] {
  return elements.filter((element) => element.namespace === WSDL_NAMESPACE && element.name === name);
}

export function declaredNames(service: ServiceDescription, kind: 'service' | 'operation'): string[] {
  return [...new Set(declarations(service, kind).map(({ attributes }) => attributes.name ?? ''))];
}

export function findBinding(service: ServiceDescription, operationName: string): Binding | undefined {
  for (const [version, namespace] of VERSIONS) {
    for (const port of declarations(service, 'port')) {
      const name = port.attributes.binding?.split(':').at(-1) ?? '';
      const binding = declarations(service, 'binding').find(({ attributes }) => attributes.name === name);
      const protocol = childOf(binding, 'binding');
      const operation = binding?.children.find(({ attributes }) => attributes.name === operationName);
      if (protocol?.namespace !== namespace || !operation) continue;
      const { soapAction = '', style = protocol.attributes.style } = childOf(operation, 'operation')?.attributes ?? {};
      const body = childOf(childOf(operation, 'input'), 'body')?.attributes;
      return {
        name,
        version,
        endpoint: endpointOf(service.url, childOf(port, 'address')?.attributes.location ?? ''),
        action: soapAction,
        rpc: style === 'rpc' ? { namespace: body?.namespace, encodingStyle: body?.encodingStyle } : undefined,
      };
    }
  }
  return undefined;
}

/** Always on the host that the user named: Java services often publish an internal address. */
function endpointOf(wsdl: URL, location: string): URL {
  const published = URL.canParse(location, wsdl.href) ? new URL(location, wsdl) : wsdl;
  // A service that answers `?wsdl` is at that path, whatever a proxy in front of it has renamed.
  if (/^\?wsdl$/i.test(wsdl.search) && (!location || published.origin !== wsdl.origin)) {
    return new URL(`${wsdl.origin}${wsdl.pathname}`);
  }
  return new URL(`${wsdl.origin}${published.pathname}${published.search}`);
}
