import type { Reporter } from '../../findings/finding.js';
import type { Pair } from '../../record/record.js';
import type { SourceFile } from '../../record/source-file.js';
import { joinText, openText } from '../../syntax/encoding/text.js';
import type { XmlNode } from '../../syntax/xml/node.js';
import { XmlTreeBuilder } from '../../syntax/xml/tree.js';
import { LIST_SEPARATOR } from '../../values/list.js';
import { escapeRegExp } from '../../values/text.js';
import { positionIn } from '../detect.js';
import type { Document, Table } from '../format.js';
import type { Row } from './cells.js';

/** A description of a package is a few lines. */
const LONGEST = 100_000;

export function renderKeyValues(document: Document, { table: { fields }, cells }: Row): string {
  const separator = document.source.separator ?? ':';
  return fields.map(({ name }, at) => `${name}${separator}${cells[at]?.replace(/[\r\n]+/g, ' ')}\r\n`).join('');
}

/** Each value, with the names that it may go by: its path below the record, its element, and its attributes' values. */
function* leaves(node: XmlNode, depth: number, path: string[] = []): Generator<[names: string[], value: string]> {
  const below = path.slice(depth).join('/');
  if (!node.children)
    yield [[below, node.name, ...Object.values(node.attributes ?? {})], node.text || (node.attributes?.value ?? '')];
  for (const [name, value] of Object.entries(node.attributes ?? {})) yield [[`${below}${below && '/'}@${name}`], value];
  for (const child of node.children ?? []) yield* leaves(child, depth, [...path, child.name]);
}

/** A text for each field, from `key:value` lines or from the leaves of any XML. */
export async function readKeyValues(
  file: SourceFile,
  document: Document,
  options: { report: Reporter; encoding?: string },
  unclaimed?: Pair[],
): Promise<string[]> {
  const text = await joinText(await openText(file, options), LONGEST);
  let pairs: [names: string[], value: string][];
  if (text.trimStart().startsWith('<')) {
    const builder = new XmlTreeBuilder(file.name);
    builder.write(text);
    builder.end();
    pairs = [...leaves(builder.root as XmlNode, Math.max(document.path.length - 1, 0))];
  } else {
    const line = new RegExp(`^(.*?)(?:${escapeRegExp(document.source.separator ?? ':')}|[:：=])(.*)$`, 'gm');
    pairs = [...text.matchAll(line)].map(([, name = '', value = '']) => [[name], value]);
  }
  const table = document.tables[0] as Table;
  const cells = table.fields.map(() => '');
  for (const [names, value] of pairs) {
    const position = names.map((name) => positionIn(table, name)).find((at) => at !== undefined);
    const repeats = position !== undefined && cells[position] && table.fields[position]?.source.repeat;
    if (repeats) cells[position] += LIST_SEPARATOR + value.trim();
    else if (position !== undefined) cells[position] ||= value.trim();
    else if (value.trim()) unclaimed?.push([names[0] as string, value.trim()]);
  }
  return cells;
}
