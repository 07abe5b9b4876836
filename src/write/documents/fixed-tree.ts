import type { Document, Field, Format } from '../../mapping/format.js';
import { listNamed } from '../../mapping/listed-fields.js';
import { renderMappingXml } from '../../mapping/prebuilt-xml.js';
import type { TreeSource } from '../../mapping/source/mapping.js';
import { type XmlElement, xmlElement } from '../../syntax/xml/small-document.js';
import { isWrittenBlank } from './xml-writer.js';

interface Listing {
  format: Format;
  used: ReadonlySet<Field>;
}

function elements(name: string, node: TreeSource, listing: Listing, fieldName: string): XmlElement[] {
  if (Array.isArray(node)) return node.flatMap((member) => elements(name, member, listing, fieldName));
  if (typeof node !== 'object') return xmlElement(name, {}, String(node).replace('{name}', fieldName));
  const { $each, ...rest } = node;
  if ($each) {
    const list = listNamed(String($each), listing.format);
    const written = list?.fields.filter((field) => isWrittenBlank(field, list) || listing.used.has(field)) ?? [];
    return written.flatMap((field) => elements(name, rest, listing, field.name));
  }
  const entries = Object.entries(rest);
  const attributes = entries
    .filter(([key]) => key.startsWith('@'))
    .map(([key, value]) => [key.slice(1), String(value)]);
  const children = entries.flatMap(([key, child]) =>
    key.startsWith('@') ? [] : elements(key, child, listing, fieldName),
  );
  return xmlElement(name, Object.fromEntries(attributes), children);
}

/** A document that the mapping spells out, with `$each` repeating an element for the fields always written, and those `used`. */
export function renderTree({ source, format }: Document, used: Listing['used'] = new Set()): string {
  const [root] = Object.entries(source.tree ?? {}).flatMap(([name, node]) =>
    elements(name, node, { format, used }, ''),
  );
  // A blank value keeps its end tag, as in records.
  return renderMappingXml(root as XmlElement).replace(/<([^\s<>]+)\/>/g, '<$1></$1>');
}
