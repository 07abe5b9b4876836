import type { ServiceDescription } from './wsdl.js';
import { childOf, type XmlNode } from './xml-tree.js';

export const XSD = 'http://www.w3.org/2001/XMLSchema';

/** A top-level declaration, with the schema whose defaults apply in it. */
interface Declaration {
  node: XmlNode;
  schema: XmlNode;
  namespace: string;
}

function resolve(node: XmlNode, qualifiedName: string): { namespace: string; name: string } {
  const [name = '', prefix = ''] = qualifiedName.trim().split(':').reverse();
  return { namespace: node.prefixes[prefix] ?? '', name };
}

/**
 * The namespace of each element inside a message's element, by name; '' for none. An element's own `form` comes before
 * the default of the schema that declares it. JAX-WS raises no fault for a wrong one, and passes null to the service.
 */
export function parameterNamespaces(
  { elements }: ServiceDescription,
  message: { namespace: string; name: string },
): Map<string, string> {
  const schemas = elements.filter(({ namespace, name }) => namespace === XSD && name === 'schema');
  const find = (kind: string, { namespace, name }: typeof message): Declaration | undefined => {
    // An included schema may have no namespace of its own.
    for (const schema of schemas.filter(({ attributes }) => (attributes.targetNamespace ?? namespace) === namespace)) {
      const node = schema.children.find((child) => child.name === kind && child.attributes.name === name);
      if (node) return { node, schema, namespace };
    }
    return undefined;
  };
  const found = new Map<string, string>();
  const seen = new Set<XmlNode>();
  const collect = (declaration: Declaration | undefined): void => {
    if (!declaration || seen.has(declaration.node)) return;
    const { node, schema, namespace } = declaration;
    seen.add(node);
    const { name = '', ref, base, form = schema.attributes.elementFormDefault } = node.attributes;
    if (node.name === 'element') {
      const own = ref ? resolve(node, ref) : { name, namespace: form?.trim() === 'qualified' ? namespace : '' };
      found.set(own.name, own.namespace);
      return;
    }
    if (node.name === 'extension' && base) collect(find('complexType', resolve(node, base)));
    if (node.name === 'group' && ref) collect(find('group', resolve(node, ref)));
    for (const child of node.children) collect({ node: child, schema, namespace });
  };
  const wrapper = find('element', message);
  const inline = childOf(wrapper?.node, 'complexType');
  if (wrapper && inline) collect({ ...wrapper, node: inline });
  else if (wrapper) collect(find('complexType', resolve(wrapper.node, wrapper.node.attributes.type ?? '')));
  return found;
}
