import { createRequire } from 'node:module';
import type { XMLBuilder } from 'xmlbuilder2/lib/interfaces.js';
import { escapeXml } from './escape.js';

type Attributes = Readonly<Record<string, string | number | undefined>>;

/** An element of a document that is small enough to be built whole. Plain data. */
export interface XmlElement {
  name: string;
  attributes: Attributes;
  content: readonly XmlElement[] | string;
}

/** A list of one, so that elements, optional elements and lists of them all combine by spreading. */
export function xmlElement(name: string, attributes: Attributes, content: XmlElement['content'] = []): XmlElement[] {
  return [{ name, attributes, content }];
}

// xmlbuilder2 leaves whatever looks like an entity, such as `R&D;`, as it is. So all text is escaped beforehand.
function append(parent: XMLBuilder, { name, attributes, content }: XmlElement): void {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  const element = parent.ele(name, Object.fromEntries(given.map(([key, value]) => [key, escapeXml(String(value))])));
  if (typeof content === 'string') element.txt(escapeXml(content));
  else for (const child of content) append(element, child);
}

/** A whole document, indented one space a level. */
export function renderXml(root: XmlElement, comment?: string): string {
  const { create } = createRequire(import.meta.url)('xmlbuilder2') as typeof import('xmlbuilder2');
  const document = create({ version: '1.0', encoding: 'UTF-8' });
  if (comment) document.com(` ${comment} `);
  append(document, root);
  return `${document.end({ prettyPrint: true, indent: ' ' })}\n`;
}
