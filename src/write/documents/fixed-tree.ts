import type { Document, FieldList, Format } from '../../mapping/format.js';
import { renderMappingXml } from '../../mapping/prebuilt-xml.js';
import type { TreeSource } from '../../mapping/source/mapping.js';
import { type XmlElement, xmlElement } from '../../syntax/xml/small-document.js';
import { isWrittenBlank } from './xml-writer.js';

/** `catalogue`, `metadata.files` or `metadata.events`. */
function listNamed(name: string, format: Format): FieldList | undefined {
  const [id = '', group] = name.split('.');
  const document = format.documents.get(id);
  return group === 'files' || group === 'events' ? document?.[group] : document?.tables[0];
}

function elements(name: string, node: TreeSource, format: Format, fieldName: string): XmlElement[] {
  if (Array.isArray(node)) return node.flatMap((member) => elements(name, member, format, fieldName));
  if (typeof node !== 'object') return xmlElement(name, {}, String(node).replace('{name}', fieldName));
  const { $each, ...rest } = node;
  if ($each) {
    const list = listNamed(String($each), format);
    const always = list?.fields.filter((field) => isWrittenBlank(field, list)) ?? [];
    return always.flatMap((field) => elements(name, rest, format, field.name));
  }
  const entries = Object.entries(rest);
  const attributes = entries
    .filter(([key]) => key.startsWith('@'))
    .map(([key, value]) => [key.slice(1), String(value)]);
  const children = entries.flatMap(([key, child]) =>
    key.startsWith('@') ? [] : elements(key, child, format, fieldName),
  );
  return xmlElement(name, Object.fromEntries(attributes), children);
}

/** A document that the mapping spells out, with `$each` repeating an element for the fields always written. */
export function renderTree({ source, format }: Document): string {
  const [root] = Object.entries(source.tree ?? {}).flatMap(([name, node]) => elements(name, node, format, ''));
  // A blank value keeps its end tag, as in records.
  return renderMappingXml(root as XmlElement).replace(/<([^\s<>]+)\/>/g, '<$1></$1>');
}
