import type { Document, FieldList, Format } from '../../mapping/format.js';
import type { TreeSource } from '../../mapping/source/mapping.js';
import { escapeXml, XML_DECLARATION, xmlElement } from '../../syntax/xml/escape.js';
import { isWrittenBlank } from './xml-writer.js';

/** `catalogue`, `metadata.files` or `metadata.events`. */
function listNamed(name: string, format: Format): FieldList | undefined {
  const [id = '', group] = name.split('.');
  const document = format.documents.get(id);
  return group === 'files' || group === 'events' ? document?.[group] : document?.tables[0];
}

function lines(name: string, node: TreeSource, format: Format, fieldName: string): string[] {
  if (Array.isArray(node)) return node.flatMap((member) => lines(name, member, format, fieldName));
  if (typeof node !== 'object') return [`<${name}>${escapeXml(String(node).replace('{name}', fieldName))}</${name}>`];
  const { $each, ...rest } = node;
  if ($each) {
    const list = listNamed(String($each), format);
    const always = list?.fields.filter((field) => isWrittenBlank(field, list)) ?? [];
    return always.flatMap((field) => lines(name, rest, format, field.name));
  }
  const entries = Object.entries(rest);
  const attributes = entries
    .filter(([key]) => key.startsWith('@'))
    .map(([key, value]) => [key.slice(1), String(value)]);
  const children = entries.flatMap(([key, child]) => (key.startsWith('@') ? [] : lines(key, child, format, fieldName)));
  return xmlElement(name, Object.fromEntries(attributes), children);
}

/** A document that the mapping spells out, with `$each` repeating an element for the fields always written. */
export function renderTree({ source, format }: Document): string {
  const roots = Object.entries(source.tree ?? {}).flatMap(([name, node]) => lines(name, node, format, ''));
  return `${XML_DECLARATION}${roots.join('\n')}\n`;
}
