import type { Reporter } from '../../findings/finding.js';
import type { SourceFile } from '../../record/source-file.js';
import { openText } from '../../syntax/encoding/text.js';
import type { XmlNode } from '../../syntax/xml/node.js';
import { XmlTreeBuilder } from '../../syntax/xml/tree.js';
import { escapeRegExp } from '../../values/text.js';
import { positionIn } from '../detect.js';
import type { Document, Table } from '../format.js';

/** A description of a package is a few lines. */
const LONGEST = 100_000;

export function renderKeyValues(document: Document, cells: readonly string[]): string {
  const { fields } = document.tables[0] as Table;
  const separator = document.source.separator ?? ':';
  return fields.map(({ name }, at) => `${name}${separator}${cells[at]?.replace(/[\r\n]+/g, ' ')}\r\n`).join('');
}

function* leaves(node: XmlNode): Generator<[names: string[], value: string]> {
  if (!node.children) yield [[node.name, ...Object.values(node.attributes ?? {})], node.text];
  for (const child of node.children ?? []) yield* leaves(child);
}

/** A text for each field, from `key:value` lines or from the leaves of any XML. */
export async function readKeyValues(
  file: SourceFile,
  document: Document,
  options: { report: Reporter },
): Promise<string[]> {
  let text = '';
  for await (const piece of (await openText(file, options)).chunks()) {
    text += piece;
    if (text.length > LONGEST) break;
  }
  let pairs: [names: string[], value: string][];
  if (text.trimStart().startsWith('<')) {
    const builder = new XmlTreeBuilder(file.name);
    builder.write(text);
    builder.end();
    pairs = [...leaves(builder.root as XmlNode)];
  } else {
    const line = new RegExp(`^(.*?)(?:${escapeRegExp(document.source.separator ?? ':')}|[:：=])(.*)$`, 'gm');
    pairs = [...text.matchAll(line)].map(([, name = '', value = '']) => [[name], value]);
  }
  const table = document.tables[0] as Table;
  const cells = table.fields.map(() => '');
  for (const [names, value] of pairs) {
    const position = names.map((name) => positionIn(table, name)).find((at) => at !== undefined);
    if (position !== undefined) cells[position] ||= value.trim();
  }
  return cells;
}
