import { SaxesParser } from 'saxes';

export interface XmlNode {
  namespace: string;
  name: string;
  attributes: Record<string, string>;
  /** The namespaces in scope, for names in attribute values. */
  prefixes: Readonly<Record<string, string>>;
  children: XmlNode[];
  text: string;
}

/** Every element of a small document, in order, with its namespace resolved; none when it is not XML. */
export function elementsOf(xml: string): XmlNode[] {
  const elements: XmlNode[] = [];
  const open: XmlNode[] = [];
  const parser = new SaxesParser({ xmlns: true });
  const addText = (text: string): void => {
    const parent = open.at(-1);
    if (parent) parent.text += text;
  };
  parser.on('opentag', (tag) => {
    const attributes = Object.fromEntries(Object.values(tag.attributes).map(({ name, value }) => [name, value]));
    const prefixes = { ...open.at(-1)?.prefixes, ...tag.ns };
    const element: XmlNode = { namespace: tag.uri, name: tag.local, attributes, prefixes, children: [], text: '' };
    open.at(-1)?.children.push(element);
    open.push(element);
    elements.push(element);
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', addText);
  parser.on('cdata', addText);
  try {
    parser.write(xml.trimStart()).close();
    return elements;
  } catch {
    return [];
  }
}

export function childOf(parent: XmlNode | undefined, name: string): XmlNode | undefined {
  return parent?.children.find((child) => child.name === name);
}
